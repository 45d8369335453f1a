package sheets.core.git.compare;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.model.Edition;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.storage.tables.OutlineNode;

/**
 * A fragment on one side of a comparison.
 *
 * @param index the index among the file's nodes; 0 is the file itself, and the only node of a file without text
 */
public record ComparedFragment(ComparedFile file, int index) {

    /** A fragment's kind, or else {@code binary}, {@code link} or {@code submodule}. */
    public String kind() {
        if (file.hasText()) {
            return node().kind().name();
        }
        return switch (file.blob().mode()) {
            case LINK -> "link";
            case SUBMODULE -> "submodule";
            default -> "binary";
        };
    }

    /** Unique within its file. */
    public String address() {
        return index == 0 ? file.path() : node().address();
    }

    /** A file with no text counts as one line. */
    public Place place() {
        return file.hasText() ? new Place(file.path(), node().line(), node().endLine()) : new Place(file.path(), 1, 1);
    }

    /** Members included, with LF line ends. */
    public String text() {
        return file.hasText() ? file.split().textOf(index) : "";
    }

    public List<NumberedLine> allLines() {
        return NumberedLine.of(text(), place().line());
    }

    /** The lines that are compared: a container's without its members, but all of a file's. */
    public List<NumberedLine> ownLines() {
        return file.hasText() ? ownLinesOf(file.split(), index) : List.of();
    }

    /** A hash of its own lines, or of the bytes of a file without text. */
    public Edition ownEdition() {
        return file.hasText()
                ? ownEditionOf(file.split(), index)
                : Edition.of(file.blob().id());
    }

    /** What {@link #ownEdition} gives for this node, outside any comparison. */
    public static Edition ownEditionOf(FileTextWithOutline file, int index) {
        return Edition.of(ownTextOf(file, index));
    }

    /** Call this only if the file has text. */
    public OutlineNode node() {
        return file.split().node(index);
    }

    String ownText() {
        return ownTextOf(file.split(), index);
    }

    /** Do not call this for a file. */
    public ComparedFragment container() {
        return new ComparedFragment(file, node().container());
    }

    public List<ComparedFragment> members() {
        return !file.hasText()
                ? List.of()
                : file.split().membersOf(index).stream()
                        .map(member -> new ComparedFragment(file, member))
                        .toList();
    }

    /** Itself, and all that it contains at any depth, in the file's order. */
    public Stream<ComparedFragment> withMembers() {
        return Stream.concat(Stream.of(this), members().stream().flatMap(ComparedFragment::withMembers));
    }

    private static boolean hasLayout(FileTextWithOutline file, int index) {
        return index > 0
                && (file.node(index).kind().role() == Kind.Role.CONTAINER
                        || !file.membersOf(index).isEmpty());
    }

    private static List<NumberedLine> ownLinesOf(FileTextWithOutline file, int index) {
        return hasLayout(file, index)
                ? NumberedLine.ownLinesOf(file, index)
                : NumberedLine.of(file.textOf(index), file.node(index).line());
    }

    private static String ownTextOf(FileTextWithOutline file, int index) {
        return hasLayout(file, index)
                ? NumberedLine.ownLinesOf(file, index).stream()
                        .map(NumberedLine::text)
                        .collect(Collectors.joining("\n"))
                : file.textOf(index);
    }
}
