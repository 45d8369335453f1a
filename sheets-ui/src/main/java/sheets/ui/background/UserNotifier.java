package sheets.ui.background;

import sheets.core.model.Refusal;

/** Shows messages without interrupting the user. Use it only on the Swing thread. */
public interface UserNotifier {

    /** Shows a message briefly in the status bar. */
    void say(String message);

    /** Clears the status bar, if it still shows this message. */
    void unsay(String message);

    /** Shows a warning until the user dismisses it. */
    void warn(String message);

    /** Says why a command did nothing, until it is dismissed or withdrawn. */
    void refuse(String message);

    /** Removes the message from {@link #refuse}, after Escape or a successful command. */
    void withdrawRefusals();

    /** Shows a refusal: in the status bar if there was nothing to do, or else as a warning. */
    default void show(Refusal refusal) {
        if (refusal.reason() == Refusal.Reason.NOTHING_TO_DO) {
            say(refusal.getMessage());
        } else {
            refuse(refusal.getMessage());
        }
    }
}
