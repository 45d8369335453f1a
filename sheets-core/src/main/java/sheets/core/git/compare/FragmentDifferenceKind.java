package sheets.core.git.compare;

import java.util.Locale;

/** A way in which a fragment or a file differs. One difference may have several, such as moved and edited. */
public enum FragmentDifferenceKind {
    ADDED,
    DELETED,
    /** Moved to another container or folder. Members that move with their container do not count as moved. */
    MOVED,
    RENAMED,
    /** Its own text differs by more than its name and white space. */
    EDITED,
    /** Only white space differs. For a file, this refers to the text between its fragments. */
    REFORMATTED,
    /** Its members are in another order. */
    REORDERED,
    /** A file has the same text in another encoding, or has gained or lost a byte order mark. */
    RECODED,
    /** A file has become executable, or ceased to be. */
    MODE;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
