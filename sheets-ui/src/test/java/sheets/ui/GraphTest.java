package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.ConnectorRouter;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureShapeKind;

class GraphTest extends WindowTestBase {
    private CanvasDriver pen;

    @BeforeEach
    void showWhoCallsTotal() {
        pen = new CanvasDriver(user);
        user.makeLiveSheet("Callers", "callers:Cart#total");
        user.project().updateSlowSheets(() -> false);
        user.openSheet("Callers");
        user.press("alt shift G");
        pen.awaitLabels("total()", "pay(Cart, Discount)");
    }

    @Test
    void itFollowsAnEditBesideItAndAPlacedNodeStaysPut() {
        DiagramPoint start = pen.labelled("total()").box().centre();
        pen.drag(start, start.plus(0, 40), start.plus(0, 90));
        BoundingBox placed = pen.labelled("total()").box();
        assertThat(placed.centre().y()).isBetween(start.y() + 88, start.y() + 92);

        user.editElsewhere("Cart#isUntouched", "changes == 0", "total() == 0");
        pen.awaitLabels("total()", "pay(Cart, Discount)", "isUntouched()");
        assertThat(pen.labelled("total()").box().at(0, 0).distanceTo(placed.at(0, 0)))
                .isLessThan(1);

        pen.click(pen.labelled("isUntouched()").box().centre());
        user.click(user.placeOf("total() == 0"));
        user.type("0 == 0 || 0 == 1; // ");
        user.press("ctrl S");
        pen.awaitLabels("total()", "pay(Cart, Discount)");
    }

    @Test
    void nodesExpandFoldAndLeadToTheirCalls() {
        DiagramFigure edge = pen.shown()
                .all()
                .filter(it -> it.form() == FigureShapeKind.CONNECTOR)
                .findFirst()
                .orElseThrow();
        pen.click(ConnectorRouter.along(ConnectorRouter.pathOf(pen.shown(), edge), 0.5));
        user.awaitText("cart.total()");
        user.press("ENTER");
        user.await(
                "the caret on the call",
                () -> user.editor() != null
                        && user.editor()
                                .getText()
                                .startsWith("total()", user.editor().getCaretPosition()));

        pen.click(pen.labelled("pay(Cart, Discount)").box().centre());
        user.press("alt CLOSE_BRACKET");
        pen.awaitLabels("total()", "pay(Cart, Discount)", "apply(int)");
        user.press("ctrl shift OPEN_BRACKET");
        pen.awaitLabels("Cart (1)", "Checkout (1)", "Discount (1)");
        user.press("ctrl A");
        user.run("open-nodes");
        user.tab("From a graph");
        user.awaitText("int apply(int cents);");
    }

    @Test
    void itIsCopiedIntoADiagramWhoseFiguresAreLinked() {
        user.run("graph-to-diagram");
        user.type("Plan\n");
        user.awaitText("Drag a dot");
        user.editElsewhere("Cart#total", "total", "sum");
        pen.awaitLabels("sum()", "pay(Cart, Discount)");
        assertThat(pen.shown()
                        .all()
                        .filter(it -> it.form() == FigureShapeKind.CONNECTOR)
                        .flatMap(pen.shown()::endsOf))
                .hasSize(2);
    }
}
