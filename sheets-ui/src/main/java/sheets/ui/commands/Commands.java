package sheets.ui.commands;

import static sheets.core.command.CoreCommands.COMMIT;
import static sheets.ui.action.WindowCommands.CATCH_UP;
import static sheets.ui.action.WindowCommands.DARK_THEME;
import static sheets.ui.action.WindowCommands.GO_TO;
import static sheets.ui.action.WindowCommands.LIGHT_THEME;
import static sheets.ui.action.WindowCommands.OPEN_IN_FILE;
import static sheets.ui.action.WindowCommands.QUERY;
import static sheets.ui.action.WindowCommands.QUIT;
import static sheets.ui.action.WindowCommands.REVERT_DRAFT;
import static sheets.ui.action.WindowCommands.SHOW_DRAFTS;
import static sheets.ui.look.Widgets.px;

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
import sheets.core.profile.Variables;
import sheets.ui.action.Actions;
import sheets.ui.action.Menus;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.assist.Assists;
import sheets.ui.browse.Browsers;
import sheets.ui.canvas.CanvasCommands;
import sheets.ui.column.Cursor;
import sheets.ui.column.Readers;
import sheets.ui.column.SheetView;
import sheets.ui.dialog.EditionsDialog;
import sheets.ui.dialog.HistoryDialog;
import sheets.ui.dialog.Palette;
import sheets.ui.dialog.QueryDialog;
import sheets.ui.dialog.Settings;
import sheets.ui.dialog.SettingsDialog;
import sheets.ui.draw.DiagramCommands;
import sheets.ui.edit.TextCommands;
import sheets.ui.frame.Selection;
import sheets.ui.frame.Tabs;
import sheets.ui.frame.Workspace;
import sheets.ui.graph.Graphs;
import sheets.ui.inspect.Inspector;
import sheets.ui.look.Choice;
import sheets.ui.look.Theme;
import sheets.ui.macro.Macros;
import sheets.ui.names.Fuzzy;
import sheets.ui.search.SearchCommands;
import sheets.ui.sheet.SheetSource;
import sheets.ui.table.Tables;
import sheets.ui.text.Caption;
import sheets.ui.text.OpenTexts;
import sheets.ui.transfer.Clipboards;

/** Installs every command, and defines those for drafts, themes, navigation and dialogs. */
public final class Commands {
    private final Workspace workspace;
    private final Actions actions;
    private final Tabs tabs;
    private final Selection selection;

    private final Need<Cursor> caret;

    private Commands(Workspace workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        tabs = workspace.tabs();
        selection = workspace.selection();

        caret = new Need<>(selection::cursor, "Put the caret in a fragment first.");
    }

    public static void install(Workspace workspace, Runnable catchUp, Runnable quit) {
        var commands = new Commands(workspace);
        commands.actions.add(CATCH_UP, "Reload Files from Disk", catchUp);
        commands.actions.add(QUIT, "Quit", quit);
        commands.addDrafts();
        commands.addTheme(LIGHT_THEME, "Light Theme", Theme.LIGHT);
        commands.addTheme(DARK_THEME, "Dark Theme", Theme.DARK);
        commands.addNavigation();
        var autoCommit = new AutoCommit(workspace);
        autoCommit.install();
        new UndoCommands(workspace, autoCommit).install();
        TextCommands.install(workspace);
        Browsers.install(workspace, Clipboards.install(workspace));
        new MakingCommands(workspace).install();
        new ViewCommands(workspace).install();
        new PlaceCommands(workspace).install();
        SearchCommands.install(workspace);
        Tables.install(workspace);
        Macros.install(workspace);
        new ExternalEditor(workspace).install();
        new NewSheets(workspace).install();
        new SheetCommands(workspace).install();
        new StandingCommands(workspace).install();
        new ShareCommands(workspace).install();
        new ReviewCommands(workspace).install();
        new Rebinding(workspace).install();

        Assists.install(workspace);
        new InlineCommands(workspace).install();
        new Affected(workspace).install();
        new StoreCommands(workspace).install();
        new BuildCommands(workspace).install();
        Inspector.install(workspace);
        new PlainEdits(workspace).install();
        new DockCommands(workspace).install();
        new PrintCommands(workspace).install();
        CanvasCommands.install(workspace);
        Graphs.install(workspace);
        DiagramCommands.install(workspace);
        commands.addDialogs();
        commands.followPlatform();
        new DeclaredCommandRunner(workspace).install();
    }

    private void addDrafts() {
        OpenTexts texts = workspace.host().texts();
        actions.add(COMMIT, "Save All", workspace.host().committer()::commitAll);
        actions.add(
                SHOW_DRAFTS,
                "Show Drafts",
                new Need<>(() -> texts.withAnyDrafts().stream().findAny(), "There are no drafts."),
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
        var other = new Need<>(
                () -> Optional.of(theme).filter(any -> !theme.isInstalled()), "That theme is already in use.");
        actions.add(name, title, other, chosen -> {
            workspace.install(chosen);
            new Settings(workspace).set(Variables.THEME, chosen.name().toLowerCase(Locale.ROOT));
        });
    }

    private void addNavigation() {
        actions.add(GO_TO, "Go to Fragment, Sheet or File…", workspace.navigator()::askWhere);
        actions.add(QUERY, "Query…", tabs::openQuery);
        actions.add(
                OPEN_IN_FILE,
                "Open in File",
                new Need<>(
                        () -> selection.fragment().filter(code -> !code.file().isEmpty()), "Choose some code first."),
                code -> workspace
                        .navigator()
                        .open(code.id(), selection.cursor().map(Cursor::line).orElse(0)));
        actions.add(
                WindowCommands.BACK,
                "Back",
                new Need<>(
                        () -> Optional.of(workspace.trail()).filter(trail -> trail.leads(-1)),
                        "There is no earlier position to go back to."),
                trail -> trail.go(-1));
        actions.add(
                WindowCommands.FORWARD,
                "Forward",
                new Need<>(
                        () -> Optional.of(workspace.trail()).filter(trail -> trail.leads(1)),
                        "There is no later position to go forward to."),
                trail -> trail.go(1));
        actions.add("recent-sheets", "Recent Sheets…", this::offerRecent);
        actions.add(
                "context-menu",
                "Context Menu",
                new Need<>(selection::focus, "Go to a sheet or a panel first."),
                this::showContextMenu);
    }

    private void addDialogs() {
        actions.add(WindowCommands.PALETTE, "Find a Command…", () -> Palette.open(workspace));
        actions.add(WindowCommands.SETTINGS, "Settings…", () -> SettingsDialog.open(workspace));
        actions.add(WindowCommands.QUERY_DIALOG, "Build a Query…", () -> QueryDialog.open(workspace));
        actions.add(
                "about",
                "About Sheets",
                () -> workspace
                        .prompts()
                        .report(
                                "About Sheets",
                                Readers.of(
                                        "",
                                        "Sheets "
                                                + Objects.toString(
                                                        Commands.class
                                                                .getPackage()
                                                                .getImplementationVersion(),
                                                        "unpackaged")
                                                + "\nJDK " + Runtime.version() + " in "
                                                + System.getProperty("java.home") + "\nProject "
                                                + workspace.backend().root()
                                                + "\n\nTo check the installation, run sheets doctor in a terminal.",
                                        workspace.host()),
                                List.of()));
        actions.add("show-history", "Project History…", () -> HistoryDialog.open(workspace, 0));
        actions.add(
                "show-editions",
                "Fragment History…",
                new Need<>(
                        () -> selection
                                .fragment()
                                .or(() -> tabs.current()
                                        .flatMap(SheetView::cursor)
                                        .map(cursor -> cursor.row().fragment().caption()))
                                .filter(it -> it.id().value() > 0),
                        "Put the caret in a fragment first."),
                fragment -> EditionsDialog.open(workspace, fragment.id()));
    }

    /** Connects Preferences and Quit in the macOS application menu. */
    private void followPlatform() {
        if (SystemInfo.isMacOS) {
            Desktop.getDesktop().setPreferencesHandler(event -> actions.run(WindowCommands.SETTINGS));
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
                                .map(Caption::of)
                                .toList(),
                        found -> workspace
                                .prompts()
                                .pick(
                                        "Go to a recent sheet or file",
                                        (typed, answer) -> answer.accept(found.stream()
                                                .filter(it -> Fuzzy.score(typed.strip(), it.name()) > 0)
                                                .map(it -> new Choice(
                                                        it.icon(),
                                                        it.name(),
                                                        it.file(),
                                                        () -> tabs.open(
                                                                it.kind().is(Kind.SHEET)
                                                                        ? new SheetSource.Kept(it.id())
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
                        ? Menus.forTree(actions)
                        : selection.focusedView().isPresent() ? actions.contextMenu() : Menus.forPanel(actions))
                .show(focus, place.x, place.y);
    }
}
