package sheets.cli.command;

import java.util.Locale;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.TablePrinter;
import sheets.core.query.sql.SqlQueryRunner;

@Command(
        name = "sql",
        description = "Run one SELECT, in H2's SQL, over read-only tables of the project.",
        footer = {"", "Example:", "  sheets sql \"SELECT kind, COUNT(*) FROM fragments GROUP BY kind\""})
final class SqlCommand extends ProjectCliAction {
    @Parameters(paramLabel = "SELECT", description = "The statement.")
    String statement = "";

    @ArgGroup
    OutputFormat form = new OutputFormat();

    static final class OutputFormat {
        @Option(names = "--json", description = "Print JSON Lines.")
        boolean json;

        @Option(names = "--csv", description = "Print CSV.")
        boolean csv;
    }

    static String tablesHelp() {
        return "\nTables (SELECT * leaves out a fragment's owner and text):\n  "
                + String.join("\n  ", SqlQueryRunner.schema()) + "\n";
    }

    @Override
    boolean readsSheets() {
        return statement.toLowerCase(Locale.ROOT).contains("entries");
    }

    @Override
    int run(CliCommandContext context) {
        SqlQueryRunner.Result result = SqlQueryRunner.select(statement, context.snapshot(), context.experts());
        var table = new TablePrinter(result.columns(), result.rows());
        if (form.json) {
            table.printJson(context.console());
        } else if (form.csv) {
            table.printCsv(context.console());
        } else {
            table.printAligned(context.console());
        }
        return DONE;
    }
}
