package sheets.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.CliConsole;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.build.BuildService;

@Command(
        name = "trust",
        description = "Let this project's build tool, annotation processors and commands run, and ask the tool for its"
                + " class paths. It is recorded in your settings.",
        footer = {"", "Examples:", "  sheets trust", "  sheets trust --status", "  sheets trust --revoke"})
final class TrustCommand extends ProjectCliAction {

    @Option(names = "--revoke", description = "Stop trusting the project.")
    boolean revoke;

    @Option(names = "--status", description = "Change nothing. Say whether it is trusted, and list its source sets.")
    boolean status;

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        if (revoke && status) {
            throw usage("Give --revoke or --status, not both.");
        }
    }

    @Override
    int run(CliCommandContext context) {
        CliConsole console = context.console();
        var builds = new BuildService(context.project());
        if (!status) {
            if (!revoke && console.invocation().progress()) {
                console.showStatus("Asking the project's build tool…");
            }
            builds.setTrusted(!revoke, () -> false).forEach(console::warn);
            console.writeToStderr(new byte[0]);
        }
        console.println(context.project().root() + (builds.isTrusted() ? " is trusted." : " is not trusted."));
        if (!revoke) {
            builds.describe().stream().limit(status ? Long.MAX_VALUE : 1).forEach(console::println);
        }
        return DONE;
    }
}
