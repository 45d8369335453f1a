package sheets.ui.action;

import static sheets.core.command.CoreCommands.ADD_NOTE;
import static sheets.core.command.CoreCommands.ADD_SEPARATOR;
import static sheets.core.command.CoreCommands.ADD_TO_SHEET;
import static sheets.core.command.CoreCommands.COMMIT;
import static sheets.core.command.CoreCommands.DELETE_SHEET;
import static sheets.core.command.CoreCommands.DESTROY;
import static sheets.core.command.CoreCommands.FREEZE;
import static sheets.core.command.CoreCommands.LEAVE_TO_QUERY;
import static sheets.core.command.CoreCommands.MAKE_PLAIN;
import static sheets.core.command.CoreCommands.NEW_SHEET;
import static sheets.core.command.CoreCommands.REMOVE_FROM_SHEET;
import static sheets.core.command.CoreCommands.RENAME_SHEET;
import static sheets.core.command.CoreCommands.RESTORE;
import static sheets.core.command.CoreCommands.RESTORE_SHEET;
import static sheets.core.command.CoreCommands.SET_ATTRIBUTES;
import static sheets.core.command.CoreCommands.SET_QUERY;
import static sheets.core.command.CoreCommands.THAW;
import static sheets.ui.action.WindowCommands.ADD_TO_CHOSEN_SHEET;
import static sheets.ui.action.WindowCommands.CATCH_UP;
import static sheets.ui.action.WindowCommands.CHECK_STORE;
import static sheets.ui.action.WindowCommands.CLOSE_TAB;
import static sheets.ui.action.WindowCommands.COMPARE_WITH_PRESENT;
import static sheets.ui.action.WindowCommands.COPY;
import static sheets.ui.action.WindowCommands.CUT;
import static sheets.ui.action.WindowCommands.DARK_THEME;
import static sheets.ui.action.WindowCommands.DUMP_PROJECT;
import static sheets.ui.action.WindowCommands.DUMP_SHEET;
import static sheets.ui.action.WindowCommands.FOCUS_ATTRIBUTES;
import static sheets.ui.action.WindowCommands.FOCUS_CONTENTS;
import static sheets.ui.action.WindowCommands.FOCUS_DRAFTS;
import static sheets.ui.action.WindowCommands.FOCUS_HISTORY;
import static sheets.ui.action.WindowCommands.FOCUS_PROJECTS;
import static sheets.ui.action.WindowCommands.GO_TO;
import static sheets.ui.action.WindowCommands.KEEP_AS_SHEET;
import static sheets.ui.action.WindowCommands.LIGHT_THEME;
import static sheets.ui.action.WindowCommands.MOVE_ENTRY_DOWN;
import static sheets.ui.action.WindowCommands.MOVE_ENTRY_UP;
import static sheets.ui.action.WindowCommands.NEXT_TAB;
import static sheets.ui.action.WindowCommands.OPEN_IN_EDITOR;
import static sheets.ui.action.WindowCommands.OPEN_IN_FILE;
import static sheets.ui.action.WindowCommands.PASTE;
import static sheets.ui.action.WindowCommands.PREVIOUS_TAB;
import static sheets.ui.action.WindowCommands.QUERY;
import static sheets.ui.action.WindowCommands.QUIT;
import static sheets.ui.action.WindowCommands.REVERT_DRAFT;
import static sheets.ui.action.WindowCommands.SHOW_DRAFTS;
import static sheets.ui.action.WindowCommands.SHOW_FULL;
import static sheets.ui.action.WindowCommands.SHOW_HEADERS;
import static sheets.ui.action.WindowCommands.STORE_STATISTICS;
import static sheets.ui.action.WindowCommands.TOGGLE_PIN;
import static sheets.ui.action.WindowCommands.TOGGLE_SIDE_PANEL;
import static sheets.ui.action.WindowCommands.TOGGLE_VIEW;
import static sheets.ui.action.WindowCommands.UNDUMP;

import java.util.List;
import java.util.function.Predicate;
import javax.swing.JMenu;
import javax.swing.JPopupMenu;
import javax.swing.event.MenuEvent;
import javax.swing.event.MenuListener;
import sheets.core.command.CoreCommands;
import sheets.core.refactor.Refactorings;

/** Which commands are on which menu, in groups. */
public final class Menus {
    static final List<List<String>> CONTEXT = List.of(
            List.of(CUT, COPY, PASTE),
            List.of(WindowCommands.GO_TO_DEFINITION, WindowCommands.FIND_REFERENCES, WindowCommands.TOGGLE_LIST),
            List.of(TOGGLE_VIEW, OPEN_IN_FILE, OPEN_IN_EDITOR, REVERT_DRAFT, RESTORE, CoreCommands.REBIND),
            List.of(WindowCommands.TOGGLE_REVIEWED, WindowCommands.TOGGLE_DIFF),
            List.of(ADD_TO_SHEET, ADD_TO_CHOSEN_SHEET, SET_ATTRIBUTES),
            List.of(ADD_NOTE, ADD_SEPARATOR, TOGGLE_PIN, MOVE_ENTRY_UP, MOVE_ENTRY_DOWN, REMOVE_FROM_SHEET),
            List.of(DESTROY));

    private static final List<List<String>> CODE = List.of(
            List.of(
                    WindowCommands.COMPLETE,
                    WindowCommands.SHOW_PARAMETERS,
                    WindowCommands.CONTEXT_HELP,
                    WindowCommands.FIX),
            List.of(WindowCommands.GO_TO_DEFINITION, WindowCommands.FIND_REFERENCES, WindowCommands.TOGGLE_LIST),
            List.of(Refactorings.RENAME, WindowCommands.MOVE, Refactorings.REPLACE),
            List.of(Refactorings.GENERATE, Refactorings.ORGANIZE_IMPORTS),
            List.of(WindowCommands.SHOW_ERRORS, WindowCommands.SHOW_AFFECTED));

    private static final List<List<String>> BUILD = List.of(
            List.of(WindowCommands.BUILD, WindowCommands.TEST_ALL, WindowCommands.RUN_HERE, WindowCommands.FORMAT),
            List.of(WindowCommands.RUN_COMMAND, WindowCommands.RUN_AGAIN, WindowCommands.STOP_BUILD),
            List.of(WindowCommands.TOGGLE_BUILD_PANEL, WindowCommands.PASTE_STACK_TRACE),
            List.of(WindowCommands.TRUST, WindowCommands.REVOKE_TRUST));

    private Menus() {}

    public static List<JMenu> bar(Actions actions) {
        return List.of(
                menu(
                        actions,
                        "File",
                        List.of(
                                List.of(COMMIT, SHOW_DRAFTS, REVERT_DRAFT),
                                List.of(CATCH_UP),
                                List.of(DUMP_PROJECT, DUMP_SHEET, UNDUMP),
                                List.of(CHECK_STORE, STORE_STATISTICS),
                                List.of(CLOSE_TAB, QUIT))),
                menu(
                        actions,
                        "Edit",
                        List.of(
                                List.of(WindowCommands.UNDO, WindowCommands.REDO),
                                List.of(CoreCommands.UNDO, CoreCommands.REDO),
                                List.of(CUT, COPY, PASTE),
                                List.of(RESTORE, CoreCommands.REBIND, WindowCommands.REBIND_TO_CHOSEN),
                                List.of(SET_ATTRIBUTES, DESTROY))),
                menu(
                        actions,
                        "View",
                        List.of(
                                List.of(TOGGLE_VIEW, SHOW_HEADERS, SHOW_FULL),
                                List.of(TOGGLE_SIDE_PANEL),
                                List.of(LIGHT_THEME, DARK_THEME))),
                menu(
                        actions,
                        "Navigate",
                        List.of(
                                List.of(GO_TO, OPEN_IN_FILE, OPEN_IN_EDITOR),
                                List.of(NEXT_TAB, PREVIOUS_TAB),
                                List.of(
                                        FOCUS_PROJECTS,
                                        FOCUS_CONTENTS,
                                        FOCUS_ATTRIBUTES,
                                        FOCUS_HISTORY,
                                        FOCUS_DRAFTS))),
                menu(
                        actions,
                        "Sheet",
                        List.of(
                                List.of(NEW_SHEET, RENAME_SHEET, DELETE_SHEET),
                                List.of(ADD_TO_SHEET, ADD_TO_CHOSEN_SHEET, ADD_NOTE, ADD_SEPARATOR),
                                List.of(MOVE_ENTRY_UP, MOVE_ENTRY_DOWN, REMOVE_FROM_SHEET),
                                List.of(TOGGLE_PIN, LEAVE_TO_QUERY, MAKE_PLAIN),
                                List.of(FREEZE, THAW, COMPARE_WITH_PRESENT, RESTORE_SHEET))),
                menu(actions, "Query", List.of(List.of(QUERY, KEEP_AS_SHEET), List.of(SET_QUERY))),
                menu(actions, "Code", CODE),
                menu(actions, "Build", BUILD),
                menu(
                        actions,
                        "Review",
                        List.of(
                                List.of(WindowCommands.REVIEW),
                                List.of(WindowCommands.TOGGLE_REVIEWED, WindowCommands.TOGGLE_DIFF))));
    }

    public static JPopupMenu forTab(Actions actions) {
        return popup(
                actions,
                List.of(
                        List.of(CLOSE_TAB),
                        List.of(KEEP_AS_SHEET, RENAME_SHEET, DELETE_SHEET),
                        List.of(MAKE_PLAIN, FREEZE, THAW)));
    }

    public static JPopupMenu forTree(Actions actions) {
        return popup(
                actions,
                List.of(
                        List.of(OPEN_IN_FILE, ADD_TO_SHEET, ADD_TO_CHOSEN_SHEET),
                        List.of(NEW_SHEET, RENAME_SHEET, DELETE_SHEET),
                        List.of(DESTROY)));
    }

    static JPopupMenu popup(Actions actions, List<List<String>> groups) {
        var popup = new JPopupMenu();
        fill(popup, actions, groups, actions::isPossible);
        return popup;
    }

    /** Filled only while it is open, so that its keys are handled in one place and its items are never out of date. */
    private static JMenu menu(Actions actions, String title, List<List<String>> groups) {
        var menu = new JMenu(title);
        menu.setMnemonic(title.charAt(0));
        menu.addMenuListener(new MenuListener() {
            @Override
            public void menuSelected(MenuEvent event) {
                menu.removeAll();
                fill(menu.getPopupMenu(), actions, groups, name -> true);
            }

            @Override
            public void menuDeselected(MenuEvent event) {
                menu.removeAll();
            }

            @Override
            public void menuCanceled(MenuEvent event) {
                menu.removeAll();
            }
        });
        return menu;
    }

    private static void fill(JPopupMenu popup, Actions actions, List<List<String>> groups, Predicate<String> listed) {
        for (List<String> group : groups) {
            List<String> names = group.stream().filter(listed).toList();
            if (!names.isEmpty() && popup.getComponentCount() > 0) {
                popup.addSeparator();
            }
            names.forEach(name -> popup.add(actions.menuItem(name)));
        }
    }
}
