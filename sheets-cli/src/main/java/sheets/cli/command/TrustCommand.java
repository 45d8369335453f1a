package sheets.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.Console;
import sheets.core.language.Experts;
import sheets.service.build.Builds;

@Command(
        name = "trust",
        description = "Let this project's build tool, annotation processors and commands run, and ask the tool for its"
                + " class paths. It is recorded in your settings.",
        footer = {"", "Examples:", "  sheets trust", "  sheets trust --status", "  sheets trust --revoke"})
final class TrustCommand extends ProjectAction {

    @Option(names = "--revoke", description = "Stop trusting the project.")
    boolean revoke;

    @Option(names = "--status", description = "Change nothing. Say whether it is trusted, and list its source sets.")
    boolean status;

    @Override
    void prepare(Console console, Experts experts) {
        if (revoke && status) {
            throw usage("Give --revoke or --status, not both.");
        }
    }

    @Override
    int run(Session session) {
        Console console = session.console();
        Builds builds = new Builds(session.project());
        if (!status) {
            if (!revoke && console.invocation().progress()) {
                console.showStatus("Asking the project's build tool…");
            }
            builds.setTrusted(!revoke, () -> false).forEach(console::warn);
            console.toErrors(new byte[0]);
        }
        console.println(session.project().root() + (builds.isTrusted() ? " is trusted." : " is not trusted."));
        if (!revoke) {
            builds.describe().stream().limit(status ? Long.MAX_VALUE : 1).forEach(console::println);
        }
        return DONE;
    }
}
