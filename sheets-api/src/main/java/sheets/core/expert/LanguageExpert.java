package sheets.core.expert;

import java.util.List;
import java.util.Optional;
import sheets.core.command.Command;
import sheets.core.model.AttributeType;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.term.TermDeclaration;
import sheets.core.tool.Builder;
import sheets.core.tool.Debugger;
import sheets.core.tool.TestRunner;

/**
 * Teaches Sheets a language. An expert must split files into fragments. All its other capabilities are optional.
 *
 * <p>Every command creates the experts, so their constructors and declarations must load nothing heavy. Methods are
 * called from several threads at once. If one throws, Sheets treats the file as plain text, and no text is lost.
 */
public interface LanguageExpert {

    /** A short, lasting name, such as {@code java}. */
    String name();

    /** Raise it when {@link #split} gives other results, and every file is split again. */
    default int version() {
        return 1;
    }

    /** Whether the file at this path, from the project's root, is in this language. */
    boolean claims(String path);

    /** Every kind that {@link #split} can give. */
    List<Kind> kinds();

    /** Finds a file's fragments. Broken source is ordinary input, and gives the best outline there is. */
    Outline split(Source source);

    default EditingSupport editing() {
        return new EditingSupport() {};
    }

    default ViewSupport views() {
        return new ViewSupport() {};
    }

    default IdentitySupport identity() {
        return new IdentitySupport() {};
    }

    default EncodingSupport encodings() {
        return new EncodingSupport() {};
    }

    /** Colours any stretch of source that starts between tokens. In order, not overlapping; gaps are plain text. */
    default List<StyledToken> highlight(String text) {
        return List.of();
    }

    /** Its errors, completions, definitions and fixes. */
    default Assistant assistant() {
        return new Assistant() {};
    }

    default List<IndexSentinel> sentinels() {
        return List.of();
    }

    /** Sentinels that need more than one file's words. */
    default List<Sentinel> watchers() {
        return List.of();
    }

    default List<AttributeType> attributes() {
        return List.of();
    }

    default List<ArchiveType> archiveTypes() {
        return List.of();
    }

    default List<TermDeclaration> terms() {
        return List.of();
    }

    /** The module and package of one of its files, and whether it is a test. Results are grouped and filtered by it. */
    default SourceLocation sourceLocationOf(Snapshot snapshot, String path) {
        return SourceLocation.ofPath(path);
    }

    /** What its graphs show. */
    default Optional<Relator> relator() {
        return Optional.empty();
    }

    /** Its refactorings and other operations. */
    default List<Command> commands() {
        return List.of();
    }

    /** Lays out its code, and says how new code is indented. */
    default Optional<CodeFormatter> formatter() {
        return Optional.empty();
    }

    /** Makes its files documents, which show code between their prose. */
    default Optional<Markup> markup() {
        return Optional.empty();
    }

    /** The code outside the project that its code uses. */
    default Optional<Libraries> libraries() {
        return Optional.empty();
    }

    /** How code in this language is built, tested and run. */
    default Optional<Builder> builder() {
        return Optional.empty();
    }

    /** Runs its tests one by one, and records runs. Without it, tests run only through the {@link #builder}. */
    default Optional<TestRunner> testRunner() {
        return Optional.empty();
    }

    default Optional<Debugger> debugger() {
        return Optional.empty();
    }

    /**
     * Computes ahead of time what later questions will need, such as the project's errors. A process that stays running
     * calls this whenever the project is idle, and {@linkplain Snapshot#isAbandoned abandons} the snapshot as soon as it
     * is not. So keep finished work, use little memory, and return at once if nothing is left to do.
     */
    default void index(Snapshot snapshot) {}
}
