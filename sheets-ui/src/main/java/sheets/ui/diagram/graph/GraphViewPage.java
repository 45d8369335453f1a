package sheets.ui.diagram.graph;

import java.awt.event.MouseEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import javax.swing.JComboBox;
import javax.swing.JPopupMenu;
import javax.swing.Timer;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.ConnectorRouter;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DrawingPrimitive;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.expert.Assistant;
import sheets.core.expert.Relator;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.graph.CodeGraph;
import sheets.core.query.graph.GraphRequest;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.diagram.canvas.CanvasTabPage;
import sheets.ui.diagram.canvas.DragGesture;
import sheets.ui.diagram.picture.GraphToDiagramConverter;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.ButtonIcon;
import sheets.ui.look.Theme;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;

/** Shows a tab's fragments as a graph, and updates it when they change. */
public final class GraphViewPage extends CanvasTabPage {
    static final String HEADERS = "headers";

    private static final long serialVersionUID = 1L;
    private static final double LEAST_READABLE = 0.7;

    final transient GraphViewSettings choices;

    private final transient AsyncProjectAccess backend;

    private final transient EditorTabManager tabs;
    private final transient SelectedNodeCodeTab codePreview;
    private final SheetView view;
    private final JComboBox<String> relations = new JComboBox<>();
    private final Timer pause = Widgets.delayed(120, this::read);
    private final transient AtomicInteger asked = new AtomicInteger();
    private transient Optional<Result> shown = Optional.empty();
    private String query;
    private boolean outdated;
    private boolean fits = true;

    /** @param whole the graph with no group folded */
    private record Result(CodeGraph whole, GraphToDiagramConverter picture) {}

    GraphViewPage(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            CommandTargetSelection selection,
            SelectedNodeCodeTab codePreview,
            SheetView view) {
        super(actions, selection, "Graph");
        this.backend = backend;

        this.tabs = tabs;
        this.codePreview = codePreview;
        this.view = view;
        choices = new GraphViewSettings(view.model().settings());
        query = tabs.queryOf(view);
        GraphRequest.relations(backend.experts()).forEach(relation -> relations.addItem(relation.name()));
        relations.getAccessibleContext().setAccessibleName("Relation");
        relations.addActionListener(event -> {
            if (shown.filter(it -> it.whole().relation().name().equals(relations.getSelectedItem()))
                    .isEmpty()) {
                setRelation(String.valueOf(relations.getSelectedItem()));
            }
        });
        List.of(button(ButtonIcon.LINES, GraphViewCommands.TOGGLE), relations, menuButton("Nodes"))
                .forEach(tools::add);
        onArrows("", canvas::selectNearest);
        Widgets.onKey(canvas, "ENTER", this::open);
        addHierarchyListener(event -> {
            if (outdated && isShowing()) {
                refresh();
            }
        });
    }

    @Override
    public Diagram picture() {
        return canvas.diagram();
    }

    @Override
    public boolean isGraph() {
        return true;
    }

    @Override
    public JPopupMenu menu() {
        return MenuBuilder.popup(actions, "Graph_Context");
    }

    @Override
    public Optional<DragGesture> press(DiagramPoint at, MouseEvent event) {
        return canvas.figureAt(at)
                .filter(it ->
                        it.form() != FigureShapeKind.FRAME || at.y() < it.box().y() + 24)
                .map(figure -> {
                    canvas.selectForPress(Set.of(figure.key()), event);
                    return new NodeDrag(at);
                });
    }

    @Override
    public void doubleClick(DiagramPoint at) {
        canvas.figureAt(at).ifPresent(figure -> {
            canvas.select(Set.of(figure.key()));
            open();
        });
    }

    @Override
    public void selected() {
        showCode(false);
    }

    /** Highlights the selected figures, and the edges of the selected nodes. */
    @Override
    public List<DrawingPrimitive> overlay(Optional<DiagramPoint> mouse) {
        Set<String> keys = canvas.selection();
        return canvas.diagram()
                .all()
                .filter(it -> keys.contains(it.key())
                        || keys.contains(it.get(FigureProperty.FROM))
                        || keys.contains(it.get(FigureProperty.TO)))
                .map(this::highlightOf)
                .toList();
    }

    private DrawingPrimitive highlightOf(DiagramFigure figure) {
        if (!figure.form().isOpen()) {
            return new DrawingPrimitive.RoundedRectangle(
                    figure.box().grown(1), 7, 7, accent(2, DiagramColorPalette.NONE));
        }
        List<Double> dashes = figure.get(FigureProperty.DASHES).isEmpty() ? List.of() : List.of(4.0, 4.0);
        int blue = Theme.palette().stroke("blue");
        var pen = new DrawingPrimitive.Pen(DiagramColorPalette.NONE, blue, Math.max(1.6, canvas.pixel()), dashes);
        return new DrawingPrimitive.Polyline(ConnectorRouter.pathOf(canvas.diagram(), figure), false, pen);
    }

    Optional<CodeGraph> graph() {
        return shown.map(Result::whole);
    }

    /** The selected nodes. Selecting a group's frame selects all its nodes. */
    List<Relator.Node> selectedNodes() {
        Set<String> keys = canvas.selection();
        return shown.stream()
                .flatMap(it -> it.picture().graph().nodes().stream())
                .filter(node -> keys.contains(node.key()) || keys.contains(CodeGraph.keyOfGroup(node.group())))
                .toList();
    }

    List<FragmentId> selectedFragments() {
        return selectedNodes().stream()
                .flatMap(node -> node.fragments().stream())
                .toList();
    }

    void setRelation(String name) {
        choices.setRelation(name);
        refit();
        canvas.takeFocus();
    }

    /** Folds or unfolds the selected groups, or all groups if nothing is selected. */
    void fold(boolean folded) {
        graph().ifPresent(graph -> {
            Set<String> groups = selectedNodes().stream()
                    .map(node -> CodeGraph.groupWithKey(node.key()).orElse(node.group()))
                    .collect(Collectors.toSet());
            choices.fold(graph.relation().name(), groups.isEmpty() ? graph.groups() : groups, folded);
            fits |= groups.isEmpty();
            canvas.select(groups.stream().map(CodeGraph::keyOfGroup).toList());
            refresh();
        });
    }

    void refit() {
        fits = true;
        refresh();
    }

    /** Recomputes the graph after a short delay. A hidden graph waits until it is shown. */
    void refresh() {
        outdated = !isShowing();
        if (!outdated) {
            pause.restart();
        }
    }

    void close() {
        pause.stop();
        asked.incrementAndGet();
    }

    private void read() {
        String newer = tabs.queryOf(view);
        if (!newer.equals(query) && view.model().userSheet().isEmpty()) {
            choices.reset();
            choices.setRelation("");
            fits = true;
        }
        query = newer;
        view.model().whenComplete(this::compute);
    }

    private void compute() {
        SheetEntryList listing = view.listing();
        String title = listing.title().isEmpty() ? query : listing.title();
        var subject = new GraphRequest(title, listing.shownFragments(), query, choices.relation(), choices.added());
        Map<String, Boolean> folds =
                choices.folds(subject.relationAmong(backend.experts()).name());
        boolean headers = choices.is(HEADERS);
        Optional<GraphToDiagramConverter> earlier = shown.map(Result::picture);
        int ticket = asked.incrementAndGet();
        status.setText("Computing the graph…");
        Function<Snapshot, Runnable> layOut = snapshot -> {
            try {
                CodeGraph whole = subject.graphIn(snapshot, backend.experts());
                var result = new Result(
                        whole,
                        GraphToDiagramConverter.of(folding(whole, folds), headers, earlier, snapshot::isAbandoned));
                return () -> show(result);
            } catch (Refusal refusal) {
                return () -> {
                    status.setText("Not drawn");
                    backend.notices().show(refusal);
                };
            }
        };
        Runnable cancelled = () -> status.setText("Cancelled. Choose Lay Out Again to retry.");
        backend.query(this, "Laying out a graph", () -> asked.get() == ticket, layOut, Runnable::run, cancelled);
    }

    /** A large graph's groups are folded unless the user has chosen otherwise. */
    private static CodeGraph folding(CodeGraph whole, Map<String, Boolean> folds) {
        boolean isLarge = whole.nodes().size() > CodeGraph.MOST_UNFOLDED;
        return whole.folding(whole.groups().stream()
                .filter(group -> folds.getOrDefault(group, isLarge))
                .collect(Collectors.toSet()));
    }

    private void show(Result result) {
        shown = Optional.of(result);
        CodeGraph graph = result.whole();
        relations.setSelectedItem(graph.relation().name());
        canvas.cancelDrag();
        canvas.show(result.picture().drawn(choices.placed(graph.relation().name())));
        int inCycles = graph.cycles().size();
        status.setText(
                graph.nodes().isEmpty()
                        ? "Nothing on this sheet has this relation."
                        : EnglishPhrases.count(graph.nodes().size(), "node") + ", "
                                + EnglishPhrases.count(graph.edges().size(), "edge")
                                + (inCycles > 0 ? ", " + inCycles + " in cycles" : "")
                                + (result.picture().graph().groups().equals(graph.groups()) ? "" : ", folded"));
        if (fits && !graph.nodes().isEmpty()) {
            fits = false;
            canvas.fit(LEAST_READABLE);
        } else if (choices.placed(graph.relation().name()).isEmpty()) {
            canvas.refit();
        }
    }

    private void revealSelection() {
        canvas.diagram()
                .among(canvas.selection())
                .filter(it -> it.form() == FigureShapeKind.CODE)
                .findFirst()
                .ifPresent(it -> canvas.reveal(it.box()));
    }

    /** Folds or unfolds a selected group. For a node or an edge, goes to its code. */
    private void open() {
        Optional<DiagramFigure> group = canvas.diagram()
                .among(canvas.selection())
                .filter(it -> it.form() != FigureShapeKind.CONNECTOR
                        && CodeGraph.groupWithKey(it.key()).isPresent())
                .findFirst();
        group.ifPresentOrElse(it -> fold(it.form() == FigureShapeKind.FRAME), () -> showCode(true));
    }

    private void showCode(boolean enters) {
        Set<String> keys = canvas.selection();
        Optional<Assistant.Caret> site = shown.stream()
                .flatMap(it -> it.picture().graph().edges().stream())
                .filter(edge -> keys.equals(Set.of(GraphToDiagramConverter.keyOf(edge))))
                .flatMap(edge -> edge.site().stream())
                .findFirst();
        List<FragmentId> fragments = site.map(it -> List.of(it.fragment())).orElseGet(this::selectedFragments);
        if (!fragments.isEmpty()) {
            codePreview.show(fragments, site, enters, this::revealSelection);
        }
    }

    /** Drags the selected nodes. */
    private final class NodeDrag implements DragGesture {
        private final DiagramPoint start;
        private final Diagram before = canvas.diagram();
        private final Map<String, DiagramPoint> corners = new HashMap<>();

        NodeDrag(DiagramPoint start) {
            this.start = start;
        }

        @Override
        public void dragTo(DiagramPoint at, MouseEvent event) {
            Set<String> keys = selectedNodes().stream().map(Relator.Node::key).collect(Collectors.toSet());
            BoundingBox all = new FigureSelection(before, keys).bounds();
            double across = Math.max(canvas.origin().x() + 12 - all.x(), at.x() - start.x());
            double down = Math.max(canvas.origin().y() + 28 - all.y(), at.y() - start.y());
            before.among(keys)
                    .forEach(node -> corners.put(node.key(), node.box().at(0, 0).plus(across, down)));
            shown.ifPresent(it -> {
                Map<String, DiagramPoint> placed =
                        choices.placed(it.whole().relation().name());
                placed.putAll(corners);
                canvas.show(it.picture().drawn(placed));
            });
        }

        @Override
        public void finish() {
            graph().ifPresent(graph -> choices.place(graph.relation().name(), corners));
        }
    }
}
