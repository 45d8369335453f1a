package sheets.ui.workbench.frame;

import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.Theme;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.dock.DockManager;

/** Applies the user's settings, keys and theme to the window. */
public record SettingsApplier(
        ActionRegistry actions,
        EditorTabManager tabs,
        EditorSettings state,
        EditorEventPublisher editorEvents,
        DockManager docks,
        CentralSheetArea sheetArea) {
    public void apply(SettingsAndKeyBindings newer) {
        if (Theme.of(newer) != Theme.of(state.profile())) {
            install(Theme.of(newer));
        }
        state.applyProfile(newer);
        actions.bindKeys(newer);
        sheetArea.showWelcome(state.fonts());
        tabs.refreshVisible();
        editorEvents.caretMoved();
    }

    public void install(Theme theme) {
        if (!theme.isInstalled()) {
            theme.install();
            docks.restyle();
            tabs.restyle();
        }
    }
}
