package sheets.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.core.text.EnglishPhrases;

@Command(
        name = "export",
        description = "Write the project's files into a folder, from the store alone.",
        footer = {"", "Example:", "  sheets export ../shop-copy"})
final class ExportCommand extends ProjectCliAction {

    @Parameters(paramLabel = "DIR", description = "Where to write them. No file is overwritten.")
    String folder = "";

    @Override
    int run(CliCommandContext context) {
        int files = context.project().export(context.console().fileAt(folder));
        context.println("Wrote " + EnglishPhrases.count(files, "file") + " to " + folder + ".");
        return DONE;
    }
}
