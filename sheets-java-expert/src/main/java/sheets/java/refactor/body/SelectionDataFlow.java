package sheets.java.refactor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.BreakTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;

/** Finds the local variables that flow into and out of a selection. */
final class SelectionDataFlow {
    private final SelectedCode selected;
    private final AnalyzedSourceFile code;
    private final List<LocalVariableUsage> locals;

    SelectionDataFlow(SelectedCode selected) {
        this.selected = selected;
        code = selected.code();
        Tree member = selected.member().getLeaf();
        // Search the whole member, since all methods of an anonymous class can use the variables that it captures.
        locals = LocalVariableUsage.allIn(code).stream()
                .filter(local -> AnalyzedSourceFile.around(local.declaration())
                        .anyMatch(outer -> outer.getLeaf().equals(member)))
                .filter(local -> selected.holds(local.declaration())
                        || local.mentions().stream().anyMatch(selected::holds))
                .toList();
    }

    /** The variables whose earlier value the selection may read. */
    List<LocalVariableUsage> inputs() {
        return locals.stream()
                .filter(local -> !selected.holds(local.declaration()) && mayHaveAValue(local) && !startsAfresh(local))
                .toList();
    }

    /** The variables that are declared before the selection, and that it assigns before reading. */
    List<LocalVariableUsage> redeclared() {
        List<LocalVariableUsage> inputs = inputs();
        return locals.stream()
                .filter(local -> !selected.holds(local.declaration()) && !inputs.contains(local))
                .toList();
    }

    /** The variables that the selection declares or changes, and that are used afterwards. */
    List<LocalVariableUsage> outputs() {
        return locals.stream()
                .filter(local -> selected.holds(local.declaration())
                        ? local.mentions().stream().anyMatch(mention -> !selected.holds(mention))
                        : local.assignments().anyMatch(selected::holds) && isReadLater(local))
                .toList();
    }

    /** A variable whose new value a catch or finally would miss, if the extracted code threw after assigning it. */
    Optional<LocalVariableUsage> changedUnderTry() {
        Tree last = selected.last().getLeaf();
        return outputs().stream()
                .filter(local -> AnalyzedSourceFile.around(selected.first())
                        .anyMatch(outer -> outer.getLeaf() instanceof TryTree && isReadAfterAThrow(local, outer)))
                .filter(local -> local.assignments()
                        .filter(selected::holds)
                        .map(it -> AnalyzedSourceFile.parentOf(it.getParentPath()))
                        .anyMatch(statement -> !statement.equals(last) || !(last instanceof ExpressionStatementTree)))
                .findFirst();
    }

    /** The first selected statement that names a variable, if it only assigns that variable. */
    Optional<Tree> firstAssignment(LocalVariableUsage local) {
        return firstNaming(local)
                .filter(statement -> statement instanceof ExpressionStatementTree && startsAfresh(local));
    }

    private boolean isReadAfterAThrow(LocalVariableUsage local, TreePath path) {
        TryTree attempt = (TryTree) path.getLeaf();
        Tree last = attempt.getFinallyBlock();
        List<? extends CatchTree> catches =
                selected.end() <= code.end(attempt.getBlock()) ? attempt.getCatches() : List.of();
        List<Tree> handlers = Stream.concat(
                        catches.stream(), Stream.ofNullable(last).filter(it -> selected.end() <= code.start(it)))
                .toList();
        boolean goesOn = catches.stream().anyMatch(it -> !AnalyzedSourceFile.leaves(false, it.getBlock()))
                || handlers.stream()
                        .flatMap(it -> code.within(new TreePath(path, it)))
                        .anyMatch(it -> SelectionExitAnalyzer.isJump(it.getLeaf()));
        return code.start(local.tree()) < code.start(attempt)
                && (goesOn
                        || handlers.stream()
                                .anyMatch(it -> mentionsIn(local, it).findAny().isPresent()));
    }

    /** Whether the selected statement that first names a variable gives it a value on every path, and never reads it. */
    private boolean startsAfresh(LocalVariableUsage local) {
        return firstNaming(local)
                .filter(it -> mentionsIn(local, it).allMatch(AnalyzedSourceFile::isOverwritten) && assigns(it, local))
                .isPresent();
    }

    private boolean assigns(@Nullable Tree tree, LocalVariableUsage local) {
        if (tree instanceof IfTree choice) {
            return assigns(choice.getThenStatement(), local) && assigns(choice.getElseStatement(), local);
        } else if (tree instanceof BlockTree block) {
            return block.getStatements().stream().anyMatch(it -> assigns(it, local));
        }
        return tree instanceof ThrowTree
                || (tree instanceof ExpressionStatementTree it
                        && mentionsIn(local, it)
                                .anyMatch(mention ->
                                        AnalyzedSourceFile.parentOf(mention).equals(it.getExpression())));
    }

    private Optional<Tree> firstNaming(LocalVariableUsage local) {
        return selected.trees().stream()
                .map(TreePath::getLeaf)
                .filter(statement -> mentionsIn(local, statement).findAny().isPresent())
                .findFirst();
    }

    private Stream<TreePath> mentionsIn(LocalVariableUsage local, Tree tree) {
        return local.mentions().stream().filter(mention -> code.holds(tree, mention.getLeaf()));
    }

    private boolean mayHaveAValue(LocalVariableUsage local) {
        boolean startsEmpty = local.isStatement() && local.tree().getInitializer() == null;
        return !startsEmpty
                || local.assignments()
                        .anyMatch(it -> code.start(it) < selected.start()
                                && code.end(AnalyzedSourceFile.parentOf(it)) <= selected.start()
                                && !isInAnotherBranch(it)
                                && !isFollowedByAnExit(it));
    }

    private boolean isFollowedByAnExit(TreePath earlier) {
        return AnalyzedSourceFile.around(earlier)
                .map(TreePath::getLeaf)
                .takeWhile(outer -> code.end(outer) <= selected.start())
                .anyMatch(outer -> outer instanceof BlockTree
                        && AnalyzedSourceFile.leaves(false, outer)
                        && code.within(new TreePath(selected.member(), outer))
                                .noneMatch(it -> SelectionExitAnalyzer.isJump(it.getLeaf())));
    }

    private boolean isInAnotherBranch(TreePath earlier) {
        return AnalyzedSourceFile.around(earlier)
                .filter(branch -> branch.getParentPath() != null && code.end(branch) <= selected.start())
                .filter(branch -> code.end(AnalyzedSourceFile.parentOf(branch)) >= selected.end())
                .anyMatch(branch -> branch.getLeaf() instanceof CaseTree it
                        ? it.getStatements() == null
                                || it.getStatements().stream().anyMatch(BreakTree.class::isInstance)
                        : AnalyzedSourceFile.parentOf(branch) instanceof IfTree choice
                                && choice.getThenStatement().equals(branch.getLeaf()));
    }

    /** In a loop, the code before the selection also runs after it. */
    private boolean isReadLater(LocalVariableUsage local) {
        int from = AnalyzedSourceFile.around(selected.first())
                .map(TreePath::getLeaf)
                .filter(outer -> AnalyzedSourceFile.isLoop(outer) && !code.holds(bodyOf(outer), local.tree()))
                .mapToInt(code::start)
                .min()
                .orElse(selected.end());
        boolean startsAfresh = startsAfresh(local) || !mayHaveAValue(local);
        return local.isOfACompactConstructor()
                || local.mentions().stream()
                        .filter(it -> !AnalyzedSourceFile.isOverwritten(it) && !(startsAfresh && selected.holds(it)))
                        .anyMatch(mention -> code.start(mention) >= from);
    }

    private static Tree bodyOf(Tree loop) {
        return loop instanceof ForLoopTree counted ? counted.getStatement() : loop;
    }
}
