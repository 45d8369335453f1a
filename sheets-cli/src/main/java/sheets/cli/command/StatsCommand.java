package sheets.cli.command;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import sheets.cli.console.CliConsole;
import sheets.cli.console.JsonLinesPrinter;
import sheets.core.project.ProjectStatistics;
import sheets.core.text.EnglishPhrases;

@Command(
        name = "stats",
        description = "Count the fragments by kind, and show the store's space by type.",
        footer = {"", "Example:", "  sheets stats --json"})
final class StatsCommand extends ProjectCliAction {

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    int run(CliCommandContext context) {
        ProjectStatistics stats = context.project().statistics();
        CliConsole console = context.console();
        if (json) {
            JsonLinesPrinter.print(console, out -> write(out, stats));
            return DONE;
        }
        console.println(EnglishPhrases.count(stats.fragments(), "fragment") + " in "
                + EnglishPhrases.count(stats.files(), "file") + ", and "
                + EnglishPhrases.count(stats.sheets(), "sheet"));
        stats.fragmentsByKind()
                .forEach((kind, count) -> console.println(String.format(Locale.ROOT, "  %-20s %,10d", kind, count)));
        console.println("\nThe store takes " + EnglishPhrases.count(stats.storeBytes(), "byte"));
        console.println(String.format(Locale.ROOT, "  %-20s %10s %14s", "", "rows", "bytes"));
        stats.spaceByTable()
                .forEach((table, space) -> console.println(
                        String.format(Locale.ROOT, "  %-20s %,10d %,14d", table, space.rows(), space.bytes())));
        return DONE;
    }

    private static void write(JsonGenerator out, ProjectStatistics stats) throws IOException {
        out.writeNumberField("files", stats.files());
        out.writeNumberField("fragments", stats.fragments());
        out.writeNumberField("sheets", stats.sheets());
        out.writeNumberField("storeBytes", stats.storeBytes());
        out.writeObjectFieldStart("kinds");
        for (Map.Entry<String, Long> kind : stats.fragmentsByKind().entrySet()) {
            out.writeNumberField(kind.getKey(), kind.getValue());
        }
        out.writeEndObject();
        out.writeObjectFieldStart("bytesByType");
        for (var table : stats.spaceByTable().entrySet()) {
            out.writeNumberField(table.getKey(), table.getValue().bytes());
        }
        out.writeEndObject();
    }
}
