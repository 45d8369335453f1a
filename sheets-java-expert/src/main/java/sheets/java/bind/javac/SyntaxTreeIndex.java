package sheets.java.bind.javac;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParameterizedTypeTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.tree.YieldTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Part;
import sheets.java.bind.source.StubbedSourceFile;

/** Indexes the trees of a file's requested parts, to find a diagnostic's tree and to follow values between trees. */
public final class SyntaxTreeIndex {
    private final JavacSession javac;
    private final CompilationUnitTree unit;
    private final List<TreePath> all = new ArrayList<>();
    private final Map<Range, TreePath> byRange = new HashMap<>();
    private final Map<Element, TreePath> inferred = new HashMap<>();
    private final Map<Tree, List<TreePath>> results = new HashMap<>();

    private record Range(long start, long end) {}

    SyntaxTreeIndex(JavacSession javac, StubbedSourceFile stubbed) {
        this.javac = javac;
        unit = javac.treeOf(stubbed);
        new TreePathScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
                if (tree == null) {
                    return null;
                }
                long start = startOf(tree);
                int part = stubbed.partAt(start);
                if (stubbed.isWanted(part)) {
                    add(new TreePath(getCurrentPath(), tree), new Range(start, endOf(tree)));
                }
                return stubbed.isWanted(part) || part == Part.TOP || tree instanceof ClassTree
                        ? super.scan(tree, null)
                        : null;
            }
        }.scan(new TreePath(unit), null);
    }

    private void add(TreePath path, Range range) {
        Tree tree = path.getLeaf();
        if (range.start < 0 || range.end <= range.start) {
            return;
        }
        all.add(path);
        byRange.put(range, path);
        if (tree instanceof VariableTree variable && !isWritten(variable.getType())) {
            Element element = javac.trees().getElement(path);
            if (element != null && !element.getKind().isField()) {
                inferred.put(element, path);
            }
        } else if (tree instanceof ExpressionTree && isResult(path)) {
            results.computeIfAbsent(userOf(path).getLeaf(), any -> new ArrayList<>())
                    .add(path);
        }
    }

    /** Whether the expression's value becomes the result of its {@link #userOf consumer}. */
    static boolean isResult(TreePath path) {
        Tree parent = AnalyzedSourceFile.parentOf(path);
        return parent instanceof ParenthesizedTree
                || parent instanceof ReturnTree
                || parent instanceof YieldTree
                || parent instanceof LambdaExpressionTree
                || (parent instanceof ConditionalExpressionTree choice
                        && !choice.getCondition().equals(path.getLeaf()))
                || (parent instanceof CaseTree branch && path.getLeaf().equals(branch.getBody()));
    }

    /** The trees that are written in the file, in preorder. */
    List<TreePath> all() {
        return all;
    }

    /** The tree that a diagnostic is about, or else the innermost one around its place. */
    TreePath subjectOf(Diagnostic<?> diagnostic) {
        TreePath subject = byRange.get(new Range(diagnostic.getStartPosition(), diagnostic.getEndPosition()));
        if (subject == null) {
            // The compiler checks an argument speculatively on a copy of its tree, which has no end position.
            subject = all.stream()
                    .filter(it -> it.getLeaf() instanceof ExpressionTree
                            && startOf(it.getLeaf()) == diagnostic.getStartPosition())
                    .findFirst()
                    .orElse(null);
        }
        for (int index = all.size() - 1; subject == null && index >= 0; index--) {
            Tree tree = all.get(index).getLeaf();
            if (startOf(tree) <= diagnostic.getPosition() && diagnostic.getPosition() < endOf(tree)) {
                subject = all.get(index);
            }
        }
        if (subject == null) {
            return new TreePath(unit);
        }
        boolean isDiamond = subject.getLeaf() instanceof ParameterizedTypeTree type
                && type.getTypeArguments().isEmpty();
        // An anonymous class has the type after "new" a second time, as its supertype.
        return isDiamond ? nearest(subject, NewClassTree.class::isInstance).orElse(subject) : subject;
    }

    /** The declaration of a {@code var}, or of a lambda's parameter that has no written type. */
    Optional<TreePath> withInferredType(Element variable) {
        return Optional.ofNullable(inferred.get(variable));
    }

    /** The expressions whose value a lambda, a conditional, a switch expression or a pair of brackets gives. */
    List<TreePath> resultsOf(Tree tree) {
        return results.getOrDefault(tree, List.of());
    }

    /** The consumer of an expression: its parent, or the method, lambda or switch that it returns or yields from. */
    TreePath userOf(TreePath path) {
        Tree parent = AnalyzedSourceFile.parentOf(path);
        Predicate<Tree> isUser = any -> true;
        if (parent instanceof ReturnTree) {
            isUser = it -> it instanceof MethodTree || it instanceof LambdaExpressionTree;
        } else if (parent instanceof YieldTree || (parent instanceof CaseTree && isResult(path))) {
            isUser = SwitchExpressionTree.class::isInstance;
        }
        return nearest(path, isUser).orElse(path.getParentPath());
    }

    public static Optional<TreePath> nearest(TreePath path, Predicate<Tree> test) {
        return AnalyzedSourceFile.around(path)
                .filter(it -> test.test(it.getLeaf()))
                .findFirst();
    }

    public static List<TreePath> childrenOf(TreePath path) {
        List<TreePath> children = new ArrayList<>();
        var collector = new TreeScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void scan(@Nullable Tree child, @Nullable Void unused) {
                if (child != null) {
                    children.add(new TreePath(path, child));
                }
                return null;
            }
        };
        path.getLeaf().accept(collector, null);
        return children;
    }

    /** Whether the tree is in the source. The compiler adds others, such as the type for {@code var}. */
    boolean isWritten(@Nullable Tree tree) {
        return tree != null && startOf(tree) >= 0 && endOf(tree) > startOf(tree);
    }

    long startOf(Tree tree) {
        return javac.trees().getSourcePositions().getStartPosition(unit, tree);
    }

    long endOf(Tree tree) {
        return javac.trees().getSourcePositions().getEndPosition(unit, tree);
    }

    static Optional<TreePath> atOrAround(TreePath path, Predicate<Tree> test) {
        return test.test(path.getLeaf()) ? Optional.of(path) : nearest(path, test);
    }
}
