package sheets.java.assist;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import sheets.core.expert.Assistant;
import sheets.core.model.Splice;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.bind.source.CodeHint;
import sheets.java.bind.source.FragmentBindings;
import sheets.java.bind.source.SplitJavaFile;
import sheets.java.hint.FileHints;
import sheets.java.hint.body.BodyHintFinder;

/** Offers fixes for the hints in a member's code. */
record HintQuickFixes(QuickFixContext context) {

    /** The fixes for the hints that start between two offsets, those nearest to the caret first. */
    Stream<Assistant.Fix> onLine(
            Map<Integer, List<FragmentBindings.CompilerProblem>> problems, int start, int end, int caret) {
        SplitJavaFile unit = context.unit();
        int part = unit.partAt(context.atCaret().offset());
        int origin = unit.part(part).start();
        List<CodeHint> inBody = BodyHintFinder.in(context.code(), problems).getOrDefault(part, List.of());
        return new FileHints(context.overlay().program(), unit)
                .of(part, inBody).stream()
                        .filter(it -> start <= origin + it.start() && origin + it.start() < end)
                        .sorted(Comparator.comparingInt(it -> Math.abs(origin + it.start() - caret)))
                        .flatMap(it -> of(it.sort(), context.atCaret().pathAt(origin + it.start())));
    }

    private Stream<Assistant.Fix> of(CodeHint.Sort sort, TreePath path) {
        return switch (sort) {
            case UNUSED_LOCAL ->
                QuickFixContext.enclosing(path, VariableTree.class).stream()
                        .flatMap(it -> new VariableRemover(context, it).fixes());
            case STRING_IDENTITY -> Stream.of(withEquals((BinaryTree) path.getLeaf()));
            case IGNORED_RESULT -> ignored(path.getParentPath());
            case NULL_DEREFERENCE ->
                nullChecks(
                        AnalyzedSourceFile.parentOf(path) instanceof MemberSelectTree
                                        && path.getLeaf().toString().equals("this")
                                ? path.getParentPath()
                                : path);
            case UNCLOSED_RESOURCE ->
                new TryWithResourcesQuickFix(context)
                        .around(path.getLeaf() instanceof NewClassTree ? path : path.getParentPath()).stream();
            case UNUSED_MEMBER, UNUSED_IMPORT -> Stream.of();
        };
    }

    /** Like the operator, the result never throws for null. */
    private Assistant.Fix withEquals(BinaryTree both) {
        AnalyzedSourceFile code = context.code();
        boolean swaps = both.getRightOperand() instanceof LiteralTree;
        Tree first = swaps ? both.getRightOperand() : both.getLeftOperand();
        String second = code.text(swaps ? both.getLeftOperand() : both.getRightOperand());
        return context.fix(
                "Compare with equals()",
                context.unit(),
                writer -> List.of(context.replacing(
                        both,
                        (both.getKind() == Tree.Kind.EQUAL_TO ? "" : "!")
                                + (first instanceof LiteralTree
                                        ? code.text(first) + ".equals(" + second + ")"
                                        : writer.of(context.atCaret().typeNamed("java.util.Objects")) + ".equals("
                                                + code.text(first) + ", " + second + ")"))));
    }

    private Stream<Assistant.Fix> ignored(TreePath call) {
        AnalyzedSourceFile code = context.code();
        TreePath statement = call.getParentPath();
        TypeMirror type = code.typeOf(call).orElse(null);
        if (type == null) {
            return Stream.of();
        }
        int start = code.start(statement);
        Stream<Assistant.Fix> assigning =
                firstReceiverOf(call).filter(it -> mayAssign(it, type)).map(it -> code.text(it.getLeaf())).stream()
                        .map(name -> context.fix(
                                "Assign the result to " + name, QuickFixContext.inserting(start, name + " = ")));
        String name = VariableNameSuggester.forExpression(call.getLeaf(), type, context.namesTakenAt(call))
                .get(0);
        Stream<Assistant.Fix> declaring = Stream.of(statement)
                .filter(AnalyzedSourceFile::isAmongStatements)
                .map(any -> context.fix(
                        "Keep the result in a new variable",
                        context.unit(),
                        writer -> List.of(QuickFixContext.inserting(start, writer.of(type) + " " + name + " = "))));
        Stream<Assistant.Fix> removing = new SideEffectExtractor(code)
                        .of(List.of(call))
                        .filter(any -> !(AnalyzedSourceFile.parentOf(statement) instanceof ForLoopTree))
                        .stream()
                        .map(effects -> context.fix("Remove the call", context.replacingStatement(statement, effects)));
        return Stream.of(assigning, declaring, removing).flatMap(it -> it);
    }

    /** For {@code text.trim().toLowerCase()}, that is {@code text}. */
    private static Optional<TreePath> firstReceiverOf(TreePath call) {
        if (!(call.getLeaf() instanceof MethodInvocationTree it)) {
            return Optional.of(call);
        }
        return it.getMethodSelect() instanceof MemberSelectTree select
                ? firstReceiverOf(new TreePath(new TreePath(call, select), select.getExpression()))
                : Optional.empty();
    }

    /** A local variable that a lambda uses must keep its first value. */
    private boolean mayAssign(TreePath target, TypeMirror type) {
        AnalyzedSourceFile code = context.code();
        if (!(code.elementOf(target) instanceof VariableElement variable)
                || variable.getModifiers().contains(Modifier.FINAL)
                || !context.types().isAssignable(type, variable.asType())) {
            return false;
        }
        return variable.getKind().isField()
                || context.variableTreeOf(variable).stream()
                        .allMatch(declared -> code.all()
                                .filter(it ->
                                        it.getLeaf() instanceof IdentifierTree && variable.equals(code.elementOf(it)))
                                .flatMap(AnalyzedSourceFile::around)
                                .noneMatch(it -> AnalyzedSourceFile.isDeferred(it.getLeaf())
                                        && !code.holds(it.getLeaf(), declared.getLeaf())));
    }

    /** The likely cause is a test for null that is the wrong way round. Without such a test, one is added. */
    private Stream<Assistant.Fix> nullChecks(TreePath variable) {
        AnalyzedSourceFile code = context.code();
        Element element = code.elementOf(variable);
        String name = code.text(variable.getLeaf());
        Optional<TreePath> test = code.all()
                .filter(it -> it.getLeaf().getKind() == Tree.Kind.NULL_LITERAL
                        && AnalyzedSourceFile.parentOf(it) instanceof BinaryTree
                        && code.end(it) < code.start(variable))
                .map(TreePath::getParentPath)
                .filter(it -> SyntaxTreeIndex.childrenOf(it).stream()
                        .anyMatch(operand -> Objects.equals(element, code.elementOf(operand))))
                .reduce((first, next) -> next);
        Stream<Assistant.Fix> flipping = test.stream().map(it -> {
            int sign = code.startOfToken(code.tokenFrom(code.end(((BinaryTree) it.getLeaf()).getLeftOperand())));
            String opposite = it.getLeaf().getKind() == Tree.Kind.EQUAL_TO ? "!=" : "==";
            return context.fix(
                    "Change the test to " + name + " " + opposite + " null", new Splice(sign, sign + 2, opposite));
        });
        return Stream.concat(flipping, guard(variable, name));
    }

    private Stream<Assistant.Fix> guard(TreePath variable, String name) {
        TreePath chain = variable;
        while (AnalyzedSourceFile.parentOf(chain) instanceof ExpressionTree outer
                && context.code().start(outer) == context.code().start(variable)
                && (outer instanceof MemberSelectTree
                        || outer instanceof MethodInvocationTree
                        || outer instanceof ArrayAccessTree)) {
            chain = chain.getParentPath();
        }
        Tree value = chain.getLeaf();
        String title = "Check that " + name + " is not null";
        Optional<TreePath> statement = QuickFixContext.enclosing(chain, StatementTree.class)
                .filter(it ->
                        it.getLeaf() instanceof ExpressionStatementTree || it.getLeaf() instanceof EnhancedForLoopTree)
                .filter(AnalyzedSourceFile::isAmongStatements);
        if (statement.isPresent()) {
            Tree whole = statement.get().getLeaf();
            String indent = "\n" + context.indentOf(whole);
            return Stream.of(context.fix(
                    title,
                    context.replacing(
                            whole,
                            "if (" + name + " != null) {" + indent + context.step()
                                    + context.code().text(whole).replaceAll("\n(?=.)", "\n" + context.step()) + indent
                                    + "}")));
        }
        boolean isWhole = AnalyzedSourceFile.parentOf(chain) instanceof StatementTree
                || AnalyzedSourceFile.parentOf(chain) instanceof ParenthesizedTree;
        return chain.equals(variable) || VariableRemover.isWrite(chain)
                ? Stream.of()
                : context.foundType(chain).stream().map(type -> {
                    String choice =
                            name + " != null ? " + context.code().text(value) + " : " + QuickFixContext.defaultOf(type);
                    return context.fix(title, context.replacing(value, isWhole ? choice : "(" + choice + ")"));
                });
    }
}
