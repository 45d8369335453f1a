package sheets.cli.command;

import java.util.Locale;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.Table;
import sheets.core.sql.Sql;

@Command(
        name = "sql",
        description = "Run one SELECT, in H2's SQL, over read-only tables of the project.",
        footer = {"", "Example:", "  sheets sql \"SELECT kind, COUNT(*) FROM fragments GROUP BY kind\""})
final class SqlCommand extends ProjectAction {
    @Parameters(paramLabel = "SELECT", description = "The statement.")
    String statement = "";

    @ArgGroup
    Form form = new Form();

    static final class Form {
        @Option(names = "--json", description = "Print JSON Lines.")
        boolean json;

        @Option(names = "--csv", description = "Print CSV.")
        boolean csv;
    }

    static String tablesHelp() {
        return "\nTables (SELECT * leaves out a fragment's owner and text):\n  " + String.join("\n  ", Sql.schema())
                + "\n";
    }

    @Override
    boolean readsSheets() {
        return statement.toLowerCase(Locale.ROOT).contains("entries");
    }

    @Override
    int run(Session session) {
        Sql.Result result =
                Sql.select(statement, session.snapshot(), session.project().experts());
        var table = new Table(result.columns(), result.rows());
        if (form.json) {
            table.printJson(session.console());
        } else if (form.csv) {
            table.printCsv(session.console());
        } else {
            table.printAligned(session.console());
        }
        return DONE;
    }
}
