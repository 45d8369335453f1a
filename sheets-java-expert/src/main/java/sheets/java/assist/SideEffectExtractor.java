package sheets.java.assist;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.javac.SyntaxTreeIndex;
import sheets.java.hint.body.IgnoredResultHint;

/** Turns expressions whose values are not needed into statements that have the same side effects, in the same order. */
record SideEffectExtractor(AnalyzedSourceFile code) {
    private static final Pattern ONLY_ALLOCATES = Pattern.compile(
            "java\\.(lang\\.(Object|String\\w*)|io\\.File|util\\.(\\w*(List|Set|Map|Deque)|Random|Date))");

    static boolean isIncrement(Tree tree) {
        return switch (tree.getKind()) {
            case PREFIX_INCREMENT, PREFIX_DECREMENT, POSTFIX_INCREMENT, POSTFIX_DECREMENT -> true;
            default -> false;
        };
    }

    /** Empty if some effect cannot be written as a statement. */
    Optional<List<String>> of(List<TreePath> expressions) {
        List<String> statements = new ArrayList<>();
        for (TreePath each : expressions) {
            Optional<List<String>> own = of(each);
            if (own.isEmpty()) {
                return own;
            }
            statements.addAll(own.get());
        }
        return Optional.of(statements);
    }

    private Optional<List<String>> of(TreePath path) {
        Tree tree = path.getLeaf();
        if (tree instanceof LambdaExpressionTree) {
            return Optional.of(List.of());
        } else if (hasOwnEffect(path)) {
            return Optional.of(List.of(code.text(tree) + ";"));
        } else if (tree instanceof SwitchExpressionTree) {
            return code.within(path).anyMatch(it -> hasOwnEffect(it) || it.getLeaf() instanceof ThrowTree)
                    ? Optional.empty()
                    : Optional.of(List.of());
        } else if (tree instanceof ConditionalExpressionTree it) {
            return choice(path, it.getCondition(), it.getTrueExpression(), it.getFalseExpression());
        } else if (tree instanceof BinaryTree it && tree.getKind() == Tree.Kind.CONDITIONAL_AND) {
            return choice(path, it.getLeftOperand(), it.getRightOperand(), null);
        } else if (tree instanceof BinaryTree it && tree.getKind() == Tree.Kind.CONDITIONAL_OR) {
            return choice(path, it.getLeftOperand(), null, it.getRightOperand());
        }
        return of(SyntaxTreeIndex.childrenOf(path));
    }

    private Optional<List<String>> choice(
            TreePath path, Tree condition, @Nullable Tree ifTrue, @Nullable Tree ifFalse) {
        return ofBranch(path, ifTrue)
                .flatMap(first -> ofBranch(path, ifFalse).flatMap(second -> {
                    if (first.isEmpty() && second.isEmpty()) {
                        return of(new TreePath(path, condition));
                    }
                    String test = code.text(condition);
                    return Optional.of(List.of(
                            first.isEmpty()
                                    ? "if (!(" + test + ")) " + block(second)
                                    : "if (" + test + ") " + block(first)
                                            + (second.isEmpty() ? "" : " else " + block(second))));
                }));
    }

    private Optional<List<String>> ofBranch(TreePath path, @Nullable Tree branch) {
        return branch == null ? Optional.of(List.of()) : of(new TreePath(path, branch));
    }

    private static String block(List<String> statements) {
        return "{ " + String.join(" ", statements) + " }";
    }

    private boolean hasOwnEffect(TreePath path) {
        Tree tree = path.getLeaf();
        if (!(tree instanceof MethodInvocationTree) && !(tree instanceof NewClassTree)) {
            return tree instanceof AssignmentTree || tree instanceof CompoundAssignmentTree || isIncrement(tree);
        } else if (!(code.elementOf(path) instanceof ExecutableElement routine)
                || !JavacSymbolResolver.isBound(routine)) {
            return true;
        } else {
            return tree instanceof NewClassTree
                    ? !ONLY_ALLOCATES
                            .matcher(String.valueOf(routine.getEnclosingElement()))
                            .matches()
                    : !IgnoredResultHint.isPure(routine);
        }
    }
}
