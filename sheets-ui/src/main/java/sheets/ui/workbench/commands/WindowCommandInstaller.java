package sheets.ui.workbench.commands;

import static sheets.core.command.CoreCommands.COMMIT;
import static sheets.ui.look.Widgets.px;
import static sheets.ui.workbench.action.WindowCommandIds.CATCH_UP;
import static sheets.ui.workbench.action.WindowCommandIds.DARK_THEME;
import static sheets.ui.workbench.action.WindowCommandIds.GO_TO;
import static sheets.ui.workbench.action.WindowCommandIds.LIGHT_THEME;
import static sheets.ui.workbench.action.WindowCommandIds.OPEN_IN_FILE;
import static sheets.ui.workbench.action.WindowCommandIds.QUERY;
import static sheets.ui.workbench.action.WindowCommandIds.QUIT;
import static sheets.ui.workbench.action.WindowCommandIds.REVERT_DRAFT;
import static sheets.ui.workbench.action.WindowCommandIds.SHOW_DRAFTS;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.Component;
import java.awt.Desktop;
import java.awt.Point;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javax.swing.JTree;
import javax.swing.text.DefaultCaret;
import javax.swing.text.JTextComponent;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Plane;
import sheets.core.project.profile.SettingDefinitions;
import sheets.ui.diagram.canvas.CanvasViewCommands;
import sheets.ui.diagram.draw.DiagramEditorCommands;
import sheets.ui.diagram.graph.GraphViewCommands;
import sheets.ui.editor.assist.CodeAssistCommands;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.macro.MacroCommands;
import sheets.ui.editor.model.SheetSource;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.editor.search.FindReplaceCommands;
import sheets.ui.editor.transfer.ClipboardCommands;
import sheets.ui.editor.typing.TextEditCommands;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;
import sheets.ui.look.PickListItem;
import sheets.ui.look.Theme;
import sheets.ui.panel.browse.NavigationPanels;
import sheets.ui.panel.inspect.SidePanelInstaller;
import sheets.ui.panel.table.TableViewCommands;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dialog.CommandPalette;
import sheets.ui.workbench.dialog.FragmentHistoryDialog;
import sheets.ui.workbench.dialog.ProjectHistoryDialog;
import sheets.ui.workbench.dialog.QueryBuilderDialog;
import sheets.ui.workbench.dialog.SettingsDialog;
import sheets.ui.workbench.dialog.SettingsWriter;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.WindowContext;
import sheets.ui.workbench.names.FuzzyMatcher;

/** Installs every command, and defines those for drafts, themes, navigation and dialogs. */
public final class WindowCommandInstaller {
    private final WindowContext workspace;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final CommandTargetSelection selection;

    private final CommandPrecondition<SheetCaret> caret;

    private WindowCommandInstaller(WindowContext workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        tabs = workspace.tabs();
        selection = workspace.selection();

        caret = new CommandPrecondition<>(selection::cursor, "Put the caret in a fragment first.");
    }

    public static void install(WindowContext workspace, Runnable catchUp, Runnable quit) {
        var commands = new WindowCommandInstaller(workspace);
        commands.actions.add(CATCH_UP, "Reload Files from Disk", catchUp);
        commands.actions.add(QUIT, "Quit", quit);
        commands.addDrafts();
        commands.addTheme(LIGHT_THEME, "Light Theme", Theme.LIGHT);
        commands.addTheme(DARK_THEME, "Dark Theme", Theme.DARK);
        commands.addNavigation();
        var autoSaver = new AutoSaver(workspace);
        autoSaver.install();
        new UndoRedoCommands(workspace, autoSaver).install();
        TextEditCommands.install(workspace);
        NavigationPanels.install(workspace, ClipboardCommands.install(workspace));
        new NewCodeCommands(workspace).install();
        new ViewMenuCommands(workspace).install();
        new BookmarkAndLineCommands(workspace).install();
        FindReplaceCommands.install(workspace);
        TableViewCommands.install(workspace);
        MacroCommands.install(workspace);
        new ExternalEditorLauncher(workspace).install();
        new NewSheetCommands(workspace).install();
        new SheetEditingCommands(workspace).install();
        new LiveAndFrozenSheetCommands(workspace).install();
        new SheetSharingCommands(workspace).install();
        new BranchReviewCommands(workspace).install();
        new RebindEntryCommands(workspace).install();

        CodeAssistCommands.install(workspace);
        new InlineListCommands(workspace).install();
        new BrokenCodeNotifier(workspace).install();
        new StoreMaintenanceCommands(workspace).install();
        new BuildMenuCommands(workspace).install();
        SidePanelInstaller.install(workspace);

        new WindowLayoutCommands(workspace).install();
        new PrintCommands(workspace).install();
        CanvasViewCommands.install(workspace);
        GraphViewCommands.install(workspace);

        commands.addDialogs();
        commands.followPlatform();
        new DeclaredCommandRunner(workspace).install();
        DiagramEditorCommands.install(workspace);
    }

    private void addDrafts() {
        OpenFragments texts = workspace.host().texts();
        actions.add(COMMIT, "Save All", workspace.host().committer()::saveAll);
        actions.add(
                SHOW_DRAFTS,
                "Show Drafts",
                new CommandPrecondition<>(() -> texts.withAnyDrafts().stream().findAny(), "There are no drafts."),
                any -> tabs.openDrafts());
        actions.add(
                REVERT_DRAFT,
                "Revert Draft",
                caret.where(
                        cursor -> cursor.text().hasDraft() && !cursor.block().isFrozen(),
                        "The caret is not in a draft."),
                cursor -> texts.revert(cursor.text()));
    }

    private void addTheme(String name, String title, Theme theme) {
        var other = new CommandPrecondition<>(
                () -> Optional.of(theme).filter(any -> !theme.isInstalled()), "That theme is already in use.");
        actions.add(name, title, other, chosen -> {
            workspace.install(chosen);
            new SettingsWriter(workspace)
                    .set(SettingDefinitions.THEME, chosen.name().toLowerCase(Locale.ROOT));
        });
    }

    private void addNavigation() {
        actions.add(GO_TO, "Go to Fragment, Sheet or File…", workspace.navigator()::askWhere);
        actions.add(QUERY, "Query…", tabs::openQuery);
        actions.add(
                OPEN_IN_FILE,
                "Open in File",
                new CommandPrecondition<>(
                        () -> selection.fragment().filter(code -> !code.file().isEmpty()), "Choose some code first."),
                code -> workspace
                        .navigator()
                        .open(
                                code.id(),
                                selection.cursor().map(SheetCaret::line).orElse(0)));
        actions.add(
                WindowCommandIds.BACK,
                "Back",
                new CommandPrecondition<>(
                        () -> Optional.of(workspace.navigationHistory()).filter(trail -> trail.canGo(-1)),
                        "There is no earlier position to go back to."),
                trail -> trail.go(-1));
        actions.add(
                WindowCommandIds.FORWARD,
                "Forward",
                new CommandPrecondition<>(
                        () -> Optional.of(workspace.navigationHistory()).filter(trail -> trail.canGo(1)),
                        "There is no later position to go forward to."),
                trail -> trail.go(1));
        actions.add("recent-sheets", "Recent Sheets…", this::offerRecent);
        actions.add(
                "context-menu",
                "Context Menu",
                new CommandPrecondition<>(selection::focus, "Go to a sheet or a panel first."),
                this::showContextMenu);
    }

    private void addDialogs() {
        actions.add(WindowCommandIds.PALETTE, "Find a Command…", () -> CommandPalette.open(workspace));
        actions.add(WindowCommandIds.SETTINGS, "Settings…", () -> SettingsDialog.open(workspace));
        actions.add(WindowCommandIds.QUERY_DIALOG, "Build a Query…", () -> QueryBuilderDialog.open(workspace));
        actions.add(
                "about",
                "About Sheets",
                () -> workspace
                        .prompts()
                        .report(
                                "About Sheets",
                                ReadOnlyEditors.of(
                                        "",
                                        "Sheets "
                                                + Objects.toString(
                                                        WindowCommandInstaller.class
                                                                .getPackage()
                                                                .getImplementationVersion(),
                                                        "unpackaged")
                                                + "\nJDK " + Runtime.version() + " in "
                                                + System.getProperty("java.home") + "\nProject "
                                                + workspace.backend().root()
                                                + "\n\nTo check the installation, run sheets doctor in a terminal.",
                                        workspace.host()),
                                List.of()));
        actions.add("show-history", "Project History…", () -> ProjectHistoryDialog.open(workspace, 0));
        actions.add(
                "show-editions",
                "Fragment History…",
                new CommandPrecondition<>(
                        () -> selection
                                .fragment()
                                .or(() -> tabs.current()
                                        .flatMap(SheetView::cursor)
                                        .map(cursor -> cursor.row().fragment().caption()))
                                .filter(it -> it.id().value() > 0),
                        "Put the caret in a fragment first."),
                fragment -> FragmentHistoryDialog.open(workspace, fragment.id()));
    }

    /** Connects Preferences and Quit in the macOS application menu. */
    private void followPlatform() {
        if (SystemInfo.isMacOS) {
            Desktop.getDesktop().setPreferencesHandler(event -> actions.run(WindowCommandIds.SETTINGS));
            Desktop.getDesktop().setQuitHandler((event, response) -> {
                response.cancelQuit();
                actions.run(QUIT);
            });
        }
    }

    private void offerRecent() {
        List<FragmentId> recent =
                tabs.recent().stream().skip(tabs.current().isPresent() ? 1 : 0).toList();
        workspace.backend().typeAhead().hold();
        workspace
                .backend()
                .read(
                        snapshot -> recent.stream()
                                .flatMap(id -> snapshot.find(id).stream())
                                .filter(it -> it.plane() == Plane.IN_THE_PROGRAM)
                                .map(FragmentCaption::of)
                                .toList(),
                        found -> workspace
                                .prompts()
                                .pick(
                                        "Go to a recent sheet or file",
                                        (typed, answer) -> answer.accept(found.stream()
                                                .filter(it -> FuzzyMatcher.score(typed.strip(), it.name()) > 0)
                                                .map(it -> new PickListItem(
                                                        it.icon(),
                                                        it.name(),
                                                        it.file(),
                                                        () -> tabs.open(
                                                                it.kind().is(Kind.SHEET)
                                                                        ? new SheetSource.UserSheet(it.id())
                                                                        : new SheetSource.Code(it.id()))))
                                                .toList())));
    }

    private void showContextMenu(Component focus) {
        Point place = new Point(px(24), px(24));
        if (focus instanceof JTree tree && tree.getSelectionCount() > 0) {
            place.y += tree.getPathBounds(tree.getSelectionPath()).y;
        } else if (focus instanceof JTextComponent text && text.getCaret() instanceof DefaultCaret caretShape) {
            place = new Point(caretShape.x, caretShape.y + caretShape.height);
        }
        (selection.isInTree()
                        ? MenuBuilder.forTree(actions)
                        : selection.focusedView().isPresent() ? actions.contextMenu() : MenuBuilder.forPanel(actions))
                .show(focus, place.x, place.y);
    }
}
