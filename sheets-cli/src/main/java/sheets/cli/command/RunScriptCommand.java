package sheets.cli.command;

import static sheets.core.text.EnglishPhrases.count;

import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.core.command.Request;
import sheets.service.script.ScriptRunner;

@Command(
        name = "run",
        description =
                "Run a script of Java statements, in which `project` queries and changes the project. Its changes are one"
                        + " step, and none is made if it fails.",
        footer = {"", "Example, as count.jsh:", "  System.out.println(project.query(\"kind:method\").size());"})
final class RunScriptCommand extends ProjectCliAction {
    @Parameters(index = "0", paramLabel = "FILE", description = "The script.")
    String file = "";

    @Parameters(index = "1..*", paramLabel = "ARGUMENT", description = "Passed to the script as project.arguments().")
    List<String> arguments = new ArrayList<>();

    @Option(names = "--dry-run", description = "Change nothing, and print a patch for `git apply`.")
    boolean dryRun;

    @Override
    boolean readsSheets() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        Path script = context.console().fileAt(file);
        OutputStream out = context.console().results();
        var call = new ScriptRunner.ScriptCall(script, List.copyOf(arguments), Request.on(), out);
        ScriptRunner.Outcome outcome = ScriptRunner.run(context.service(), context.snapshot(), call);
        context.submit(outcome.changes(), "Run " + script.getFileName(), dryRun)
                .ifPresent(commit -> context.warn(
                        "Made " + count(outcome.changes().size(), "change") + ", which `sheets undo` takes back."));
        context.access().runInWindow(dryRun ? List.of() : outcome.afterwards());
        return DONE;
    }
}
