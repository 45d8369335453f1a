package sheets.core.query.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Relator;
import sheets.core.model.Match;

/** Writes a graph as Graphviz or Mermaid text, which those tools lay out themselves. */
public final class GraphTextExporter {
    private static final Pattern SPECIAL = Pattern.compile("[^\\p{javaLetterOrDigit} .,()]");

    private final CodeGraph graph;
    private final Map<String, String> names = new HashMap<>();
    private final Set<Relator.Edge> cycles;

    public GraphTextExporter(CodeGraph graph) {
        this.graph = graph;
        graph.nodes().forEach(node -> names.put(node.key(), "n" + names.size()));
        cycles = graph.cycles();
    }

    public String dot() {
        var text = new StringBuilder("digraph " + quoted(graph.title()) + " {\n  rankdir=" + direction()
                + ";\n  fontname=Helvetica;\n  node [shape=box, style=rounded, fontname=Helvetica];\n");
        addNodes(
                text,
                (number, group) -> "subgraph cluster" + number + " {\n    label=" + quoted(group) + ';',
                label -> " [label=" + quoted(label) + "];",
                "}");
        for (Relator.Edge edge : graph.edges()) {
            String looks = Stream.of(
                            edge.match() == Match.NAME ? "style=dashed" : "",
                            cycles.contains(edge) ? "color=red" : "",
                            isInheritance() ? "arrowhead=empty" : "")
                    .filter(it -> !it.isEmpty())
                    .collect(Collectors.joining(", "));
            text.append("  " + names.get(edge.from()) + " -> " + names.get(edge.to())
                    + (looks.isEmpty() ? "" : " [" + looks + ']') + ";\n");
        }
        return text.append("}\n").toString();
    }

    public String mermaid() {
        var text = new StringBuilder("flowchart " + direction() + '\n');
        addNodes(
                text, (number, group) -> "subgraph g" + number + bracketed(group), GraphTextExporter::bracketed, "end");
        graph.edges()
                .forEach(edge -> text.append("  " + names.get(edge.from())
                        + (edge.match() == Match.NAME ? " -.-> " : " --> ") + names.get(edge.to()) + '\n'));
        IntStream.range(0, graph.edges().size())
                .filter(index -> cycles.contains(graph.edges().get(index)))
                .forEach(index -> text.append("  linkStyle " + index + " stroke:red\n"));
        return text.toString();
    }

    private void addNodes(
            StringBuilder text,
            BiFunction<Integer, String, String> opening,
            UnaryOperator<String> label,
            String closing) {
        Map<String, List<Relator.Node>> groups = graph.nodes().stream()
                .collect(Collectors.groupingBy(Relator.Node::group, TreeMap::new, Collectors.toList()));
        int number = 0;
        for (Map.Entry<String, List<Relator.Node>> group : groups.entrySet()) {
            boolean framed = !group.getKey().isEmpty();
            text.append(framed ? "  " + opening.apply(number++, group.getKey()) + '\n' : "");
            for (Relator.Node node : group.getValue()) {
                text.append((framed ? "    " : "  ") + names.get(node.key()) + label.apply(node.label()) + '\n');
            }
            text.append(framed ? "  " + closing + '\n' : "");
        }
    }

    private boolean isInheritance() {
        return graph.relation().sort() == Relator.Sort.INHERITANCE;
    }

    private String direction() {
        return isInheritance() ? "RL" : "LR";
    }

    /** Graphviz reads entities and backslashes even between quotes. */
    private static String quoted(String text) {
        String escaped = text.replaceAll("[\\\\\"]", "\\\\$0").replace("&", "&amp;");
        return '"' + escaped.replaceAll("\\p{Cntrl}", " ") + '"';
    }

    /** Mermaid reads HTML and Markdown in a label, so special characters are written as numeric entities. */
    private static String bracketed(String text) {
        return "[\"" + SPECIAL.matcher(text).replaceAll(it -> "#" + it.group().codePointAt(0) + ';') + "\"]";
    }
}
