package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.event.InputEvent;
import javax.swing.plaf.basic.BasicComboPopup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.document.diagram.ConnectorRouter;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;

class DiagramTest extends WindowTestBase {
    private static final String TWO_BOXES = "sheets-diagram 1 title=Plan grid=10\n"
            + "rectangle key=a box=\"20,20 100,60\" label=A\n"
            + "rectangle key=b box=\"220,120 100,60\" label=B\n"
            + "connector key=c from=a to=b";

    private CanvasDriver pen;

    @BeforeEach
    void takeThePen() {
        pen = new CanvasDriver(user);
        user.makeSheet("Work", "Cart#total");
    }

    @Test
    void figuresAreDrawnConnectedGroupedRestyledUndoneAndReopened() {
        user.openSheet("Work");
        user.run("add-diagram");
        user.type("Plan\n");
        pen.use("Rectangle");
        pen.drag(new DiagramPoint(21, 19), new DiagramPoint(122, 81));
        user.press("F2");
        user.await("the label's editor", () -> user.editor() != null);
        user.type("list of things\n");
        awaitStored("list of things");
        pen.use("Ellipse");
        pen.drag(new DiagramPoint(220, 140), new DiagramPoint(320, 200));
        pen.drag(new DiagramPoint(120, 50), new DiagramPoint(180, 100), new DiagramPoint(270, 170));
        awaitStored("connector key=f3 from=f1 to=f2 from-port=1,0.5");
        assertThat(stored())
                .contains(
                        "rectangle key=f1 box=\"20,20 100,60\" label=\"list of things\"",
                        "ellipse key=f2 box=\"220,140 100,60\"");

        pen.drag(new DiagramPoint(2, 2), new DiagramPoint(360, 240));
        user.press("alt G");
        awaitStored("label=\"list of things\" group=f4");
        pen.choose("Fill", "green");
        awaitStored("group=f4 fill=green");
        pen.drag(new DiagramPoint(50, 40), new DiagramPoint(70, 60), new DiagramPoint(90, 80));
        awaitStored("ellipse key=f2 box=\"260,180 100,60\"");

        user.press("ctrl Z");
        pen.await(
                "the move undone",
                diagram -> diagram.find("f2").orElseThrow().box().x() == 220);
        assertThat(stored()).contains("fill=green");
        String drawn = DiagramTextCodec.write(pen.shown());
        user.restart();
        user.open(new NavigationTarget(null, null));
        pen.await("the same diagram", diagram -> DiagramTextCodec.write(diagram).equals(drawn));
    }

    @Test
    void anOpenListStaysOpenWhenTheDiagramIsReadAgain() {
        open(TWO_BOXES);
        pen.click(new DiagramPoint(50, 40));
        pen.use("Fill");
        user.editElsewhere("Cart#total", "sum = 0", "sum = 1");
        user.settle();
        assertThat(InputRobot.onSwing(() -> user.all(BasicComboPopup.class))).hasSize(1);
    }

    @Test
    void escapeCancelsADragAndTheClipboardKeepsConnections() {
        open(TWO_BOXES);
        java.awt.Point from = pen.onScreen(new DiagramPoint(50, 40));
        user.robot.mouseMove(from.x, from.y);
        user.robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
        user.robot.mouseMove(from.x + 100, from.y + 100);
        pen.await(
                "the preview", diagram -> diagram.find("a").orElseThrow().box().x() == 120);
        user.press("ESCAPE");
        pen.await(
                "the figure back",
                diagram -> diagram.find("a").orElseThrow().box().x() == 20);
        user.robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);

        user.press("ctrl A", "ctrl C", "ctrl V");
        awaitStored("connector key=f3 from=f1 to=f2");
        assertThat(stored()).contains("key=a box=\"20,20 100,60\"", "key=f1 box=\"40,40 100,60\"");
        user.press("shift DOWN");
        awaitStored("key=f1 box=\"40,50 100,60\"");
        user.press("DELETE");
        pen.await("the copies gone", diagram -> diagram.figures().size() == 3);
    }

    @Test
    void handlesResizeAndBendAndALockedLayerStaysPut() {
        open(TWO_BOXES);
        pen.click(new DiagramPoint(50, 40));
        pen.drag(new DiagramPoint(126, 86), new DiagramPoint(146, 106));
        awaitStored("key=a box=\"20,20 120,80\"");
        DiagramPoint middle = ConnectorRouter.along(
                ConnectorRouter.pathOf(pen.shown(), pen.shown().find("c").orElseThrow()), 0.5);
        pen.click(middle);
        pen.drag(middle, new DiagramPoint(270, 50));
        awaitStored("connector key=c points=270,50 from=a");
        pen.use("Lock Main");
        awaitStored("locked=yes");
        pen.drag(new DiagramPoint(250, 140), new DiagramPoint(300, 200));
        pen.use("Hide Main");
        awaitStored("hidden=yes");
        assertThat(stored()).contains("key=b box=\"220,120 100,60\"");
    }

    @Test
    void aFigureDraggedInFollowsItsCodeAndOpensIt() {
        open(TWO_BOXES);
        user.run("go-to-beside");
        user.type("Cart.isUntouched\n");
        user.awaitCaretIn("isUntouched");
        user.press("ctrl shift A");
        user.drag(
                user.placeOf("isUntouched"),
                pen.onScreen(new DiagramPoint(40, 260)),
                pen.onScreen(new DiagramPoint(20, 240)));
        pen.awaitLabels("Cart.isUntouched()");
        awaitStored("shop.Cart#isUntouched()");
        user.editElsewhere("Cart#isUntouched", "isUntouched", "isFresh");
        pen.awaitLabels("Cart.isFresh()");
        user.click(user.tab("Plan"));
        pen.click(new DiagramPoint(60, 255));
        user.press("ENTER");
        user.awaitCaretIn("isFresh");
        user.click(user.tab("Plan"));
        user.project().apply(Transaction.of("Destroy", new Change.Destroy(user.idOf("Cart#isFresh"))));
        pen.await(
                "the figure greyed",
                diagram -> diagram.all()
                        .anyMatch(it -> !it.get(FigureProperty.GONE).isEmpty()));
    }

    @Test
    void aSharedDiagramIsEditedInItsSvgFile() {
        FragmentId sheet = user.read(snapshot -> snapshot.sheet("Work").id());
        user.project()
                .apply(Transaction.of(
                        "Share",
                        new Change.AddNote(sheet, 0, TWO_BOXES),
                        new Change.ShareSheet(sheet, "docs/work.md")));
        user.openAt("docs/work.md:3");
        user.run("edit-diagram");
        user.awaitText("Drag a dot");
        pen.drag(new DiagramPoint(50, 40), new DiagramPoint(70, 80));

        user.awaitInStore(
                "the file", snapshot -> user.file("docs/work-plan.svg").contains("key=a box=\"40,60 100,60\""));
    }

    private void open(String text) {
        FragmentId sheet = user.read(snapshot -> snapshot.sheet("Work").id());
        user.project().apply(Transaction.of("Draw", new Change.AddNote(sheet, 0, text)));
        user.openSheet("Work");
        user.press("ENTER");
        user.awaitText("Drag a dot");
    }

    private String stored() {
        return user.read(DiagramTest::diagramIn);
    }

    private void awaitStored(String part) {
        user.poll(() -> stored().contains(part));
        assertThat(stored()).contains(part);
    }

    private static String diagramIn(Snapshot snapshot) {
        return snapshot.sheet("Work").contents().all().stream()
                .map(snapshot::get)
                .filter(it -> it.kind().is(Kind.DIAGRAM))
                .map(Fragment::text)
                .findFirst()
                .orElse("");
    }
}
