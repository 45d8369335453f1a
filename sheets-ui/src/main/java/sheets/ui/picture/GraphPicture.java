package sheets.ui.picture;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import sheets.core.diagram.Box;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.End;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Form;
import sheets.core.diagram.Point;
import sheets.core.diagram.Property;
import sheets.core.document.Diagrams;
import sheets.core.expert.Relator;
import sheets.core.graph.Graph;
import sheets.core.model.Match;

/** A graph with its layout, ready to be drawn. A node's figure has the same key as the node. */
public record GraphPicture(Graph graph, boolean showsHeaders, Layered layout) {
    private static final int GAP = 6;
    private static final int LONGEST_LABEL = 36;

    /** Lays out a graph. Reuses the earlier layout if nodes and edges are the same, so editing a body moves nothing. */
    public static GraphPicture of(
            Graph graph, boolean showsHeaders, Optional<GraphPicture> earlier, BooleanSupplier cancelled) {
        var unplaced = new GraphPicture(graph, showsHeaders, new Layered(Map.of(), Map.of()));
        return new GraphPicture(
                graph,
                showsHeaders,
                earlier.filter(it -> it.shape().equals(unplaced.shape()))
                        .map(GraphPicture::layout)
                        .orElseGet(() -> Layered.of(graph, unplaced::labelOf, cancelled)));
    }

    public static String keyOf(Relator.Edge edge) {
        return edge.from() + " -> " + edge.to();
    }

    /** Converts the graph to a diagram. Nodes that the user has placed stay there, and the others move aside. */
    public Diagram drawn(Map<String, Point> placed) {
        Map<String, Box> boxes = boxes(placed);
        List<Figure> figures = new ArrayList<>();
        for (String group : graph.groups()) {
            Box inside = Box.holding(graph.nodes().stream()
                            .filter(node -> node.group().equals(group))
                            .map(node -> requireNonNull(boxes.get(node.key()))))
                    .grown(Layered.FRAME_SIDE);
            double head = Layered.FRAME_TOP - Layered.FRAME_SIDE;
            figures.add(Figure.in(
                            Graph.keyOfGroup(group),
                            Form.FRAME,
                            new Box(inside.x(), inside.y() - head, inside.width(), inside.height() + head))
                    .with(Property.LABEL, group)
                    .with(Property.STROKE, "none"));
        }
        List<Figure> nodes = graph.nodes().stream()
                .map(node -> figureOf(node, requireNonNull(boxes.get(node.key()))))
                .toList();
        Diagram ends = Diagram.named(graph.title()).withGrid(0).withFigures(nodes.stream());
        Set<Relator.Edge> cycles = graph.cycles();
        graph.edges().stream()
                .sorted(Comparator.comparing(cycles::contains))
                .forEach(edge ->
                        figures.add(connectorOf(edge, ends).with(Property.STROKE, cycles.contains(edge) ? "red" : "")));
        figures.addAll(nodes);
        return ends.withFigures(figures.stream());
    }

    private List<Object> shape() {
        return List.of(
                graph.relation(),
                graph.nodes().stream()
                        .map(node -> List.of(node.key(), node.group(), labelOf(node)))
                        .toList(),
                graph.edges().stream().map(GraphPicture::keyOf).toList());
    }

    private String labelOf(Relator.Node node) {
        return showsHeaders
                ? node.header()
                : node.label().length() > LONGEST_LABEL
                        ? node.label().replaceFirst("(\\([^,]*,).*\\)$", "$1 …)")
                        : node.label();
    }

    private Map<String, Box> boxes(Map<String, Point> placed) {
        Map<String, Box> boxes = new HashMap<>(layout.boxes());
        placed.forEach((key, corner) ->
                boxes.computeIfPresent(key, (same, box) -> new Box(corner.x(), corner.y(), box.width(), box.height())));
        List<Box> fixed = placed.keySet().stream()
                .filter(boxes::containsKey)
                .map(boxes::get)
                .toList();
        for (Relator.Node node : graph.nodes()) {
            Box box = requireNonNull(boxes.get(node.key()));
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

    private Figure figureOf(Relator.Node node, Box box) {
        String colour = node.fragments().isEmpty() ? "grey" : Diagrams.colourOf(node.kind(), node.flavor());
        return Figure.in(node.key(), Form.CODE, box)
                .with(Property.LABEL, labelOf(node))
                .with(Property.FILL, colour)
                .with(Property.STROKE, colour)
                .with(Property.WIDTH, "1");
    }

    /** Creates an edge's connector. ELK's route is used only if neither end has been moved. */
    private Figure connectorOf(Relator.Edge edge, Diagram nodes) {
        Figure from = nodes.find(edge.from()).orElseThrow();
        Figure to = nodes.find(edge.to()).orElseThrow();
        List<Point> route = layout.routes().getOrDefault(List.of(edge.from(), edge.to()), List.of());
        boolean holds = route.size() > 1
                && from.box().equals(layout.boxes().get(edge.from()))
                && to.box().equals(layout.boxes().get(edge.to()));
        Figure line = Figure.through(
                keyOf(edge),
                Form.CONNECTOR,
                holds ? route : List.of(from.box().centre(), to.box().centre()));
        line = End.START.joined(line, from, Optional.of(line.points().get(0)).filter(any -> holds));
        line = End.FINISH.joined(
                line,
                to,
                Optional.of(line.points().get(line.points().size() - 1)).filter(any -> holds));
        return line.with(Property.WIDTH, "1")
                .with(Property.ROUTE, holds || from.equals(to) ? "" : "curved")
                .with(Property.DASHES, edge.match() == Match.NAME ? "dashed" : "")
                .with(Property.END_TIP, graph.relation().sort() == Relator.Sort.INHERITANCE ? "triangle" : "");
    }
}
