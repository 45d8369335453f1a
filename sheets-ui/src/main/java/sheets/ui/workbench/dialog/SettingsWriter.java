package sheets.ui.workbench.dialog;

import java.nio.file.Path;
import java.util.function.BiConsumer;
import java.util.function.Function;
import sheets.core.model.Refusal;
import sheets.core.project.Project;
import sheets.core.project.profile.SettingDefinition;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.core.project.profile.UserSettingsFileUpdater;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.workbench.frame.SettingsApplier;

/** Writes a change to the user's profile, and applies it to the window at once. */
public record SettingsWriter(AsyncProjectAccess backend, EditorSettings state, SettingsApplier profiles) {
    /**
     * Sets a variable. A blank value restores its default.
     *
     * @param told receives a message about the outcome, and whether it is a problem
     */
    public void set(SettingDefinition<?> variable, String value, BiConsumer<String, Boolean> told) {
        change(profile -> profile.set(variable, value), (message, isTrouble) -> {
            boolean overridden = !isTrouble
                    && !value.isBlank()
                    && !state.profile().textOf(variable).equals(value.strip());
            String caveat = " But this project's own .sheetsrc sets " + variable.name() + " too, and overrides it.";
            told.accept(overridden ? message + caveat : message, isTrouble || overridden);
        });
    }

    /** Sets a variable, and reports the outcome in the status bar. */
    public void set(SettingDefinition<?> variable, String value) {
        set(variable, value, (message, isTrouble) -> backend.say(isTrouble ? message : "Saved in your .sheetsrc."));
    }

    /** @param edit returns the file that it has written */
    void change(Function<UserSettingsFileUpdater, Path> edit, BiConsumer<String, Boolean> told) {

        Function<Project, Runnable> save = project -> {
            try {
                Path file = edit.apply(project.userProfile());
                SettingsAndKeyBindings newer = project.profile();
                return () -> {
                    profiles.apply(newer);
                    told.accept("Saved in " + file + ".", false);
                };
            } catch (Refusal refusal) {
                return () -> told.accept(refusal.getMessage(), true);
            }
        };
        backend.write(save, Runnable::run);
    }
}
