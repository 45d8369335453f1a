package sheets.core.model;

import java.util.List;
import java.util.Optional;

/**
 * A piece of a project that has meaning by itself: a method, a note, a class, a file or a sheet.
 *
 * <p>A fragment shows the state of the snapshot that it came from. Its methods may read the disk, and must not be
 * called after that snapshot is closed. To remember a fragment, keep its id.
 */
public interface Fragment {

    FragmentId id();

    Kind kind();

    /** A subdivision of the kind, such as {@code interface} for a type, or {@code ""}. */
    String flavor();

    /** Every name that it declares: two for {@code int a, b;}, and none for a comment. */
    List<String> names();

    /** The first name, or {@code ""}. */
    default String name() {
        return names().isEmpty() ? "" : names().get(0);
    }

    /** The address that resolves to this fragment or, if it is no longer in the program, its last address. */
    String address();

    /** Empty for a fragment that is in no file of the working tree. */
    Optional<Place> place();

    /** Empty unless it is {@link Plane#IN_A_LIBRARY}. */
    default Optional<LibraryPlace> libraryPlace() {
        return Optional.empty();
    }

    /** Its {@link #place}, or else its place in a library. Use it to show lines, and never to find a file. */
    default Optional<Place> shownPlace() {
        return place().or(() -> libraryPlace().map(LibraryPlace::place));
    }

    /** The file that it is in, or was last in. */
    Optional<String> lastFile();

    Plane plane();

    /**
     * The whole text, including members and indentation, with LF line ends. Only a whole file's text can end with a
     * line end. A sheet's text is its title. A fragment that is no longer in the program returns its last text.
     */
    String text();

    /**
     * The text around the members: one piece before each entry of {@link #contents}, and one after the last.
     * Interleaving these with the members' texts gives {@link #text}. A fragment with no members in a file returns just
     * its text.
     */
    List<String> ownText();

    /** The offset in {@link #text} of each piece of {@link #ownText}. */
    default List<Integer> ownTextStarts() {
        return List.of(0);
    }

    default Edition edition() {
        return Edition.of(text());
    }

    Excerpt view(View view);

    /** The class, file, folder or sheet that contains it. Empty for the root, and for a removed fragment. */
    Optional<Fragment> owner();

    /** Its members or entries, in order. */
    FragmentList contents();
}
