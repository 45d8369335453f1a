package sheets.cli.command;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.CliConsole;
import sheets.cli.console.JsonLinesPrinter;
import sheets.core.project.ProjectRoot;

@Command(
        name = "serve",
        description =
                "Keep the project open with no window, so that commands answer at once. It prints a line when it has"
                        + " read the files, and runs until it is stopped.",
        footer = {"", "Examples:", "  sheets serve &", "  sheets serve --stop"})
final class ServeCommand implements CliAction {
    @Option(names = "--stop", description = "Stop the project's server, and wait until it has ended.")
    boolean stop;

    @Option(
            names = "--json",
            description =
                    "Print a record with `project` and `state`: serving, already-serving, stopped or not-serving.")
    boolean json;

    @Override
    public int run(Path folder, CliConsole console, ProjectAccess access) {
        ProjectRoot project = ProjectRoot.around(folder);
        if (!stop) {
            Runnable onReady =
                    () -> report(console, project, "serving", "Serving %s. Stop with `sheets serve --stop`.");
            if (!access.serve(project, console, onReady)) {
                report(console, project, "already-serving", "%s has a server already.");
            }
        } else if (access.stopServer(project)) {
            report(console, project, "stopped", "Stopped the server of %s.");
        } else {
            report(console, project, "not-serving", "%s has no server.");
        }
        return DONE;
    }

    private void report(CliConsole console, ProjectRoot project, String state, String sentence) {
        if (json) {
            JsonLinesPrinter.print(console, out -> {
                out.writeStringField("project", project.root().toString());
                out.writeStringField("state", state);
            });
        } else {
            console.println(sentence.replace("%s", project.root().toString()));
        }
        console.finish();
    }
}
