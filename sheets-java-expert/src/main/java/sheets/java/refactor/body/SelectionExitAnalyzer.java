package sheets.java.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.ContinueTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LabeledStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.type.TypeMirror;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.CheckedExceptionAnalyzer;
import sheets.java.refactor.verify.HandledExceptionFinder;

/** Finds the ways in which control can leave a selection early: returns, jumps and exceptions. */
record SelectionExitAnalyzer(SelectedCode selected) {
    List<TreePath> returns() {
        return selected.running()
                .filter(path -> path.getLeaf() instanceof ReturnTree)
                .toList();
    }

    /** A break, continue or yield whose target is outside the selection. */
    Optional<TreePath> jump() {
        return jumps().findFirst();
    }

    Stream<TreePath> jumps() {
        return selected.running()
                .filter(path -> isJump(path.getLeaf()))
                .filter(path -> selected.around(path).noneMatch(outer -> isTarget(outer.getLeaf(), path.getLeaf())));
    }

    /** The switch expression to which the selection yields a value on every path that does not throw. */
    Optional<TreePath> yieldedSwitch() {
        return jump().filter(any -> alwaysLeaves() && jumps().allMatch(it -> it.getLeaf() instanceof YieldTree))
                .flatMap(first -> AnalyzedSourceFile.around(first)
                        .filter(outer -> isTarget(outer.getLeaf(), first.getLeaf()))
                        .findFirst());
    }

    static boolean isJump(Tree tree) {
        return tree instanceof BreakTree || tree instanceof ContinueTree || tree instanceof YieldTree;
    }

    private static boolean isTarget(Tree outer, Tree jump) {
        if (jump instanceof YieldTree) {
            return outer instanceof SwitchExpressionTree;
        }
        Name label = jump instanceof BreakTree it ? it.getLabel() : ((ContinueTree) jump).getLabel();
        return label != null
                ? outer instanceof LabeledStatementTree named
                        && named.getLabel().equals(label)
                : AnalyzedSourceFile.isLoop(outer) || (jump instanceof BreakTree && outer instanceof SwitchTree);
    }

    /** Whether no other code of the method or lambda can run after the selection. */
    boolean isAtTheEnd() {
        Tree last = selected.last().getLeaf();
        for (TreePath outer = selected.last().getParentPath(); ; outer = outer.getParentPath()) {
            Tree tree = outer.getLeaf();
            if (tree instanceof MethodTree || tree instanceof LambdaExpressionTree) {
                return true;
            } else if (!(tree instanceof IfTree
                    || (tree instanceof BlockTree block && last.equals(AnalyzedSourceFile.lastOf(block))))) {
                return false;
            }
            last = tree;
        }
    }

    /** Whether the selection always ends with a return, a yield or a throw. */
    boolean alwaysLeaves() {
        return AnalyzedSourceFile.leaves(false, selected.last().getLeaf());
    }

    /** The uncaught checked exceptions. An unresolved call may throw all that the surrounding code handles. */
    List<TypeMirror> thrown() {
        AnalyzedSourceFile code = selected.code();
        List<TypeMirror> known = new CheckedExceptionAnalyzer(code).leaving(selected.trees());
        boolean hasUnknownCall = selected.running()
                .filter(it -> it.getLeaf() instanceof MethodInvocationTree || it.getLeaf() instanceof NewClassTree)
                .anyMatch(path -> !(code.elementOf(path) instanceof ExecutableElement));
        return hasUnknownCall
                ? Stream.concat(known.stream(), new HandledExceptionFinder(code).around(selected.first()).stream())
                        .toList()
                : known;
    }
}
