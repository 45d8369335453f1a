package sheets.ui.workbench.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.command.Request;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.service.ProjectService;
import sheets.service.script.ScriptRunner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.PromptDialogs;

/** The user's scripts, each as a command, and those that run at the start. A project's own never run unasked. */
public record UserScriptCommands(
        AsyncProjectAccess backend,
        ProjectService service,
        ActionRegistry actions,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        WindowDraftSaver draftSaver) {
    private static final String PREFIX = "script:";

    /**
     * The scripts in the user's settings.
     *
     * @param atStart in the order of their names
     */
    public record Found(List<Path> commands, List<Path> atStart) {
        /** Reads the user's folder. */
        public static Found in(Optional<Path> settings) {
            return new Found(
                    scriptsIn(settings.map(it -> it.resolve("scripts"))),
                    scriptsIn(settings.map(it -> it.resolve("scripts").resolve("startup"))));
        }

        private static List<Path> scriptsIn(Optional<Path> folder) {
            try (Stream<Path> files = folder.isPresent() ? Files.list(folder.get()) : Stream.empty()) {
                return files.filter(file -> String.valueOf(file.getFileName()).matches(".+\\.(jsh|java)")
                                && Files.isRegularFile(file))
                        .sorted()
                        .toList();
            } catch (IOException noFolder) {
                return List.of();
            }
        }
    }

    private record Done(String output, String failure, List<Runnable> afterwards) {}

    public void install(List<Path> scripts) {
        for (Path script : scripts) {
            String name = nameOf(script);
            actions.add(PREFIX + name.replaceAll("\\s", "-"), "Script: " + name, () -> runOnDrafts(script));
        }
    }

    public void run(Path script, Request selection) {
        String title = "Script " + nameOf(script);
        backend.script(title, snapshot -> attempt(snapshot, script, selection), done -> report(script, done));
    }

    private void report(Path script, Done done) {
        String output = done.output().stripTrailing();
        if (output.contains("\n")) {
            prompts.report("Script " + nameOf(script), output);
        } else if (done.failure().isEmpty()) {
            backend.say(output.isEmpty() ? "Ran the script " + nameOf(script) + "." : output);
        }
        if (!done.failure().isEmpty()) {
            backend.notices().warn(done.failure());
        }
        backend.afterReads(() -> done.afterwards().forEach(Runnable::run));
    }

    /** A script sees only what is saved. */
    private void runOnDrafts(Path script) {
        Request selected = selection.request();
        draftSaver.saveFirst(allSaved -> {
            if (allSaved) {
                run(script, selected);
            } else {
                backend.notices().refuse("The script was not run, since a draft cannot be saved. Fix it or revert it.");
            }
        });
    }

    private Done attempt(Snapshot snapshot, Path script, Request selection) {
        Project project = service.project();
        var output = new ByteArrayOutputStream();
        try {
            ScriptRunner.Outcome outcome = ScriptRunner.run(
                    service, snapshot, new ScriptRunner.ScriptCall(script, List.of(), selection, output));
            if (!outcome.changes().isEmpty()) {
                String label = "Run " + script.getFileName();
                outcome.changes().submit(project, label, step -> backend.steps().apply(project, step));
            }
            return new Done(output.toString(UTF_8), "", outcome.afterwards());
        } catch (Refusal refusal) {
            return new Done(output.toString(UTF_8), refusal.getMessage(), List.of());
        }
    }

    private static String nameOf(Path script) {
        return String.valueOf(script.getFileName()).replaceFirst("\\.[^.]*$", "");
    }
}
