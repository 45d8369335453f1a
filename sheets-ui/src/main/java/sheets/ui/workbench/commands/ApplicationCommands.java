package sheets.ui.workbench.commands;

import static sheets.core.command.CoreCommands.COMMIT;
import static sheets.ui.workbench.action.WindowCommandIds.QUIT;
import static sheets.ui.workbench.action.WindowCommandIds.SHOW_DRAFTS;

import com.formdev.flatlaf.util.SystemInfo;
import java.awt.Desktop;
import java.util.Locale;
import java.util.Objects;
import sheets.core.project.profile.SettingDefinitions;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.look.Theme;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dialog.SettingsWriter;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.SettingsApplier;

/** The commands for drafts and themes, Reload, About and Quit. */
public record ApplicationCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        OpenFragments texts,
        WindowDraftSaver draftSaver,
        SettingsApplier profiles,
        SettingsWriter settingsWriter) {
    public void install(Runnable reloadFiles, Runnable quit) {
        actions.add("catch-up", "Reload Files from Disk", reloadFiles);
        actions.add(QUIT, "Quit", quit);
        actions.add("about", "About Sheets", this::showAbout);
        addDrafts();
        addTheme("light-theme", "Light Theme", Theme.LIGHT);
        addTheme("dark-theme", "Dark Theme", Theme.DARK);
        followPlatform();
    }

    private void addDrafts() {
        actions.add(COMMIT, "Save All", draftSaver::saveAll);
        var drafts =
                new CommandPrecondition<>(() -> texts.withAnyDrafts().stream().findAny(), "There are no drafts.");
        actions.add(SHOW_DRAFTS, "Show Drafts", drafts, any -> tabs.openDrafts());
        var inDraft = selection.needsCaret(
                cursor -> cursor.text().hasDraft() && !cursor.entry().isFrozen(), "The caret is not in a draft.");
        actions.add("revert-draft", "Revert Draft", inDraft, cursor -> texts.revert(cursor.text()));
    }

    private void addTheme(String name, String title, Theme theme) {
        var other = CommandPrecondition.on(theme, any -> !theme.isInstalled(), "That theme is already in use.");
        actions.add(name, title, other, chosen -> {
            profiles.install(chosen);
            settingsWriter.set(SettingDefinitions.THEME, chosen.name().toLowerCase(Locale.ROOT));
        });
    }

    /** Connects Preferences and Quit in the macOS application menu. */
    private void followPlatform() {
        if (SystemInfo.isMacOS) {
            Desktop.getDesktop().setPreferencesHandler(event -> actions.run(WindowCommandIds.SETTINGS));
            Desktop.getDesktop().setQuitHandler((event, response) -> {
                response.cancelQuit();
                actions.run(QUIT);
            });
        }
    }

    private void showAbout() {
        String version = Objects.toString(getClass().getPackage().getImplementationVersion(), "unpackaged");
        prompts.report(
                "About Sheets",
                "Sheets " + version + "\nJDK " + Runtime.version() + " in " + System.getProperty("java.home")
                        + "\nProject " + backend.root()
                        + "\n\nTo check the installation, run sheets doctor in a terminal.");
    }
}
