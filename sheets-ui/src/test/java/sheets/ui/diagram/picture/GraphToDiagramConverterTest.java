package sheets.ui.diagram.picture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.expert.Relator;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.query.graph.CodeGraph;
import sheets.core.query.graph.GraphTextExporter;

class GraphToDiagramConverterTest {
    private static final Relator.Relation CALLS = new Relator.Relation("calls", Relator.Sort.USE, "", "");

    private final Random random = new Random(3);
    private final CodeGraph graph = new CodeGraph(
            "T",
            CALLS,
            IntStream.range(0, 80)
                    .mapToObj(n -> new Relator.Node(
                            "k" + n, Kind.NOTE, "", "<html>List<String> \"" + n, "", "Group" + n % 9, List.of()))
                    .toList(),
            IntStream.range(0, 80)
                    .mapToObj(n -> new Relator.Edge("k" + n, "k" + random.nextInt(80), Match.EXACT, Optional.empty()))
                    .toList());

    @Test
    void noNodesOverlapEvenWhenOneIsPlacedOnAnother() {
        GraphToDiagramConverter picture = GraphToDiagramConverter.of(graph, false, Optional.empty(), () -> false);
        DiagramPoint taken = picture.layout().boxes().get("k1").at(0, 0);
        Diagram drawn = picture.drawn(Map.of("k2", taken));
        List<BoundingBox> boxes = drawn.all()
                .filter(it -> it.form() == FigureShapeKind.CODE)
                .map(DiagramFigure::box)
                .toList();
        assertThat(drawn.find("k2").orElseThrow().box().at(0, 0)).isEqualTo(taken);
        assertThat(boxes)
                .hasSize(80)
                .allMatch(box -> boxes.stream().filter(box::overlaps).count() == 1);
    }

    @Test
    void layoutStopsWhenCancelled() {
        var asked = new AtomicInteger();
        assertThatThrownBy(() ->
                        GraphToDiagramConverter.of(graph, false, Optional.empty(), () -> asked.incrementAndGet() > 3))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void labelsStayTextForGraphvizAndMermaid() {
        assertThat(new GraphTextExporter(graph).dot()).contains("[label=\"<html>List<String> \\\"0\"]");
        assertThat(new GraphTextExporter(graph).mermaid()).contains("[\"#60;html#62;List#60;String#62; #34;0\"]");
    }
}
