package sheets.core.command;

/** The names of the commands that Sheets has for every language. */
public final class CoreCommands {
    public static final String COMMIT = "commit";
    public static final String EDIT = "edit";
    public static final String ADD_AFTER = "add-after";
    public static final String ADD_INTO = "add-into";
    public static final String DESTROY = "destroy";
    public static final String NEW_SHEET = "new-sheet";
    public static final String DELETE_SHEET = "delete-sheet";
    public static final String RENAME_SHEET = "rename-sheet";
    public static final String ADD_TO_SHEET = "add-to-sheet";
    public static final String REMOVE_FROM_SHEET = "remove-from-sheet";
    public static final String ADD_NOTE = "add-note";
    public static final String MOVE_ENTRY = "move-entry";
    public static final String ADD_SEPARATOR = "add-separator";
    public static final String SET_QUERY = "set-query";
    public static final String MAKE_PLAIN = "make-plain";
    public static final String LEAVE_TO_QUERY = "leave-to-query";
    public static final String FREEZE = "freeze";
    public static final String THAW = "thaw";
    public static final String RESTORE_SHEET = "restore-sheet";
    public static final String RESTORE = "restore";
    public static final String REBIND = "rebind";
    public static final String SET_ATTRIBUTES = "set-attributes";
    public static final String SHARE_SHEET = "share-sheet";
    public static final String FIX_LINKS = "fix-links";
    public static final String UNDO = "undo-step";
    public static final String SKIP = "skip-step";
    public static final String REDO = "redo-step";

    private CoreCommands() {}
}
