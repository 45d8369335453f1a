package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheets.core.model.Refusal;
import sheets.ui.background.UserNotifier;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockEdge;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockablePart;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PerspectiveManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** The Window menu: commands for docking, tabs and perspectives. */
public record WindowLayoutCommands(
        UserNotifier notices,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts,
        DockManager docks,
        PerspectiveManager perspectives) {
    private static final int STEP = 40;

    public void install() {
        addParts();
        addTabs();
        addPerspectives();
    }

    private void addParts() {
        var part = new CommandPrecondition<>(docks::active, "Go to a sheet or a panel first.");
        CommandPrecondition<DockablePart> docked =
                part.where(it -> !docks.isFloating(it), "Go to a sheet or a panel that is docked first.");
        actions.add("toggle-maximized", "Maximize or Restore", docked, docks::toggleMaximized);
        actions.setCheckedWhen("toggle-maximized", docks::isMaximized);
        actions.add("minimize", "Minimize", part, docks::minimize);
        actions.add("toggle-floating", "Float or Dock", part, docks::toggleFloating);
        actions.setCheckedWhen(
                "toggle-floating",
                () -> docks.active().filter(docks::isFloating).isPresent());
        actions.add("close-tab", "Close Tab", part, docks::askToClose);
        for (DockEdge edge : DockEdge.values()) {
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
        actions.add("toggle-left-panels", "Show or Hide the Left Panels", () -> docks.toggleEdge(DockEdge.LEFT));
        actions.add("toggle-side-panel", "Show or Hide the Right Panels", () -> docks.toggleEdge(DockEdge.RIGHT));
        actions.add("next-part", "Next Visible Sheet or Panel", () -> {
            List<DockablePart> shown = Stream.of(true, false)
                    .flatMap(sheets -> docks.openParts(sheets).stream())
                    .filter(DockablePart::isShowing)
                    .toList();
            shown.stream()
                    .skip((docks.active().map(shown::indexOf).orElse(-1) + 1L) % Math.max(1, shown.size()))
                    .findFirst()
                    .ifPresent(docks::activate);
        });
    }

    private void addTabs() {
        var sheet = new CommandPrecondition<>(docks::currentSheet, "No sheet is open.");
        actions.add("next-tab", "Next Tab", sheet, any -> tabs.cycle(1));
        actions.add("previous-tab", "Previous Tab", sheet, any -> tabs.cycle(-1));
        actions.add(
                "close-other-tabs",
                "Close Other Tabs",
                sheet,
                kept -> docks.openParts(true).stream()
                        .filter(other -> !other.equals(kept))
                        .forEach(docks::askToClose));
        actions.add(
                "reopen-tab",
                "Reopen Closed Tab",
                CommandPrecondition.on(tabs, EditorTabManager::canReopen, "No tab has been closed."),
                EditorTabManager::reopen);
        actions.add(
                "keep-tab",
                "Keep This Tab",
                sheet.where(DockablePart::isTemporary, "Only the query tab is temporary."),
                it -> it.setTemporary(false));
        actions.add("split-tab", "Split Tab", sheet, any -> tabs.split());

        actions.add(
                "open-beside",
                "Open Beside",
                new CommandPrecondition<>(
                        () -> selection.sheetInTree().or(selection::code),
                        "Choose some code, or a sheet in the tree, first."),
                chosen -> tabs.beside(() -> navigator.open(chosen.id(), selection.line())));
        actions.add(
                "go-to-beside",
                "Go To and Open Beside…",
                () -> navigator.askWhich(
                        "Open a fragment, sheet or file beside this one",
                        id -> tabs.beside(() -> navigator.open(id, 0))));
    }

    private void addPerspectives() {
        for (String name : PerspectiveManager.builtIn()) {
            String command = "perspective-" + name.toLowerCase(Locale.ROOT);
            actions.add(command, name + " Perspective", () -> perspectives.switchTo(name));
            actions.setCheckedWhen(command, () -> perspectives.current().equals(name));
        }
        actions.add(
                WindowCommandIds.SWITCH_PERSPECTIVE,
                "Switch Perspective…",
                () -> choose(
                        "Switch to a perspective",
                        Stream.concat(PerspectiveManager.builtIn().stream(), perspectives.own().stream())
                                .toList(),
                        perspectives::switchTo));
        actions.add(
                "save-perspective",
                "Save Perspective As…",
                () -> prompts.ask(
                        "Name of the perspective",
                        perspectives.own().contains(perspectives.current()) ? perspectives.current() : "",
                        this::save));
        actions.add(
                "delete-perspective",
                "Delete Perspective…",
                new CommandPrecondition<>(
                        () -> Optional.of(perspectives.own()).filter(own -> !own.isEmpty()),
                        "You have not saved any perspectives."),
                own -> choose("Delete a perspective", own, name -> {
                    perspectives.delete(name);
                    notices.say("Deleted the perspective " + name + ".");
                }));
        actions.add("reset-perspective", "Reset Perspective", perspectives::reset);
    }

    private void save(String name) {
        try {
            perspectives.saveAs(name);
            notices.say("Saved the perspective " + name + ".");
            tabs.takeFocus();
        } catch (Refusal refusal) {
            notices.show(refusal);
        }
    }

    private void choose(String hint, List<String> names, Consumer<String> then) {
        prompts.pickFrom(
                hint,
                names.stream()
                        .map(name -> new PickListItem(
                                null,
                                name,
                                name.equals(perspectives.current()) ? "current" : "",
                                () -> then.accept(name))));
    }
}
