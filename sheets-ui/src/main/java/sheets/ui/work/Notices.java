package sheets.ui.work;

/** Tells the user something without stopping them. For Swing's thread. */
public interface Notices {

    /** In passing. */
    void say(String message);

    /** Until it is dismissed. */
    void warn(String message);

    /** Says why a command did nothing, until it is dismissed or withdrawn. */
    void refuse(String message);

    /** For when the user has moved on, with Escape or by a step that succeeded. */
    void withdrawRefusals();
}
