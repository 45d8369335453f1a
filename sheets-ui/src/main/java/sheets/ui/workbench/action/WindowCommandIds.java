package sheets.ui.workbench.action;

/** The ids of the window commands that more than one class refers to. */
public final class WindowCommandIds {
    public static final String SHOW_DRAFTS = "show-drafts";
    public static final String REVERT_DRAFT = "revert-draft";
    public static final String CATCH_UP = "catch-up";
    public static final String CLOSE_TAB = "close-tab";
    public static final String QUIT = "quit";
    public static final String UNDO = "undo";
    public static final String REDO = "redo";
    public static final String TOGGLE_PIN = "toggle-pin";
    public static final String COMPARE_WITH_PRESENT = "compare-with-present";
    public static final String CUT = "cut";
    public static final String COPY = "copy";
    public static final String PASTE = "paste";
    public static final String TOGGLE_VIEW = "toggle-view";
    public static final String SHOW_HEADERS = "show-headers";
    public static final String SHOW_FULL = "show-full";
    public static final String LIGHT_THEME = "light-theme";
    public static final String DARK_THEME = "dark-theme";
    public static final String GO_TO = "go-to";
    public static final String OPEN_IN_FILE = "open-in-file";
    public static final String NEXT_TAB = "next-tab";
    public static final String PREVIOUS_TAB = "previous-tab";
    public static final String ADD_TO_CHOSEN_SHEET = "add-to-chosen-sheet";
    public static final String MOVE_ENTRY_UP = "move-entry-up";
    public static final String MOVE_ENTRY_DOWN = "move-entry-down";
    public static final String QUERY = "query";
    public static final String KEEP_AS_SHEET = "keep-as-sheet";

    public static final String REVIEW = "review";
    public static final String TOGGLE_REVIEWED = "toggle-reviewed";
    public static final String TOGGLE_DIFF = "toggle-diff";
    public static final String REBIND_TO_CHOSEN = "rebind-to-chosen";
    public static final String COMPLETE = "complete";
    public static final String SHOW_PARAMETERS = "show-parameters";
    public static final String CONTEXT_HELP = "context-help";
    public static final String GO_TO_DEFINITION = "go-to-definition";
    public static final String FIND_REFERENCES = "find-references";
    public static final String FIX = "fix";
    public static final String SHOW_ERRORS = "show-errors";
    public static final String SHOW_AFFECTED = "show-affected";
    public static final String TOGGLE_LIST = "toggle-list";
    public static final String OPEN_IN_EDITOR = "open-in-editor";
    public static final String TOGGLE_SIDE_PANEL = "toggle-side-panel";
    public static final String DUMP_PROJECT = "dump-project";
    public static final String DUMP_SHEET = "dump-sheet";
    public static final String UNDUMP = "undump";
    public static final String CHECK_STORE = "check-store";
    public static final String STORE_STATISTICS = "store-statistics";
    public static final String BUILD = "build";
    public static final String TEST_ALL = "test-all";
    public static final String RUN_HERE = "run-here";
    public static final String RUN_AGAIN = "run-again";
    public static final String RUN_COMMAND = "run-command";
    public static final String FORMAT = "format";
    public static final String STOP_BUILD = "stop-build";
    public static final String TOGGLE_BUILD_PANEL = "toggle-build-panel";
    public static final String PASTE_STACK_TRACE = "paste-stack-trace";
    public static final String TRUST = "trust";
    public static final String REVOKE_TRUST = "revoke-trust";

    public static final String ZOOM_IN = "zoom-in";
    public static final String ZOOM_OUT = "zoom-out";
    public static final String EDIT_AS_TEXT = "edit-as-text";

    public static final String COPY_AS_CSV = "copy-as-csv";

    public static final String BACK = "back";
    public static final String FORWARD = "forward";
    public static final String PALETTE = "palette";
    public static final String SETTINGS = "settings";
    public static final String QUERY_DIALOG = "query-dialog";
    public static final String SWITCH_PERSPECTIVE = "switch-perspective";

    private WindowCommandIds() {}
}
