package sheets.java.bind.javac;

import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import java.util.Set;
import javax.lang.model.type.TypeKind;

/** Tells whether an unknown type may cause an "incompatible types" error. */
record FalseTypeMismatchFilter(
        MissingLibraryTypeAnalyzer unknown, SyntaxTreeIndex index, UnknownTypeExpressionAnalyzer expressions) {

    /** Whether an expression with an incompatible type may be compatible in the real build. */
    boolean mayFit(TreePath value) {
        Tree tree = value.getLeaf();
        TreePath outer = value;
        while (UnknownTypeExpressionAnalyzer.isChoice(index.userOf(outer).getLeaf())
                && SyntaxTreeIndex.isResult(outer)) {
            outer = index.userOf(outer);
        }
        TreePath user = index.userOf(outer);
        if (AnalyzedSourceFile.argumentsOf(user.getLeaf()).contains(outer.getLeaf())) {
            return expressions.call(user).mayBeValid();
        } else if (!(tree instanceof ExpressionTree)) {
            return mayStatementFit(value);
        } else if (tree instanceof LambdaExpressionTree
                || tree instanceof MemberReferenceTree
                || user.getLeaf() instanceof LambdaExpressionTree) {
            return expressions.isInDoubt(value) || expressions.hasTargetInDoubt(outer);
        } else if (UnknownTypeCallAnalyzer.isCall(tree)
                && expressions.call(value).isGeneric()) {
            return expressions.isInDoubt(value)
                    || expressions.call(value).isInferenceInDoubt()
                    || expressions.hasTargetInDoubt(outer);
        } else if (user.getLeaf() instanceof EnhancedForLoopTree loop) {
            return expressions.isInDoubt(value)
                    || expressions.isInDoubt(new TreePath(
                            new TreePath(user, loop.getVariable()),
                            loop.getVariable().getType()));
        }
        return expressions.of(value) == TypeResolutionStatus.UNKNOWN
                || mayConvert(value, outer)
                || (isNarrowed(value) && expressions.mayBeConstant(value));
    }

    /** An {@code int} fits a {@code byte} if it is a constant. */
    private boolean isNarrowed(TreePath value) {
        var type = expressions.typeOf(value);
        return type != null
                && Set.of(TypeKind.INT, TypeKind.SHORT, TypeKind.CHAR).contains(type.getKind());
    }

    private boolean mayConvert(TreePath value, TreePath outer) {
        TreePath target = expressions.targetOf(outer).orElse(null);
        Tree user = index.userOf(outer).getLeaf();
        if (target == null || user instanceof NewArrayTree) {
            boolean isCondition = user instanceof IfTree || AnalyzedSourceFile.isLoop(user);
            return !isCondition && (expressions.isInDoubt(value) || expressions.hasTargetInDoubt(outer));
        }
        var from = expressions.typeOf(value);
        var to = expressions.typeOf(target);
        if (from == null || to == null || expressions.of(target) == TypeResolutionStatus.UNKNOWN) {
            return true;
        }
        boolean isCast = user instanceof TypeCastTree || user instanceof InstanceOfTree;
        return (expressions.isInDoubt(value) || expressions.isInDoubt(target))
                && (unknown.mayAssign(from, to) || (isCast && unknown.mayAssign(to, from)));
    }

    /** For a mismatch that is reported on a declaration or a statement. */
    private boolean mayStatementFit(TreePath subject) {
        if (subject.getLeaf() instanceof VariableTree || subject.getLeaf() instanceof ThrowTree) {
            return expressions.hasPartInDoubt(subject);
        }
        return SyntaxTreeIndex.nearest(subject, it -> it instanceof LambdaExpressionTree || it instanceof MethodTree)
                .filter(it -> it.getLeaf() instanceof LambdaExpressionTree && expressions.hasTargetInDoubt(it))
                .isPresent();
    }
}
