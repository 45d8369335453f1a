package sheets.ui.workbench.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.ui.background.UserNotifier;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockEdge;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;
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
        CommandPrecondition<DockableTab> docked =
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
            String title = "Dock at the " + edge.name().charAt(0) + name.substring(1);
            actions.add("dock-" + name, title, part, it -> docks.moveTo(it, edge));
        }
        actions.add("dock-with-next", "Move to the Next Tab Group", part, docks::moveToNextStack);
        actions.add("grow-part", "Make Larger", docked, it -> docks.grow(it, STEP));
        actions.add("shrink-part", "Make Smaller", docked, it -> docks.grow(it, -STEP));
        actions.add("toggle-left-panels", "Show or Hide the Left Panels", () -> docks.toggleEdge(DockEdge.LEFT));
        actions.add("toggle-side-panel", "Show or Hide the Right Panels", () -> docks.toggleEdge(DockEdge.RIGHT));
        actions.add("next-part", "Next Visible Sheet or Panel", () -> {
            List<DockableTab> shown = Stream.of(true, false)
                    .flatMap(sheets -> docks.openParts(sheets).stream())
                    .filter(DockableTab::isShowing)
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
        actions.add("close-other-tabs", "Close Other Tabs", sheet, kept -> {
            docks.openParts(true).stream().filter(it -> !it.equals(kept)).forEach(docks::askToClose);
        });
        var closed = CommandPrecondition.on(tabs, EditorTabManager::canReopen, "No tab has been closed.");
        actions.add("reopen-tab", "Reopen Closed Tab", closed, EditorTabManager::reopen);
        var temporary = sheet.where(DockableTab::isTemporary, "Only the query tab is temporary.");
        actions.add("keep-tab", "Keep This Tab", temporary, it -> it.setTemporary(false));
        actions.add("split-tab", "Split Tab", sheet, any -> tabs.split());
        var openable = new CommandPrecondition<>(
                () -> selection.sheetInTree().or(selection::code), "Choose some code, or a sheet in the tree, first.");

        actions.add(
                "open-beside",
                "Open Beside",
                openable,
                chosen -> tabs.beside(() -> navigator.open(chosen.id(), selection.line())));
        actions.add("go-to-beside", "Go To and Open Beside…", () -> {
            Consumer<FragmentId> open = id -> tabs.beside(() -> navigator.open(id, 0));
            navigator.askWhich("Open a fragment, sheet or file beside this one", open);
        });
    }

    private void addPerspectives() {
        for (String name : PerspectiveManager.builtIn()) {
            String command = "perspective-" + name.toLowerCase(Locale.ROOT);
            actions.add(command, name + " Perspective", () -> perspectives.switchTo(name));
            actions.setCheckedWhen(command, () -> perspectives.current().equals(name));
        }
        actions.add(WindowCommandIds.SWITCH_PERSPECTIVE, "Switch Perspective…", () -> {
            List<String> all = new ArrayList<>(PerspectiveManager.builtIn());
            all.addAll(perspectives.own());
            choose("Switch to a perspective", all, perspectives::switchTo);
        });
        actions.add("save-perspective", "Save Perspective As…", () -> {
            String current = perspectives.current();
            prompts.ask("Name of the perspective", perspectives.own().contains(current) ? current : "", this::save);
        });
        var saved = new CommandPrecondition<>(
                () -> Optional.of(perspectives.own()).filter(own -> !own.isEmpty()),
                "You have not saved any perspectives.");
        actions.add(
                "delete-perspective",
                "Delete Perspective…",
                saved,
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
        prompts.pickFrom(hint, names.stream().map(name -> {
            String detail = name.equals(perspectives.current()) ? "current" : "";
            return new PickListItem(null, name, detail, () -> then.accept(name));
        }));
    }
}
