package sheets.java.refactor.verify;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.AssertTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.DoWhileLoopTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.SwitchTree;
import com.sun.source.tree.SynchronizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.WhileLoopTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.refactor.verify.EvaluationStep.Guard;
import sheets.java.refactor.verify.EvaluationStep.Guard.Sort;
import sheets.java.refactor.verify.SideEffects.Location;
import sheets.java.refactor.verify.SideEffects.Trait;

/** Walks code in the order in which it runs, and keeps track of the {@link Guard}s around the current tree. */
abstract class GuardTrackingTreeScanner extends TreePathScanner<@Nullable Void, @Nullable Void> {
    final AnalyzedSourceFile code;
    final ProgramBeforeOrAfterChange version;
    final TreeAnchorTokenPicker anchors;
    final NonNullLocalTracker nulls;
    private List<Guard> guards = List.of();

    GuardTrackingTreeScanner(AnalyzedSourceFile code, ProgramBeforeOrAfterChange version) {
        this.code = code;
        this.version = version;
        anchors = new TreeAnchorTokenPicker(code);
        nulls = new NonNullLocalTracker(code);
    }

    /** Records the current tree's effects, at the anchor of the given tree, which is usually the same one. */
    abstract void add(Tree tree, SideEffects effects);

    final List<Guard> guards() {
        return guards;
    }

    final TreePath pathOf(Tree child) {
        return new TreePath(getCurrentPath(), child);
    }

    final void guarded(Sort sort, int anchor, int arm, Runnable scan) {
        List<Guard> outer = guards;
        FileOffsetPosition origin = anchor == TreeAnchorTokenPicker.NONE ? null : version.originOf(code.path(), anchor);
        guards = Stream.concat(outer.stream(), Stream.of(new Guard(sort, origin, arm)))
                .toList();
        nulls.inBranch(scan);
        guards = outer;
    }

    private void guarded(Sort sort, int arm, @Nullable Tree... trees) {
        guarded(sort, anchors.of(getCurrentPath().getLeaf()), arm, () -> scan(Arrays.asList(trees), null));
    }

    private void branch(Sort sort, Tree condition, boolean outcome, @Nullable Tree tree) {
        guarded(sort, anchors.of(getCurrentPath().getLeaf()), outcome ? 0 : 1, () -> {
            nulls.assume(pathOf(condition), outcome);
            scan(tree, null);
        });
    }

    private void loop(@Nullable Tree... trees) {
        nulls.forgetAssignedIn(getCurrentPath());
        guarded(Sort.LOOP, 0, trees);
    }

    @Override
    public @Nullable Void visitIf(IfTree tree, @Nullable Void none) {
        scan(tree.getCondition(), null);
        branch(Sort.CHOICE, tree.getCondition(), true, tree.getThenStatement());
        branch(Sort.CHOICE, tree.getCondition(), false, tree.getElseStatement());
        if (tree.getElseStatement() == null && AnalyzedSourceFile.leaves(true, tree.getThenStatement())) {
            nulls.assume(pathOf(tree.getCondition()), false);
        }
        return null;
    }

    @Override
    public @Nullable Void visitConditionalExpression(ConditionalExpressionTree tree, @Nullable Void none) {
        scan(tree.getCondition(), null);
        if (code.text(tree.getCondition()).matches("[\\w.]*Objects\\.requireNonNull\\([\\w$]+\\) == null")) {
            // This is how a null check is written inside an expression. It is never true.
            return scan(tree.getFalseExpression(), null);
        }
        branch(Sort.CHOICE, tree.getCondition(), true, tree.getTrueExpression());
        branch(Sort.CHOICE, tree.getCondition(), false, tree.getFalseExpression());
        return null;
    }

    @Override
    public @Nullable Void visitBinary(BinaryTree tree, @Nullable Void none) {
        boolean isAnd = tree.getKind() == Tree.Kind.CONDITIONAL_AND;
        scan(tree.getLeftOperand(), null);
        if (isAnd || tree.getKind() == Tree.Kind.CONDITIONAL_OR) {
            branch(Sort.CONDITION, tree.getLeftOperand(), isAnd, tree.getRightOperand());
        } else {
            scan(tree.getRightOperand(), null);
        }
        return null;
    }

    @Override
    public @Nullable Void visitSwitch(SwitchTree tree, @Nullable Void none) {
        choose(tree.getExpression(), tree.getCases());
        return null;
    }

    @Override
    public @Nullable Void visitSwitchExpression(SwitchExpressionTree tree, @Nullable Void none) {
        choose(tree.getExpression(), tree.getCases());
        return null;
    }

    /** A switch throws for a null that it has no case for. */
    private void choose(Tree selector, List<? extends CaseTree> cases) {
        scan(selector, null);
        boolean takesNull = cases.stream()
                .flatMap(it -> it.getExpressions().stream())
                .anyMatch(it -> it.getKind() == Tree.Kind.NULL_LITERAL);
        boolean mayThrow = !takesNull
                && code.typeOf(pathOf(selector))
                        .filter(it -> it.getKind().isPrimitive())
                        .isEmpty()
                && nulls.mayThrowOnUse(pathOf(selector));
        add(getCurrentPath().getLeaf(), SideEffects.NONE.throwingIf(mayThrow));
        scan(cases, null);
    }

    @Override
    public @Nullable Void visitCase(CaseTree tree, @Nullable Void none) {
        guarded(Sort.CONDITION, anchors.of(tree), 0, () -> super.visitCase(tree, null));
        return null;
    }

    @Override
    public @Nullable Void visitAssert(AssertTree tree, @Nullable Void none) {
        guarded(Sort.CONDITION, 0, tree.getCondition());
        guarded(Sort.CONDITION, 1, tree.getDetail());
        add(tree, SideEffects.NONE.with(Trait.THROWS));
        return null;
    }

    @Override
    public @Nullable Void visitWhileLoop(WhileLoopTree tree, @Nullable Void none) {
        loop(tree.getCondition(), tree.getStatement());
        return null;
    }

    @Override
    public @Nullable Void visitDoWhileLoop(DoWhileLoopTree tree, @Nullable Void none) {
        loop(tree.getStatement(), tree.getCondition());
        return null;
    }

    @Override
    public @Nullable Void visitForLoop(ForLoopTree tree, @Nullable Void none) {
        scan(tree.getInitializer(), null);
        loop(Stream.concat(Stream.of(tree.getCondition(), tree.getStatement()), tree.getUpdate().stream())
                .toArray(Tree[]::new));
        return null;
    }

    @Override
    public @Nullable Void visitEnhancedForLoop(EnhancedForLoopTree tree, @Nullable Void none) {
        scan(tree.getExpression(), null);
        TypeMirror type = code.typeOf(pathOf(tree.getExpression())).orElse(null);
        boolean isArray = type != null && type.getKind() == TypeKind.ARRAY;
        SideEffects next = isArray || JdkMethodSideEffects.isCollection(type)
                ? SideEffects.NONE.reading(
                        Location.all(isArray ? SideEffects.Sort.ARRAY_ELEMENTS : SideEffects.Sort.HEAP))
                : SideEffects.UNKNOWN;
        boolean mayThrow = nulls.mayThrowOnUse(pathOf(tree.getExpression()));
        nulls.forgetAssignedIn(getCurrentPath());
        guarded(Sort.LOOP, anchors.of(tree), 0, () -> {
            add(tree, next.throwingIf(mayThrow));
            scan(tree.getStatement(), null);
        });
        return null;
    }

    @Override
    public @Nullable Void visitTry(TryTree tree, @Nullable Void none) {
        guarded(Sort.TRY, anchors.of(tree), 0, () -> {
            scan(tree.getResources(), null);
            scan(tree.getBlock(), null);
            if (!tree.getResources().isEmpty()) {
                // Closing the resources can do anything.
                add(tree, SideEffects.UNKNOWN);
            }
        });
        for (int index = 0; index < tree.getCatches().size(); index++) {
            guarded(Sort.TRY, index + 1, tree.getCatches().get(index));
        }
        guarded(Sort.TRY, -1, tree.getFinallyBlock());
        return null;
    }

    /** Other threads may change anything before the lock is acquired, and again after it is released. */
    @Override
    public @Nullable Void visitSynchronized(SynchronizedTree tree, @Nullable Void none) {
        scan(tree.getExpression(), null);
        add(tree, SideEffects.SYNCHRONIZES);
        guarded(Sort.LOCK, 0, tree.getBlock());
        add(tree.getBlock(), SideEffects.SYNCHRONIZES);
        return null;
    }

    @Override
    public @Nullable Void visitLambdaExpression(LambdaExpressionTree tree, @Nullable Void none) {
        boolean isChecked = tree.getBody() instanceof MethodInvocationTree call
                && call.getMethodSelect() instanceof MemberSelectTree select
                && nulls.isKnown(pathOf(select.getExpression()));
        SideEffects effects = SideEffects.NONE.with(Trait.ALLOCATES);
        add(tree, isChecked ? effects.with(Trait.CHECKS_RECEIVER) : effects);
        guarded(Sort.DEFERRED, 0, tree.getBody());
        return null;
    }

    /** Annotations and labels never run. */
    @Override
    public @Nullable Void visitAnnotation(AnnotationTree tree, @Nullable Void none) {
        return null;
    }
}
