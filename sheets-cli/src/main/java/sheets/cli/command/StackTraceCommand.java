package sheets.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;
import sheets.service.build.BuildService;

@Command(
        name = "trace",
        description =
                "Make a sheet of the methods in the stack trace on standard input, and print the project's frames.",
        footer = """

            Examples:
              sheets trace < crash.log
              java -jar shop.jar 2>&1 | sheets trace 'Rounding bug'""")
final class StackTraceCommand extends ProjectCliAction {

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "The new sheet's name. By default it is named after the first frame.")
    String name = "";

    @Option(names = "--json", description = "Print the frames as JSON Lines.")
    boolean json;

    private String trace = "";

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        trace = String.join("\n", StdinLogReader.read(console, experts).lines());
    }

    @Override
    boolean readsInput() {
        return true;
    }

    @Override
    int run(CliCommandContext context) {
        BuildService.StackTraceSheet made = new BuildService(context.project())
                .createStackTraceSheet(
                        BuildService.framesIn(
                                trace, context.snapshot(), context.project().experts()),
                        name,
                        "");
        context.console().noteChangeMade();
        made.frames().stream()
                .filter(frame -> !frame.fragment().isOfLibrary())
                .forEach(frame ->
                        context.printer(json).print(frame, context.snapshot().get(frame.fragment())));
        long folded = made.frames().stream()
                .filter(frame -> frame.fragment().isOfLibrary())
                .count();
        context.warn("Made the sheet \"" + made.name() + "\"."
                + (folded == 0 ? "" : " It also has " + EnglishPhrases.count(folded, "library frame") + ", folded."));
        return DONE;
    }
}
