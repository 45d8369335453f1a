package sheets.ui.diagram.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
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
import sheets.ui.editor.buffer.FragmentDisplayName;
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
        SelectedNodeCodeTab codePreview,
        Consumer<Diagram> addDiagram,
        Consumer<Diagram> copyFigures) {
    static final String TOGGLE = "toggle-graph";

    private static final String SHOWN = "shown";

    public void install() {
        addCommands();
        tabs.onOpened(this::follow);
        backend.onChange(() -> tabs.all().forEach(view -> graphIn(view).ifPresent(GraphViewPage::refresh)));
    }

    private void addCommands() {
        CommandPrecondition<GraphViewPage> page =
                CanvasTabPage.need(tabs, GraphViewPage.class, "Show the sheet as a graph first.");
        CommandPrecondition<GraphViewPage> some =
                page.where(it -> !it.selectedFragments().isEmpty(), "Select some nodes of a graph first.");

        var asText = tabs.needsTab()
                .where(
                        view -> view.alternativeView().isEmpty()
                                || graphIn(view).isPresent(),
                        "Show the sheet's text first.");
        actions.add(
                TOGGLE,
                "As a Graph",
                asText,
                view -> setGraph(view, view.alternativeView().isEmpty()));
        actions.setCheckedWhen(TOGGLE, page::holds);
        addExpand("expand-towards", "Add Callers or Subtypes", some, true);
        addExpand("expand-away", "Add Callees or Supertypes", some, false);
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
        var drawn = page.where(it -> it.graph().isPresent(), "Wait for the graph.");
        actions.add("graph-to-diagram", "Copy into a New Diagram…", drawn, it -> linked(it, false, addDiagram));
        CommandPrecondition<FragmentId> node =
                some.map(it -> it.selectedFragments().get(0));
        Supplier<Optional<FragmentId>> method = () -> selection
                .fragment()
                .filter(it -> it.kind().role() == Kind.Role.ROUTINE)
                .map(FragmentDisplayName::id);
        var start = new CommandPrecondition<>(() -> node.find().get().or(method), "Put the caret in a method first.");
        actions.add("graph-paths", "Graph the Paths To…", start, this::askForPaths);
        divertKeys(page.where(GraphViewPage::isInUse, ""));
    }

    private void addExpand(String name, String title, CommandPrecondition<GraphViewPage> some, boolean towards) {
        var related = some.where(it -> !termOf(it, towards).isEmpty(), "Select methods or types in a graph first.");
        actions.add(name, title, related, it -> expand(it, towards));
    }

    private void divertKeys(CommandPrecondition<GraphViewPage> inUse) {
        Consumer<GraphViewPage> selectNothing = it -> it.canvas().select(Set.of());
        actions.overrideWhen("fold", inUse, it -> it.fold(true));
        actions.overrideWhen("unfold", inUse, it -> it.fold(false));
        actions.overrideWhen("fold-all", inUse, selectNothing.andThen(it -> it.fold(true)));
        actions.overrideWhen("unfold-all", inUse, selectNothing.andThen(it -> it.fold(false)));
        actions.overrideWhen(WindowCommandIds.COPY, inUse, it -> linked(it, true, copyFigures));
    }

    private void follow(SheetView view) {
        view.model().onNewListing(() -> {
            if (new GraphViewSettings(view.model().settings()).is(SHOWN)) {
                show(view);
            }
        });
    }

    private void setGraph(SheetView view, boolean on) {
        new GraphViewSettings(view.model().settings()).set(SHOWN, on);
        backend.typeAhead().holdWhileOpening();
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
        Function<Snapshot, List<FragmentId>> search =
                snapshot -> Query.parse(query, experts).on(snapshot).results().stream()
                        .map(Fragment::id)
                        .toList();
        backend.query(this, "Expanding a graph", () -> true, search, found -> {
            backend.say("Found " + EnglishPhrases.count(found.size(), "fragment") + ".");
            page.choices.add(found);
            page.refresh();
        });
    }

    private void openAsSheet(GraphViewPage page) {
        List<FragmentId> fragments = page.selectedFragments();
        String title = "From a graph";
        Function<Snapshot, List<Fragment>> find =
                snapshot -> snapshot.findAll(fragments).toList();
        backend.read(find.andThen(it -> SheetEntryList.of(title, it, List.of())), it -> tabs.openList(title, it));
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
