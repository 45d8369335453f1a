package sheets.ui.diagram.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.expert.Relator;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryTextEditor;
import sheets.core.query.graph.CodeGraph;
import sheets.core.query.graph.GraphRequest;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.diagram.canvas.CanvasTabPage;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;

/** The graph commands, including the one that switches a tab between text and graph. */
public record GraphViewCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        GraphCodePreview codePreview,
        Consumer<Diagram> addDiagram,
        Consumer<Diagram> copyFigures) {
    static final String TOGGLE = "toggle-graph";

    private static final String SHOWN = "shown";

    public void install() {
        addCommands(actions);
        tabs.onOpened(this::follow);
        backend.onChange(() -> tabs.all().forEach(view -> graphIn(view).ifPresent(GraphViewPage::refresh)));
    }

    private void addCommands(ActionRegistry actions) {
        CommandPrecondition<GraphViewPage> page =
                CanvasTabPage.need(tabs, GraphViewPage.class, "Show the sheet as a graph first.");
        CommandPrecondition<GraphViewPage> some =
                page.where(it -> !it.selectedFragments().isEmpty(), "Select some nodes of a graph first.");

        actions.add(
                TOGGLE,
                "As a Graph",
                tabs.needsTab()
                        .where(
                                view -> view.alternativeView()
                                        .filter(it -> !(it instanceof GraphViewPage))
                                        .isEmpty(),
                                "Show the sheet's text first."),
                view -> setGraph(view, view.alternativeView().isEmpty()));
        actions.setCheckedWhen(TOGGLE, page::holds);
        actions.add(
                "expand-towards",
                "Add Callers or Subtypes",
                some.where(it -> !termOf(it, true).isEmpty(), "Select methods or types in a graph first."),
                it -> expand(it, true));
        actions.add(
                "expand-away",
                "Add Callees or Supertypes",
                some.where(it -> !termOf(it, false).isEmpty(), "Select methods or types in a graph first."),
                it -> expand(it, false));
        actions.add("open-nodes", "Open as a Sheet", some, this::openAsSheet);
        actions.add("toggle-graph-headers", "Show Headers", page, it -> {
            it.choices.set(GraphViewPage.HEADERS, !it.choices.is(GraphViewPage.HEADERS));
            it.refit();
        });
        actions.setCheckedWhen(
                "toggle-graph-headers", () -> page.holdsWith(it -> it.choices.is(GraphViewPage.HEADERS)));
        actions.add("reset-graph", "Lay Out Again", page, it -> {
            it.choices.reset();
            it.refit();
        });
        actions.add(
                "graph-to-diagram",
                "Copy into a New Diagram…",
                page.where(it -> it.graph().isPresent(), "Wait for the graph."),
                it -> linked(it, false, addDiagram));
        actions.add(
                "graph-paths",
                "Graph the Paths To…",
                new CommandPrecondition<>(
                        () -> some.find()
                                .get()
                                .map(it -> it.selectedFragments().get(0))
                                .or(() -> selection
                                        .fragment()
                                        .filter(it -> it.kind().role() == Kind.Role.ROUTINE)
                                        .map(FragmentCaption::id)),
                        "Put the caret in a method first."),
                this::askForPaths);
        divertKeys(actions, page.where(GraphViewPage::isInUse, ""));
    }

    private void divertKeys(ActionRegistry actions, CommandPrecondition<GraphViewPage> inUse) {
        actions.overrideWhen("fold", inUse, it -> it.fold(true));
        actions.overrideWhen("unfold", inUse, it -> it.fold(false));
        actions.overrideWhen("fold-all", inUse, it -> {
            it.canvas().select(Set.of());
            it.fold(true);
        });
        actions.overrideWhen("unfold-all", inUse, it -> {
            it.canvas().select(Set.of());
            it.fold(false);
        });
        actions.overrideWhen(WindowCommandIds.COPY, inUse, it -> linked(it, true, copyFigures));
    }

    private void follow(SheetView view) {
        var shown = new AtomicReference<>(view.listing());
        view.model().addListener(() -> {
            SheetEntryList listing = view.listing();
            if (!listing.equals(shown.getAndSet(listing))
                    && new GraphViewSettings(view.model().looks()).is(SHOWN)) {
                show(view);
            }
        });
    }

    private void setGraph(SheetView view, boolean on) {
        new GraphViewSettings(view.model().looks()).set(SHOWN, on);
        backend.typeAhead().hold();
        if (on) {
            show(view);
        } else {
            graphIn(view).ifPresent(GraphViewPage::close);
            view.showAlternativeView(null, () -> {});
        }
        view.takeFocus();
    }

    private void show(SheetView view) {
        if (graphIn(view).isEmpty()) {
            var page = new GraphViewPage(backend, actions, tabs, selection, codePreview, view);
            view.showAlternativeView(page, page.canvas()::takeFocus);
        }
        graphIn(view).orElseThrow().refresh();
    }

    private static Optional<GraphViewPage> graphIn(SheetView view) {
        return view.alternativeView(GraphViewPage.class);
    }

    private static String termOf(GraphViewPage page, boolean towards) {
        return page.graph()
                .map(CodeGraph::relation)
                .map(it -> towards ? it.towards() : it.away())
                .orElse("");
    }

    private void expand(GraphViewPage page, boolean towards) {
        String query = termOf(page, towards)
                + page.selectedFragments().stream()
                        .map(id -> "at:@" + id)
                        .collect(Collectors.joining(" or ", ":(", ")"));
        ExpertRegistry experts = backend.experts();
        backend.query(
                this,
                "Expanding a graph",
                snapshot -> Query.parse(query, experts).on(snapshot).results().stream()
                        .map(Fragment::id)
                        .toList(),
                found -> {
                    backend.say("Found " + EnglishPhrases.count(found.size(), "fragment") + ".");
                    page.choices.add(found);
                    page.refresh();
                });
    }

    private void openAsSheet(GraphViewPage page) {
        List<FragmentId> fragments = page.selectedFragments();
        backend.read(
                snapshot -> SheetEntryList.of(
                        "From a graph",
                        fragments.stream()
                                .flatMap(id -> snapshot.find(id).stream())
                                .toList(),
                        List.of()),
                listing -> tabs.openList(listing.title(), listing));
    }

    private void askForPaths(FragmentId from) {
        navigator.askWhich(
                "The method that the paths lead to",
                to -> backend.read(snapshot -> queryForPaths(snapshot.get(from), snapshot.get(to)), this::showAsGraph));
    }

    private String queryForPaths(Fragment from, Fragment to) {
        Relator.Relation calls = new GraphRequest("", List.of(), "", "").relationAmong(backend.experts());
        return calls.away() + "*:" + QueryTextEditor.quoted(from.address()) + ' ' + calls.towards() + "*:"
                + QueryTextEditor.quoted(to.address());
    }

    private void showAsGraph(String query) {
        tabs.runQuery(query);
        tabs.current().ifPresent(view -> {
            setGraph(view, true);
            backend.afterReads(view::takeFocus);
        });
    }

    /** Converts the graph to a diagram whose figures link to their code. */
    private void linked(GraphViewPage page, boolean selectionOnly, Consumer<Diagram> then) {
        Diagram all = page.canvas().diagram();
        Map<String, FragmentId> code = page.graph().stream()
                .flatMap(graph -> graph.nodes().stream())
                .filter(node -> node.kind().role() != Kind.Role.PLACE
                        && !node.fragments().isEmpty())
                .collect(Collectors.toMap(
                        Relator.Node::key, node -> node.fragments().get(0)));
        Set<String> keys = page.selectedNodes().stream().map(Relator.Node::key).collect(Collectors.toSet());
        Diagram drawn = selectionOnly && !keys.isEmpty() ? new FigureSelection(all, keys).copied() : all;
        backend.read(
                snapshot -> {
                    Diagram linked = drawn.withFigures(drawn.all().map(it -> linking(it, code, snapshot)));
                    return FigureSelection.pasted(Diagram.named(drawn.title()), linked, "", new DiagramPoint(0, 0))
                            .diagram();
                },
                then);
    }

    private static DiagramFigure linking(DiagramFigure figure, Map<String, FragmentId> code, Snapshot snapshot) {
        return Optional.ofNullable(code.get(figure.key()))
                .flatMap(snapshot::find)
                .map(it -> figure.with(FigureProperty.CODE, it.address())
                        .with(FigureProperty.FILE, it.lastFile().orElse("")))
                .orElse(figure);
    }
}
