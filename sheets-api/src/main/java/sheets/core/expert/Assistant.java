package sheets.core.expert;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Snapshot;
import sheets.core.model.TextRange;
import sheets.core.model.View;
import sheets.core.text.LineIndex;
import sheets.core.text.WordSplitter;

/**
 * An expert's code assistance for the editor: errors, completion, signatures, navigation and quick fixes.
 *
 * <p>Every answer is about the code including its unsaved drafts. Methods may be slow, so Sheets never calls them on
 * the Swing thread. Offsets refer to a fragment's draft if it has one, and otherwise to its text.
 */
public interface Assistant {

    /**
     * The project as the user sees it: a snapshot, plus the text of the unsaved drafts.
     *
     * @param byFile whether the user edits whole files, as in another editor. Each draft is then the text of a file's own
     *     fragment, with LF line ends. Questions are about that fragment, and answers should use it too, rather than its
     *     members.
     */
    record Editing(Snapshot snapshot, Map<FragmentId, String> drafts, boolean byFile) {

        public Editing(Snapshot snapshot, Map<FragmentId, String> drafts) {
            this(snapshot, drafts, false);
        }

        public String textOf(FragmentId id) {
            String draft = drafts.get(id);
            return draft != null ? draft : snapshot.get(id).text();
        }
    }

    /** A place in a fragment. */
    record Caret(FragmentId fragment, int offset) {}

    /** Replaces a range in a fragment's draft, creating the draft if needed. Edits must not overlap. */
    record Edit(FragmentId fragment, int start, int end, String text) {}

    /** How serious a {@link Finding} is, the most serious first. */
    enum Severity {
        ERROR,
        WARNING,
        /** A likely mistake that the compiler accepts. */
        HINT,
        /** A hint about code that nothing uses. Editors show it faded. */
        UNUSED
    }

    /** An error, a warning or a hint. */
    record Finding(int start, int end, Severity severity, String message) {

        public Finding(int start, int end, boolean isError, String message) {
            this(start, end, isError ? Severity.ERROR : Severity.WARNING, message);
        }

        public boolean isError() {
            return severity == Severity.ERROR;
        }
    }

    /**
     * One completion for the word before the caret.
     *
     * @param name the text that the user's typing is matched against
     * @param label the name, with any parameters
     * @param detail extra information, such as the type or the package
     * @param text what replaces the word. It may have several lines. Those after the first are already indented for
     *     their place in the fragment, so an editor inserts the text as it is.
     * @param caret the caret's offset in {@code text} after the replacement
     * @param alongside other edits that the completion needs, such as an import. Their offsets are from before the
     *     replacement.
     * @param selected how many characters of {@code text}, from {@code caret} on, are selected afterwards. They are a
     *     suggestion, such as a variable's name, that the user may type over.
     * @param replacedBefore how many characters before the word's start are replaced too. The template in {@code
     *     items.for} replaces {@code items.} as well.
     * @param symbol what {@link #documentation} needs to find the declaration; empty if there is nothing to look up
     */
    record Completion(
            Kind kind,
            String name,
            String label,
            String detail,
            String text,
            int caret,
            List<Edit> alongside,
            int selected,
            int replacedBefore,
            String symbol) {

        public Completion(
                Kind kind, String name, String label, String detail, String text, int caret, List<Edit> alongside) {
            this(kind, name, label, detail, text, caret, alongside, 0, 0, "");
        }
    }

    /** Completions, the most likely first. If {@code partial}, typing more may give other items. */
    record Completions(List<Completion> items, boolean partial) {
        public static final Completions NONE = new Completions(List.of(), false);
    }

    /** One signature of a method or function, with the range in {@code text} of the parameter that is being typed. */
    record Signature(String text, int start, int end) {}

    /** Where something is declared. */
    sealed interface Definition {}

    /** A declaration in the project, or in the library's file that the question was about. */
    record InFragment(Caret caret) implements Definition {}

    /**
     * A declaration in a file that {@link Libraries} supplies. The file is read only if the user goes there.
     *
     * @param address if the file has no such fragment, Sheets takes one with that name, or else its type
     */
    record InLibraryFile(String path, String address) implements Definition {}

    /**
     * A read-only declaration in a text that no {@link Libraries} supplies, such as code that was generated in memory.
     *
     * @param path a file name for the text, from which Sheets determines the language
     */
    record InLibrary(String path, String text, int offset) implements Definition {}

    /**
     * Describes the symbol that a name refers to.
     *
     * @param owner its class or package, or empty
     * @param documentation plain text, possibly empty
     * @param referencesQuery a query that finds its references; empty for a symbol that is local to one fragment
     */
    record Meaning(
            String signature, String owner, String documentation, Definition definition, String referencesQuery) {}

    /** A quick fix for an error or a hint. It may also create files, each with its path in the project. */
    record Fix(String title, List<Edit> edits, List<Source> newFiles) {

        public Fix(String title, List<Edit> edits) {
            this(title, edits, List.of());
        }
    }

    /** What sort of thing a {@link Name} refers to. */
    enum NameKind {
        PACKAGE,
        CLASS,
        INTERFACE,
        ENUM,
        ANNOTATION,
        TYPE_PARAMETER,
        METHOD,
        FIELD,
        ENUM_CONSTANT,
        PARAMETER,
        VARIABLE
    }

    /** What else is known of a {@link Name}. */
    enum NameTrait {
        /** It is declared here. */
        DECLARATION,
        /** It is assigned here. */
        WRITE,
        /** It is in a comment. */
        DOCUMENTATION,
        STATIC,
        /** A field that is also {@link #STATIC} is a constant. */
        FINAL,
        ABSTRACT,
        DEPRECATED,
        /** It is declared here, only this file could use it, and nothing does. */
        UNUSED
    }

    /**
     * One resolved name in a file.
     *
     * @param symbol equal for those names in one answer that refer to the same thing
     */
    record Name(int start, int end, NameKind kind, Set<NameTrait> traits, String symbol) {}

    /** A parameter's name, to show before the argument that starts at {@code offset}. */
    record ParameterHint(int offset, String name) {}

    /** What an editor shows in one fragment's own text, which excludes its members. Both lists are in order. */
    record Explanation(List<Name> names, List<ParameterHint> parameterHints) {}

    /** How a declaration relates to others in its type hierarchy. */
    enum Inheritance {
        OVERRIDES,
        IMPLEMENTS,
        /** A method that is overridden, or a class that has subclasses. */
        IS_OVERRIDDEN,
        /** An abstract method or an interface that is implemented. */
        IS_IMPLEMENTED
    }

    /**
     * A mark for the gutter.
     *
     * @param offset where the declaration's name starts
     * @param description a line for a tool tip, such as "Implements run in Runnable"
     * @param query finds the related declarations: the project's, or else the nearest in a library. Empty if there are none.
     */
    record InheritanceMark(int offset, Inheritance relation, String description, String query) {}

    /** A range of a fragment's text that refers to a symbol, or declares it. */
    record Reference(FragmentId fragment, int start, int end, Match match, boolean isDeclaration) {}

    /**
     * Whether it supports {@link Editing#byFile}. If not, it is always asked about members. A whole file's unsaved text
     * is then in the snapshot itself, which takes longer to prepare.
     */
    default boolean readsWholeFiles() {
        return false;
    }

    /** Loads whatever the first question would otherwise wait for. Called once, in the background, as Sheets starts. */
    default void warmUp() {}

    /** Returns the errors and warnings in each fragment's own text, which excludes its members. */
    default Map<FragmentId, List<Finding>> findings(Editing editing, Collection<FragmentId> fragments) {
        return Map.of();
    }

    default Completions completions(Editing editing, Caret caret) {
        return Completions.NONE;
    }

    /**
     * Returns the documentation of a completion as plain text, or {@code ""}. An editor asks only for the item that the
     * user is looking at.
     *
     * @param fragment where the completion was offered. Its text may have changed since.
     * @param symbol the completion's {@link Completion#symbol}
     */
    default String documentation(Editing editing, FragmentId fragment, String symbol) {
        return "";
    }

    /**
     * Completes during the first import, when the snapshot lacks most files. An assistant may read them from the disk.
     *
     * @param openFiles the client's texts by path, which include the one at {@code path}
     * @return empty unless it is sure of the answer. Sheets then waits for the import, and asks in the usual way.
     */
    default Optional<List<Completion>> completionsBeforeImport(
            Snapshot snapshot, Map<String, String> openFiles, String path, int offset) {
        return Optional.empty();
    }

    /** Returns the signatures for the call whose parentheses contain the caret. */
    default List<Signature> signatures(Editing editing, Caret caret) {
        return List.of();
    }

    default Optional<Meaning> meaning(Editing editing, Caret caret) {
        return Optional.empty();
    }

    /** Returns the resolved names of a whole file, in order. Offsets refer to the file's text with its drafts. */
    default List<Name> names(Editing editing, FragmentId file) {
        return List.of();
    }

    /**
     * Returns the resolved names and the parameter hints of a few fragments, such as those on the screen. They may be in
     * different files, and a {@link Name#symbol} can be compared across the whole answer. A fragment that cannot be
     * explained has no entry.
     */
    default Map<FragmentId, Explanation> explanations(Editing editing, Collection<FragmentId> fragments) {
        return Map.of();
    }

    /**
     * Returns the marks for the declarations in each fragment's own text. It searches the project, so it is slower than
     * {@link #explanations}, and need not be asked after every key.
     */
    default Map<FragmentId, List<InheritanceMark>> inheritanceMarks(Editing editing, Collection<FragmentId> fragments) {
        return Map.of();
    }

    /**
     * Returns the edits that import the names in pasted text. A name that could mean several things is left alone.
     *
     * @param editing has the pasted text in it already
     * @param pasted its range in {@code fragment}
     * @param origin the fragment that it was copied from, if known. That file's imports then say what the names mean.
     */
    default List<Edit> importsForPaste(
            Editing editing, FragmentId fragment, TextRange pasted, Optional<FragmentId> origin) {
        return List.of();
    }

    /**
     * Returns the references to the symbol at the caret, and its declaration. By default, they are the words with its
     * spelling in the fragments that {@link Meaning#referencesQuery} finds.
     */
    default List<Reference> references(Snapshot snapshot, Caret caret) {
        Optional<Meaning> meaning = meaning(new Editing(snapshot, Map.of()), caret);
        if (meaning.isEmpty()) {
            return List.of();
        }
        String text = snapshot.get(caret.fragment()).text();
        TextRange word = WordSplitter.wordAt(text, caret.offset());
        if (word.start() == word.end()) {
            return List.of();
        }
        String name = text.substring(word.start(), word.end());
        List<Reference> found = new ArrayList<>();
        if (meaning.get().definition() instanceof InFragment own) {
            int start = own.caret().offset();
            found.add(new Reference(own.caret().fragment(), start, start + name.length(), Match.EXACT, true));
        }
        String query = meaning.get().referencesQuery();
        for (Fragment user : query.isEmpty() ? List.of(snapshot.get(caret.fragment())) : snapshot.query(query)) {
            Pattern.compile("(?U)(?<!\\w)" + Pattern.quote(name) + "(?!\\w)")
                    .matcher(user.text())
                    .results()
                    .forEach(it -> found.add(new Reference(user.id(), it.start(), it.end(), Match.NAME, false)));
        }
        return found;
    }

    /** Returns the offset in a fragment's text where its name is declared. Must be fast. */
    default OptionalInt offsetOfName(Fragment fragment) {
        String text = fragment.text();
        Matcher name = Pattern.compile("(?U)(?<!\\w)" + Pattern.quote(fragment.name()) + "(?!\\w)")
                .matcher(text);
        int header = new LineIndex(text).start(fragment.view(View.HEADER).linesSkipped());
        return !fragment.name().isEmpty() && name.find(header) ? OptionalInt.of(name.start()) : OptionalInt.empty();
    }

    /** Returns fixes for the error at the caret or, if there is none, for the errors on the caret's line. */
    default List<Fix> fixes(Editing editing, Caret caret) {
        return List.of();
    }

    /**
     * Returns a query that finds the code that an edit broke, if the edit changed the fragment's interface. Must be
     * fast.
     *
     * @param before the fragment's text before the edit
     * @param after the fragment after the edit, which may have deleted it
     */
    default Optional<String> affectedBy(String before, Fragment after) {
        return Optional.empty();
    }
}
