package sheets.ui.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import sheets.core.change.Event;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.Point;
import sheets.core.diagram.Property;
import sheets.core.diagram.Selected;
import sheets.core.expert.Relator;
import sheets.core.graph.Graph;
import sheets.core.graph.Subject;
import sheets.core.language.Experts;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.query.Query;
import sheets.core.text.English;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.canvas.CanvasPage;
import sheets.ui.column.SheetView;
import sheets.ui.draw.FigureClipboard;
import sheets.ui.draw.NewDiagrams;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.Listing;
import sheets.ui.text.Caption;

/** The graph commands, including the one that switches a tab between text and graph. */
public final class Graphs {
    static final String TOGGLE = "toggle-graph";

    private static final String SHOWN = "shown";

    private final Workspace workspace;
    private final Map<SheetView, GraphPage> pages = new HashMap<>();

    private Graphs(Workspace workspace) {
        this.workspace = workspace;
    }

    public static void install(Workspace workspace) {
        var graphs = new Graphs(workspace);
        graphs.addCommands(workspace.host().actions());
        workspace.tabs().onOpened(graphs::follow);
        workspace.backend().addListener(events -> {
            graphs.pages.keySet().retainAll(workspace.tabs().all());
            if (!events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
                graphs.pages.values().forEach(GraphPage::refresh);
            }
        });
    }

    private void addCommands(Actions actions) {
        Need<GraphPage> page = CanvasPage.need(workspace, GraphPage.class, "Show the sheet as a graph first.");
        Need<GraphPage> some =
                page.where(it -> !it.selectedFragments().isEmpty(), "Select some nodes of a graph first.");

        actions.add(
                TOGGLE,
                "As a Graph",
                new Need<>(workspace.tabs()::current, "No sheet is open.")
                        .where(
                                view -> view.form()
                                        .filter(it -> !(it instanceof GraphPage))
                                        .isEmpty(),
                                "Show the sheet's text first."),
                view -> setGraph(view, view.form().isEmpty()));
        actions.tick(TOGGLE, () -> page.find().get().isPresent());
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
            it.choices.set(GraphPage.HEADERS, !it.choices.is(GraphPage.HEADERS));
            it.refit();
        });
        actions.tick(
                "toggle-graph-headers",
                () -> page.find()
                        .get()
                        .filter(it -> it.choices.is(GraphPage.HEADERS))
                        .isPresent());
        actions.add("reset-graph", "Lay Out Again", page, it -> {
            it.choices.reset();
            it.refit();
        });
        actions.add(
                "graph-to-diagram",
                "Copy into a New Diagram…",
                page.where(it -> it.graph().isPresent(), "Wait for the graph."),
                it -> linked(it, false, diagram -> new NewDiagrams(workspace).add(diagram)));
        actions.add(
                "graph-paths",
                "Graph the Paths To…",
                new Need<>(
                        () -> some.find()
                                .get()
                                .map(it -> it.selectedFragments().get(0))
                                .or(() -> workspace
                                        .selection()
                                        .fragment()
                                        .filter(it -> it.kind().role() == Kind.Role.ROUTINE)
                                        .map(Caption::id)),
                        "Put the caret in a method first."),
                this::askForPaths);
        divertKeys(actions, page.where(GraphPage::isInUse, ""));
    }

    private void divertKeys(Actions actions, Need<GraphPage> inUse) {
        actions.divert("fold", inUse, it -> it.fold(true));
        actions.divert("unfold", inUse, it -> it.fold(false));
        actions.divert("fold-all", inUse, it -> {
            it.canvas().select(Set.of());
            it.fold(true);
        });
        actions.divert("unfold-all", inUse, it -> {
            it.canvas().select(Set.of());
            it.fold(false);
        });
        actions.divert("copy", inUse, it -> linked(it, true, diagram -> FigureClipboard.put(workspace, diagram)));
    }

    private void follow(SheetView view) {
        var shown = new AtomicReference<>(view.model().listing());
        view.model().addListener(() -> {
            Listing listing = view.model().listing();
            if (!listing.equals(shown.getAndSet(listing))
                    && new Choices(view.model().looks()).is(SHOWN)) {
                show(view);
            }
        });
    }

    private void setGraph(SheetView view, boolean on) {
        new Choices(view.model().looks()).set(SHOWN, on);
        workspace.backend().typeAhead().hold();
        if (on) {
            show(view);
        } else {
            Optional.ofNullable(pages.remove(view)).ifPresent(GraphPage::close);
            view.showInstead(null, () -> {});
        }
        view.takeFocus();
    }

    private void show(SheetView view) {
        pages.computeIfAbsent(view, any -> {
                    var page = new GraphPage(workspace, view);
                    view.showInstead(page, page.canvas()::takeFocus);
                    return page;
                })
                .refresh();
    }

    private static String termOf(GraphPage page, boolean towards) {
        return page.graph()
                .map(Graph::relation)
                .map(it -> towards ? it.towards() : it.away())
                .orElse("");
    }

    private void expand(GraphPage page, boolean towards) {
        String query = termOf(page, towards)
                + page.selectedFragments().stream()
                        .map(id -> "at:@" + id)
                        .collect(Collectors.joining(" or ", ":(", ")"));
        Experts experts = workspace.backend().experts();
        workspace
                .backend()
                .query(
                        "Expanding a graph",
                        () -> true,
                        snapshot -> Query.parse(query, experts).on(snapshot).results().stream()
                                .map(Fragment::id)
                                .toList(),
                        found -> {
                            workspace.backend().notices().say("Found " + English.count(found.size(), "fragment") + ".");
                            page.choices.add(found);
                            page.refresh();
                        },
                        () -> {});
    }

    private void openAsSheet(GraphPage page) {
        List<FragmentId> fragments = page.selectedFragments();
        workspace
                .backend()
                .read(
                        snapshot -> Listing.of(
                                "From a graph",
                                fragments.stream()
                                        .flatMap(id -> snapshot.find(id).stream())
                                        .toList(),
                                List.of()),
                        listing -> workspace.tabs().openList(listing.title(), listing));
    }

    private void askForPaths(FragmentId from) {
        Relator.Relation calls = new Subject("", List.of(), "", "")
                .relationAmong(workspace.backend().experts());
        workspace
                .navigator()
                .askWhich(
                        "The method that the paths lead to",
                        to -> workspace
                                .backend()
                                .read(
                                        snapshot -> calls.away() + "*:"
                                                + Query.valueFor(
                                                        snapshot.get(from).address()) + ' ' + calls.towards() + "*:"
                                                + Query.valueFor(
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
    private void linked(GraphPage page, boolean selectionOnly, Consumer<Diagram> then) {
        Diagram all = page.canvas().diagram();
        Map<String, FragmentId> code = page.graph().stream()
                .flatMap(graph -> graph.nodes().stream())
                .filter(node -> node.kind().role() != Kind.Role.PLACE
                        && !node.fragments().isEmpty())
                .collect(Collectors.toMap(
                        Relator.Node::key, node -> node.fragments().get(0)));
        Set<String> keys = page.selectedNodes().stream().map(Relator.Node::key).collect(Collectors.toSet());
        Diagram drawn = selectionOnly && !keys.isEmpty() ? new Selected(all, keys).copied() : all;
        workspace
                .backend()
                .read(
                        snapshot -> Selected.pasted(
                                        Diagram.named(drawn.title()),
                                        drawn.withFigures(drawn.all()
                                                .map(figure -> Optional.ofNullable(code.get(figure.key()))
                                                        .flatMap(snapshot::find)
                                                        .map(it -> figure.with(Property.CODE, it.address())
                                                                .with(
                                                                        Property.FILE,
                                                                        it.lastFile()
                                                                                .orElse("")))
                                                        .orElse(figure))),
                                        "",
                                        new Point(0, 0))
                                .diagram(),
                        then);
    }
}
