package sheets.ui.diagram.draw;

import java.awt.BorderLayout;
import java.awt.Point;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JPopupMenu;
import sheets.core.document.FigureToCodeLinks;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.ConnectorEnd;
import sheets.core.document.diagram.ConnectorRouter;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DrawingPrimitive;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.diagram.canvas.CanvasTabPage;
import sheets.ui.diagram.canvas.DragGesture;
import sheets.ui.editor.transfer.FragmentDropTarget;
import sheets.ui.look.Theme;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PromptDialogs;

/** The diagram editor: a canvas with a tool palette and a properties panel. */
public final class DiagramEditorPage extends CanvasTabPage implements FragmentDropTarget {
    private static final long serialVersionUID = 1L;

    private final transient AsyncProjectAccess backend;

    private final transient FragmentNavigator navigator;
    private final transient DiagramSaver saver;
    private final transient DiagramGestureFactory gestures;
    private final transient FigureLabelEditor label;
    private final DrawingToolPalette toolPalette;
    private final FigurePropertiesPanel inspector;
    private transient Diagram stored = Diagram.named("");
    private String layer = "";

    DiagramEditorPage(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            CommandTargetSelection selection,
            FragmentNavigator navigator,
            PromptDialogs prompts,
            FragmentId holder,
            Runnable showText) {
        super(actions, selection, "Diagram");
        this.backend = backend;

        this.navigator = navigator;
        saver = new DiagramSaver(backend, holder, this::show, showText);
        gestures = new DiagramGestureFactory(this);
        label = new FigureLabelEditor(this);
        toolPalette = new DrawingToolPalette(this, actions);
        inspector = new FigurePropertiesPanel(this, actions, prompts);
        add(toolPalette, BorderLayout.WEST);
        add(inspector, BorderLayout.EAST);
        tools.add(menuButton("Arrange"));
        onArrows("", (across, down) -> nudge(across, down, 1));
        onArrows("shift ", (across, down) -> nudge(across, down, Diagram.USUAL_GRID));
        onArrows("ctrl ", canvas::selectNearest);
        Widgets.onKey(canvas, "ENTER", this::open);
        load();
    }

    @Override
    public Diagram picture() {
        return stored;
    }

    @Override
    public boolean isGraph() {
        return false;
    }

    @Override
    public JPopupMenu menu() {
        return MenuBuilder.popup(actions, "Diagram_Context");
    }

    @Override
    public Optional<DragGesture> press(DiagramPoint at, MouseEvent event) {
        label.finish();
        return toolPalette.tool().isPresent()
                ? toolPalette.tool().map(form -> gestures.drawing(form, at))
                : gestures.selecting(at, event);
    }

    @Override
    public void doubleClick(DiagramPoint at) {
        if (!gestures.closePolygon()) {
            Optional<Diagram> straighter = gestures.handles().withoutBendAt(at);
            straighter.ifPresentOrElse(
                    it -> save("Remove Bend", it), () -> canvas.figureAt(at).ifPresent(this::open));
        }
    }

    @Override
    public void selected() {
        canvas.select(chosen().withGroups().keys());
        inspector.refresh();
    }

    @Override
    public List<DrawingPrimitive> overlay(Optional<DiagramPoint> mouse) {
        List<DrawingPrimitive> marks = new ArrayList<>();
        int paper = Theme.palette().fill("paper");
        double dot = 3.5 * canvas.pixel();
        DrawingPrimitive.Pen solid = accent(1, Theme.palette().stroke("blue"));
        chosen().units().stream()
                .filter(unit -> unit.keys().size() > 1
                        || unit.figures().noneMatch(it -> it.form().isOpen())
                        || canvas.selection().size() > 1)
                .forEach(unit -> marks.add(new DrawingPrimitive.RoundedRectangle(
                        unit.bounds().grown(gestures.snapper().reach()), 0, 0, accent(1, DiagramColorPalette.NONE))));
        for (SelectionHandles.Handle handle : gestures.handles().all()) {
            marks.add(dotAt(handle.at(), dot, handle.isMinor() ? dot : 0, accent(1, paper)));
        }
        if (toolPalette.tool().orElse(FigureShapeKind.CONNECTOR) == FigureShapeKind.CONNECTOR) {
            mouse.flatMap(gestures.snapper()::targetAt).stream()
                    .flatMap(figure -> ConnectorRouter.portsOf(figure).stream())
                    .forEach(port -> marks.add(dotAt(port, dot * 0.8, dot, solid)));
        }
        if (!gestures.corners().isEmpty()) {
            List<DiagramPoint> corners =
                    Stream.concat(gestures.corners().stream(), mouse.stream()).toList();
            marks.add(new DrawingPrimitive.Polyline(corners, false, accent(1.5, DiagramColorPalette.NONE)));
        }
        return marks;
    }

    private static DrawingPrimitive dotAt(DiagramPoint at, double size, double radius, DrawingPrimitive.Pen pen) {
        return new DrawingPrimitive.RoundedRectangle(
                BoundingBox.around(List.of(at)).grown(size), radius, radius, pen);
    }

    @Override
    public void drop(List<FragmentId> fragments, Point onScreen) {
        addCode(fragments, canvas.fromScreen(onScreen));
    }

    FigureSelection chosen() {
        return new FigureSelection(canvas.diagram(), canvas.selection());
    }

    /** The layer that new figures go on. */
    Diagram.Layer layer() {
        return stored.layers().stream()
                .filter(it -> it.name().equals(layer))
                .findFirst()
                .orElse(stored.layers().get(0));
    }

    void setLayer(String name) {
        layer = name;
    }

    DiagramFigure onLayer(DiagramFigure figure) {
        return figure.with(FigureProperty.LAYER, layerName());
    }

    void load() {
        saver.load(canvas::isDragging);
    }

    /** Shows the new diagram at once, and saves it as one history step. */
    void save(String step, Diagram newer) {
        boolean differs = !newer.equals(stored);
        show(newer);
        if (differs) {
            saver.save(step, newer, this::load);
        } else {
            load();
        }
    }

    void add(DiagramFigure figure) {
        add("Draw", new FigureSelection(stored.with(onLayer(figure)), Set.of(figure.key())));
        if (figure.form() == FigureShapeKind.TEXT && stored.find(figure.key()).isPresent()) {
            label.edit(figure);
        }
    }

    /** Inserts a figure of the default size in the middle. A connector joins the two selected figures. */
    void addWithDefaultSize(FigureShapeKind form) {
        DiagramPoint corner = Stream.iterate(
                        gestures.snapper().snap(canvas.centre().plus(-60, -30)), it -> it.plus(20, 20))
                .filter(it ->
                        stored.all().noneMatch(other -> other.box().at(0, 0).equals(it)))
                .findFirst()
                .orElseThrow();
        DiagramFigure figure = gestures.withDefaultSize(stored.freeKeys().next(), form, corner);
        List<DiagramFigure> ends = canvas.selection().stream()
                .flatMap(key -> stored.find(key).stream())
                .filter(it -> !it.form().isOpen())
                .toList();
        if (form == FigureShapeKind.CONNECTOR && ends.size() == 2) {
            figure = ConnectorEnd.START.joined(figure, ends.get(0), Optional.empty());
            figure = ConnectorEnd.FINISH.joined(figure, ends.get(1), Optional.empty());
        }
        add(figure);
    }

    /** Pastes figures, shifted so that none exactly covers an existing figure. */
    void paste(String step, Diagram copied) {
        DiagramPoint shift = Stream.iterate(new DiagramPoint(0, 0), it -> it.plus(20, 20))
                .filter(it -> copied.all()
                        .filter(figure -> figure.form() != FigureShapeKind.CONNECTOR)
                        .map(figure -> figure.box().moved(it.x(), it.y()))
                        .noneMatch(box -> stored.all().map(DiagramFigure::box).anyMatch(box::equals)))
                .findFirst()
                .orElseThrow();
        add(step, FigureSelection.pasted(stored, copied, layerName(), shift));
        canvas.reveal(chosen().bounds());
    }

    void addCode(List<FragmentId> fragments, DiagramPoint at) {
        DiagramPoint corner = gestures.snapper().snap(at);
        Diagram empty = Diagram.named("");
        Function<Snapshot, Diagram> read = snapshot -> empty.withFigures(IntStream.range(0, fragments.size())
                .mapToObj(i -> FigureToCodeLinks.figureFor(
                        empty, "f" + i, snapshot.get(fragments.get(i)), corner.plus(0, 60.0 * i))));
        backend.read(read, figures -> paste("Add Code", figures));
    }

    /** Cancels the current tool or drag. Returns whether there was one. */
    boolean cancel() {
        boolean wasDrawing = toolPalette.tool().isPresent();
        gestures.corners().clear();
        toolPalette.reset();
        canvas.repaint();
        boolean wasDragging = canvas.cancelDrag();
        load();
        return wasDragging || wasDrawing;
    }

    void open() {
        if (!gestures.closePolygon()) {
            chosen().figures().findFirst().ifPresent(this::open);
        }
    }

    void say(String hint) {
        status.setText(hint);
    }

    private void open(DiagramFigure figure) {
        if (figure.get(FigureProperty.CODE).isEmpty()) {
            label.edit(figure);
            return;
        }
        backend.read(
                snapshot -> FigureToCodeLinks.codeOf(snapshot, snapshot.get(saver.id()), figure)
                        .filter(it -> it.plane().isPresent())
                        .map(Fragment::id),
                code -> code.ifPresentOrElse(
                        id -> navigator.open(id, 0),
                        () -> actions.fail(figure.get(FigureProperty.CODE) + " is not in this working tree.")));
    }

    private String layerName() {
        return layer().equals(stored.layers().get(0)) ? "" : layer().name();
    }

    private void add(String step, FigureSelection added) {
        toolPalette.reset();
        if (layer().locked() || layer().hidden()) {
            canvas.show(stored);
            actions.fail("The layer " + layer().name() + " is " + (layer().locked() ? "locked" : "hidden")
                    + ". Under Layers, change that or choose another layer.");
            return;
        }

        save(step, added.diagram());
        canvas.selectAndNotify(added.keys());
        canvas.takeFocus();
    }

    private void nudge(int across, int down, int step) {
        save("Nudge", chosen().moved((double) across * step, (double) down * step));
    }

    private void show(Diagram diagram) {
        stored = diagram;
        canvas.show(diagram);
        canvas.select(chosen().figures()
                .filter(it -> !diagram.layerOf(it).locked())
                .map(DiagramFigure::key)
                .toList());
        inspector.refresh();
        toolPalette.sayHint();
    }
}
