package sheets.service.documents;

import org.jspecify.annotations.Nullable;
import sheets.core.expert.Libraries;
import sheets.core.model.Fragment;
import sheets.core.model.TextRange;
import sheets.core.project.UnsavedFileOverlay;
import sheets.core.text.LineIndex;
import sheets.core.text.WordSplitter;

/** One version of a file's text, as a client sees it. Thread-safe. */
public final class Document {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final String path;
    private final Origin origin;
    private final int version;
    private final String text;
    private final String lineEnd;
    private final boolean hasByteOrderMark;
    private final UnsavedFileOverlay unsaved;
    private volatile @Nullable LineIndex lines;

    /** Where the text comes from. */
    public enum Origin {
        /** The client has the file open. */
        CLIENT,
        /** It is the saved text of a file that the client does not have open. */
        STORE,
        /** It is a library's source, and the path is only a name for it. */
        LIBRARY
    }

    private Document(String path, Origin origin, int version, String given, String lineEnd) {
        this.path = path;
        this.origin = origin;
        this.version = version;
        this.lineEnd = lineEnd;
        hasByteOrderMark = origin == Origin.CLIENT && given.startsWith(BYTE_ORDER_MARK);
        text = LineIndex.withLf(hasByteOrderMark ? given.substring(1) : given);
        unsaved = new UnsavedFileOverlay(path, text);
    }

    static Document ofClient(String path, int version, String text) {
        return new Document(path, Origin.CLIENT, version, text, LineIndex.commonestEnd(text));
    }

    static Document ofStore(String path, String text, String lineEnd) {
        return new Document(path, Origin.STORE, 0, text, lineEnd);
    }

    /** Where a library's fragment is in the text of its file. */
    static DocumentRange rangeInLibrary(Fragment fragment) {
        Fragment file = fragment;
        while (file.owner().isPresent()) {
            file = file.owner().get();
        }
        var document = new Document(
                file.address().substring(Libraries.PATH_PREFIX.length()), Origin.LIBRARY, 0, file.text(), "\n");
        int start = document.text.indexOf(
                fragment.text(),
                document.lines().start(fragment.shownPlace().orElseThrow().line() - 1));
        return new DocumentRange(document, start, start + fragment.text().length());
    }

    public String path() {
        return path;
    }

    public Origin origin() {
        return origin;
    }

    /** The number that the client gave this text, or 0 if it is not the client's. */
    public int version() {
        return version;
    }

    /** With LF line ends, and no byte order mark. */
    public String text() {
        return text;
    }

    /** The line end that new text should have. */
    public String lineEnd() {
        return lineEnd;
    }

    /** Whether the client's text starts with a byte order mark, which it counts as a character. */
    public boolean hasByteOrderMark() {
        return hasByteOrderMark;
    }

    public LineIndex lines() {
        LineIndex known = lines;
        if (known == null) {
            known = new LineIndex(text);
            lines = known;
        }
        return known;
    }

    /** The identifier that contains an offset or ends at it. It is empty if there is none. */
    public DocumentRange wordAt(int offset) {
        TextRange word = WordSplitter.wordAt(text, offset);
        return new DocumentRange(this, word.start(), word.end());
    }

    UnsavedFileOverlay unsaved() {
        return unsaved;
    }
}
