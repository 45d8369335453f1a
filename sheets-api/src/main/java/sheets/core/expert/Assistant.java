package sheets.core.expert;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.text.Lines;

/**
 * What an expert tells an editor. Every answer is about the code with the drafts laid over it, and may take a while, so
 * none is asked for on Swing's thread. An offset counts into a fragment's draft, or else its text.
 */
public interface Assistant {

    /** The project as the user sees it. */
    record Editing(Snapshot snapshot, Map<FragmentId, String> drafts) {
        public String textOf(FragmentId id) {
            String draft = drafts.get(id);
            return draft != null ? draft : snapshot.get(id).text();
        }
    }

    /** A place in a fragment. */
    record Caret(FragmentId fragment, int offset) {}

    /** Replaces a range of a fragment, which thereby gets a draft. Those of one answer do not overlap. */
    record Edit(FragmentId fragment, int start, int end, String text) {}

    /** An error or a warning. */
    record Finding(int start, int end, boolean isError, String message) {}

    /**
     * One way to go on from the word before the caret.
     *
     * @param name what typing is matched against
     * @param label the name, with any parameters
     * @param detail such as its type or its package
     * @param text replaces the word; one line
     * @param caret where the caret then goes, within that text
     * @param alongside what else it needs, such as an import
     */
    record Completion(
            Kind kind, String name, String label, String detail, String text, int caret, List<Edit> alongside) {}

    /**
     * The likeliest first.
     *
     * @param partial a longer word may have others
     */
    record Completions(List<Completion> items, boolean partial) {
        public static final Completions NONE = new Completions(List.of(), false);
    }

    /** One way to call a routine, and the range in that text of the parameter that is being written. */
    record Signature(String text, int start, int end) {}

    /** Where something is declared. */
    sealed interface Definition {}

    /** In the project. */
    record InFragment(Caret caret) implements Definition {}

    /**
     * In a library's source, or in generated code, which can only be read.
     *
     * @param path a name for it, which tells its language
     */
    record InLibrary(String path, String text, int offset) implements Definition {}

    /**
     * What a name means.
     *
     * @param owner its class or package, or empty
     * @param documentation plain text, perhaps empty
     * @param referencesQuery finds what refers to it; empty for what only its own fragment can see
     */
    record Meaning(
            String signature, String owner, String documentation, Definition definition, String referencesQuery) {}

    /** A change that would mend an error. */
    record Fix(String title, List<Edit> edits) {}

    /** For each of these fragments, those in its own text. */
    default Map<FragmentId, List<Finding>> findings(Editing editing, Collection<FragmentId> fragments) {
        return Map.of();
    }

    default Completions completions(Editing editing, Caret caret) {
        return Completions.NONE;
    }

    /** Those of the call whose brackets the caret is in. */
    default List<Signature> signatures(Editing editing, Caret caret) {
        return List.of();
    }

    default Optional<Meaning> meaning(Editing editing, Caret caret) {
        return Optional.empty();
    }

    /** Where in its text a fragment's name is declared. It must be quick. */
    default OptionalInt offsetOfName(Fragment fragment) {
        String text = fragment.text();
        Matcher name = Pattern.compile("(?U)(?<!\\w)" + Pattern.quote(fragment.name()) + "(?!\\w)")
                .matcher(text);
        int header = new Lines(text).start(fragment.view(View.HEADER).linesSkipped());
        return !fragment.name().isEmpty() && name.find(header) ? OptionalInt.of(name.start()) : OptionalInt.empty();
    }

    /** For the error at the caret, or else those on its line. */
    default List<Fix> fixes(Editing editing, Caret caret) {
        return List.of();
    }

    /**
     * A query for what an edit has broken, if it changed the fragment's interface. It must be quick.
     *
     * @param before its text before the edit
     * @param after it may have left the program
     */
    default Optional<String> affectedBy(String before, Fragment after) {
        return Optional.empty();
    }
}
