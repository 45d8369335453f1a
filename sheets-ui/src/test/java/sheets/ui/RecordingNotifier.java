package sheets.ui;

import java.util.List;
import sheets.ui.background.UserNotifier;

/** Adds every message to a list. */
public record RecordingNotifier(List<String> messages) implements UserNotifier {
    @Override
    public void say(String message) {
        messages.add(message);
    }

    @Override
    public void unsay(String message) {}

    @Override
    public void warn(String message) {
        messages.add(message);
    }

    @Override
    public void refuse(String message) {
        messages.add(message);
    }

    @Override
    public void withdrawRefusals() {}
}
