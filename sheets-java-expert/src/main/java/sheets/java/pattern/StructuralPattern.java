package sheets.java.pattern;

import com.github.javaparser.ParseStart;
import com.github.javaparser.ast.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.Refusal;
import sheets.core.model.TextRange;
import sheets.core.text.LineIndex;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/**
 * An expression, a statement, an annotation or a type, with variables in it. {@code $x} stands for any one expression,
 * name or type, {@code $x;} for a statement, and {@code $$x} for any number of arguments or statements.
 */
public final class StructuralPattern {
    private static final List<ParseStart<? extends Node>> FORMS =
            List.of(ParseStart.EXPRESSION, ParseStart.STATEMENT, ParseStart.ANNOTATION, ParseStart.TYPE);

    private final ParseStart<? extends Node> form;
    private final Node root;
    private final Set<String> identifiers = new LinkedHashSet<>();
    private final Set<String> otherTokens = new LinkedHashSet<>();
    private final Set<String> variables = new LinkedHashSet<>();

    /** A matching node, and the nodes bound to each variable. */
    record Match(Node node, Map<String, List<Node>> bindings) {}

    private StructuralPattern(ParseStart<? extends Node> form, ParsedSyntaxTree parsed) {
        this.form = form;
        root = parsed.root();
        JavaTokenList tokens = FastJavaScanner.scan(parsed.text());
        for (int token = 0; token < tokens.count(); token++) {
            String word = tokens.word(token);
            if (tokens.isIdentifier(token)) {
                (SyntaxTreeMatcher.isVariable(word) ? variables : identifiers).add(word);
            } else if (tokens.type(token) != JavaLexer.COMMA && tokens.type(token) != JavaLexer.SEMICOLON) {
                otherTokens.add(word);
            }
        }
    }

    /** Parses a pattern, or throws a {@code Refusal} that explains the syntax. */
    public static StructuralPattern of(String text) {
        for (ParseStart<? extends Node> form : FORMS) {
            Optional<ParsedSyntaxTree> parsed = ParsedSyntaxTree.exactly(form, LineIndex.withLf(text));
            if (parsed.isPresent()
                    && SyntaxTreeMatcher.variableOf(parsed.get().root()).isPresent()) {
                throw new Refusal("a variable alone would match everything; put some code around it");
            }
            if (parsed.isPresent()) {
                return new StructuralPattern(form, parsed.get());
            }
        }
        throw new Refusal("a pattern is one Java expression, annotation or type, such as $a.equals($b),"
                + " or one statement with its semicolon");
    }

    /** The identifiers that every match contains. */
    public List<String> identifiers() {
        return List.copyOf(identifiers);
    }

    /** A quick text test that avoids parsing code which cannot match. */
    public boolean mayBeIn(String text) {
        return otherTokens.stream().allMatch(text::contains);
    }

    public boolean isIn(ParsedSyntaxTree code) {
        return !matchesIn(code).isEmpty();
    }

    public List<TextRange> rangesIn(ParsedSyntaxTree code) {
        return matchesIn(code).stream()
                .map(match -> new TextRange(code.start(match.node()), code.end(match.node())))
                .toList();
    }

    ParseStart<? extends Node> form() {
        return form;
    }

    Set<String> variables() {
        return variables;
    }

    /** All matches, outer ones before those inside them. */
    List<Match> matchesIn(ParsedSyntaxTree code) {
        List<Match> matches = new ArrayList<>();
        for (Node node : code.nodes()) {
            if (node.getClass() == root.getClass()) {
                SyntaxTreeMatcher.unify(root, node).ifPresent(bindings -> matches.add(new Match(node, bindings)));
            }
        }
        return matches;
    }
}
