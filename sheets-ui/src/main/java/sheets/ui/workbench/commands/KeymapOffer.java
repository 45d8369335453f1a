package sheets.ui.workbench.commands;

import java.util.List;
import java.util.Map;
import sheets.core.project.profile.SettingDefinitions;
import sheets.ui.background.UserNotifier;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.workbench.dialog.SettingsWriter;
import sheets.ui.workbench.frame.ActionSuggestionBar;
import sheets.ui.workbench.frame.LabeledAction;

/** Offers the keymaps in a bar, at each start until the user has chosen one. It takes no keys and no focus. */
public record KeymapOffer(
        EditorSettings state,
        SettingsWriter settings,
        ActionSuggestionBar bar,
        UserNotifier notices,
        WindowStateStore userState) {
    private static final String SECTION = "keymap.";
    private static final String DEFAULT = SettingDefinitions.KEYMAP.defaultValue();

    /** Shows the bar if it is needed. {@code keysChanged} runs once another keymap is in force. */
    public void show(Runnable keysChanged) {
        if (userState.section(SECTION).isEmpty()
                && state.profile().get(SettingDefinitions.KEYMAP).equals(DEFAULT)) {
            bar.ask(
                    KeymapOffer.class,
                    "Use the keys of another editor? You can change this in Settings.",
                    List.of(
                            new LabeledAction("IntelliJ", () -> choose("intellij", keysChanged)),
                            new LabeledAction("Eclipse", () -> choose("eclipse", keysChanged)),
                            new LabeledAction("Emacs", () -> choose("emacs", keysChanged)),
                            new LabeledAction("Keep Default", this::end)));
        }
    }

    private void choose(String keymap, Runnable keysChanged) {
        settings.set(SettingDefinitions.KEYMAP, keymap, (message, isTrouble) -> {
            if (isTrouble) {
                notices.warn(message);
            } else {
                notices.say(message);
                end();
                keysChanged.run();
            }
        });
    }

    private void end() {
        userState.putSection(SECTION, Map.of("chosen", "yes"));
        bar.withdraw(KeymapOffer.class);
    }
}
