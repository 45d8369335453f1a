package sheets.java.assist;

import com.sun.source.tree.BindingPatternTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import sheets.core.expert.Assistant;
import sheets.core.expert.Layout;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.FunctionalInterfaceMethodFinder;
import sheets.java.bind.javac.TypeSourceFormatter;
import sheets.java.bind.source.SplitJavaFile;

/** Offers quick fixes that declare or catch a line's unhandled checked exceptions, where they would compile. */
record ExceptionQuickFixes(DraftOverlay overlay, CompilationAroundCaret atCaret, String step) {

    List<Assistant.Fix> onLine(int start, int end) {
        List<TreePath> around = unhandled().firstIn(start, end).stream()
                .flatMap(UnhandledExceptionFinder::around)
                .toList();
        Optional<TreePath> code = around.stream()
                .filter(path -> path.getLeaf() instanceof StatementTree
                        ? AnalyzedSourceFile.isAmongStatements(path)
                        : path.getParentPath().getLeaf() instanceof LambdaExpressionTree)
                .findFirst();
        List<TypeElement> types = code.map(it -> unhandled().in(it.getLeaf())).orElse(List.of());
        if (types.isEmpty()) {
            return List.of();
        }
        Stream<Assistant.Fix> declaring = around.stream().flatMap(path -> declare(path, types).stream());
        return Stream.concat(declaring, surround(code.orElseThrow(), types).stream())
                .toList();
    }

    private Optional<Assistant.Fix> declare(TreePath path, List<TypeElement> types) {
        if (!(path.getLeaf() instanceof MethodTree method)
                || !(atCaret.trees().getElement(path) instanceof ExecutableElement own)
                || !mayThrow(own, types)) {
            return Optional.empty();
        }
        var imports = new ImportInserter(overlay.program(), unit());
        String names = types.stream().map(imports::nameFor).collect(Collectors.joining(", "));
        int last = new DraftOverlay.FileOffset(unit(), atCaret.code().start(method.getBody())).tokenBefore();
        int at = unit().tokens().originalEnd(last);
        boolean isFirst = method.getThrows().isEmpty();
        // A record's compact constructor has no parameter list, and cannot have a throws clause.
        return Optional.of(
                        fix("Add throws " + names, imports, new Splice(at, at, (isFirst ? " throws " : ", ") + names)))
                .filter(any -> !isFirst || unit().tokens().is(last, ")"));
    }

    private boolean mayThrow(ExecutableElement method, List<TypeElement> types) {
        return !(method.getEnclosingElement() instanceof TypeElement owner)
                || atCaret.javac().symbols().overriddenBy(method, owner).stream()
                        .allMatch(above -> types.stream()
                                .allMatch(type -> above.getThrownTypes().stream()
                                        .anyMatch(it -> unhandled().isKindOf(type, it))));
    }

    private Optional<Assistant.Fix> surround(TreePath path, List<TypeElement> types) {
        Tree tree = path.getLeaf();
        int start = atCaret.code().start(tree);
        int end = atCaret.code().end(tree);
        String text = unit().text();
        String code = text.substring(start, end);
        if (mustStay(path)) {
            return Optional.empty();
        }
        var imports = new ImportInserter(overlay.program(), unit());
        String indent = Layout.indentAt(text, start);
        String whole;
        if (tree instanceof ExpressionTree) {
            var function = atCaret.trees().getTypeMirror(path.getParentPath());
            boolean returns = FunctionalInterfaceMethodFinder.methodOf(atCaret.javac(), function)
                    .filter(it -> it.getReturnType().getKind() != TypeKind.VOID)
                    .isPresent();
            String attempt = attempt((returns ? "return " : "") + code + ";", path, types, imports, indent);
            whole = "{\n" + indent + step + deeper(attempt) + "\n" + indent + "}";
        } else if (tree instanceof VariableTree variable && variable.getInitializer() != null) {
            whole = declaredBefore(path, variable, types, imports);
        } else {
            String rest = text.substring(end, LineIndex.endOfLine(text, end));
            String comment = rest.stripLeading().startsWith("//") ? rest : "";
            whole = attempt(code + comment, path, types, imports, indent);
            end += comment.length();
        }
        return Optional.of(fix("Surround with try and catch", imports, new Splice(start, end, whole)));
    }

    /**
     * Whether a statement cannot be wrapped in a try: it calls another constructor, declares several variables, or
     * declares a pattern variable that is used later.
     */
    private boolean mustStay(TreePath path) {
        AnalyzedSourceFile code = atCaret.code();
        Tree tree = path.getLeaf();
        var bound = code.within(path)
                .filter(it -> AnalyzedSourceFile.parentOf(it) instanceof BindingPatternTree)
                .flatMap(it -> Stream.ofNullable(code.elementOf(it)))
                .collect(Collectors.toSet());
        return (tree instanceof ExpressionStatementTree statement
                        && statement.getExpression() instanceof MethodInvocationTree call
                        && Set.of("this", "super").contains(CompilationAroundCaret.nameOf(call.getMethodSelect())))
                || AnalyzedSourceFile.statementsOf(AnalyzedSourceFile.parentOf(path)).stream()
                        .anyMatch(other -> !other.equals(tree) && code.start(other) == code.start(tree))
                || code.within(path.getParentPath())
                        .filter(it -> it.getLeaf() instanceof IdentifierTree && !code.holds(tree, it.getLeaf()))
                        .anyMatch(it -> bound.contains(code.elementOf(it)));
    }

    /** Declares the variable before the try statement, so that it stays in scope afterwards. */
    private String declaredBefore(
            TreePath path, VariableTree variable, List<TypeElement> types, ImportInserter imports) {
        var tokens = unit().tokens();
        String text = unit().text();
        int start = atCaret.code().start(variable);
        int equals = new DraftOverlay.FileOffset(unit(), atCaret.code().start(variable.getInitializer())).tokenBefore();
        int headEnd = tokens.originalEnd(equals - 1);
        String type =
                new TypeSourceFormatter(imports::nameFor).of(atCaret.trees().getTypeMirror(path));
        String head = tokens.is(equals - 2, "var")
                ? text.substring(start, tokens.originalStart(equals - 2))
                        + type
                        + text.substring(tokens.originalEnd(equals - 2), headEnd)
                : text.substring(start, headEnd);
        int value = atCaret.code().start(variable.getInitializer());
        String assignment = variable.getName()
                + text.substring(headEnd, value)
                + (text.startsWith("{", value) ? "new " + type + " " : "")
                + text.substring(value, atCaret.code().end(variable));
        String indent = Layout.indentAt(text, start);
        return head + ";\n" + indent + attempt(assignment, path, types, imports, indent);
    }

    private String attempt(String code, TreePath path, List<TypeElement> types, ImportInserter imports, String indent) {
        UnhandledExceptionFinder unhandled = unhandled();
        var io = atCaret.typeNamed("java.io.IOException");
        String wrapper = types.stream().allMatch(it -> unhandled.isKindOf(it, io))
                ? imports.nameFor(unhandled.named("java.io.UncheckedIOException"))
                : "RuntimeException";
        List<String> taken = new VisibleNameFinder(atCaret, path).inScope();
        String name = Stream.iterate("e", it -> it + "x")
                .filter(it -> !taken.contains(it))
                .findFirst()
                .orElseThrow();
        String caught = types.stream().map(imports::nameFor).collect(Collectors.joining(" | "));
        String head = "} catch (" + caught + " " + name + ") {";
        String rethrow = step + "throw new " + wrapper + "(" + name + ");";
        return String.join("\n" + indent, "try {", step + deeper(code), head, rethrow, "}");
    }

    private String deeper(String code) {
        return code.replaceAll("\n(?=.)", "\n" + step);
    }

    private Assistant.Fix fix(String title, ImportInserter imports, Splice splice) {
        Stream<Splice> splices = Stream.concat(imports.splices().stream(), Stream.of(splice));
        return overlay.fix(title, unit(), splices.toList());
    }

    private UnhandledExceptionFinder unhandled() {
        return new UnhandledExceptionFinder(atCaret);
    }

    private SplitJavaFile unit() {
        return atCaret.unit();
    }
}
