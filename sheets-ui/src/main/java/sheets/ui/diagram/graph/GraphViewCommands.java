package sheets.ui.diagram.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import sheets.core.change.Event;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.expert.Relator;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryTextEditor;
import sheets.core.query.graph.CodeGraph;
import sheets.core.query.graph.GraphRequest;
import sheets.core.text.EnglishPhrases;
import sheets.ui.diagram.canvas.CanvasTabPage;
import sheets.ui.diagram.draw.DiagramCreator;
import sheets.ui.diagram.draw.FigureClipboard;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.WindowContext;

/** The graph commands, including the one that switches a tab between text and graph. */
public final class GraphViewCommands {
    static final String TOGGLE = "toggle-graph";

    private static final String SHOWN = "shown";

    private final WindowContext workspace;
    private final Map<SheetView, GraphViewPage> pages = new HashMap<>();

    private GraphViewCommands(WindowContext workspace) {
        this.workspace = workspace;
    }

    public static void install(WindowContext workspace) {
        var graphs = new GraphViewCommands(workspace);
        graphs.addCommands(workspace.host().actions());
        workspace.tabs().onOpened(graphs::follow);
        workspace.backend().addListener(events -> {
            graphs.pages.keySet().retainAll(workspace.tabs().all());
            if (!events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
                graphs.pages.values().forEach(GraphViewPage::refresh);
            }
        });
    }

    private void addCommands(ActionRegistry actions) {
        CommandPrecondition<GraphViewPage> page =
                CanvasTabPage.need(workspace, GraphViewPage.class, "Show the sheet as a graph first.");
        CommandPrecondition<GraphViewPage> some =
                page.where(it -> !it.selectedFragments().isEmpty(), "Select some nodes of a graph first.");

        actions.add(
                TOGGLE,
                "As a Graph",
                new CommandPrecondition<>(workspace.tabs()::current, "No sheet is open.")
                        .where(
                                view -> view.alternativeView()
                                        .filter(it -> !(it instanceof GraphViewPage))
                                        .isEmpty(),
                                "Show the sheet's text first."),
                view -> setGraph(view, view.alternativeView().isEmpty()));
        actions.setCheckedWhen(TOGGLE, () -> page.find().get().isPresent());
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
                "toggle-graph-headers",
                () -> page.find()
                        .get()
                        .filter(it -> it.choices.is(GraphViewPage.HEADERS))
                        .isPresent());
        actions.add("reset-graph", "Lay Out Again", page, it -> {
            it.choices.reset();
            it.refit();
        });
        actions.add(
                "graph-to-diagram",
                "Copy into a New Diagram…",
                page.where(it -> it.graph().isPresent(), "Wait for the graph."),
                it -> linked(it, false, diagram -> new DiagramCreator(workspace).add(diagram)));
        actions.add(
                "graph-paths",
                "Graph the Paths To…",
                new CommandPrecondition<>(
                        () -> some.find()
                                .get()
                                .map(it -> it.selectedFragments().get(0))
                                .or(() -> workspace
                                        .selection()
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
        actions.overrideWhen("copy", inUse, it -> linked(it, true, diagram -> FigureClipboard.put(workspace, diagram)));
    }

    private void follow(SheetView view) {
        var shown = new AtomicReference<>(view.model().listing());
        view.model().addListener(() -> {
            SheetEntryList listing = view.model().listing();
            if (!listing.equals(shown.getAndSet(listing))
                    && new GraphViewSettings(view.model().looks()).is(SHOWN)) {
                show(view);
            }
        });
    }

    private void setGraph(SheetView view, boolean on) {
        new GraphViewSettings(view.model().looks()).set(SHOWN, on);
        workspace.backend().typeAhead().hold();
        if (on) {
            show(view);
        } else {
            Optional.ofNullable(pages.remove(view)).ifPresent(GraphViewPage::close);
            view.showAlternativeView(null, () -> {});
        }
        view.takeFocus();
    }

    private void show(SheetView view) {
        pages.computeIfAbsent(view, any -> {
                    var page = new GraphViewPage(workspace, view);
                    view.showAlternativeView(page, page.canvas()::takeFocus);
                    return page;
                })
                .refresh();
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
        ExpertRegistry experts = workspace.backend().experts();
        workspace
                .backend()
                .query(
                        this,
                        "Expanding a graph",
                        () -> true,
                        snapshot -> Query.parse(query, experts).on(snapshot).results().stream()
                                .map(Fragment::id)
                                .toList(),
                        found -> {
                            workspace
                                    .backend()
                                    .notices()
                                    .say("Found " + EnglishPhrases.count(found.size(), "fragment") + ".");
                            page.choices.add(found);
                            page.refresh();
                        },
                        () -> {});
    }

    private void openAsSheet(GraphViewPage page) {
        List<FragmentId> fragments = page.selectedFragments();
        workspace
                .backend()
                .read(
                        snapshot -> SheetEntryList.of(
                                "From a graph",
                                fragments.stream()
                                        .flatMap(id -> snapshot.find(id).stream())
                                        .toList(),
                                List.of()),
                        listing -> workspace.tabs().openList(listing.title(), listing));
    }

    private void askForPaths(FragmentId from) {
        Relator.Relation calls = new GraphRequest("", List.of(), "", "")
                .relationAmong(workspace.backend().experts());
        workspace
                .navigator()
                .askWhich(
                        "The method that the paths lead to",
                        to -> workspace
                                .backend()
                                .read(
                                        snapshot -> calls.away() + "*:"
                                                + QueryTextEditor.quoted(
                                                        snapshot.get(from).address()) + ' ' + calls.towards() + "*:"
                                                + QueryTextEditor.quoted(
                                                        snapshot.get(to).address()),
                                        query -> {
                                            workspace.tabs().runQuery(query);
                                            workspace.tabs().current().ifPresent(view -> {
                                                setGraph(view, true);
                                                workspace.backend().afterReads(view::takeFocus);
                                            });
                                        }));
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
        workspace
                .backend()
                .read(
                        snapshot -> FigureSelection.pasted(
                                        Diagram.named(drawn.title()),
                                        drawn.withFigures(drawn.all()
                                                .map(figure -> Optional.ofNullable(code.get(figure.key()))
                                                        .flatMap(snapshot::find)
                                                        .map(it -> figure.with(FigureProperty.CODE, it.address())
                                                                .with(
                                                                        FigureProperty.FILE,
                                                                        it.lastFile()
                                                                                .orElse("")))
                                                        .orElse(figure))),
                                        "",
                                        new DiagramPoint(0, 0))
                                .diagram(),
                        then);
    }
}
