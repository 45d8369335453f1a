package sheets.core.expert;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.Plan;
import sheets.core.model.AttributeType;
import sheets.core.model.Excerpt;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Problem;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.core.term.TermDeclaration;
import sheets.core.tool.Builder;

/**
 * A language's single point of contact. Only splitting is mandatory.
 *
 * <p>Every command makes the experts, so their constructors and declarations must load nothing heavy. Methods are
 * called from several threads at once. One that throws costs a file its structure, never its text.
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

    /** Names of the files that declare encodings, such as {@code pom.xml}. A change to one is a reason to ask again. */
    default Set<String> buildFileNames() {
        return Set.of();
    }

    /** What the build says about encodings. The result serves one catch-up, on one thread, so it may cache. */
    default Encodings encodings(ProjectFiles files) {
        return path -> Optional.empty();
    }

    /** Likewise, for an expert that also needs the user's settings, or what a build tool has told it. */
    default Encodings encodings(ProjectFiles files, Site site) {
        return encodings(files);
    }

    /**
     * Checks text that is about to become, or to replace, members of a container.
     *
     * @param outline the file as it is now
     * @param container the index of the part that will hold the text, or {@link Part#TOP}
     * @param text any number of fragments, with LF line ends
     * @return the first mistake, with its position in {@code text}
     */
    default Optional<Problem> checkSyntax(Outline outline, int container, String text) {
        return Optional.empty();
    }

    /**
     * Whether members that are each valid alone can be wrong together here, as an enum's constants are without their
     * commas. If so, core checks the container's whole text after each change to one of them.
     *
     * @param container the index of a part, or {@link Part#TOP}
     */
    default boolean membersDependOnEachOther(Outline outline, int container) {
        return false;
    }

    /**
     * Says how to add text to a container, with the layout and punctuation that it needs there.
     *
     * @param container the index of the part that will hold the text, or {@link Part#TOP}
     * @param after the index of the member to follow, or {@link Layout#AT_END}
     * @param text with its indentation and LF line ends, and none at the end
     */
    default List<Splice> insert(Outline outline, int container, int after, String text) {
        return List.of(Layout.insert(outline, container, after, text));
    }

    /** Says how to take a part out, with the layout and punctuation that only it needed. */
    default List<Splice> remove(Outline outline, int part) {
        return List.of(Layout.remove(outline, part));
    }

    /**
     * Picks which of an edit's results keeps the id of the fragment that was edited.
     *
     * @param replacements two or more
     * @return an index into {@code replacements}
     */
    default int pickSuccessor(PartText replaced, List<PartText> replacements) {
        return Successors.mostAlike(replaced, replacements);
    }

    /**
     * Says what a fragment is recognised by when another tool has renamed, moved or edited it.
     *
     * @param text with LF line ends; of a container, only what lies around its members
     */
    default Features features(Kind kind, String text) {
        return Features.ofWords(text);
    }

    /**
     * Shows a fragment in a view other than {@code FULL}. With no answer, core takes the name or the first line.
     *
     * @param text the fragment's whole text, with LF line ends
     */
    default Optional<Excerpt> view(Kind kind, String text, View view) {
        return Optional.empty();
    }

    /** Colours any stretch of source that starts between tokens. In order, not overlapping; gaps are plain text. */
    default List<StyledToken> highlight(String text) {
        return List.of();
    }

    /** What a view has until the user says otherwise. */
    default Set<ViewModifier> modifiers(Kind kind, View view) {
        return ViewModifier.usualFor(view);
    }

    /** How its comments, quotes and indentation go. It is asked for at every key. */
    default TextRules textRules() {
        return TextRules.PLAIN;
    }

    /** What stands between a fragment and a new one that is typed after it, up to the start of the new one's line. */
    default String separator(Kind kind, String text, String added) {
        return Layout.staysClose(kind, text, added) ? "\n" : "\n\n";
    }

    /**
     * The file for a new class or the like.
     *
     * @param folder from the project's root, ending in a slash unless it is the root
     * @param wanted as the user typed it: a name, with whatever the language lets them say of it
     * @throws sheets.core.model.Refusal if that names nothing that the language allows
     */
    default Optional<Source> newContainer(Snapshot snapshot, String folder, String wanted) {
        return Optional.empty();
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

    /** What its graphs show. */
    default Optional<Relator> relator() {
        return Optional.empty();
    }

    /**
     * What to do to the imports just before some members are pasted or dropped into the file of a place.
     *
     * @param moves they leave their own files
     */
    default Plan.Ready importsFor(Snapshot snapshot, List<Fragment> members, Fragment place, boolean moves) {
        return new Plan.Ready(new Transaction("Add imports", List.of()));
    }

    /** Its refactorings and other operations. */
    default List<Command> commands() {
        return List.of();
    }

    /** Makes its files documents, which show code between their prose. */
    default Optional<Markup> markup() {
        return Optional.empty();
    }

    /** How code in this language is built, tested and run. */
    default Optional<Builder> builder() {
        return Optional.empty();
    }

    /** Answers for files of this language. */
    interface Encodings {
        Optional<Charset> declaredFor(String path);

        /** Whether a change to this file is a reason to ask again, though its name is not among the build files'. */
        default boolean mayRead(String path) {
            return false;
        }

        /** Changes when an answer may have changed though no file of the project has. */
        default long version() {
            return 0;
        }
    }

    /** Reads the project's files, and nothing outside it. */
    interface ProjectFiles {
        /** The bytes at a path from the project's root, if a readable file is there. */
        Optional<byte[]> read(String path);
    }
}
