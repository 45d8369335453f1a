package sheets.core.document.diagram;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagramModelTest {
    private static final Diagram THREE = DiagramTextCodec.parse("""
        sheets-diagram 1 title=T
        rectangle key=a box="0,0 40,20"
        ellipse key=b box="50,100 20,20"
        diamond key=c box="200,40 40,40"
        connector key=ab from=a to=b
        connector key=bc from=b to=c points=100,200\
        """);

    @net.jqwik.api.Property(seed = "7", tries = 200)
    void anyLabelSurvivesTheTextAndTheSvg(@ForAll String label) {
        Diagram labelled =
                THREE.withTitle("t" + label).changing(Set.of("a"), it -> it.with(FigureProperty.LABEL, label));
        assertThat(DiagramTextCodec.parse(
                        DiagramSvgCodec.diagramIn(DiagramSvgCodec.of(labelled, DiagramColorPalette.LIGHT))
                                .orElseThrow()))
                .isEqualTo(labelled);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "rectangle key=x",
                "rectangle key=a box=\"0,0 1,1\"",
                "line key=x points=1,1",
                "text key=x box=\"0,0 1,1\" fill=url(a)",
                "text key=x box=\"0,0 NaN,1\"",
                "text key=\"x"
            })
    void aWrongLineIsNamed(String line) {
        assertThatThrownBy(() -> DiagramTextCodec.parse(DiagramTextCodec.write(THREE) + '\n' + line))
                .hasMessageStartingWith("Line 8 ");
    }

    @Test
    void aLaterFormatIsRefused() {
        assertThatThrownBy(() -> DiagramTextCodec.parse("sheets-diagram 2")).hasMessageContaining("newer Sheets");
    }

    @Test
    void figuresAreAlignedDistributedAndStacked() {
        FigureSelection all = new FigureSelection(THREE, Set.of("a", "b", "c"));
        assertThat(all.aligned(false, 1).among(all.keys()).map(it -> it.box().bottom()))
                .containsOnly(120.0);
        assertThat(all.distributed(true).among(all.keys()).map(it -> it.box().x()))
                .containsExactly(0.0, 110.0, 200.0);
        assertThat(new FigureSelection(THREE, Set.of("a"))
                        .stepped(true)
                        .figures()
                        .keySet())
                .startsWith("b", "a");
        assertThat(new FigureSelection(THREE, Set.of("c"))
                        .stacked(false)
                        .figures()
                        .keySet())
                .startsWith("c", "a");
    }

    @Test
    void groupsNestAndComeApartFromTheOutside() {
        Diagram inner = new FigureSelection(THREE, Set.of("a", "b")).grouped();
        FigureSelection outer = new FigureSelection(
                        new FigureSelection(inner, Set.of("a", "b", "c")).grouped(), Set.of("c"))
                .withGroups();
        assertThat(outer.keys()).containsOnly("a", "b", "c");
        assertThat(outer.ungrouped()).isEqualTo(inner);
    }

    @Test
    void connectorsMeetTheirFiguresEdgesAndGoWithThem() {
        DiagramFigure elbow = THREE.find("ab").orElseThrow().with(FigureProperty.ROUTE, "elbow");
        assertThat(ConnectorRouter.pathOf(THREE, elbow).toString()).isEqualTo("[20,20, 20,60, 60,60, 60,100]");
        assertThat(new FigureSelection(THREE, Set.of("b")).deleted().figures()).containsOnlyKeys("a", "c");
        assertThat(new FigureSelection(THREE, Set.of("b", "c"))
                        .moved(5, 5)
                        .find("bc")
                        .orElseThrow()
                        .points())
                .containsExactly(new DiagramPoint(105, 205));
        assertThat(new FigureSelection(THREE, Set.of("a", "ab"))
                        .copied()
                        .find("ab")
                        .orElseThrow()
                        .properties())
                .containsOnlyKeys(FigureProperty.FROM);
    }

    @Test
    void aFiguresOwnValueGoesBeforeItsNamedStyle() {
        Diagram styled = new FigureSelection(THREE, Set.of("a"))
                .styled(Map.of(FigureProperty.STYLE, "Hot", FigureProperty.STROKE, "blue"))
                .withStyle("Hot", Map.of(FigureProperty.FILL, "red", FigureProperty.STROKE, "red"));
        assertThat(new FigureSelection(styled, Set.of("a")).style())
                .isEqualTo(Map.of(FigureProperty.FILL, "red", FigureProperty.STROKE, "blue"));
    }

    @Test
    void bothSidesOfAMergeConflictAreKept() {
        Diagram merged = DiagramTextCodec.parse(DiagramTextCodec.write(THREE)
                + "\n"
                + "<<<<<<< HEAD\n"
                + "text key=f1 box=\"0,0 9,9\"\n"
                + "=======\n"
                + "ellipse key=f1 box=\"0,0 9,9\"\n"
                + "connector key=f2 from=a to=f1\n"
                + ">>>>>>> other");
        assertThat(merged.all().skip(5).map(DiagramFigure::form))
                .containsExactly(FigureShapeKind.TEXT, FigureShapeKind.ELLIPSE, FigureShapeKind.CONNECTOR);
        assertThat(merged.endsOf(merged.find("f2").orElseThrow()).map(DiagramFigure::form))
                .endsWith(FigureShapeKind.ELLIPSE);
    }

    @Test
    void aConflictMayReachPastEitherEndOfAPicturesOwnText() {
        String side =
                "<svg>\n<metadata id=\"sheets-diagram\">\nsheets-diagram 1 title=%s\nlayer name=Main\n%s key=f1 box=\"0,0 9,9\"\n</metadata>\n<path/>\n";
        String file = "<<<<<<< HEAD\n" + side.formatted("Ours", "ellipse") + "=======\n"
                + side.formatted("Theirs", "diamond") + ">>>>>>> other\n</svg>\n";
        assertThat(DiagramTextCodec.parse(DiagramSvgCodec.diagramIn(file).orElseThrow())
                        .all()
                        .map(DiagramFigure::form))
                .containsExactly(FigureShapeKind.ELLIPSE, FigureShapeKind.DIAMOND);
    }
}
