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
import sheets.core.document.FigureToCodeLinks;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.diagram.canvas.CanvasTabPage;
import sheets.ui.editor.host.InlineDiagramPainter;
import sheets.ui.editor.model.TabContentSource;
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
    private final DiagramCreatorAndOpener diagrams;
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
            DiagramCreatorAndOpener diagrams,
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
        if (view.model().source() instanceof TabContentSource.Code code) {
            FragmentId id = code.fragment();
            backend.read(
                    snapshot ->
                            snapshot.find(id).flatMap(FigureToCodeLinks::textOf).map(DiagramTextCodec::parse),
                    parsed -> parsed.ifPresent(any -> showEditor(view, id)));
        }
    }

    private void showEditor(SheetView view, FragmentId id) {
        Runnable showText = () -> view.showAlternativeView(null, () -> {});
        var editor = new DiagramEditorPage(backend, actions, selection, navigator, prompts, id, showText);
        view.showAlternativeView(editor, editor.canvas()::takeFocus);
    }

    private void addMaking() {
        actions.add("add-diagram", "Add Diagram…", () -> diagrams.add(Diagram.named("Diagram")));
        var atCaret = new CommandPrecondition<>(
                () -> selection.cursor().map(cursor -> cursor.fragment()).filter(InlineDiagramPainter::mayShowOne),
                "Put the caret on a diagram first.");
        actions.add(InlineDiagramPainter.OPEN, "Edit Diagram", atCaret, it -> diagrams.open(it.id()));
        var onDiagram = atCaret.where(it -> it.caption().kind().is(Kind.DIAGRAM), "");
        actions.overrideWhen("new-line", onDiagram, it -> diagrams.open(it.id()));

        actions.add("rename-diagram", "Rename Diagram…", page, it -> {
            Consumer<String> rename = title -> it.save("Rename", it.picture().withTitle(title));
            prompts.ask("Title of the diagram", it.picture().title(), rename);
        });
        actions.add("insert-figure", "Insert a Figure…", page, this::offerFigures);
        actions.add(CODE, "Insert Code…", page, it -> {
            Consumer<FragmentId> insert =
                    id -> it.addCode(List.of(id), it.canvas().centre().plus(-60, -20));
            navigator.askWhich("The code to link the figure to", insert);
        });
        actions.add(IMAGE, "Insert an Image…", page, this::insertImage);
    }

    private void offerFigures(DiagramEditorPage editor) {
        var icon = new FragmentKindIcon(Kind.DIAGRAM, "");
        prompts.pickFrom(
                "The figure to insert",
                DrawingToolPalette.FORMS.stream()
                        .filter(form -> form != FigureShapeKind.FREEHAND)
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
        actions.overrideWhen(WindowCommandIds.PASTE, inUse, it -> {
            backend.read(any -> FigureClipboard.take(), figures -> it.paste("Paste", figures));
        });
        actions.overrideWhen(
                "duplicate", someInUse, it -> it.paste("Duplicate", it.chosen().copied()));
        actions.overrideWhen("cancel", inUse, it -> {
            if (!it.cancel()) {
                it.canvas().selectAndNotify(Set.of());
            }
        });
    }

    private void addArranging() {
        var several = page.where(it -> it.chosen().units().size() > 1, "Select two or more figures first.");
        var three = page.where(it -> it.chosen().units().size() > 2, "Select three or more figures first.");
        add("group", "Group", several, FigureSelection::grouped);
        var group = page.where(it -> firstSet(it.chosen(), FigureProperty.GROUP).isPresent(), "Select a group first.");
        add("ungroup", "Ungroup", group, FigureSelection::ungrouped);
        add("bring-to-front", "Bring to Front", some, it -> it.stacked(true));
        add("bring-forward", "Bring Forward", some, it -> it.stepped(true));
        add("send-backward", "Send Backward", some, it -> it.stepped(false));
        add("send-to-back", "Send to Back", some, it -> it.stacked(false));
        List<String> sides = List.of("Left", "Centres", "Right", "Top", "Middles", "Bottom");
        for (String side : sides) {
            int index = sides.indexOf(side);
            String name = "align-" + side.toLowerCase(Locale.ROOT);
            add(name, "Align " + side, several, it -> it.aligned(index < 3, index % 3 / 2.0));
        }
        add("distribute-across", "Distribute Across", three, it -> it.distributed(true));
        add("distribute-down", "Distribute Down", three, it -> it.distributed(false));
    }

    private void addStyles() {
        actions.add("copy-style", "Copy Style", some, it -> {
            copiedStyle = it.chosen().figures().findFirst().map(DiagramFigure::properties);
            backend.say("Copied the style.");
        });
        var copied = some.where(any -> copiedStyle.isPresent(), "Copy a figure's style first.");
        add("paste-style", "Paste Style", copied, it -> it.styled(copiedStyle.orElseThrow()));
        var changed = some.where(
                it -> !it.chosen().style().isEmpty(), "Select a figure whose appearance you have changed first.");
        actions.add("save-style", "Save as a Named Style…", changed, this::saveStyle);
        var named = some.where(
                it -> firstSet(it.chosen(), FigureProperty.STYLE).isPresent(),
                "Select a figure that has a named style first.");
        add("delete-style", "Delete Its Named Style", named, DiagramEditorCommands::withoutNamedStyle);
    }

    private void saveStyle(DiagramEditorPage editor) {
        String old = editor.chosen().figures().findFirst().orElseThrow().get(FigureProperty.STYLE);
        prompts.ask("Name of the style. Every figure that uses this style will change.", old, name -> {
            Diagram styled = editor.chosen().styled(Map.of(FigureProperty.STYLE, name));
            editor.save("Save Style", styled.withStyle(name, editor.chosen().style()));
        });
    }

    private static Optional<String> firstSet(FigureSelection chosen, FigureProperty property) {
        return chosen.figures()
                .map(figure -> figure.get(property))
                .filter(value -> !value.isEmpty())
                .findFirst();
    }

    private static Diagram withoutNamedStyle(FigureSelection chosen) {
        String name = firstSet(chosen, FigureProperty.STYLE).orElseThrow();
        Stream<DiagramFigure> figures = chosen.diagram()
                .all()
                .map(it -> it.get(FigureProperty.STYLE).equals(name) ? it.with(FigureProperty.STYLE, "") : it);
        return chosen.diagram().withFigures(figures).withStyle(name, Map.of());
    }

    private void addLayers() {
        actions.add(NEW_LAYER, "New Layer…", page, this::askForLayer);
        var layered = page.where(it -> it.picture().layers().size() > 1, "Make a second layer first.");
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

    private void askForLayer(DiagramEditorPage editor) {
        prompts.ask("Name of the new layer", "", name -> {
            List<Diagram.Layer> layers = new ArrayList<>(editor.picture().layers());
            if (layers.stream().noneMatch(old -> old.name().equals(name))) {
                layers.add(new Diagram.Layer(name, false, false));
            }
            editor.setLayer(name);
            editor.save("New Layer", editor.picture().withLayers(layers));
        });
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
