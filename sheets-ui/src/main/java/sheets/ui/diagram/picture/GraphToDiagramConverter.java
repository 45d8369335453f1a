package sheets.ui.diagram.picture;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import sheets.core.document.FigureToCodeLinks;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.ConnectorEnd;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.expert.Relator;
import sheets.core.model.Match;
import sheets.core.query.graph.CodeGraph;

/** A graph with its layout, ready to be drawn. A node's figure has the same key as the node. */
public record GraphToDiagramConverter(CodeGraph graph, boolean showsHeaders, LayeredGraphLayout layout) {
    private static final int GAP = 6;
    private static final int LONGEST_LABEL = 36;

    /** Lays out a graph. Reuses the earlier layout if nodes and edges are the same, so editing a body moves nothing. */
    public static GraphToDiagramConverter of(
            CodeGraph graph,
            boolean showsHeaders,
            Optional<GraphToDiagramConverter> earlier,
            BooleanSupplier cancelled) {
        var unplaced = new GraphToDiagramConverter(graph, showsHeaders, new LayeredGraphLayout(Map.of(), Map.of()));
        LayeredGraphLayout layout = earlier.filter(it -> it.shape().equals(unplaced.shape()))
                .map(GraphToDiagramConverter::layout)
                .orElseGet(() -> LayeredGraphLayout.of(graph, unplaced::labelOf, cancelled));
        return new GraphToDiagramConverter(graph, showsHeaders, layout);
    }

    public static String keyOf(Relator.Edge edge) {
        return edge.from() + " -> " + edge.to();
    }

    /** Converts the graph to a diagram. Nodes that the user has placed stay there, and the others move aside. */
    public Diagram drawn(Map<String, DiagramPoint> placed) {
        Map<String, BoundingBox> boxes = boxes(placed);
        List<DiagramFigure> figures = new ArrayList<>();
        for (String group : graph.groups()) {
            BoundingBox inside = BoundingBox.holding(graph.nodes().stream()
                            .filter(node -> node.group().equals(group))
                            .map(node -> requireNonNull(boxes.get(node.key()))))
                    .grown(LayeredGraphLayout.FRAME_SIDE);
            double head = LayeredGraphLayout.FRAME_TOP - LayeredGraphLayout.FRAME_SIDE;
            var frame = new BoundingBox(inside.x(), inside.y() - head, inside.width(), inside.height() + head);
            figures.add(DiagramFigure.in(CodeGraph.keyOfGroup(group), FigureShapeKind.FRAME, frame)
                    .with(FigureProperty.LABEL, group)
                    .with(FigureProperty.STROKE, "none"));
        }
        List<DiagramFigure> nodes = graph.nodes().stream()
                .map(node -> figureOf(node, requireNonNull(boxes.get(node.key()))))
                .toList();
        Diagram ends = Diagram.named(graph.title()).withGrid(0).withFigures(nodes.stream());
        Set<Relator.Edge> cycles = graph.cycles();
        graph.edges().stream()
                .sorted(Comparator.comparing(cycles::contains))
                .forEach(edge -> figures.add(
                        connectorOf(edge, ends).with(FigureProperty.STROKE, cycles.contains(edge) ? "red" : "")));
        figures.addAll(nodes);
        return ends.withFigures(figures.stream());
    }

    private List<Object> shape() {
        return List.of(
                graph.relation(),
                graph.nodes().stream()
                        .map(node -> List.of(node.key(), node.group(), labelOf(node)))
                        .toList(),
                graph.edges().stream().map(GraphToDiagramConverter::keyOf).toList());
    }

    private String labelOf(Relator.Node node) {
        return showsHeaders
                ? node.header()
                : node.label().length() > LONGEST_LABEL
                        ? node.label().replaceFirst("(\\([^,]*,).*\\)$", "$1 …)")
                        : node.label();
    }

    private Map<String, BoundingBox> boxes(Map<String, DiagramPoint> placed) {
        Map<String, BoundingBox> boxes = new HashMap<>(layout.boxes());
        placed.forEach((key, corner) -> boxes.computeIfPresent(
                key, (same, box) -> new BoundingBox(corner.x(), corner.y(), box.width(), box.height())));
        List<BoundingBox> fixed = placed.keySet().stream()
                .filter(boxes::containsKey)
                .map(boxes::get)
                .toList();
        for (Relator.Node node : graph.nodes()) {
            BoundingBox box = requireNonNull(boxes.get(node.key()));
            if (!placed.containsKey(node.key()) && fixed.stream().anyMatch(box::overlaps)) {
                boxes.remove(node.key());
                while (boxes.values().stream().anyMatch(box.grown(GAP)::overlaps)) {
                    box = box.moved(0, GAP);
                }
                boxes.put(node.key(), box);
            }
        }
        return boxes;
    }

    private DiagramFigure figureOf(Relator.Node node, BoundingBox box) {
        String colour = node.fragments().isEmpty() ? "grey" : FigureToCodeLinks.colourOf(node.kind(), node.flavor());
        return DiagramFigure.in(node.key(), FigureShapeKind.CODE, box)
                .with(FigureProperty.LABEL, labelOf(node))
                .with(FigureProperty.FILL, colour)
                .with(FigureProperty.STROKE, colour)
                .with(FigureProperty.WIDTH, "1");
    }

    /** Creates an edge's connector. ELK's route is used only if neither end has been moved. */
    private DiagramFigure connectorOf(Relator.Edge edge, Diagram nodes) {
        DiagramFigure from = nodes.find(edge.from()).orElseThrow();
        DiagramFigure to = nodes.find(edge.to()).orElseThrow();
        List<DiagramPoint> route = layout.routes().getOrDefault(List.of(edge.from(), edge.to()), List.of());
        boolean holds = route.size() > 1
                && from.box().equals(layout.boxes().get(edge.from()))
                && to.box().equals(layout.boxes().get(edge.to()));
        List<DiagramPoint> points =
                holds ? route : List.of(from.box().centre(), to.box().centre());
        DiagramFigure line = DiagramFigure.through(keyOf(edge), FigureShapeKind.CONNECTOR, points);
        line = ConnectorEnd.START.joined(
                line, from, holds ? Optional.of(line.points().get(0)) : Optional.empty());
        DiagramPoint last = line.points().get(line.points().size() - 1);
        line = ConnectorEnd.FINISH.joined(line, to, holds ? Optional.of(last) : Optional.empty());
        return line.with(FigureProperty.WIDTH, "1")
                .with(FigureProperty.ROUTE, holds || from.equals(to) ? "" : "curved")
                .with(FigureProperty.DASHES, edge.match() == Match.NAME ? "dashed" : "")
                .with(FigureProperty.END_TIP, graph.relation().sort() == Relator.Sort.INHERITANCE ? "triangle" : "");
    }
}
