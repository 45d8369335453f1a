package sheets.java.refactor.verify;

import static java.util.Objects.requireNonNull;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.InstanceOfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;

/**
 * Picks the one token that identifies a tree: a name, operator or keyword that belongs to none of its children. A tree
 * is the same before and after a change if this anchor token has the same origin.
 */
public record TreeAnchorTokenPicker(AnalyzedSourceFile code) {
    static final int NONE = -1;

    /** The token's offset in the file, or {@link #NONE}. */
    int of(Tree tree) {
        int token = code.isWritten(tree) ? tokenOf(tree) : NONE;
        return token < 0 || token >= code.tokens().count() ? NONE : code.startOfToken(token);
    }

    /** The offset of a variable's name. A compact constructor's implicit parameter uses its record component's name. */
    public int ofVariable(VariableTree variable) {
        return code.isWritten(variable) || code.start(variable) < 0
                ? of(variable)
                : IntStream.range(first(variable), code.tokens().count())
                        .filter(token ->
                                variable.getName().contentEquals(code.tokens().word(token)))
                        .map(code::startOfToken)
                        .findFirst()
                        .orElse(NONE);
    }

    /** The offset of a method reference's {@code ::}. It anchors the function object, and the name anchors the call. */
    int ofFunction(MemberReferenceTree reference) {
        return code.startOfToken(after(reference.getQualifierExpression()));
    }

    private int tokenOf(Tree tree) {
        if (tree instanceof MethodInvocationTree call) {
            return last(call.getMethodSelect());
        } else if (tree instanceof IdentifierTree
                || tree instanceof MemberSelectTree
                || tree instanceof MemberReferenceTree
                || tree instanceof ArrayAccessTree
                || tree instanceof NewArrayTree) {
            return last(tree);
        } else if (tree instanceof NewClassTree made && made.getEnclosingExpression() != null) {
            return after(made.getEnclosingExpression()) + 1;
        } else if (tree instanceof LambdaExpressionTree lambda) {
            return first(lambda.getBody()) - 2;
        } else if (tree instanceof UnaryTree unary && tree.getKind().name().startsWith("POSTFIX")) {
            return after(unary.getExpression());
        }
        Tree left = leftOperandOf(tree);
        return left != null ? after(left) : nameOf(tree).orElseGet(() -> first(tree));
    }

    private static @Nullable Tree leftOperandOf(Tree tree) {
        if (tree instanceof BinaryTree it) {
            return it.getLeftOperand();
        } else if (tree instanceof AssignmentTree it) {
            return it.getVariable();
        } else if (tree instanceof CompoundAssignmentTree it) {
            return it.getVariable();
        } else if (tree instanceof InstanceOfTree it) {
            return it.getExpression();
        }
        return tree instanceof ConditionalExpressionTree it ? it.getCondition() : null;
    }

    /** The name token of a declaration, or the closing brace of an anonymous class. */
    private Optional<Integer> nameOf(Tree tree) {
        var tokens = code.tokens();
        if (tree instanceof VariableTree variable) {
            Tree value = variable.getInitializer();
            boolean hasValue = value != null && code.isWritten(value) && tokens.is(first(value) - 1, "=");
            boolean isConstant = value != null && !hasValue;
            return tokensOf(tree, isConstant ? after(tree) : hasValue ? first(requireNonNull(value)) : after(tree))
                    .filter(token -> variable.getName().contentEquals(tokens.word(token)))
                    .reduce((one, other) -> isConstant ? one : other);
        } else if (tree instanceof MethodTree method) {
            return tokensOf(tree, after(tree))
                    .filter(token -> token >= after(method.getModifiers()))
                    .filter(it -> tokens.isIdentifier(it) && (tokens.is(it + 1, "(") || tokens.is(it + 1, "{")))
                    .findFirst();
        } else if (tree instanceof ClassTree type) {
            return type.getSimpleName().isEmpty()
                    ? Optional.of(last(tree))
                    : tokensOf(tree, after(tree))
                            .filter(token -> token > after(type.getModifiers())
                                    && type.getSimpleName().contentEquals(tokens.word(token)))
                            .findFirst();
        }
        return Optional.empty();
    }

    private Stream<Integer> tokensOf(Tree tree, int end) {
        return IntStream.range(first(tree), end).boxed();
    }

    private int first(Tree tree) {
        return code.tokenFrom(code.start(tree));
    }

    private int after(Tree tree) {
        return code.tokenFrom(code.end(tree));
    }

    private int last(Tree tree) {
        return after(tree) - 1;
    }
}
