package sheets.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.core.text.English;

@Command(
        name = "export",
        description = "Write the project's files into a folder, from the store alone.",
        footer = {"", "Example:", "  sheets export ../shop-copy"})
final class ExportCommand extends ProjectAction {

    @Parameters(paramLabel = "DIR", description = "Where to write them. No file is overwritten.")
    String folder = "";

    @Override
    int run(Session session) {
        int files =
                session.project().export(session.console().invocation().folder().resolve(folder));
        session.console().println("Wrote " + English.count(files, "file") + " to " + folder + ".");
        return DONE;
    }
}
