package sheets.java.assist;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.expert.Assistant.Completion;
import sheets.core.expert.Part;
import sheets.core.model.Kind;
import sheets.core.model.Splice;
import sheets.core.text.CamelCaseMatcher;
import sheets.java.bind.javac.JavacSession;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.format.NewCodeLayout;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaFragmentKinds;

/** Collects the completions for one position with their scores, and writes the text that each inserts. */
final class CompletionList {
    static final Kind KEYWORD = new Kind("keyword", Kind.Role.OTHER);
    static final Kind TEMPLATE = new Kind("template", Kind.Role.OTHER);
    static final Kind VARIABLE = new Kind("variable", Kind.Role.DATA);

    private final JavaProgramSnapshot program;
    private final CompletionPosition position;
    private final NearbyCodeUsage nearby;
    private final Function<Splice, Assistant.Edit> asEdit;
    private final List<Scored> items = new ArrayList<>();

    private @Nullable String indentStep;

    private record Scored(double score, Completion completion) {}

    /**
     * What a completion inserts. See {@link Completion} for the components.
     *
     * @param imports edits of the whole file
     */
    record Insertion(String text, int caret, int selected, int replacedBefore, List<Splice> imports) {
        static Insertion of(String text) {
            return new Insertion(text, text.length(), 0, 0, List.of());
        }

        /** A name and parentheses, with the caret between them if something belongs there. */
        static Insertion ofCall(String name, boolean hasArguments) {
            return new Insertion(name + "()", name.length() + (hasArguments ? 1 : 2), 0, 0, List.of());
        }

        Insertion with(List<Splice> needed) {
            return new Insertion(text, caret, selected, replacedBefore, needed);
        }

        Insertion replacing(int charactersBefore) {
            return new Insertion(text, caret, selected, charactersBefore, imports);
        }
    }

    CompletionList(
            JavaProgramSnapshot program,
            CompletionPosition position,
            NearbyCodeUsage nearby,
            Function<Splice, Assistant.Edit> asEdit) {
        this.program = program;
        this.position = position;
        this.nearby = nearby;
        this.asEdit = asEdit;
    }

    CompletionPosition position() {
        return position;
    }

    NearbyCodeUsage nearby() {
        return nearby;
    }

    /** One level of indentation. Finding it may read the project's settings. */
    String indentStep() {
        if (indentStep == null) {
            indentStep =
                    NewCodeLayout.stepIn(program.snapshot(), position.unit().outline(), Part.TOP);
        }
        return indentStep;
    }

    boolean matches(String name) {
        return CamelCaseMatcher.fit(position.word(), name) != CamelCaseMatcher.NO_FIT;
    }

    /** Each completion needs its own, since only one of them is taken. */
    ImportInserter newImports() {
        return new ImportInserter(program, position.unit());
    }

    List<Splice> splicesOf(ImportInserter imports) {
        return imports.splices(nearby::headers);
    }

    List<Splice> importOf(String name, boolean isStatic) {
        return List.of(ImportInserter.add(position.unit().outline(), name, isStatic, nearby.headers()));
    }

    void addWord(double score, Kind kind, String name, String detail) {
        add(score, kind, name, name, detail, Insertion.of(name), "");
    }

    void add(double score, Kind kind, String name, String label, String detail, Insertion insertion, String symbol) {
        if (CompletionProbe.isPlaceholder(name)) {
            return;
        }
        List<Assistant.Edit> edits = insertion.imports().stream().map(asEdit).toList();
        items.add(new Scored(
                score,
                new Completion(
                        kind,
                        name,
                        label,
                        detail,
                        insertion.text(),
                        insertion.caret(),
                        edits,
                        insertion.selected(),
                        insertion.replacedBefore(),
                        symbol)));
    }

    /** Adds a variable or a method that needs no import. */
    void addMember(double score, JavacSession javac, VisibleNameFinder.Candidate member) {
        TypeMirror value = member.type() instanceof ExecutableType type ? type.getReturnType() : member.type();
        boolean hasParameters = member.element() instanceof ExecutableElement it
                && !it.getParameters().isEmpty();
        add(
                score,
                kindOf(member.element()),
                member.name(),
                labelOf(javac, member),
                TypeSourceFormatter.SIMPLE.of(value),
                useOf(member.element(), hasParameters),
                DocumentationFinder.symbolOf(member.element()));
    }

    /** A member's name, with parentheses if it is called here and they are not written yet. */
    Insertion useOf(Element member, boolean hasParameters) {
        JavaTokenList tokens = position.unit().tokens();
        boolean isCalled = member instanceof ExecutableElement
                && position.sort() != CompletionPosition.Sort.IMPORT
                && !(position.isQualified() && tokens.is(position.before(), ":"))
                && !position.unit()
                        .text()
                        .startsWith("(", position.start() + position.word().length());
        String name = member.getSimpleName().toString();
        return isCalled ? Insertion.ofCall(name, hasParameters) : Insertion.of(name);
    }

    static String labelOf(JavacSession javac, VisibleNameFinder.Candidate member) {
        return member.element() instanceof ExecutableElement routine && member.type() instanceof ExecutableType type
                ? TypeSourceFormatter.nameOf(routine) + "("
                        + String.join(", ", SignatureHelpProvider.named(javac, routine, type)) + ")"
                : member.name();
    }

    static Kind kindOf(Element element) {
        return switch (element.getKind()) {
            case METHOD -> JavaFragmentKinds.METHOD;
            case FIELD -> JavaFragmentKinds.FIELD;
            case ENUM_CONSTANT -> JavaFragmentKinds.CONSTANT;
            default -> element instanceof VariableElement ? VARIABLE : JavaFragmentKinds.TYPE;
        };
    }

    /** The sort is stable, so items with equal scores stay in the order in which they were added. */
    List<Completion> bestFirst() {
        return items.stream()
                .sorted(Comparator.comparingDouble(item -> -item.score()))
                .map(Scored::completion)
                .toList();
    }
}
