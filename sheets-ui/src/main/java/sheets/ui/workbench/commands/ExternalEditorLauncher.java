package sheets.ui.workbench.commands;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.swing.SwingUtilities;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.ShellCommandTemplate;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.CommandTargetSelection;

/** Opens the caret's line in the editor that the user's profile names. */
public record ExternalEditorLauncher(
        AsyncProjectAccess backend, ActionRegistry actions, CommandTargetSelection selection) {
    /** @param linesDown relative to the fragment's first line, because drafts above it shift the displayed numbers */
    private record Target(FragmentId fragment, int linesDown, int column) {}

    public void install() {
        var code = selection.needsCode().map(it -> targetIn(it.id()));
        actions.add(
                "open-in-editor",
                "Open in External Editor",
                code,
                target -> backend.write(project -> open(project, target), backend::say));
    }

    private Target targetIn(FragmentId code) {
        return selection
                .cursor()
                .filter(cursor -> cursor.fragment().id().equals(code))
                .map(cursor -> new Target(code, cursor.linesDown(), cursor.column()))
                .orElse(new Target(code, 0, 1));
    }

    /** The profile is read afresh, so that a line just added to it works without a restart. */
    private String open(Project project, Target target) {
        ShellCommandTemplate editor = project.profile().get(SettingDefinitions.EXTERNAL_EDITOR);
        if (editor.equals(ShellCommandTemplate.NONE)) {
            throw new Refusal("No external editor is set. Put a line such as \"set external-editor code --goto"
                    + " {file}:{line}:{column}\" in ~/.sheetsrc.");
        }
        try (Snapshot snapshot = project.snapshot()) {
            Fragment fragment = snapshot.get(target.fragment());
            Place place = fragment.place()
                    .orElseThrow(() -> new Refusal(fragment.address() + " is in no file of this working tree."));
            Path file = project.root().resolve(place.file());
            int line = Math.min(place.line() + target.linesDown(), place.endLine());
            start(editor.fill(file, line, target.column()));
            boolean hasDraft = project.drafts().of(fragment.id()).isPresent();
            return "Opening " + file.getFileName() + ":" + line + " in your editor."
                    + (hasDraft ? " The file does not have your unsaved changes." : "");
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the editor, which may outlive the window.
    private void start(List<String> command) {
        String program = command.get(0);
        try {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            process.getOutputStream().close();
            process.onExit().thenAccept(ended -> {
                if (ended.exitValue() != 0) {
                    SwingUtilities.invokeLater(() -> backend.notices()
                            .warn(program + " ended with status " + ended.exitValue() + ". Check external-editor in"
                                    + " your profile: an editor that needs a terminal must be started through one."));
                }
            });
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot start " + program
                            + ": it was not found, or is not executable. Check external-editor in your profile.",
                    failure);
        }
    }
}
