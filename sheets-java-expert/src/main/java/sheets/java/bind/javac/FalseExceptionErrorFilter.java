package sheets.java.bind.javac;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import javax.lang.model.element.ElementKind;

/** Tells whether an unknown type may cause an error about a checked exception. */
record FalseExceptionErrorFilter(JavacSession javac, UnknownTypeExpressionAnalyzer expressions) {

    /** Whether an unreported exception may be unchecked, handled or absent in the real build. */
    boolean mayBeHandled(TreePath thrower) {
        if (hasExceptionsInDoubt(thrower)) {
            return true;
        }
        for (TreePath around = thrower; around != null; around = around.getParentPath()) {
            TreePath here = around;
            if (here.getLeaf() instanceof LambdaExpressionTree) {
                return expressions.hasTargetInDoubt(here);
            } else if (here.getLeaf() instanceof MethodTree method) {
                return method.getThrows().stream()
                        .anyMatch(it -> expressions.of(new TreePath(here, it)) != TypeResolutionStatus.KNOWN);
            } else if (here.getLeaf() instanceof TryTree attempt
                    && attempt.getCatches().stream()
                            .map(it -> new TreePath(here, it.getParameter().getType()))
                            .anyMatch(type -> expressions.of(type) != TypeResolutionStatus.KNOWN)) {
                return true;
            }
        }
        return false;
    }

    private boolean hasExceptionsInDoubt(TreePath path) {
        if (UnknownTypeCallAnalyzer.isCall(path.getLeaf())) {
            return expressions.call(path).hasExceptionsInDoubt();
        } else if (path.getLeaf() instanceof ThrowTree statement) {
            TreePath thrown = new TreePath(path, statement.getExpression());
            return expressions.isInDoubt(thrown) || isRethrownInDoubt(thrown);
        }
        return AnalyzedSourceFile.parentOf(path) instanceof TryTree attempt
                && attempt.getResources().contains(path.getLeaf())
                && (path.getLeaf() instanceof VariableTree
                        ? expressions.hasPartInDoubt(path)
                        : expressions.isInDoubt(path));
    }

    /** Throwing a catch's parameter throws what its try block does. */
    private boolean isRethrownInDoubt(TreePath thrown) {
        var variable = javac.trees().getElement(thrown);
        return variable != null
                && variable.getKind() == ElementKind.EXCEPTION_PARAMETER
                && SyntaxTreeIndex.nearest(thrown, CatchTree.class::isInstance)
                        .filter(this::mayBeThrown)
                        .isPresent();
    }

    /** Whether an exception that is caught but seems never to be thrown may be thrown in the real build. */
    boolean mayBeThrown(TreePath subject) {
        return SyntaxTreeIndex.nearest(subject, TryTree.class::isInstance).stream()
                .flatMap(attempt -> SyntaxTreeIndex.childrenOf(attempt).stream())
                .anyMatch(child -> child.getLeaf() instanceof CatchTree handler
                        ? expressions.isInDoubt(
                                new TreePath(child, handler.getParameter().getType()))
                        : !child.getLeaf().equals(((TryTree) AnalyzedSourceFile.parentOf(child)).getFinallyBlock())
                                && AnalyzedSourceFile.pathsIn(child)
                                        .anyMatch(it -> hasExceptionsInDoubt(it) || isUnattributedCall(it)));
    }

    /** A call with an unknown argument throws nothing, as far as the compiler is concerned. */
    private boolean isUnattributedCall(TreePath path) {
        return UnknownTypeCallAnalyzer.isCall(path.getLeaf())
                && expressions.call(path).hasInputInDoubt();
    }
}
