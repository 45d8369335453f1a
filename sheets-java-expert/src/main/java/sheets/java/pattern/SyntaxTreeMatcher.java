package sheets.java.pattern;

import com.github.javaparser.JavaToken;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.NodeList;
import com.github.javaparser.ast.expr.EnclosedExpr;
import com.github.javaparser.ast.expr.LambdaExpr;
import com.github.javaparser.ast.expr.Name;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.TypeExpr;
import com.github.javaparser.ast.stmt.ExpressionStmt;
import com.github.javaparser.ast.type.ClassOrInterfaceType;
import com.github.javaparser.metamodel.PropertyMetaModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Matches a pattern's tree against a tree of code. Each step gets the remaining work as a continuation, so a list
 * variable can backtrack and try another length when a later part fails to match.
 */
final class SyntaxTreeMatcher {
    private final Map<String, List<Node>> bindings = new HashMap<>();

    private SyntaxTreeMatcher() {}

    static Optional<Map<String, List<Node>>> unify(Node pattern, Node code) {
        var matcher = new SyntaxTreeMatcher();
        return matcher.node(pattern, code, () -> true) ? Optional.of(matcher.bindings) : Optional.empty();
    }

    static boolean isVariable(String word) {
        return word.length() > 1 && word.startsWith("$");
    }

    static boolean isRun(String variable) {
        return variable.startsWith("$$");
    }

    /** The variable that a node consists of. */
    static Optional<String> variableOf(Node node) {
        if (node instanceof SimpleName name) {
            return Optional.of(name.getIdentifier()).filter(SyntaxTreeMatcher::isVariable);
        } else if (node instanceof Name name && name.getQualifier().isEmpty()) {
            return Optional.of(name.getIdentifier()).filter(SyntaxTreeMatcher::isVariable);
        } else if (node instanceof NameExpr name) {
            return variableOf(name.getName());
        } else if (node instanceof TypeExpr type) {
            return variableOf(type.getType());
        } else if (node instanceof ExpressionStmt statement && !isLambdaBody(statement)) {
            return variableOf(statement.getExpression());
        } else if (node instanceof ClassOrInterfaceType type
                && type.getScope().isEmpty()
                && type.getTypeArguments().isEmpty()) {
            return variableOf(type.getName());
        }
        return Optional.empty();
    }

    /** JavaParser wraps a lambda's expression in a statement. */
    static boolean isLambdaBody(Node statement) {
        return statement.getParentNode().orElse(null) instanceof LambdaExpr;
    }

    private boolean node(Node pattern, Node code, BooleanSupplier rest) {
        Optional<String> variable = variableOf(pattern);
        if (variable.isPresent()) {
            return code.getRange().isPresent()
                    && !tokensOf(code).isEmpty()
                    && bind(variable.get(), List.of(code), rest);
        }
        if (code instanceof EnclosedExpr enclosed && !(pattern instanceof EnclosedExpr)) {
            return node(pattern, enclosed.getInner(), rest);
        }
        if (pattern instanceof ExpressionStmt body && isLambdaBody(body) && !(code instanceof ExpressionStmt)) {
            return variableOf(body.getExpression()).isPresent() && node(body.getExpression(), code, rest);
        }
        return pattern.getClass() == code.getClass()
                && properties(pattern, code, pattern.getMetaModel().getAllPropertyMetaModels(), rest);
    }

    private boolean properties(Node pattern, Node code, List<PropertyMetaModel> left, BooleanSupplier rest) {
        if (left.isEmpty()) {
            return rest.getAsBoolean();
        }
        BooleanSupplier others = () -> properties(pattern, code, left.subList(1, left.size()), rest);
        Object wanted = left.get(0).getValue(pattern);
        Object found = left.get(0).getValue(code);
        if (wanted instanceof NodeList<?> wantedList && found instanceof NodeList<?> foundList) {
            return list(List.copyOf(wantedList), List.copyOf(foundList), others);
        }
        if (wanted instanceof Node wantedNode && found instanceof Node foundNode) {
            return node(wantedNode, foundNode, others);
        }
        return Objects.equals(wanted, found) && others.getAsBoolean();
    }

    private boolean list(List<Node> pattern, List<Node> code, BooleanSupplier rest) {
        if (pattern.isEmpty()) {
            return code.isEmpty() && rest.getAsBoolean();
        }
        List<Node> later = pattern.subList(1, pattern.size());
        Optional<String> run = variableOf(pattern.get(0)).filter(SyntaxTreeMatcher::isRun);
        if (run.isEmpty()) {
            return !code.isEmpty()
                    && node(pattern.get(0), code.get(0), () -> list(later, code.subList(1, code.size()), rest));
        }
        for (int length = 0; length <= code.size(); length++) {
            List<Node> remaining = code.subList(length, code.size());
            if (bind(run.get(), code.subList(0, length), () -> list(later, remaining, rest))) {
                return true;
            }
        }
        return false;
    }

    /** A variable that occurs twice must match the same tokens both times. */
    private boolean bind(String variable, List<Node> nodes, BooleanSupplier rest) {
        List<Node> earlier = bindings.putIfAbsent(variable, nodes);
        if (earlier != null) {
            return spelling(earlier).equals(spelling(nodes)) && rest.getAsBoolean();
        }
        boolean fits = rest.getAsBoolean();
        if (!fits) {
            bindings.remove(variable);
        }
        return fits;
    }

    private static List<List<String>> spelling(List<Node> nodes) {
        return nodes.stream().map(SyntaxTreeMatcher::tokensOf).toList();
    }

    private static List<String> tokensOf(Node node) {
        if (node instanceof EnclosedExpr enclosed) {
            return tokensOf(enclosed.getInner());
        }
        List<String> tokens = new ArrayList<>();
        node.getTokenRange().ifPresent(range -> {
            for (JavaToken token : range) {
                if (!token.getCategory().isWhitespaceOrComment()) {
                    tokens.add(token.getText());
                }
            }
        });
        return tokens;
    }
}
