package sheets.java.debug;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ForLoopTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;

/** Finds where in a source file a statement would see the variables that a stopped frame has. */
final class InsertionPointFinder extends TreePathScanner<@Nullable Void, @Nullable Void> {
    private final CompilationUnitTree unit;
    private final SourcePositions positions;
    private final ExpressionCompiler.Context stop;
    private final List<TreePath> onLine = new ArrayList<>();

    /** A range of the file, and the text to put around it. The statement goes between {@code before} and {@code between}. */
    record Insertion(int start, int end, String before, String between, String after) {
        String applyTo(String text, String statement) {
            return text.substring(0, start)
                    + before
                    + statement
                    + between
                    + text.substring(start, end)
                    + after
                    + text.substring(end);
        }
    }

    private InsertionPointFinder(CompilationUnitTree unit, SourcePositions positions, ExpressionCompiler.Context stop) {
        this.unit = unit;
        this.positions = positions;
        this.stop = stop;
    }

    static Insertion find(CompilationUnitTree unit, SourcePositions positions, ExpressionCompiler.Context stop) {
        var finder = new InsertionPointFinder(unit, positions, stop);
        finder.scan(unit, null);
        // Of the bodies that have the line, the frame's own. Code of others may start or end on the same line.
        TreePath body = finder.onLine.stream()
                .filter(finder::isBodyOfFrame)
                .reduce((outer, inner) -> finder.choose(outer, inner))
                .orElseThrow(
                        () -> new Refusal("The running code differs from the source at line " + stop.line() + "."));
        return finder.within(body);
    }

    @Override
    public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
        if (tree == null || end(tree) < 0 || lineOf(start(tree)) > stop.line() || lineOf(end(tree) - 1) < stop.line()) {
            return null;
        }
        onLine.add(new TreePath(getCurrentPath() == null ? new TreePath(unit) : getCurrentPath(), tree));
        return super.scan(tree, null);
    }

    private boolean isBodyOfFrame(TreePath path) {
        Tree tree = path.getLeaf();
        if (stop.method().startsWith("lambda$")) {
            return tree instanceof LambdaExpressionTree lambda && areVisible(lambda.getParameters());
        } else if (tree instanceof MethodTree method) {
            return method.getName().contentEquals(stop.method()) && method.getBody() != null;
        }
        return stop.method().startsWith("<")
                && path.getParentPath().getLeaf() instanceof ClassTree
                && (tree instanceof VariableTree || tree instanceof BlockTree);
    }

    /** Of two lambdas, the inner one, or of two side by side, the one with more parameters. */
    private TreePath choose(TreePath earlier, TreePath later) {
        boolean isInside = end(later.getLeaf()) <= end(earlier.getLeaf());
        if (earlier.getLeaf() instanceof LambdaExpressionTree first
                && later.getLeaf() instanceof LambdaExpressionTree second) {
            return second.getParameters().size()
                                    > (isInside ? 0 : first.getParameters().size())
                            || (isInside && lineOf(start(second)) < stop.line())
                    ? later
                    : earlier;
        }
        return isInside && lineOf(start(later.getLeaf())) < stop.line() ? later : earlier;
    }

    private boolean areVisible(List<? extends Tree> declarations) {
        return declarations.stream()
                .allMatch(it -> it instanceof VariableTree variable
                        && (variable.getName().isEmpty()
                                || stop.variables().contains(variable.getName().toString())));
    }

    private Insertion within(TreePath body) {
        Tree tree = body.getLeaf();
        if (tree instanceof VariableTree) {
            // An initializer block sees the same fields. An interface can have none, but all its fields are static.
            int after = end(tree);
            return new Insertion(
                    after,
                    after,
                    stop.method().equals("<clinit>") ? "; static void sheets$holder() {" : "; void sheets$holder() {",
                    "}",
                    "");
        }
        Tree code = tree instanceof MethodTree method
                ? method.getBody()
                : tree instanceof LambdaExpressionTree lambda ? lambda.getBody() : tree;
        if (code instanceof BlockTree block) {
            return inStatements(block.getStatements(), end(block) - 1);
        }
        return new Insertion(start(code), end(code), "{", stop.returnsNothing() ? "" : "return ", ";}");
    }

    /** Goes before the first statement that reaches the line, or into it if the line is inside one of its parts. */
    private Insertion inStatements(List<? extends StatementTree> statements, int end) {
        for (StatementTree statement : statements) {
            boolean callsConstructor = statement instanceof ExpressionStatementTree call
                    && call.toString().matches("(?s)(this|super)\\(.*");
            if (lineOf(end(statement) - 1) >= stop.line() && !callsConstructor && !isPast(statement)) {
                return inside(statement).orElseGet(() -> new Insertion(start(statement), start(statement), "", "", ""));
            }
        }
        return new Insertion(end, end, "", "", "");
    }

    /** Whether an earlier statement on the stop's line has declared a variable that the frame has. */
    private boolean isPast(StatementTree statement) {
        return statement instanceof VariableTree && areVisible(List.of(statement));
    }

    private Optional<Insertion> inside(StatementTree statement) {
        boolean isInLoop = (statement instanceof ForLoopTree loop
                        && !loop.getInitializer().isEmpty()
                        && areVisible(loop.getInitializer()))
                || (statement instanceof EnhancedForLoopTree each && areVisible(List.of(each.getVariable())));
        if (isInLoop) {
            return Optional.of(around(
                    statement instanceof ForLoopTree loop
                            ? loop.getStatement()
                            : ((EnhancedForLoopTree) statement).getStatement()));
        } else if (lineOf(start(statement)) >= stop.line()) {
            return Optional.empty();
        }
        return onLine.stream()
                .filter(path -> (path.getLeaf() instanceof StatementTree || path.getLeaf() instanceof CaseTree)
                        && isPartOf(path, statement))
                .filter(path -> !(path.getLeaf() instanceof VariableTree))
                .findFirst()
                .map(TreePath::getLeaf)
                .map(part -> part instanceof CaseTree branch ? inCase(branch) : around((StatementTree) part));
    }

    private Insertion inCase(CaseTree branch) {
        if (branch.getBody() == null) {
            return inStatements(branch.getStatements(), end(branch));
        } else if (branch.getBody() instanceof StatementTree statement) {
            return around(statement);
        }
        Tree value = branch.getBody();
        boolean isOfStatement = onLine.stream()
                .anyMatch(path ->
                        path.getLeaf().equals(branch) && path.getParentPath().getLeaf() instanceof StatementTree);
        return new Insertion(start(value), end(branch), "{", isOfStatement ? "" : "yield ", "}");
    }

    private Insertion around(StatementTree part) {
        if (part instanceof BlockTree block) {
            return lineOf(start(block)) > stop.line() || lineOf(end(block) - 1) < stop.line()
                    ? new Insertion(start(block) + 1, start(block) + 1, "", "", "")
                    : inStatements(block.getStatements(), end(block) - 1);
        }
        return inside(part).orElseGet(() -> new Insertion(start(part), end(part), "{", "", "}"));
    }

    /** Whether a tree is in a statement, and not in a lambda or a class there, whose code runs in another frame. */
    private static boolean isPartOf(TreePath path, Tree statement) {
        for (TreePath above = path.getParentPath();
                above != null && !(path.getLeaf() instanceof ClassTree);
                above = above.getParentPath()) {
            if (above.getLeaf().equals(statement)) {
                return true;
            } else if (above.getLeaf() instanceof LambdaExpressionTree || above.getLeaf() instanceof ClassTree) {
                break;
            }
        }
        return false;
    }

    private int start(Tree tree) {
        return (int) positions.getStartPosition(unit, tree);
    }

    private int end(Tree tree) {
        return (int) positions.getEndPosition(unit, tree);
    }

    private long lineOf(int offset) {
        return unit.getLineMap().getLineNumber(offset);
    }
}
