package sheets.java.assist;

import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.UnionType;
import sheets.core.expert.Assistant;
import sheets.core.model.Splice;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.bind.javac.TypeSourceFormatter;

/** Offers to close a resource by a try-with-resources, which ends after the last statement that needs it. */
record TryWithResourcesQuickFix(QuickFixContext context) {

    /** @param opening the call that opens the resource */
    Optional<Assistant.Fix> around(TreePath opening) {
        TreePath resource = opening;
        while (AnalyzedSourceFile.parentOf(resource) instanceof NewClassTree) {
            resource = resource.getParentPath();
        }
        TreePath value = resource;
        return QuickFixContext.statementsAround(value)
                .findFirst()
                .filter(statement ->
                        runsFirstIn(value, statement) && !VariableRemover.sharesItsType(context.code(), statement))
                .flatMap(statement -> surround(value, statement));
    }

    /** Whether moving it before its statement leaves the order of all effects as it is. */
    private boolean runsFirstIn(TreePath value, TreePath statement) {
        AnalyzedSourceFile code = context.code();
        boolean isCertain = AnalyzedSourceFile.around(value)
                .map(TreePath::getLeaf)
                .takeWhile(it -> !it.equals(statement.getLeaf()))
                .noneMatch(it -> it instanceof StatementTree
                        || it instanceof LambdaExpressionTree
                        || it instanceof ConditionalExpressionTree
                        || it instanceof SwitchExpressionTree
                        || it.getKind() == Tree.Kind.CONDITIONAL_AND
                        || it.getKind() == Tree.Kind.CONDITIONAL_OR);
        List<TreePath> earlier = code.within(statement)
                .filter(it -> code.end(it) <= code.start(value))
                .toList();
        return isCertain
                && (statement.getLeaf() instanceof EnhancedForLoopTree
                        || !AnalyzedSourceFile.isLoop(statement.getLeaf()))
                && new SideEffectExtractor(code)
                        .of(earlier)
                        .filter(List::isEmpty)
                        .isPresent();
    }

    private Optional<Assistant.Fix> surround(TreePath value, TreePath statement) {
        AnalyzedSourceFile code = context.code();
        Optional<TreePath> last = lastToInclude(statement);
        if (last.isEmpty()) {
            return Optional.empty();
        }
        int start = code.start(statement);
        int end = code.end(last.get());
        Element declared = code.elementOf(statement);
        boolean isDeclared = AnalyzedSourceFile.parentOf(value).equals(statement.getLeaf())
                && statement.getLeaf() instanceof VariableTree
                && code.all()
                        .noneMatch(it -> it.getParentPath() != null
                                && VariableRemover.isWrite(it)
                                && Objects.equals(declared, code.elementOf(it)));
        TypeMirror type = code.typeOf(value).orElseThrow();
        String name = VariableNameSuggester.forType(type, context.namesTakenAt(value)).stream()
                .min(Comparator.comparing(String::length))
                .orElseThrow();
        String text = context.text();
        String indent = "\n" + context.indentOf(statement.getLeaf());
        return Optional.of(context.fix("Surround with try-with-resources", context.unit(), writer -> {
            String head = isDeclared
                    ? text.substring(start, code.end(value))
                    : writer.of(type) + " " + name + " = " + code.text(value.getLeaf());
            String body = isDeclared
                    ? text.substring(code.end(statement), end)
                    : indent + text.substring(start, code.start(value)) + name + text.substring(code.end(value), end);
            var whole = new Splice(
                    start,
                    end,
                    "try (" + head + ") {" + body.replaceAll("\n(?=.)", "\n" + context.step()) + indent + "}");
            return Stream.concat(declaringTheException(statement, type, writer), Stream.of(whole))
                    .toList();
        }));
    }

    /**
     * The last statement that uses a variable that the try would contain, or that was assigned in it. Empty if the resource
     * is assigned to a variable that is used after this block.
     */
    private Optional<TreePath> lastToInclude(TreePath first) {
        AnalyzedSourceFile code = context.code();
        TreePath block = first.getParentPath();
        List<TreePath> rest = SyntaxTreeIndex.childrenOf(block).stream()
                .dropWhile(it -> !it.getLeaf().equals(first.getLeaf()))
                .toList();
        Set<Element> needed = new HashSet<>();
        int last = 0;
        for (int index = 0; index <= last; index++) {
            code.within(rest.get(index))
                    .filter(it -> it.getLeaf() instanceof VariableTree
                            || (AnalyzedSourceFile.isOverwritten(it) && isCloseable(it)))
                    .flatMap(it -> Stream.ofNullable(code.elementOf(it)))
                    .forEach(needed::add);
            for (int later = last + 1; later < rest.size(); later++) {
                last = code.within(rest.get(later)).anyMatch(it -> needed.contains(code.elementOf(it))) ? later : last;
            }
        }
        boolean escapes = code.all()
                .anyMatch(it -> it.getLeaf() instanceof IdentifierTree
                        && code.start(it) > code.end(block)
                        && needed.contains(code.elementOf(it)));
        return escapes ? Optional.empty() : Optional.of(rest.get(last));
    }

    private boolean isCloseable(TreePath value) {
        return context.code()
                .typeOf(value)
                .filter(it -> context.types().isSubtype(it, context.atCaret().typeNamed("java.lang.AutoCloseable")))
                .isPresent();
    }

    /** Closing may throw an exception that opening did not. */
    private Stream<Splice> declaringTheException(TreePath statement, TypeMirror resource, TypeSourceFormatter writer) {
        AnalyzedSourceFile code = context.code();
        List<TreePath> around = UnhandledExceptionFinder.around(statement).toList();
        List<TypeMirror> handled = around.stream()
                .flatMap(it -> it.getLeaf() instanceof MethodTree method
                        ? method.getThrows().stream().map(thrown -> new TreePath(it, thrown))
                        : it.getLeaf() instanceof TryTree attempt && code.holds(attempt.getBlock(), statement.getLeaf())
                                ? attempt.getCatches().stream()
                                        .map(clause -> new TreePath(new TreePath(it, clause), clause.getParameter()))
                                : Stream.of())
                .flatMap(it -> code.typeOf(it).stream())
                .<TypeMirror>flatMap(it ->
                        it.getKind() == TypeKind.UNION ? ((UnionType) it).getAlternatives().stream() : Stream.of(it))
                .toList();
        return code.methodsOf((TypeElement) context.types().asElement(resource), "close").stream()
                .reduce((one, other) -> code.javac().elements().overrides(one, other, (TypeElement)
                                context.types().asElement(resource))
                        ? one
                        : other)
                .stream()
                .flatMap(it -> it.getThrownTypes().stream())
                .filter(thrown ->
                        handled.stream().noneMatch(it -> context.types().isSubtype(thrown, it)))
                .flatMap(thrown -> around.stream()
                        .map(TreePath::getLeaf)
                        .filter(MethodTree.class::isInstance)
                        .map(MethodTree.class::cast)
                        .map(method -> QuickFixContext.inserting(
                                code.endOfToken(code.tokenFrom(code.start(method.getBody())) - 1),
                                (method.getThrows().isEmpty() ? " throws " : ", ") + writer.of(thrown))));
    }
}
