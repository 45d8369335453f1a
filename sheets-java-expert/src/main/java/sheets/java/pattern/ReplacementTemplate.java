package sheets.java.pattern;

import com.github.javaparser.ParseStart;
import com.github.javaparser.ast.Node;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;

/** The replacement for a pattern's matches: code of the same kind, which may use the pattern's variables. */
public final class ReplacementTemplate {
    final StructuralPattern pattern;
    final ParsedSyntaxTree parsed;
    /** The outermost nodes that consist of only a variable, in source order. */
    final List<Node> holes;

    /** Reads a replacement, or throws a {@code Refusal} that says what is wrong with it. */
    public ReplacementTemplate(StructuralPattern pattern, String given) {
        this.pattern = pattern;
        String text = LineIndex.withLf(given).strip();
        String expected = isStatements()
                ? "the pattern is a statement, so it takes one or more statements, with their semicolons"
                : "it must be Java of the same kind as the pattern: an expression for an expression";
        parsed = (isStatements() ? ParsedSyntaxTree.statements(text) : ParsedSyntaxTree.exactly(pattern.form(), text))
                .filter(any -> !text.isEmpty())
                .orElseThrow(() -> new Refusal(expected));
        holes = parsed.nodes().stream()
                .filter(node -> SyntaxTreeMatcher.variableOf(node).isPresent())
                .filter(node -> node.getParentNode()
                        .flatMap(SyntaxTreeMatcher::variableOf)
                        .isEmpty())
                .sorted(Comparator.comparingInt(parsed::start))
                .toList();
        for (Node hole : holes) {
            if (!pattern.variables().contains(variableOf(hole))) {
                throw new Refusal(variableOf(hole) + " is not in the pattern, which has "
                        + (pattern.variables().isEmpty() ? "no variables" : String.join(", ", pattern.variables())));
            }
        }
    }

    /**
     * The result of replacing in one fragment.
     *
     * @param replaced the number of replaced matches, including nested ones
     * @param leftAlone the reason for each skipped match, by its offset
     */
    public record Outcome(List<Splice> splices, int replaced, Map<Integer, String> leftAlone) {}

    public Outcome applyTo(ParsedSyntaxTree code) {
        return new PatternMatchReplacer(this, code).outcome();
    }

    boolean isStatements() {
        return pattern.form().equals(ParseStart.STATEMENT);
    }

    static String variableOf(Node hole) {
        return SyntaxTreeMatcher.variableOf(hole).orElseThrow();
    }
}
