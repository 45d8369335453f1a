package sheets.ui.draw;

import java.awt.BorderLayout;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JPopupMenu;
import sheets.core.diagram.Box;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.End;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Form;
import sheets.core.diagram.Mark;
import sheets.core.diagram.Palette;
import sheets.core.diagram.Point;
import sheets.core.diagram.Property;
import sheets.core.diagram.Routes;
import sheets.core.diagram.Selected;
import sheets.core.document.Diagrams;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.ui.action.Menus;
import sheets.ui.canvas.CanvasPage;
import sheets.ui.canvas.Gesture;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Theme;
import sheets.ui.look.Widgets;
import sheets.ui.transfer.FragmentDrop;

/** The diagram editor: a canvas with a tool palette and a properties panel. */
public final class DiagramPage extends CanvasPage implements FragmentDrop {
    private static final long serialVersionUID = 1L;

    private final transient Keeper keeper;
    private final transient Gestures gestures;
    private final transient LabelEditor label;
    private final ToolStrip strip;
    private final FigureInspector inspector;
    private transient Diagram stored = Diagram.named("");
    private String layer = "";

    DiagramPage(Workspace workspace, FragmentId holder, Runnable showText) {
        super(workspace, "Diagram");
        keeper = new Keeper(workspace.backend(), holder, this::show, showText);
        gestures = new Gestures(this);
        label = new LabelEditor(this);
        strip = new ToolStrip(this, workspace.host().actions());
        inspector = new FigureInspector(this, workspace);
        add(strip, BorderLayout.WEST);
        add(inspector, BorderLayout.EAST);
        tools.add(menuButton("Arrange"));
        onArrows("", (across, down) -> nudge(across, down, 1));
        onArrows("shift ", (across, down) -> nudge(across, down, Diagram.USUAL_GRID));
        onArrows("ctrl ", canvas::walk);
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
        return Menus.forDiagram(workspace.host().actions());
    }

    @Override
    public Optional<Gesture> press(Point at, MouseEvent event) {
        label.finish();
        return strip.tool().isPresent()
                ? strip.tool().map(form -> gestures.drawing(form, at))
                : gestures.selecting(at, event);
    }

    @Override
    public void doubleClick(Point at) {
        if (!gestures.closePolygon()) {
            gestures.handles()
                    .withoutBendAt(at)
                    .ifPresentOrElse(
                            straighter -> commit("Remove Bend", straighter),
                            () -> canvas.figureAt(at).ifPresent(this::open));
        }
    }

    @Override
    public void selected() {
        canvas.select(chosen().withGroups().keys());
        inspector.follow();
    }

    @Override
    public List<Mark> overlay(Optional<Point> mouse) {
        List<Mark> marks = new ArrayList<>();
        int paper = Theme.palette().fill("paper");
        double dot = 3.5 * canvas.pixel();
        Mark.Pen solid = accent(1, Theme.palette().stroke("blue"));
        chosen().units().stream()
                .filter(unit -> unit.keys().size() > 1
                        || unit.figures().noneMatch(it -> it.form().isOpen())
                        || canvas.selection().size() > 1)
                .forEach(unit -> marks.add(
                        new Mark.Rounded(unit.bounds().grown(gestures.aim().reach()), 0, 0, accent(1, Palette.NONE))));
        gestures.handles()
                .all()
                .forEach(handle -> marks.add(new Mark.Rounded(
                        Box.around(List.of(handle.at())).grown(dot),
                        handle.isMinor() ? dot : 0,
                        handle.isMinor() ? dot : 0,
                        accent(1, paper))));
        mouse
                .filter(any ->
                        strip.tool().filter(form -> form != Form.CONNECTOR).isEmpty())
                .flatMap(gestures.aim()::targetAt)
                .stream()
                .flatMap(figure -> Routes.portsOf(figure).stream())
                .forEach(port ->
                        marks.add(new Mark.Rounded(Box.around(List.of(port)).grown(dot * 0.8), dot, dot, solid)));
        if (!gestures.corners().isEmpty()) {
            marks.add(new Mark.Path(
                    Stream.concat(gestures.corners().stream(), mouse.stream()).toList(),
                    false,
                    accent(1.5, Palette.NONE)));
        }
        return marks;
    }

    @Override
    public void drop(List<FragmentId> fragments, java.awt.Point onScreen) {
        addCode(fragments, canvas.fromScreen(onScreen));
    }

    Selected chosen() {
        return new Selected(canvas.diagram(), canvas.selection());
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

    Figure onLayer(Figure figure) {
        return figure.with(Property.LAYER, layerName());
    }

    void load() {
        keeper.load(canvas::isDragging);
    }

    /** Shows the new diagram at once, and saves it as one history step. */
    void commit(String step, Diagram newer) {
        boolean differs = !newer.equals(stored);
        show(newer);
        if (differs) {
            keeper.save(step, newer, this::load);
        } else {
            load();
        }
    }

    void add(Figure figure) {
        add("Draw", new Selected(stored.with(onLayer(figure)), Set.of(figure.key())));
        if (figure.form() == Form.TEXT && stored.find(figure.key()).isPresent()) {
            label.edit(figure);
        }
    }

    /** Inserts a figure of the default size in the middle. A connector joins the two selected figures. */
    void addUsual(Form form) {
        Figure figure = gestures.usual(
                stored.freeKeys().next(),
                form,
                Stream.iterate(gestures.aim().snap(canvas.centre().plus(-60, -30)), it -> it.plus(20, 20))
                        .filter(it -> stored.all()
                                .noneMatch(other -> other.box().at(0, 0).equals(it)))
                        .findFirst()
                        .orElseThrow());
        List<Figure> ends = canvas.selection().stream()
                .flatMap(key -> stored.find(key).stream())
                .filter(it -> !it.form().isOpen())
                .toList();
        add(
                form == Form.CONNECTOR && ends.size() == 2
                        ? End.FINISH.joined(
                                End.START.joined(figure, ends.get(0), Optional.empty()), ends.get(1), Optional.empty())
                        : figure);
    }

    /** Pastes figures, shifted so that none exactly covers an existing figure. */
    void paste(String step, Diagram copied) {
        Point shift = Stream.iterate(new Point(0, 0), it -> it.plus(20, 20))
                .filter(it -> copied.all()
                        .filter(figure -> figure.form() != Form.CONNECTOR)
                        .noneMatch(figure -> stored.all()
                                .anyMatch(
                                        other -> other.box().equals(figure.box().moved(it.x(), it.y())))))
                .findFirst()
                .orElseThrow();
        add(step, Selected.pasted(stored, copied, layerName(), shift));
        canvas.reveal(chosen().bounds());
    }

    void addCode(List<FragmentId> fragments, Point at) {
        Point corner = gestures.aim().snap(at);
        workspace
                .backend()
                .read(
                        snapshot -> Diagram.named("")
                                .withFigures(IntStream.range(0, fragments.size())
                                        .mapToObj(index -> Diagrams.figureFor(
                                                Diagram.named(""),
                                                "f" + index,
                                                snapshot.get(fragments.get(index)),
                                                corner.plus(0, 60.0 * index)))),
                        figures -> paste("Add Code", figures));
    }

    /** Cancels the current tool or drag. Returns whether there was one. */
    boolean cancel() {
        boolean wasDrawing = strip.tool().isPresent();
        gestures.corners().clear();
        strip.reset();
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

    private void open(Figure figure) {
        if (figure.get(Property.CODE).isEmpty()) {
            label.edit(figure);
            return;
        }
        workspace
                .backend()
                .read(
                        snapshot -> Diagrams.codeOf(snapshot, snapshot.get(keeper.id()), figure)
                                .filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                                .map(Fragment::id),
                        code -> code.ifPresentOrElse(
                                id -> workspace.navigator().open(id, 0),
                                () -> workspace
                                        .host()
                                        .actions()
                                        .fail(figure.get(Property.CODE) + " is not in this working tree.")));
    }

    private String layerName() {
        return layer().equals(stored.layers().get(0)) ? "" : layer().name();
    }

    private void add(String step, Selected added) {
        strip.reset();
        if (layer().locked() || layer().hidden()) {
            canvas.show(stored);
            workspace
                    .host()
                    .actions()
                    .fail("The layer " + layer().name() + " is " + (layer().locked() ? "locked" : "hidden")
                            + ". Under Layers, change that or choose another layer.");
            return;
        }

        commit(step, added.diagram());
        canvas.choose(added.keys());
        canvas.takeFocus();
    }

    private void nudge(int across, int down, int step) {
        commit("Nudge", chosen().moved((double) across * step, (double) down * step));
    }

    private void show(Diagram diagram) {
        stored = diagram;
        canvas.show(diagram);
        canvas.select(chosen().figures()
                .filter(it -> !diagram.layerOf(it).locked())
                .map(Figure::key)
                .toList());
        inspector.follow();
        strip.sayHint();
    }
}
