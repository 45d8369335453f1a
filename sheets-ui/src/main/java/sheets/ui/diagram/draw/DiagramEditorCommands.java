package sheets.ui.diagram.draw;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sheets.core.document.DiagramLinks;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.document.diagram.FigureShape;
import sheets.core.model.Kind;
import sheets.ui.diagram.canvas.CanvasTabPage;
import sheets.ui.editor.buffer.LoadedFragment;
import sheets.ui.editor.host.InlineDiagrams;
import sheets.ui.editor.model.SheetSource;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.WindowContext;
import sheets.ui.workbench.names.FuzzyMatcher;

/** Opens the diagram editor in a diagram's tab, and defines the editor's commands. */
public final class DiagramEditorCommands {
    static final String IMAGE = "insert-image";
    static final String CODE = "insert-code";
    static final String NEW_LAYER = "new-layer";

    private final WindowContext workspace;
    private final ActionRegistry actions;
    private final CommandPrecondition<DiagramEditorPage> page;
    private final CommandPrecondition<DiagramEditorPage> some;
    private Optional<Map<FigureProperty, String>> copiedStyle = Optional.empty();

    private DiagramEditorCommands(WindowContext workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        page = CanvasTabPage.need(workspace, DiagramEditorPage.class, "Open a diagram first.");
        some = page.where(it -> !it.chosen().keys().isEmpty(), "Select some figures of a diagram first.");
    }

    public static void install(WindowContext workspace) {
        var commands = new DiagramEditorCommands(workspace);
        commands.addMaking();
        commands.addEditing();
        commands.addArranging();
        commands.addStyles();
        commands.addLayers();
        workspace.tabs().onOpened(commands::giveEditor);
        workspace
                .backend()
                .addListener(events -> workspace.tabs().all().forEach(view -> {
                    if (view.alternativeView().orElse(null) instanceof DiagramEditorPage open) {
                        open.load();
                    }
                }));
    }

    /** A diagram that cannot be parsed, such as a file with conflict markers, opens as text with an error message. */
    private void giveEditor(SheetView view) {
        if (view.model().source() instanceof SheetSource.Code code) {
            workspace
                    .backend()
                    .read(
                            snapshot -> snapshot.find(code.fragment())
                                    .flatMap(DiagramLinks::textOf)
                                    .map(DiagramTextCodec::parse)
                                    .isPresent(),
                            isDiagram -> {
                                if (isDiagram) {
                                    var editor = new DiagramEditorPage(
                                            workspace, code.fragment(), () -> view.showAlternativeView(null, () -> {}));
                                    view.showAlternativeView(editor, editor.canvas()::takeFocus);
                                }
                            });
        }
    }

    private void addMaking() {
        var diagrams = new DiagramCreator(workspace);
        actions.add("add-diagram", "Add Diagram…", () -> diagrams.add(Diagram.named("Diagram")));
        CommandPrecondition<LoadedFragment> atCaret = new CommandPrecondition<>(
                () -> workspace
                        .selection()
                        .cursor()
                        .map(cursor -> cursor.row().fragment())
                        .filter(InlineDiagrams::mayShowOne),
                "Put the caret on a diagram first.");
        actions.add(InlineDiagrams.OPEN, "Edit Diagram", atCaret, it -> diagrams.open(it.id()));
        actions.overrideWhen(
                "new-line",
                atCaret.where(it -> it.caption().kind().is(Kind.DIAGRAM), ""),
                it -> diagrams.open(it.id()));
        workspace.host().pictures().onOpen(diagrams::open);
        actions.add(
                "rename-diagram",
                "Rename Diagram…",
                page,
                it -> workspace
                        .prompts()
                        .ask(
                                "Title of the diagram",
                                it.picture().title(),
                                title -> it.save("Rename", it.picture().withTitle(title))));
        actions.add(
                "insert-figure",
                "Insert a Figure…",
                page,
                it -> workspace
                        .prompts()
                        .pick(
                                "The figure to insert",
                                (typed, answer) -> answer.accept(DrawingToolPalette.FORMS.stream()
                                        .filter(form -> form != FigureShape.FREEHAND
                                                && FuzzyMatcher.score(typed.strip(), DrawingToolPalette.nameOf(form))
                                                        > 0)
                                        .map(form -> new PickListItem(
                                                new FragmentKindIcon(Kind.DIAGRAM, ""),
                                                DrawingToolPalette.nameOf(form),
                                                "",
                                                () -> it.addWithDefaultSize(form)))
                                        .toList())));
        actions.add(
                CODE,
                "Insert Code…",
                page,
                it -> workspace
                        .navigator()
                        .askWhich(
                                "The code to link the figure to",
                                id -> it.addCode(
                                        List.of(id), it.canvas().centre().plus(-60, -20))));
        actions.add(
                IMAGE,
                "Insert an Image…",
                page,
                it -> workspace
                        .prompts()
                        .chooseFile("Insert an Image", workspace.backend().root(), "", file -> {
                            DiagramPoint centre = it.canvas().centre();
                            workspace
                                    .backend()
                                    .read(
                                            any -> DiagramImageImporter.read(file, centre),
                                            image -> it.paste("Add Image", image));
                        }));
    }

    private void addEditing() {
        CommandPrecondition<DiagramEditorPage> inUse = page.where(DiagramEditorPage::isInUse, "");
        CommandPrecondition<DiagramEditorPage> someInUse = some.where(DiagramEditorPage::isInUse, "");
        Consumer<DiagramEditorPage> delete = it -> it.save("Delete", it.chosen().deleted());
        Consumer<DiagramEditorPage> copy =
                it -> FigureClipboard.put(workspace, it.chosen().copied());
        actions.add("delete-figures", "Delete Figures", some, delete);
        actions.add("edit-label", "Edit Label or Open Code", some, DiagramEditorPage::open);
        actions.overrideWhen("rename-sheet", someInUse, DiagramEditorPage::open);
        actions.overrideWhen("delete-right", someInUse, delete);
        actions.overrideWhen("delete-left", someInUse, delete);
        actions.overrideWhen("copy", someInUse, copy);
        actions.overrideWhen("cut", someInUse, copy.andThen(delete));
        actions.overrideWhen(
                "paste",
                inUse,
                it -> workspace.backend().read(any -> FigureClipboard.take(), figures -> it.paste("Paste", figures)));
        actions.overrideWhen(
                "duplicate", someInUse, it -> it.paste("Duplicate", it.chosen().copied()));
        actions.overrideWhen("cancel", inUse, it -> {
            if (!it.cancel()) {
                it.canvas().selectAndNotify(Set.of());
            }
        });
    }

    private void addArranging() {
        CommandPrecondition<DiagramEditorPage> several =
                page.where(it -> it.chosen().units().size() > 1, "Select two or more figures first.");
        CommandPrecondition<DiagramEditorPage> three =
                page.where(it -> it.chosen().units().size() > 2, "Select three or more figures first.");
        add("group", "Group", several, FigureSelection::grouped);
        add(
                "ungroup",
                "Ungroup",
                page.where(
                        it -> it.chosen()
                                .figures()
                                .anyMatch(figure ->
                                        !figure.get(FigureProperty.GROUP).isEmpty()),
                        "Select a group first."),
                FigureSelection::ungrouped);
        add("bring-to-front", "Bring to Front", some, it -> it.stacked(true));
        add("bring-forward", "Bring Forward", some, it -> it.stepped(true));
        add("send-backward", "Send Backward", some, it -> it.stepped(false));
        add("send-to-back", "Send to Back", some, it -> it.stacked(false));
        List<String> sides = List.of("Left", "Centres", "Right", "Top", "Middles", "Bottom");
        sides.forEach(side -> add(
                "align-" + side.toLowerCase(Locale.ROOT),
                "Align " + side,
                several,
                it -> it.aligned(sides.indexOf(side) < 3, sides.indexOf(side) % 3 / 2.0)));
        add("distribute-across", "Distribute Across", three, it -> it.distributed(true));
        add("distribute-down", "Distribute Down", three, it -> it.distributed(false));
    }

    private void addStyles() {
        actions.add("copy-style", "Copy Style", some, it -> {
            copiedStyle = it.chosen().figures().findFirst().map(DiagramFigure::properties);
            workspace.backend().notices().say("Copied the style.");
        });
        add(
                "paste-style",
                "Paste Style",
                some.where(any -> copiedStyle.isPresent(), "Copy a figure's style first."),
                it -> it.styled(copiedStyle.orElseThrow()));
        actions.add(
                "save-style",
                "Save as a Named Style…",
                some.where(
                        it -> !it.chosen().style().isEmpty(),
                        "Select a figure whose appearance you have changed first."),
                it -> workspace
                        .prompts()
                        .ask(
                                "Name of the style. Every figure that uses this style will change.",
                                it.chosen().figures().findFirst().orElseThrow().get(FigureProperty.STYLE),
                                name -> it.save(
                                        "Save Style",
                                        it.chosen()
                                                .styled(Map.of(FigureProperty.STYLE, name))
                                                .withStyle(name, it.chosen().style()))));
        add(
                "delete-style",
                "Delete Its Named Style",
                some.where(
                        it -> it.chosen()
                                .figures()
                                .anyMatch(figure ->
                                        !figure.get(FigureProperty.STYLE).isEmpty()),
                        "Select a figure that has a named style first."),
                it -> {
                    String name = it.figures()
                            .map(figure -> figure.get(FigureProperty.STYLE))
                            .filter(each -> !each.isEmpty())
                            .findFirst()
                            .orElseThrow();
                    return it.diagram()
                            .withFigures(it.diagram()
                                    .all()
                                    .map(figure ->
                                            figure.get(FigureProperty.STYLE).equals(name)
                                                    ? figure.with(FigureProperty.STYLE, "")
                                                    : figure))
                            .withStyle(name, Map.of());
                });
    }

    private void addLayers() {
        actions.add(
                NEW_LAYER,
                "New Layer…",
                page,
                it -> workspace.prompts().ask("Name of the new layer", "", name -> {
                    List<Diagram.Layer> layers = it.picture().layers();
                    it.setLayer(name);
                    it.save(
                            "New Layer",
                            it.picture()
                                    .withLayers(Stream.concat(
                                                    layers.stream(),
                                                    Stream.of(new Diagram.Layer(name, false, false))
                                                            .filter(any -> layers.stream()
                                                                    .noneMatch(old -> old.name()
                                                                            .equals(name))))
                                            .toList()));
                }));
        CommandPrecondition<DiagramEditorPage> layered =
                page.where(it -> it.picture().layers().size() > 1, "Make a second layer first.");
        actions.add(
                "move-to-layer",
                "Move to the Chosen Layer",
                layered.where(
                        it -> !it.chosen().keys().isEmpty(), "Make a second layer, and select some figures, first."),
                it -> it.save("Move to Layer", it.picture().changing(it.chosen().keys(), it::onLayer)));
        actions.add(
                "merge-layer",
                "Merge the Chosen Layer into the First",
                layered.where(
                        it -> !it.layer().equals(it.picture().layers().get(0)), "Choose a layer other than the first."),
                it -> {
                    Diagram diagram = it.picture();
                    it.save(
                            "Merge Layer",
                            diagram.withFigures(diagram.all()
                                            .map(figure ->
                                                    diagram.layerOf(figure).equals(it.layer())
                                                            ? figure.with(FigureProperty.LAYER, "")
                                                            : figure))
                                    .withLayers(diagram.layers().stream()
                                            .filter(layer -> !layer.equals(it.layer()))
                                            .toList()));
                });
    }

    private void add(
            String name,
            String title,
            CommandPrecondition<DiagramEditorPage> need,
            Function<FigureSelection, Diagram> change) {
        actions.add(name, title, need, it -> it.save(title, change.apply(it.chosen())));
    }
}
