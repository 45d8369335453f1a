package sheets.ui.draw;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.DiagramText;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Form;
import sheets.core.diagram.Point;
import sheets.core.diagram.Property;
import sheets.core.diagram.Selected;
import sheets.core.document.Diagrams;
import sheets.core.model.Kind;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.canvas.CanvasPage;
import sheets.ui.column.Pictures;
import sheets.ui.column.SheetView;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.look.KindIcon;
import sheets.ui.names.Fuzzy;
import sheets.ui.sheet.SheetSource;
import sheets.ui.text.Loaded;

/** Opens the diagram editor in a diagram's tab, and defines the editor's commands. */
public final class DiagramCommands {
    static final String IMAGE = "insert-image";
    static final String CODE = "insert-code";
    static final String NEW_LAYER = "new-layer";

    private final Workspace workspace;
    private final Actions actions;
    private final Need<DiagramPage> page;
    private final Need<DiagramPage> some;
    private Optional<Map<Property, String>> copiedStyle = Optional.empty();

    private DiagramCommands(Workspace workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        page = CanvasPage.need(workspace, DiagramPage.class, "Open a diagram first.");
        some = page.where(it -> !it.chosen().keys().isEmpty(), "Select some figures of a diagram first.");
    }

    public static void install(Workspace workspace) {
        var commands = new DiagramCommands(workspace);
        commands.addMaking();
        commands.addEditing();
        commands.addArranging();
        commands.addStyles();
        commands.addLayers();
        workspace.tabs().onOpened(commands::giveEditor);
        workspace
                .backend()
                .addListener(events -> workspace.tabs().all().forEach(view -> {
                    if (view.form().orElse(null) instanceof DiagramPage open) {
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
                                    .flatMap(Diagrams::textOf)
                                    .map(DiagramText::parse)
                                    .isPresent(),
                            isDiagram -> {
                                if (isDiagram) {
                                    var editor = new DiagramPage(
                                            workspace, code.fragment(), () -> view.showInstead(null, () -> {}));
                                    view.showInstead(editor, editor.canvas()::takeFocus);
                                }
                            });
        }
    }

    private void addMaking() {
        var diagrams = new NewDiagrams(workspace);
        actions.add("add-diagram", "Add Diagram…", () -> diagrams.add(Diagram.named("Diagram")));
        Need<Loaded> atCaret = new Need<>(
                () -> workspace
                        .selection()
                        .cursor()
                        .map(cursor -> cursor.row().fragment())
                        .filter(Pictures::mayShowOne),
                "Put the caret on a diagram first.");
        actions.add(Pictures.OPEN, "Edit Diagram", atCaret, it -> diagrams.open(it.id()));
        actions.divert(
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
                                title -> it.commit("Rename", it.picture().withTitle(title))));
        actions.add(
                "insert-figure",
                "Insert a Figure…",
                page,
                it -> workspace
                        .prompts()
                        .pick(
                                "The figure to insert",
                                (typed, answer) -> answer.accept(ToolStrip.FORMS.stream()
                                        .filter(form -> form != Form.FREEHAND
                                                && Fuzzy.score(typed.strip(), ToolStrip.nameOf(form)) > 0)
                                        .map(form -> new Choice(
                                                new KindIcon(Kind.DIAGRAM, ""),
                                                ToolStrip.nameOf(form),
                                                "",
                                                () -> it.addUsual(form)))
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
                            Point centre = it.canvas().centre();
                            workspace
                                    .backend()
                                    .read(any -> Images.read(file, centre), image -> it.paste("Add Image", image));
                        }));
    }

    private void addEditing() {
        Need<DiagramPage> inUse = page.where(DiagramPage::isInUse, "");
        Need<DiagramPage> someInUse = some.where(DiagramPage::isInUse, "");
        Consumer<DiagramPage> delete = it -> it.commit("Delete", it.chosen().deleted());
        Consumer<DiagramPage> copy =
                it -> FigureClipboard.put(workspace, it.chosen().copied());
        actions.add("delete-figures", "Delete Figures", some, delete);
        actions.add("edit-label", "Edit Label or Open Code", some, DiagramPage::open);
        actions.divert("rename-sheet", someInUse, DiagramPage::open);
        actions.divert("delete-right", someInUse, delete);
        actions.divert("delete-left", someInUse, delete);
        actions.divert("copy", someInUse, copy);
        actions.divert("cut", someInUse, copy.andThen(delete));
        actions.divert(
                "paste",
                inUse,
                it -> workspace.backend().read(any -> FigureClipboard.take(), figures -> it.paste("Paste", figures)));
        actions.divert(
                "duplicate", someInUse, it -> it.paste("Duplicate", it.chosen().copied()));
        actions.divert("cancel", inUse, it -> {
            if (!it.cancel()) {
                it.canvas().choose(Set.of());
            }
        });
    }

    private void addArranging() {
        Need<DiagramPage> several =
                page.where(it -> it.chosen().units().size() > 1, "Select two or more figures first.");
        Need<DiagramPage> three =
                page.where(it -> it.chosen().units().size() > 2, "Select three or more figures first.");
        add("group", "Group", several, Selected::grouped);
        add(
                "ungroup",
                "Ungroup",
                page.where(
                        it -> it.chosen()
                                .figures()
                                .anyMatch(figure -> !figure.get(Property.GROUP).isEmpty()),
                        "Select a group first."),
                Selected::ungrouped);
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
            copiedStyle = it.chosen().figures().findFirst().map(Figure::properties);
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
                                it.chosen().figures().findFirst().orElseThrow().get(Property.STYLE),
                                name -> it.commit(
                                        "Save Style",
                                        it.chosen()
                                                .styled(Map.of(Property.STYLE, name))
                                                .withStyle(name, it.chosen().style()))));
        add(
                "delete-style",
                "Delete Its Named Style",
                some.where(
                        it -> it.chosen()
                                .figures()
                                .anyMatch(figure -> !figure.get(Property.STYLE).isEmpty()),
                        "Select a figure that has a named style first."),
                it -> {
                    String name = it.figures()
                            .map(figure -> figure.get(Property.STYLE))
                            .filter(each -> !each.isEmpty())
                            .findFirst()
                            .orElseThrow();
                    return it.diagram()
                            .withFigures(it.diagram()
                                    .all()
                                    .map(figure -> figure.get(Property.STYLE).equals(name)
                                            ? figure.with(Property.STYLE, "")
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
                    it.commit(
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
        Need<DiagramPage> layered = page.where(it -> it.picture().layers().size() > 1, "Make a second layer first.");
        actions.add(
                "move-to-layer",
                "Move to the Chosen Layer",
                layered.where(
                        it -> !it.chosen().keys().isEmpty(), "Make a second layer, and select some figures, first."),
                it -> it.commit(
                        "Move to Layer", it.picture().changing(it.chosen().keys(), it::onLayer)));
        actions.add(
                "merge-layer",
                "Merge the Chosen Layer into the First",
                layered.where(
                        it -> !it.layer().equals(it.picture().layers().get(0)), "Choose a layer other than the first."),
                it -> {
                    Diagram diagram = it.picture();
                    it.commit(
                            "Merge Layer",
                            diagram.withFigures(diagram.all()
                                            .map(figure ->
                                                    diagram.layerOf(figure).equals(it.layer())
                                                            ? figure.with(Property.LAYER, "")
                                                            : figure))
                                    .withLayers(diagram.layers().stream()
                                            .filter(layer -> !layer.equals(it.layer()))
                                            .toList()));
                });
    }

    private void add(String name, String title, Need<DiagramPage> need, Function<Selected, Diagram> change) {
        actions.add(name, title, need, it -> it.commit(title, change.apply(it.chosen())));
    }
}
