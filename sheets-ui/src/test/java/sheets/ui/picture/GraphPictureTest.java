package sheets.ui.picture;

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
import sheets.core.diagram.Box;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Form;
import sheets.core.diagram.Point;
import sheets.core.expert.Relator;
import sheets.core.graph.Graph;
import sheets.core.graph.GraphText;
import sheets.core.model.Kind;
import sheets.core.model.Match;

class GraphPictureTest {
    private static final Relator.Relation CALLS = new Relator.Relation("calls", Relator.Sort.USE, "", "");

    private final Random random = new Random(3);
    private final Graph graph = new Graph(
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
        GraphPicture picture = GraphPicture.of(graph, false, Optional.empty(), () -> false);
        Point taken = picture.layout().boxes().get("k1").at(0, 0);
        Diagram drawn = picture.drawn(Map.of("k2", taken));
        List<Box> boxes = drawn.all()
                .filter(it -> it.form() == Form.CODE)
                .map(Figure::box)
                .toList();
        assertThat(drawn.find("k2").orElseThrow().box().at(0, 0)).isEqualTo(taken);
        assertThat(boxes)
                .hasSize(80)
                .allMatch(box -> boxes.stream().filter(box::overlaps).count() == 1);
    }

    @Test
    void layoutStopsWhenCancelled() {
        var asked = new AtomicInteger();
        assertThatThrownBy(() -> GraphPicture.of(graph, false, Optional.empty(), () -> asked.incrementAndGet() > 3))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void labelsStayTextForGraphvizAndMermaid() {
        assertThat(new GraphText(graph).dot()).contains("[label=\"<html>List<String> \\\"0\"]");
        assertThat(new GraphText(graph).mermaid()).contains("[\"#60;html#62;List#60;String#62; #34;0\"]");
    }
}
