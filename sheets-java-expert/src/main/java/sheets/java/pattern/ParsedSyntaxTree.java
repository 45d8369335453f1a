package sheets.java.pattern;

import static java.util.Objects.requireNonNull;

import com.github.javaparser.JavaParser;
import com.github.javaparser.ParseResult;
import com.github.javaparser.ParseStart;
import com.github.javaparser.ParserConfiguration;
import com.github.javaparser.Position;
import com.github.javaparser.Providers;
import com.github.javaparser.ast.Node;
import com.github.javaparser.ast.body.BodyDeclaration;
import com.github.javaparser.ast.body.Parameter;
import com.github.javaparser.ast.body.VariableDeclarator;
import com.github.javaparser.ast.expr.NameExpr;
import com.github.javaparser.ast.expr.SimpleName;
import com.github.javaparser.ast.expr.TypePatternExpr;
import com.github.javaparser.ast.type.TypeParameter;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Kind;
import sheets.core.text.LineIndex;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.JavaFragmentKinds;

/** A syntax tree, with the offsets of its nodes in the text that it came from. */
public final class ParsedSyntaxTree {
    private final String text;
    private final LineIndex lines;
    private final int lead;
    private final @Nullable Node root;
    private final boolean whole;

    private ParsedSyntaxTree(ParseStart<? extends Node> start, String before, String text, String after) {
        String unit = before + text + after;
        this.text = text;
        lines = new LineIndex(unit);
        lead = before.length();
        ParserConfiguration configuration = new ParserConfiguration()
                .setLanguageLevel(ParserConfiguration.LanguageLevel.JAVA_25)
                .setTabSize(1);
        // Validating and attaching comments take longer than parsing, and a match needs neither.
        configuration.getProcessors().clear();
        Node tree = null;
        boolean sound = false;
        try {
            ParseResult<? extends Node> result = new JavaParser(configuration).parse(start, Providers.provider(unit));
            tree = result.getResult().orElse(null);
            sound = result.isSuccessful();
        } catch (StackOverflowError tooDeep) {
            // Treated as text that does not parse.
        }
        root = tree;
        whole = sound;
    }

    /**
     * Parses a fragment's own text.
     *
     * @param containerFlavor the flavor of the enclosing type, such as {@code record}
     */
    public static ParsedSyntaxTree ofFragment(Kind kind, String containerFlavor, String text) {
        if (kind.is(JavaFragmentKinds.HEADER)) {
            return new ParsedSyntaxTree(ParseStart.COMPILATION_UNIT, "", text, "");
        }
        String opening = kind.is(JavaFragmentKinds.CONSTANT)
                ? "enum $ {"
                : switch (containerFlavor) {
                    case "record" -> "record $() {";
                    case "annotation" -> "@interface $ {";
                    default -> "class $ {";
                };
        return new ParsedSyntaxTree(ParseStart.COMPILATION_UNIT, opening, text, "\n}");
    }

    /** Parses the text as one construct. Empty if that fails or leaves text over. */
    static Optional<ParsedSyntaxTree> exactly(ParseStart<? extends Node> start, String text) {
        return Optional.of(new ParsedSyntaxTree(start, "", text, ""))
                .filter(parsed -> parsed.whole && parsed.end(parsed.root()) >= endOfCode(text));
    }

    /** Parses statements. The root of the tree is a block around them. */
    static Optional<ParsedSyntaxTree> statements(String text) {
        return Optional.of(new ParsedSyntaxTree(ParseStart.BLOCK, "{", text, "\n}"))
                .filter(parsed -> parsed.whole && parsed.end(parsed.root()) > text.length());
    }

    private static int endOfCode(String text) {
        JavaTokenList tokens = FastJavaScanner.scan(text);
        return tokens.count() == 0 ? 0 : tokens.originalEnd(tokens.count() - 1);
    }

    /** Whether all the text parsed. If not, the tree has only the statements that did. */
    public boolean isWhole() {
        return whole;
    }

    /** The offsets at which variables, parameters, methods and types of this name are declared. */
    public List<Integer> declarationsOf(String name) {
        return nodes().stream()
                .filter(node -> node instanceof SimpleName simple
                        && simple.getIdentifier().equals(name))
                .filter(node -> node.getParentNode()
                        .filter(ParsedSyntaxTree::declaresItsName)
                        .isPresent())
                .map(this::start)
                .distinct()
                .sorted()
                .toList();
    }

    private static boolean declaresItsName(Node node) {
        return node instanceof VariableDeclarator
                || node instanceof Parameter
                || node instanceof TypePatternExpr
                || node instanceof TypeParameter
                || node instanceof BodyDeclaration;
    }

    Node root() {
        return requireNonNull(root);
    }

    /** The nodes within the text, in preorder. */
    List<Node> nodes() {
        return root == null
                ? List.of()
                : root.stream(Node.TreeTraversal.PREORDER)
                        .filter(node -> node.getRange().isPresent() && start(node) >= 0 && end(node) <= text.length())
                        .toList();
    }

    String text() {
        return text;
    }

    int start(Node node) {
        return offsetOf(node.getBegin().orElseThrow());
    }

    int end(Node node) {
        return offsetOf(node.getEnd().orElseThrow()) + 1;
    }

    private int offsetOf(Position position) {
        return lines.start(position.line - 1) + position.column - 1 - lead;
    }

    /** Adds parentheses to an expression if it needs them to replace the name at an offset. */
    public String parenthesizeIfNeeded(String expression, int offset) {
        Optional<OperatorPrecedence> own = precedenceOf(expression);
        boolean fits = own.isPresent()
                && (own.get() == OperatorPrecedence.PRIMARY
                        || nodes().stream()
                                .filter(node -> node instanceof NameExpr && start(node) == offset)
                                .anyMatch(place -> own.get().fitsAt(place)));
        return fits ? expression : "(" + expression + ")";
    }

    /** Adds parentheses to an expression if it needs them after a cast. */
    public static String parenthesizeAfterCast(String expression) {
        var own = precedenceOf(expression);
        return own.isPresent() && own.get().compareTo(OperatorPrecedence.UNARY) >= 0
                ? expression
                : "(" + expression + ")";
    }

    private static Optional<OperatorPrecedence> precedenceOf(String expression) {
        return exactly(ParseStart.EXPRESSION, expression).map(parsed -> OperatorPrecedence.of(parsed.root()));
    }

    /** A parameter's name, and its type without annotations. */
    public record TypedParameter(String type, String name) {}

    /** Empty unless the text is one parameter. */
    public static Optional<TypedParameter> parameter(String text) {
        return exactly(ParseStart.PARAMETER, text)
                .map(parsed -> (Parameter) parsed.root())
                .map(it -> new TypedParameter(
                        it.getType().asString().replace(",", ", ") + (it.isVarArgs() ? "..." : ""),
                        it.getNameAsString()));
    }

    public static boolean isExpression(String text) {
        return precedenceOf(text).isPresent();
    }
}
