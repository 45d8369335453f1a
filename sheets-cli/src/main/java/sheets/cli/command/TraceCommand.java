package sheets.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.Console;
import sheets.cli.console.Records;
import sheets.core.language.Experts;
import sheets.service.build.Builds;

@Command(
        name = "trace",
        description = "Make a sheet of the methods in the stack trace on standard input, and print its frames.",
        footer = {
            "",
            "Examples:",
            "  sheets trace < crash.log",
            "  java -jar shop.jar 2>&1 | sheets trace 'Rounding bug'"
        })
final class TraceCommand extends ProjectAction {

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = "The new sheet's name. By default it is named after the first frame.")
    String name = "";

    @Option(names = "--json", description = "Print the frames as JSON Lines.")
    boolean json;

    private String trace = "";

    @Override
    void prepare(Console console, Experts experts) {
        trace = String.join("\n", LogInput.read(console, experts).lines());
    }

    @Override
    int run(Session session) {
        Builds.Trace made = new Builds(session.project()).sheetOf(trace, name, "");
        session.console().noteChangeMade();
        made.frames()
                .forEach(frame -> new Records(session.console(), json)
                        .print(frame, session.snapshot().get(frame.fragment())));
        session.console().warn("Made the sheet \"" + made.name() + "\".");
        return DONE;
    }
}
