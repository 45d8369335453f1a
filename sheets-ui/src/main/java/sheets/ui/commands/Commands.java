package sheets.ui.commands;

import static sheets.core.command.CoreCommands.COMMIT;
import static sheets.ui.action.WindowCommands.CATCH_UP;
import static sheets.ui.action.WindowCommands.CLOSE_TAB;
import static sheets.ui.action.WindowCommands.DARK_THEME;
import static sheets.ui.action.WindowCommands.FOCUS_CONTENTS;
import static sheets.ui.action.WindowCommands.FOCUS_PROJECTS;
import static sheets.ui.action.WindowCommands.GO_TO;
import static sheets.ui.action.WindowCommands.LIGHT_THEME;
import static sheets.ui.action.WindowCommands.NEXT_TAB;
import static sheets.ui.action.WindowCommands.OPEN_IN_FILE;
import static sheets.ui.action.WindowCommands.PREVIOUS_TAB;
import static sheets.ui.action.WindowCommands.QUERY;
import static sheets.ui.action.WindowCommands.QUIT;
import static sheets.ui.action.WindowCommands.REVERT_DRAFT;
import static sheets.ui.action.WindowCommands.SHOW_DRAFTS;

import java.util.Locale;
import java.util.Optional;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.assist.Assists;
import sheets.ui.column.Cursor;
import sheets.ui.column.SheetView;
import sheets.ui.edit.TextCommands;
import sheets.ui.frame.Selection;
import sheets.ui.frame.Tabs;
import sheets.ui.frame.Workspace;
import sheets.ui.inspect.Inspector;
import sheets.ui.look.Theme;
import sheets.ui.macro.Macros;
import sheets.ui.search.SearchCommands;
import sheets.ui.table.Tables;
import sheets.ui.text.OpenTexts;
import sheets.ui.transfer.Clipboards;

/** Installs every command. Those for drafts, themes and getting around are here. */
public final class Commands {
    private final Workspace workspace;
    private final Actions actions;
    private final Tabs tabs;
    private final Selection selection;
    private final Need<SheetView> tab;
    private final Need<Cursor> caret;

    private Commands(Workspace workspace) {
        this.workspace = workspace;
        actions = workspace.host().actions();
        tabs = workspace.tabs();
        selection = workspace.selection();
        tab = new Need<>(tabs::current, "No sheet is open.");
        caret = new Need<>(selection::cursor, "Put the caret in a fragment first.");
    }

    public static void install(Workspace workspace, Runnable catchUp, Runnable quit) {
        var commands = new Commands(workspace);
        commands.actions.add(CATCH_UP, "Catch Up with the Files", catchUp);
        commands.actions.add(QUIT, "Quit", quit);
        commands.addDrafts();
        commands.addTheme(LIGHT_THEME, "Light Theme", Theme.LIGHT);
        commands.addTheme(DARK_THEME, "Dark Theme", Theme.DARK);
        commands.addNavigation();
        var autoCommit = new AutoCommit(workspace);
        autoCommit.install();
        new UndoCommands(workspace, autoCommit).install();
        TextCommands.install(workspace);
        Clipboards.install(workspace);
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
        new ReviewCommands(workspace).install();
        new Rebinding(workspace).install();
        new RefactorCommands(workspace).install();
        Assists.install(workspace);
        new InlineCommands(workspace).install();
        new Affected(workspace).install();
        new StoreCommands(workspace).install();
        new BuildCommands(workspace).install();
        Inspector.install(workspace);
    }

    private void addDrafts() {
        OpenTexts texts = workspace.host().texts();
        actions.add(COMMIT, "Commit Drafts", workspace.host().committer()::commitAll);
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
        var other = new Need<>(() -> Optional.of(theme).filter(any -> !theme.isInstalled()), "That is the theme now.");
        actions.add(name, title, other, chosen -> {
            chosen.install();
            tabs.restyle();
            String line = "set theme " + chosen.name().toLowerCase(Locale.ROOT);
            workspace.backend().notices().say("To keep this theme, put \"" + line + "\" in ~/.sheetsrc.");
        });
    }

    private void addNavigation() {
        actions.add(GO_TO, "Go to Fragment, Sheet or File…", workspace.navigator()::askWhere);
        actions.add(QUERY, "Query…", tabs::openQuery);
        actions.add(
                OPEN_IN_FILE,
                "Open in Its File",
                new Need<>(
                        () -> selection.fragment().filter(code -> !code.file().isEmpty()), "Choose some code first."),
                code -> workspace
                        .navigator()
                        .open(code.id(), selection.cursor().map(Cursor::line).orElse(0)));
        actions.add(CLOSE_TAB, "Close Tab", tab, view -> tabs.closeCurrent());
        actions.add(NEXT_TAB, "Next Tab", tab, view -> tabs.cycle(1));
        actions.add(PREVIOUS_TAB, "Previous Tab", tab, view -> tabs.cycle(-1));
        actions.add(FOCUS_PROJECTS, "Projects", workspace::focusProjects);
        actions.add(FOCUS_CONTENTS, "Contents", workspace::focusContents);
    }
}
