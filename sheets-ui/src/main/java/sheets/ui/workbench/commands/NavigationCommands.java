package sheets.ui.workbench.commands;

import static sheets.ui.look.Widgets.px;
import static sheets.ui.workbench.action.WindowCommandIds.GO_TO;
import static sheets.ui.workbench.action.WindowCommandIds.OPEN_IN_FILE;
import static sheets.ui.workbench.action.WindowCommandIds.QUERY;

import java.awt.Component;
import java.awt.Point;
import java.util.List;
import javax.swing.JTree;
import javax.swing.text.DefaultCaret;
import javax.swing.text.JTextComponent;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.project.profile.SettingDefinitions;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.model.TabContentSource;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.DoubleShiftDetector;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.MainFrame;
import sheets.ui.workbench.frame.NavigationHistory;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that go to a fragment, a recent sheet or an earlier position, and that open the context menu. */
public record NavigationCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts,
        NavigationHistory navigationHistory) {
    public void install() {
        actions.add(GO_TO, "Go to Fragment, Sheet or File…", navigator::askWhere);
        actions.add(QUERY, "Query…", tabs::openQuery);
        var code = selection.needsCode();
        actions.add(OPEN_IN_FILE, "Open in File", code, it -> navigator.open(it.id(), selection.line()));
        var earlier = CommandPrecondition.on(
                navigationHistory, it -> it.canGo(-1), "There is no earlier position to go back to.");
        actions.add(WindowCommandIds.BACK, "Back", earlier, it -> it.go(-1));
        var later = CommandPrecondition.on(
                navigationHistory, it -> it.canGo(1), "There is no later position to go forward to.");
        actions.add(WindowCommandIds.FORWARD, "Forward", later, it -> it.go(1));
        actions.add("recent-sheets", "Recent Files and Sheets…", this::offerRecent);
        var focus = new CommandPrecondition<>(selection::focus, "Go to a sheet or a panel first.");
        actions.add("context-menu", "Context Menu", focus, this::showContextMenu);
        var inCode = focus.where(any -> selection.code().isPresent(), "Choose some code first.");
        actions.add("refactor-menu", "Refactor…", inCode, it -> showMenu(it, "Refactor"));
        actions.add("focus-editor", "Go to the Editor", tabs::takeFocus);
    }

    /** With IntelliJ's keymap, tapping Shift twice searches. A profile cannot bind that. */
    public void installDoubleShift(MainFrame mainFrame, EditorSettings state) {
        mainFrame.dispatchKeysTo(new DoubleShiftDetector(() -> {
            boolean isOurs = mainFrame.windowInUse().isFocused() && !prompts.isOpen();
            if (isOurs && state.profile().get(SettingDefinitions.KEYMAP).equals("intellij")) {
                actions.run(GO_TO);
            }
        }));
    }

    private void offerRecent() {
        List<FragmentId> recent =
                tabs.recent().stream().skip(tabs.current().isPresent() ? 1 : 0).toList();
        backend.readAndOpen(
                snapshot -> snapshot.findAll(recent)
                        .filter(it -> it.plane().isPresent())
                        .map(FragmentDisplayName::of)
                        .toList(),
                found -> prompts.pickFrom(
                        "Go to a recent sheet or file", found.stream().map(this::itemFor)));
    }

    private PickListItem itemFor(FragmentDisplayName it) {
        TabContentSource source =
                it.kind().is(Kind.SHEET) ? new TabContentSource.UserSheet(it.id()) : new TabContentSource.Code(it.id());
        return new PickListItem(it.icon(), it.name(), it.file(), () -> tabs.open(source));
    }

    private void showContextMenu(Component focus) {
        showMenu(focus, selection.isInTree() ? "Tree" : selection.focusedView().isPresent() ? "Context" : "Panel");
    }

    private void showMenu(Component focus, String menu) {
        var place = new Point(px(24), px(24));
        if (focus instanceof JTree tree && tree.getSelectionCount() > 0) {
            place.y += tree.getPathBounds(tree.getSelectionPath()).y;
        } else if (focus instanceof JTextComponent text && text.getCaret() instanceof DefaultCaret caretShape) {
            place = new Point(caretShape.x, caretShape.y + caretShape.height);
        }

        MenuBuilder.popup(actions, menu).show(focus, place.x, place.y);
    }
}
