package sheets.ui.work;

/** Tells the user something without stopping them. For Swing's thread. */
public interface Notices {

    /** In passing. */
    void say(String message);

    /** Until it is dismissed. */
    void warn(String message);
}
