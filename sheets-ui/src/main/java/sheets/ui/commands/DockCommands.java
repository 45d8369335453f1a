package sheets.ui.commands;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheets.core.model.Refusal;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.dock.Docks;
import sheets.ui.dock.Edge;
import sheets.ui.dock.Part;
import sheets.ui.frame.Perspectives;
import sheets.ui.frame.Selection;
import sheets.ui.frame.Tabs;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.names.Fuzzy;

/** The Window menu: commands for docking, tabs and perspectives. */
final class DockCommands {
    private static final int STEP = 40;

    private final Workspace workspace;
    private final Actions actions;
    private final Docks docks;
    private final Perspectives perspectives;
    private final Need<Part> part;

    DockCommands(Workspace workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        docks = workspace.docks();
        perspectives = workspace.perspectives();
        part = new Need<>(docks::active, "Go to a sheet or a panel first.");
    }

    void install() {
        addParts();
        addTabs();
        addPerspectives();
    }

    private void addParts() {
        Need<Part> docked = part.where(it -> !docks.isFloating(it), "Go to a sheet or a panel that is docked first.");
        actions.add("toggle-maximized", "Maximize or Restore", docked, docks::toggleMaximized);
        actions.tick("toggle-maximized", docks::isMaximized);
        actions.add("minimize", "Minimize", part, docks::minimize);
        actions.add("toggle-floating", "Float or Dock", part, docks::toggleFloating);
        actions.tick(
                "toggle-floating",
                () -> docks.active().filter(docks::isFloating).isPresent());
        actions.add(WindowCommands.CLOSE_TAB, "Close Tab", part, docks::askToClose);
        for (Edge edge : Edge.values()) {
            String name = edge.name().toLowerCase(Locale.ROOT);
            actions.add(
                    "dock-" + name,
                    "Dock at the " + edge.name().charAt(0) + name.substring(1),
                    part,
                    it -> docks.moveTo(it, edge));
        }
        actions.add("dock-with-next", "Move to the Next Tab Group", part, docks::moveToNextStack);
        actions.add("grow-part", "Make Larger", docked, it -> docks.grow(it, STEP));
        actions.add("shrink-part", "Make Smaller", docked, it -> docks.grow(it, -STEP));
        actions.add("toggle-left-panels", "Show or Hide the Left Panels", () -> docks.toggleEdge(Edge.LEFT));
        actions.add(
                WindowCommands.TOGGLE_SIDE_PANEL, "Show or Hide the Right Panels", () -> docks.toggleEdge(Edge.RIGHT));
        actions.add("next-part", "Next Visible Sheet or Panel", () -> {
            List<Part> shown = Stream.of(true, false)
                    .flatMap(sheets -> docks.partsOut(sheets).stream())
                    .filter(Part::isShowing)
                    .toList();
            shown.stream()
                    .skip((docks.active().map(shown::indexOf).orElse(-1) + 1L) % Math.max(1, shown.size()))
                    .findFirst()
                    .ifPresent(docks::activate);
        });
    }

    private void addTabs() {
        Tabs tabs = workspace.tabs();
        var sheet = new Need<>(docks::currentSheet, "No sheet is open.");
        actions.add(WindowCommands.NEXT_TAB, "Next Tab", sheet, any -> tabs.cycle(1));
        actions.add(WindowCommands.PREVIOUS_TAB, "Previous Tab", sheet, any -> tabs.cycle(-1));
        actions.add(
                "close-other-tabs",
                "Close Other Tabs",
                sheet,
                kept -> docks.partsOut(true).stream()
                        .filter(other -> !other.equals(kept))
                        .forEach(docks::askToClose));
        actions.add(
                "reopen-tab",
                "Reopen Closed Tab",
                new Need<>(() -> Optional.of(tabs).filter(Tabs::canReopen), "No tab has been closed."),
                Tabs::reopen);
        actions.add(
                "keep-tab",
                "Keep This Tab",
                sheet.where(Part::isTemporary, "Only the query tab is temporary."),
                it -> it.setTemporary(false));
        actions.add("split-tab", "Split Tab", sheet, any -> tabs.split());
        Selection selection = workspace.selection();
        actions.add(
                "open-beside",
                "Open Beside",
                new Need<>(
                        () -> selection
                                .sheetInTree()
                                .or(() -> selection
                                        .fragment()
                                        .filter(code -> !code.file().isEmpty())),
                        "Choose some code, or a sheet in the tree, first."),
                chosen -> tabs.beside(() -> workspace
                        .navigator()
                        .open(chosen.id(), selection.cursor().map(Cursor::line).orElse(0))));
        actions.add(
                "go-to-beside",
                "Go To and Open Beside…",
                () -> workspace
                        .navigator()
                        .askWhich(
                                "Open a fragment, sheet or file beside this one",
                                id -> tabs.beside(() -> workspace.navigator().open(id, 0))));
    }

    private void addPerspectives() {
        for (String name : Perspectives.builtIn()) {
            String command = "perspective-" + name.toLowerCase(Locale.ROOT);
            actions.add(command, name + " Perspective", () -> perspectives.switchTo(name));
            actions.tick(command, () -> perspectives.current().equals(name));
        }
        actions.add(
                WindowCommands.SWITCH_PERSPECTIVE,
                "Switch Perspective…",
                () -> choose(
                        "Switch to a perspective",
                        Stream.concat(Perspectives.builtIn().stream(), perspectives.own().stream())
                                .toList(),
                        perspectives::switchTo));
        actions.add(
                "save-perspective",
                "Save Perspective As…",
                () -> workspace
                        .prompts()
                        .ask(
                                "Name of the perspective",
                                perspectives.own().contains(perspectives.current()) ? perspectives.current() : "",
                                this::save));
        actions.add(
                "delete-perspective",
                "Delete Perspective…",
                new Need<>(
                        () -> Optional.of(perspectives.own()).filter(own -> !own.isEmpty()),
                        "You have not saved any perspectives."),
                own -> choose("Delete a perspective", own, name -> {
                    perspectives.delete(name);
                    workspace.backend().notices().say("Deleted the perspective " + name + ".");
                }));
        actions.add("reset-perspective", "Reset Perspective", perspectives::reset);
    }

    private void save(String name) {
        try {
            perspectives.saveAs(name);
            workspace.backend().notices().say("Saved the perspective " + name + ".");
            workspace.tabs().takeFocus();
        } catch (Refusal refusal) {
            workspace.backend().tell(refusal);
        }
    }

    private void choose(String hint, List<String> names, Consumer<String> then) {
        workspace
                .prompts()
                .pick(
                        hint,
                        (typed, answer) -> answer.accept(names.stream()
                                .filter(name -> Fuzzy.score(typed.strip(), name) > 0)
                                .map(name -> new Choice(
                                        null,
                                        name,
                                        name.equals(perspectives.current()) ? "current" : "",
                                        () -> then.accept(name)))
                                .toList()));
    }
}
