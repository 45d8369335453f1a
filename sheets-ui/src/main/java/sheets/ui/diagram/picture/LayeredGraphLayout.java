package sheets.ui.diagram.picture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.eclipse.elk.alg.layered.options.FixedAlignment;
import org.eclipse.elk.alg.layered.options.LayeredMetaDataProvider;
import org.eclipse.elk.alg.layered.options.LayeredOptions;
import org.eclipse.elk.core.RecursiveGraphLayoutEngine;
import org.eclipse.elk.core.data.LayoutMetaDataService;
import org.eclipse.elk.core.math.ElkPadding;
import org.eclipse.elk.core.options.CoreOptions;
import org.eclipse.elk.core.options.Direction;
import org.eclipse.elk.core.options.EdgeRouting;
import org.eclipse.elk.core.options.HierarchyHandling;
import org.eclipse.elk.core.util.IElkProgressMonitor;
import org.eclipse.elk.core.util.NullElkProgressMonitor;
import org.eclipse.elk.graph.ElkEdge;
import org.eclipse.elk.graph.ElkEdgeSection;
import org.eclipse.elk.graph.ElkNode;
import org.eclipse.elk.graph.util.ElkGraphUtil;
import org.jspecify.annotations.Nullable;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.LabelFont;
import sheets.core.expert.Relator;
import sheets.core.model.Refusal;
import sheets.core.query.graph.CodeGraph;

/**
 * The positions of a graph's nodes and edges, computed by ELK's layered algorithm.
 *
 * @param routes the points of each edge, keyed by the keys of its source and target
 */
public record LayeredGraphLayout(Map<String, BoundingBox> boxes, Map<List<String>, List<DiagramPoint>> routes) {
    static final int FRAME_TOP = 26;
    static final int FRAME_SIDE = 10;

    private static final int HEIGHT = 28;
    private static final int QUICK_FROM_EDGES = 600;

    static {
        LayoutMetaDataService.getInstance().registerLayoutMetaDataProviders(new LayeredMetaDataProvider());
    }

    /** Throws a {@link CancellationException} soon after {@code cancelled} says so. */
    public static LayeredGraphLayout of(
            CodeGraph graph, Function<Relator.Node, String> labelOf, BooleanSupplier cancelled) {
        if (graph.nodes().size() > CodeGraph.MOST_NODES || graph.edges().size() > CodeGraph.MOST_EDGES) {
            throw new Refusal(
                    "This graph has " + graph.nodes().size() + " nodes and "
                            + graph.edges().size() + " edges, and at most " + CodeGraph.MOST_NODES + " and "
                            + CodeGraph.MOST_EDGES
                            + " can be laid out. Narrow the query, or export a .dot file from the command line with sheets graph.");
        }
        ElkNode root = configured(ElkGraphUtil.createGraph());
        root.setProperty(CoreOptions.ALGORITHM, LayeredOptions.ALGORITHM_ID);
        root.setProperty(
                CoreOptions.DIRECTION,
                graph.relation().sort() == Relator.Sort.INHERITANCE ? Direction.LEFT : Direction.RIGHT);
        root.setProperty(
                CoreOptions.HIERARCHY_HANDLING,
                graph.groups().isEmpty() ? HierarchyHandling.SEPARATE_CHILDREN : HierarchyHandling.INCLUDE_CHILDREN);
        root.setProperty(LayeredOptions.THOROUGHNESS, graph.edges().size() < QUICK_FROM_EDGES ? 7 : 1);
        Map<String, ElkNode> groups = new HashMap<>(Map.of("", root));
        Map<String, ElkNode> nodes = new HashMap<>();
        for (Relator.Node node : graph.nodes()) {
            ElkNode box = ElkGraphUtil.createNode(groups.computeIfAbsent(node.group(), any -> {
                ElkNode frame = configured(ElkGraphUtil.createNode(root));
                frame.setProperty(CoreOptions.PADDING, new ElkPadding(FRAME_TOP, FRAME_SIDE, FRAME_SIDE, FRAME_SIDE));
                return frame;
            }));
            box.setDimensions(Math.ceil(new LabelFont("sans", 13, "plain").widthOf(labelOf.apply(node))) + 18, HEIGHT);
            nodes.put(node.key(), box);
        }
        groups.forEach(LayeredGraphLayout::widenForTitle);
        Map<List<String>, ElkEdge> edges = new HashMap<>();
        graph.edges().stream()
                .filter(edge -> !edge.from().equals(edge.to()))
                .forEach(edge -> edges.put(
                        List.of(edge.from(), edge.to()),
                        ElkGraphUtil.createSimpleEdge(nodes.get(edge.from()), nodes.get(edge.to()))));
        new RecursiveGraphLayoutEngine().layout(root, new CancellationMonitor(cancelled));
        var layout = new LayeredGraphLayout(new HashMap<>(), new HashMap<>());
        nodes.forEach((key, node) -> layout.boxes.put(
                key, new BoundingBox(originOf(node).x(), originOf(node).y(), node.getWidth(), node.getHeight())));
        edges.forEach((ends, edge) -> layout.routes.put(ends, routeOf(edge)));
        return layout;
    }

    private static void widenForTitle(String title, ElkNode frame) {
        double least = Math.ceil(new LabelFont("sans", 11, "bold").widthOf(title));
        frame.getChildren()
                .forEach(node -> node.setWidth(Math.max(
                        node.getWidth(),
                        frame.getChildren().stream().anyMatch(it -> it.getWidth() >= least) ? 0 : least)));
    }

    private static ElkNode configured(ElkNode parent) {
        parent.setProperty(CoreOptions.SPACING_NODE_NODE, 10.0);
        parent.setProperty(CoreOptions.SPACING_EDGE_EDGE, 6.0);
        parent.setProperty(CoreOptions.SPACING_EDGE_NODE, 8.0);
        parent.setProperty(LayeredOptions.SPACING_NODE_NODE_BETWEEN_LAYERS, 36.0);
        parent.setProperty(LayeredOptions.SPACING_EDGE_EDGE_BETWEEN_LAYERS, 6.0);
        parent.setProperty(LayeredOptions.SPACING_EDGE_NODE_BETWEEN_LAYERS, 16.0);
        parent.setProperty(LayeredOptions.NODE_PLACEMENT_BK_FIXED_ALIGNMENT, FixedAlignment.BALANCED);
        // Use polylines: orthogonal edges that share a port overlap, and cannot be told apart.
        parent.setProperty(LayeredOptions.MERGE_EDGES, true);
        parent.setProperty(CoreOptions.EDGE_ROUTING, EdgeRouting.POLYLINE);
        return parent;
    }

    private static DiagramPoint originOf(@Nullable ElkNode node) {
        return node == null
                ? new DiagramPoint(0, 0)
                : originOf(node.getParent()).plus(node.getX(), node.getY());
    }

    private static List<DiagramPoint> routeOf(ElkEdge edge) {
        DiagramPoint origin = originOf(edge.getContainingNode());
        List<DiagramPoint> route = new ArrayList<>();
        for (ElkEdgeSection section : edge.getSections()) {
            route.add(origin.plus(section.getStartX(), section.getStartY()));
            section.getBendPoints().forEach(bend -> route.add(origin.plus(bend.getX(), bend.getY())));
            route.add(origin.plus(section.getEndX(), section.getEndY()));
        }
        return route;
    }

    /** Checks for cancellation whenever ELK starts a subtask, because ELK itself checks too rarely. */
    private static final class CancellationMonitor extends NullElkProgressMonitor {
        private final BooleanSupplier cancelled;

        CancellationMonitor(BooleanSupplier cancelled) {
            this.cancelled = cancelled;
        }

        @Override
        public IElkProgressMonitor subTask(float work) {
            if (cancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            return this;
        }
    }
}
