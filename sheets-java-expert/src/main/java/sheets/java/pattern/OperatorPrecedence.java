package sheets.java.pattern;

import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.expr.ArrayAccessExpr;
import com.github.javaparser.ast.expr.ArrayCreationExpr;
import com.github.javaparser.ast.expr.AssignExpr;
import com.github.javaparser.ast.expr.BinaryExpr;
import com.github.javaparser.ast.expr.CastExpr;
import com.github.javaparser.ast.expr.ConditionalExpr;
import com.github.javaparser.ast.expr.FieldAccessExpr;
import com.github.javaparser.ast.expr.InstanceOfExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.MethodCallExpr;
import com.github.javaparser.ast.expr.MethodReferenceExpr;
import com.github.javaparser.ast.expr.ObjectCreationExpr;
import com.github.javaparser.ast.expr.SwitchExpr;
import com.github.javaparser.ast.expr.UnaryExpr;
import java.util.Set;

/** The precedence of Java's expressions, from lowest to highest. */
enum OperatorPrecedence {
    ASSIGNMENT,
    CONDITIONAL,
    OR,
    AND,
    BIT_OR,
    XOR,
    BIT_AND,
    EQUALITY,
    RELATION,
    SHIFT,
    SUM,
    PRODUCT,
    /** Unary plus or minus. After a cast to a class, the sign would be parsed as a binary operator. */
    SIGNED,
    UNARY,
    POSTFIX,
    /** Array creation. An index after it would be parsed as another dimension. */
    NEW_ARRAY,
    PRIMARY;

    static OperatorPrecedence of(Node node) {
        if (node instanceof AssignExpr || node instanceof LambdaExpr) {
            return ASSIGNMENT;
        } else if (node instanceof ConditionalExpr) {
            return CONDITIONAL;
        } else if (node instanceof BinaryExpr binary) {
            return of(binary.getOperator());
        } else if (node instanceof InstanceOfExpr) {
            return RELATION;
        } else if (node instanceof CastExpr || node instanceof SwitchExpr) {
            return UNARY;
        } else if (node instanceof UnaryExpr unary) {
            boolean signed = "+-".indexOf(unary.getOperator().asString().charAt(0)) >= 0;
            return unary.isPostfix() ? POSTFIX : signed ? SIGNED : UNARY;
        }
        return node instanceof ArrayCreationExpr ? NEW_ARRAY : PRIMARY;
    }

    /** Whether an expression of this precedence can replace a node without parentheses. */
    boolean fitsAt(Node place) {
        // In a-b, a leading sign on b would merge with the operator into one token.
        boolean fuses = this == SIGNED
                && place.getTokenRange()
                        .flatMap(range -> range.getBegin().getPreviousToken())
                        .filter(token -> Set.of("+", "-").contains(token.getText()))
                        .isPresent();
        return !fuses && compareTo(neededAt(place)) >= 0;
    }

    /** The lowest precedence that can replace a node without parentheses. */
    private static OperatorPrecedence neededAt(Node node) {
        Node parent = node.getParentNode().orElse(null);
        if (parent == null) {
            return ASSIGNMENT;
        }
        boolean first = node.getBegin().equals(parent.getBegin());
        if (parent instanceof BinaryExpr binary) {
            return first ? of(binary) : of(binary).next();
        } else if (parent instanceof ConditionalExpr) {
            return first ? OR : node.getEnd().equals(parent.getEnd()) ? CONDITIONAL : ASSIGNMENT;
        } else if (parent instanceof InstanceOfExpr) {
            return first ? RELATION : ASSIGNMENT;
        } else if (parent instanceof CastExpr cast) {
            return cast.getType().isPrimitiveType() ? SIGNED : UNARY;
        } else if (parent instanceof UnaryExpr unary) {
            return unary.isPostfix() ? POSTFIX : of(unary) == SIGNED ? UNARY : SIGNED;
        } else if (parent instanceof ArrayAccessExpr) {
            return first ? PRIMARY : ASSIGNMENT;
        }
        boolean hasReceiver = parent instanceof MethodCallExpr
                || parent instanceof FieldAccessExpr
                || parent instanceof MethodReferenceExpr
                || parent instanceof ObjectCreationExpr;
        return first && hasReceiver ? NEW_ARRAY : ASSIGNMENT;
    }

    @SuppressWarnings("EnumOrdinal") // Their order is the precedence.
    private OperatorPrecedence next() {
        return values()[ordinal() + 1];
    }

    private static OperatorPrecedence of(BinaryExpr.Operator operator) {
        return switch (operator) {
            case OR -> OR;
            case AND -> AND;
            case BINARY_OR -> BIT_OR;
            case XOR -> XOR;
            case BINARY_AND -> BIT_AND;
            case EQUALS, NOT_EQUALS -> EQUALITY;
            case LESS, GREATER, LESS_EQUALS, GREATER_EQUALS -> RELATION;
            case LEFT_SHIFT, SIGNED_RIGHT_SHIFT, UNSIGNED_RIGHT_SHIFT -> SHIFT;
            case PLUS, MINUS -> SUM;
            case MULTIPLY, DIVIDE, REMAINDER -> PRODUCT;
        };
    }
}
