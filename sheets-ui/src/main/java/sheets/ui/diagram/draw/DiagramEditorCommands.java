package sheets.ui.diagram.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sheets.core.command.CoreCommands;
import sheets.core.document.DiagramLinks;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.document.diagram.FigureShape;
import sheets.core.model.Kind;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.diagram.canvas.CanvasTabPage;
import sheets.ui.editor.buffer.LoadedFragment;
import sheets.ui.editor.host.InlineDiagrams;
import sheets.ui.editor.model.SheetSource;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PromptDialogs;

/** Opens the diagram editor in a diagram's tab, and defines the editor's commands. */
public final class DiagramEditorCommands {
    static final String IMAGE = "insert-image";
    static final String CODE = "insert-code";
    static final String NEW_LAYER = "new-layer";

    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final CommandTargetSelection selection;
    private final FragmentNavigator navigator;
    private final PromptDialogs prompts;
    private final DiagramCreator diagrams;
    private final FigureClipboard figureClipboard;
    private final CommandPrecondition<DiagramEditorPage> page;
    private final CommandPrecondition<DiagramEditorPage> some;
    private Optional<Map<FigureProperty, String>> copiedStyle = Optional.empty();

    public DiagramEditorCommands(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            EditorTabManager tabs,
            CommandTargetSelection selection,
            FragmentNavigator navigator,
            PromptDialogs prompts,
            DiagramCreator diagrams,
            FigureClipboard figureClipboard) {
        this.backend = backend;
        this.actions = actions;
        this.tabs = tabs;
        this.selection = selection;
        this.navigator = navigator;
        this.prompts = prompts;
        this.diagrams = diagrams;
        this.figureClipboard = figureClipboard;

        page = CanvasTabPage.need(tabs, DiagramEditorPage.class, "Open a diagram first.");
        some = page.where(it -> !it.chosen().keys().isEmpty(), "Select some figures of a diagram first.");
    }

    public void install() {
        addMaking();
        addEditing();
        addArranging();
        addStyles();
        addLayers();
        tabs.onOpened(this::giveEditor);
        backend.addListener(events -> tabs.all()
                .forEach(view -> view.alternativeView(DiagramEditorPage.class).ifPresent(DiagramEditorPage::load)));
    }

    /** A diagram that cannot be parsed, such as a file with conflict markers, opens as text with an error message. */
    private void giveEditor(SheetView view) {
        if (view.model().source() instanceof SheetSource.Code code) {
            backend.read(
                    snapshot -> snapshot.find(code.fragment())
                            .flatMap(DiagramLinks::textOf)
                            .map(DiagramTextCodec::parse)
                            .isPresent(),
                    isDiagram -> {
                        if (isDiagram) {
                            var editor = new DiagramEditorPage(
                                    backend,
                                    actions,
                                    selection,
                                    navigator,
                                    prompts,
                                    code.fragment(),
                                    () -> view.showAlternativeView(null, () -> {}));
                            view.showAlternativeView(editor, editor.canvas()::takeFocus);
                        }
                    });
        }
    }

    private void addMaking() {
        actions.add("add-diagram", "Add Diagram…", () -> diagrams.add(Diagram.named("Diagram")));
        CommandPrecondition<LoadedFragment> atCaret = new CommandPrecondition<>(
                () -> selection.cursor().map(cursor -> cursor.fragment()).filter(InlineDiagrams::mayShowOne),
                "Put the caret on a diagram first.");
        actions.add(InlineDiagrams.OPEN, "Edit Diagram", atCaret, it -> diagrams.open(it.id()));
        actions.overrideWhen(
                "new-line",
                atCaret.where(it -> it.caption().kind().is(Kind.DIAGRAM), ""),
                it -> diagrams.open(it.id()));

        actions.add(
                "rename-diagram",
                "Rename Diagram…",
                page,
                it -> prompts.ask(
                        "Title of the diagram",
                        it.picture().title(),
                        title -> it.save("Rename", it.picture().withTitle(title))));
        actions.add("insert-figure", "Insert a Figure…", page, this::offerFigures);
        actions.add(
                CODE,
                "Insert Code…",
                page,
                it -> navigator.askWhich(
                        "The code to link the figure to",
                        id -> it.addCode(List.of(id), it.canvas().centre().plus(-60, -20))));
        actions.add(IMAGE, "Insert an Image…", page, this::insertImage);
    }

    private void offerFigures(DiagramEditorPage editor) {
        var icon = new FragmentKindIcon(Kind.DIAGRAM, "");
        prompts.pickFrom(
                "The figure to insert",
                DrawingToolPalette.FORMS.stream()
                        .filter(form -> form != FigureShape.FREEHAND)
                        .map(form -> new PickListItem(
                                icon, DrawingToolPalette.nameOf(form), "", () -> editor.addWithDefaultSize(form))));
    }

    private void insertImage(DiagramEditorPage editor) {
        prompts.chooseFile("Insert an Image", backend.root(), "", file -> {
            DiagramPoint centre = editor.canvas().centre();
            backend.read(any -> DiagramImageImporter.read(file, centre), image -> editor.paste("Add Image", image));
        });
    }

    private void addEditing() {
        CommandPrecondition<DiagramEditorPage> inUse = page.where(DiagramEditorPage::isInUse, "");
        CommandPrecondition<DiagramEditorPage> someInUse = some.where(DiagramEditorPage::isInUse, "");
        Consumer<DiagramEditorPage> delete = it -> it.save("Delete", it.chosen().deleted());
        Consumer<DiagramEditorPage> copy = it -> figureClipboard.put(it.chosen().copied());
        actions.add("delete-figures", "Delete Figures", some, delete);
        actions.add("edit-label", "Edit Label or Open Code", some, DiagramEditorPage::open);
        actions.overrideWhen(CoreCommands.RENAME_SHEET, someInUse, DiagramEditorPage::open);
        actions.overrideWhen("delete-right", someInUse, delete);
        actions.overrideWhen("delete-left", someInUse, delete);
        actions.overrideWhen(WindowCommandIds.COPY, someInUse, copy);
        actions.overrideWhen(WindowCommandIds.CUT, someInUse, copy.andThen(delete));
        actions.overrideWhen(
                WindowCommandIds.PASTE,
                inUse,
                it -> backend.read(any -> FigureClipboard.take(), figures -> it.paste("Paste", figures)));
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
            backend.say("Copied the style.");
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
                it -> prompts.ask(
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
                DiagramEditorCommands::withoutNamedStyle);
    }

    private static Diagram withoutNamedStyle(FigureSelection chosen) {
        String name = chosen.figures()
                .map(figure -> figure.get(FigureProperty.STYLE))
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElseThrow();
        Stream<DiagramFigure> figures = chosen.diagram()
                .all()
                .map(it -> it.get(FigureProperty.STYLE).equals(name) ? it.with(FigureProperty.STYLE, "") : it);
        return chosen.diagram().withFigures(figures).withStyle(name, Map.of());
    }

    private void addLayers() {
        actions.add(
                NEW_LAYER,
                "New Layer…",
                page,
                it -> prompts.ask("Name of the new layer", "", name -> addLayer(it, name)));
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
                it -> it.save("Merge Layer", withLayerMerged(it.picture(), it.layer())));
    }

    private static void addLayer(DiagramEditorPage editor, String name) {
        List<Diagram.Layer> layers = new ArrayList<>(editor.picture().layers());
        if (layers.stream().noneMatch(old -> old.name().equals(name))) {
            layers.add(new Diagram.Layer(name, false, false));
        }
        editor.setLayer(name);
        editor.save("New Layer", editor.picture().withLayers(layers));
    }

    private static Diagram withLayerMerged(Diagram diagram, Diagram.Layer layer) {
        Stream<DiagramFigure> figures =
                diagram.all().map(it -> diagram.layerOf(it).equals(layer) ? it.with(FigureProperty.LAYER, "") : it);
        return diagram.withFigures(figures)
                .withLayers(diagram.layers().stream()
                        .filter(it -> !it.equals(layer))
                        .toList());
    }

    private void add(
            String name,
            String title,
            CommandPrecondition<DiagramEditorPage> need,
            Function<FigureSelection, Diagram> change) {
        actions.add(name, title, need, it -> it.save(title, change.apply(it.chosen())));
    }
}
