package sheets.ui.workbench.action;

/** The ids of the window commands that more than one class refers to. */
public final class WindowCommandIds {
    public static final String SHOW_DRAFTS = "show-drafts";
    public static final String QUIT = "quit";
    public static final String COMPARE_WITH_PRESENT = "compare-with-present";
    public static final String CUT = "cut";
    public static final String COPY = "copy";
    public static final String PASTE = "paste";
    public static final String TOGGLE_VIEW = "toggle-view";
    public static final String GO_TO = "go-to";
    public static final String OPEN_IN_FILE = "open-in-file";
    public static final String MOVE_ENTRY_UP = "move-entry-up";
    public static final String MOVE_ENTRY_DOWN = "move-entry-down";
    public static final String QUERY = "query";
    public static final String KEEP_AS_SHEET = "keep-as-sheet";

    public static final String REVIEW = "review";
    public static final String TOGGLE_REVIEWED = "toggle-reviewed";
    public static final String TOGGLE_DIFF = "toggle-diff";
    public static final String TOGGLE_STAGED = "toggle-staged";
    public static final String TOGGLE_HUNK_STAGED = "toggle-hunk-staged";
    public static final String STAGE_ALL = "stage-all";
    public static final String UNSTAGE_ALL = "unstage-all";
    public static final String OPEN_COMMIT = "open-commit";
    public static final String COMMIT_STAGED = "commit-staged";
    public static final String COMMIT_AND_PUSH = "commit-and-push";
    public static final String SWITCH_BRANCH = "switch-branch";
    public static final String STOP_GIT = "stop-git";
    public static final String GO_TO_DEFINITION = "go-to-definition";
    public static final String SHOW_AFFECTED = "show-affected";
    public static final String TOGGLE_LIST = "toggle-list";
    public static final String BUILD = "build";
    public static final String RUN_HERE = "run-here";
    public static final String RUN_AGAIN = "run-again";
    public static final String STOP_BUILD = "stop-build";
    public static final String TRUST = "trust";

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
