package sheets.java.assist;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.ErrorType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.expert.Layout;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.JavaSymbol;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.split.JavaDeclaration;

/** What the quick fixes share: the compiled code at the caret, and ways to turn edits into a fix. */
record QuickFixContext(DraftOverlay overlay, CompilationAroundCaret atCaret) {

    /** A declaration in the project. */
    record Declared(SplitJavaFile unit, int part) {}

    AnalyzedSourceFile code() {
        return atCaret.code();
    }

    SplitJavaFile unit() {
        return atCaret.unit();
    }

    String text() {
        return unit().text();
    }

    Types types() {
        return atCaret.javac().types();
    }

    /** One level of indentation. */
    String step() {
        return members().stepIn(unit());
    }

    MemberSplices members() {
        return new MemberSplices(overlay.program().snapshot());
    }

    String indentOf(Tree tree) {
        return Layout.indentAt(text(), code().start(tree));
    }

    /** Empty for what is local, implicit, or in a library. */
    Optional<Declared> declarationOf(@Nullable Element element) {
        return atCaret.javac()
                .symbols()
                .of(element)
                .filter(JavaSymbol::hasFragment)
                .flatMap(overlay.program()::pieceOf)
                .map(piece -> new Declared(overlay.unit(piece.file().path()), piece.part()));
    }

    /** Reads the source, since the compiler may have seen only a stub of the field. */
    boolean lacksInitializer(Element field) {
        return declarationOf(field)
                .filter(at -> at.unit().declaration(at.part()).bodyToken() == JavaDeclaration.ABSENT)
                .isPresent();
    }

    /** The declaration of a variable of the file at the caret. */
    Optional<TreePath> variableTreeOf(@Nullable Element variable) {
        return code().all()
                .filter(it -> it.getLeaf() instanceof VariableTree
                        && variable != null
                        && variable.equals(code().elementOf(it)))
                .findFirst();
    }

    /** The tree itself or its nearest ancestor of a class. */
    static Optional<TreePath> enclosing(TreePath path, Class<? extends Tree> sort) {
        return sort.isInstance(path.getLeaf()) ? Optional.of(path) : SyntaxTreeIndex.nearest(path, sort::isInstance);
    }

    /** The tree and its ancestors that are directly in a block or a case, up to the nearest class. */
    static Stream<TreePath> statementsAround(TreePath path) {
        return Stream.concat(Stream.of(path), AnalyzedSourceFile.around(path))
                .takeWhile(it -> !(it.getLeaf() instanceof ClassTree) && it.getParentPath() != null)
                .filter(it -> it.getLeaf() instanceof StatementTree && AnalyzedSourceFile.isAmongStatements(it));
    }

    /** Whether code is in a static member of its innermost class. */
    boolean isStatic(TreePath place) {
        return AnalyzedSourceFile.around(place)
                .filter(it -> it.getParentPath() != null && AnalyzedSourceFile.parentOf(it) instanceof ClassTree)
                .limit(1)
                .anyMatch(it -> it.getLeaf() instanceof BlockTree block
                        ? block.isStatic()
                        : Stream.ofNullable(code().elementOf(it))
                                .anyMatch(member -> member.getModifiers().contains(Modifier.STATIC)));
    }

    /** An expression's own type, even where it does not fit its place. */
    Optional<TypeMirror> foundType(TreePath expression) {
        TypeMirror type = atCaret.trees().getTypeMirror(expression);
        return Optional.ofNullable(
                        type != null && type.getKind() == TypeKind.ERROR
                                ? atCaret.trees().getOriginalType((ErrorType) type)
                                : type)
                .filter(it -> it.getKind().isPrimitive()
                        || Set.of(TypeKind.DECLARED, TypeKind.ARRAY, TypeKind.TYPEVAR)
                                .contains(it.getKind()));
    }

    /** The words that a new variable of a member must not be named. */
    Set<String> namesTakenAt(TreePath place) {
        return VariableNameSuggester.takenIn(unit(), unit().partAt(code().start(place)));
    }

    /** Names for parameters that take the arguments of a call, each with its type. */
    Map<String, TypeMirror> parametersFor(TreePath call) {
        Map<String, TypeMirror> parameters = new LinkedHashMap<>();
        for (Tree argument : AnalyzedSourceFile.argumentsOf(call.getLeaf())) {
            TypeMirror found = atCaret.trees().getTypeMirror(new TreePath(call, argument));
            TypeMirror type =
                    found == null || found.getKind() == TypeKind.NULL ? atCaret.typeNamed("java.lang.Object") : found;
            Tree namesake = argument instanceof LiteralTree ? null : argument;
            List<String> names = namesake == null
                    ? VariableNameSuggester.forType(type, parameters.keySet())
                    : VariableNameSuggester.forExpression(namesake, type, parameters.keySet());
            parameters.put(names.get(0), type);
        }
        return parameters;
    }

    static String listOf(Map<String, TypeMirror> parameters, TypeSourceFormatter writer) {
        return parameters.entrySet().stream()
                .map(it -> writer.of(it.getValue()) + " " + it.getKey())
                .collect(Collectors.joining(", "));
    }

    static String defaultOf(TypeMirror type) {
        return type.getKind() == TypeKind.BOOLEAN ? "false" : type.getKind().isPrimitive() ? "0" : "null";
    }

    /** The modifier, with a space, that lets the code at the caret use a new member of a file. */
    String accessFrom(SplitJavaFile other) {
        return other.file().path().equals(unit().file().path())
                ? "private "
                : other.file().packageName().equals(unit().file().packageName()) ? "" : "public ";
    }

    Splice replacing(Tree tree, String text) {
        return new Splice(code().start(tree), code().end(tree), text);
    }

    static Splice inserting(int offset, String text) {
        return new Splice(offset, offset, text);
    }

    /** Replaces a statement by any number of others, in braces where there must be exactly one. */
    Splice replacingStatement(TreePath statement, List<String> others) {
        Tree tree = statement.getLeaf();
        if (!AnalyzedSourceFile.isAmongStatements(statement)) {
            return replacing(tree, others.isEmpty() ? "{}" : "{ " + String.join(" ", others) + " }");
        }
        return others.isEmpty()
                ? removing(code().start(tree), code().end(tree))
                : replacing(tree, String.join("\n" + indentOf(tree), others));
    }

    /** Puts a statement before another. */
    Splice before(Tree statement, String text) {
        int start = code().start(statement);
        return inserting(start, text + (startsLine(start) ? "\n" + indentOf(statement) : " "));
    }

    /** Puts lines at the end of a block. */
    Splice atEndOf(Tree block, String lines) {
        return members().beforeBrace(unit(), code().end(block) - 1, lines, "\n");
    }

    /** Removes a range, and its lines if it is alone on them. */
    Splice removing(int start, int end) {
        int lineEnd = LineIndex.endOfLine(text(), end);
        String rest = text().substring(end, lineEnd);
        return startsLine(start) && rest.isBlank()
                ? new Splice(Layout.withIndent(text(), start), Math.min(text().length(), lineEnd + 1), "")
                : new Splice(start, lineEnd - rest.stripLeading().length(), "");
    }

    private boolean startsLine(int offset) {
        return text().substring(text().lastIndexOf('\n', offset - 1) + 1, offset)
                .isBlank();
    }

    /** An expression's text, in parentheses unless a dot may follow it. */
    String asOperand(Tree expression) {
        boolean isPrimary = switch (expression.getKind()) {
            case IDENTIFIER, MEMBER_SELECT, METHOD_INVOCATION, ARRAY_ACCESS, PARENTHESIZED, NEW_CLASS -> true;
            default -> expression instanceof LiteralTree;
        };
        return isPrimary ? code().text(expression) : "(" + code().text(expression) + ")";
    }

    Assistant.Fix fix(String title, Splice... splices) {
        return fix(title, unit(), any -> List.of(splices));
    }

    /** A fix whose edits name types. It adds the imports that they need. */
    Assistant.Fix fix(String title, SplitJavaFile unit, Function<TypeSourceFormatter, List<Splice>> edits) {
        var imports = new ImportInserter(overlay.program(), unit);
        List<Splice> own = edits.apply(new TypeSourceFormatter(imports::nameFor));
        return overlay.fix(
                title,
                unit,
                Stream.concat(imports.splices().stream(), own.stream())
                        .sorted(Comparator.comparingInt(Splice::start))
                        .toList());
    }
}
