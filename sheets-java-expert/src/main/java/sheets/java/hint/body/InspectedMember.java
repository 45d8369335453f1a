package sheets.java.hint.body;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CatchTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Name;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;
import sheets.java.bind.javac.JavacSymbolResolver;
import sheets.java.bind.source.CodeHint;

/** The trees of one member, indexed once for all the inspections, and the hints that they give. */
final class InspectedMember {
    private static final Pattern EXPECTS_FAILURE = Pattern.compile("(?i).*(throw|exception|fail|expect|assert).*");

    final AnalyzedSourceFile code;
    final TreePath path;
    private final int origin;
    private final List<CodeHint> hints;
    private final Map<Tree.Kind, List<TreePath>> byKind = new HashMap<>();
    private final Map<Name, List<TreePath>> identifiers = new HashMap<>();

    /** @param origin the offset in the file where the member's part starts */
    InspectedMember(AnalyzedSourceFile code, TreePath path, int origin, List<CodeHint> hints) {
        this.code = code;
        this.path = path;
        this.origin = origin;
        this.hints = hints;
        var indexer = new TreeScanner<@Nullable Void, TreePath>() {
            @Override
            public @Nullable Void scan(@Nullable Tree tree, TreePath parent) {
                if (tree == null) {
                    return null;
                }
                var own = new TreePath(parent, tree);
                if (tree instanceof IdentifierTree identifier) {
                    identifiers
                            .computeIfAbsent(identifier.getName(), any -> new ArrayList<>())
                            .add(own);
                } else {
                    byKind.computeIfAbsent(tree.getKind(), any -> new ArrayList<>())
                            .add(own);
                }
                return tree.accept(this, own);
            }
        };
        indexer.scan(path.getLeaf(), path.getParentPath());
    }

    List<TreePath> all(Tree.Kind kind) {
        return byKind.getOrDefault(kind, List.of());
    }

    /** Goes by the name and the scope, because the compiler resolves nothing in a lambda whose type is unknown. */
    Stream<TreePath> usesOf(TreePath local) {
        TreePath parent = local.getParentPath();
        Tree scope = parent.getLeaf() instanceof CaseTree ? AnalyzedSourceFile.parentOf(parent) : parent.getLeaf();
        return identifiers.getOrDefault(((VariableTree) local.getLeaf()).getName(), List.of()).stream()
                .filter(use -> !(AnalyzedSourceFile.parentOf(use) instanceof MethodInvocationTree call
                        && call.getMethodSelect().equals(use.getLeaf())))
                .filter(use -> isWithin(use, scope) && code.start(use) >= code.start(local));
    }

    static boolean isWithin(TreePath inner, Tree outer) {
        for (Tree each : inner) {
            if (each.equals(outer)) {
                return true;
            }
        }
        return false;
    }

    /** Null unless the expression is a call that the compiler has resolved. */
    @Nullable
    ExecutableElement calledBy(TreePath call) {
        return code.elementOf(call) instanceof ExecutableElement routine && JavacSymbolResolver.isBound(routine)
                ? routine
                : null;
    }

    /** The qualified name of the class that declares a method. */
    static String ownerOf(ExecutableElement routine) {
        return ((TypeElement) requireNonNull(routine.getEnclosingElement()))
                .getQualifiedName()
                .toString();
    }

    /** The qualified name of an expression's class, or {@code ""}. */
    String classOf(TreePath expression) {
        return code.typeOf(expression).orElse(null) instanceof DeclaredType type
                        && type.asElement() instanceof TypeElement named
                ? named.getQualifiedName().toString()
                : "";
    }

    static String nameOf(MethodInvocationTree call) {
        Tree name = call.getMethodSelect();
        return name instanceof MemberSelectTree select ? select.getIdentifier().toString() : name.toString();
    }

    static TreePath withoutParentheses(TreePath path) {
        return path.getLeaf() instanceof ParenthesizedTree it
                ? withoutParentheses(new TreePath(path, it.getExpression()))
                : path;
    }

    /**
     * Whether the code seems to run in order to throw: as in {@code assertThrows}, {@code @Test(expected = ...)}, or
     * before {@code fail()}.
     */
    boolean isExpectedToThrow(TreePath place) {
        for (TreePath inner = place;
                !inner.getLeaf().equals(AnalyzedSourceFile.parentOf(path));
                inner = inner.getParentPath()) {
            Tree tree = inner.getLeaf();
            Tree parent = AnalyzedSourceFile.parentOf(inner);
            boolean isArgument = tree instanceof LambdaExpressionTree
                    || (tree instanceof NewClassTree made && made.getClassBody() != null);
            if (isArgument
                    && parent instanceof MethodInvocationTree call
                    && EXPECTS_FAILURE.matcher(nameOf(call)).matches()) {
                return true;
            } else if (tree instanceof MethodTree method
                    && method.getModifiers().toString().contains("expected")) {
                return true;
            } else if (AnalyzedSourceFile.statementsOf(parent).stream().anyMatch(InspectedMember::expectsFailure)) {
                return true;
            }
        }
        return false;
    }

    private static boolean expectsFailure(StatementTree statement) {
        return statement instanceof ExpressionStatementTree it
                && it.getExpression() instanceof MethodInvocationTree call
                && nameOf(call).matches("fail|expect");
    }

    /** The catch clauses of this member that an exception thrown at a place may reach. */
    Stream<CatchTree> catchesAround(TreePath place) {
        return AnalyzedSourceFile.around(place)
                .flatMap(outer -> outer.getLeaf() instanceof TryTree attempt && isWithin(place, attempt.getBlock())
                        ? attempt.getCatches().stream()
                        : Stream.empty());
    }

    void report(CodeHint.Sort sort, Tree tree, String message) {
        if (code.isWritten(tree)) {
            report(sort, code.start(tree), code.end(tree), message);
        }
    }

    /** The offsets are in the file. */
    void report(CodeHint.Sort sort, int start, int end, String message) {
        hints.add(new CodeHint(sort, start - origin, end - origin, message));
    }

    /** Marks the method's name in a call, or the {@code new} and the class. */
    void reportCall(CodeHint.Sort sort, Tree call, String message) {
        if (!code.isWritten(call)) {
            return;
        } else if (call instanceof MethodInvocationTree it) {
            int end = code.end(it.getMethodSelect());
            report(sort, end - nameOf(it).length(), end, message);
        } else {
            report(sort, code.start(call), code.end(((NewClassTree) call).getIdentifier()), message);
        }
    }
}
