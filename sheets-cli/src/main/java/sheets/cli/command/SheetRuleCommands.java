package sheets.cli.command;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.cli.command.SheetCommands.OnSheet;
import sheets.cli.console.Console;
import sheets.core.command.CoreCommands;
import sheets.core.history.Comparisons;
import sheets.core.language.Experts;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;

/** The {@code sheet} commands about what governs a sheet: its query, and whether it is frozen. */
final class SheetRuleCommands {

    private SheetRuleCommands() {}

    /** One that only hands the sheet to a command of the registry. */
    abstract static class Simple extends OnSheet {
        private final String command;

        Simple(String command) {
            this.command = command;
        }

        @Override
        final int run(Session session) {
            return session.printResults(session.perform(command, session.onSheet(name, List.of())), false);
        }
    }

    @Command(
            name = "query",
            description = "Print a live sheet's query, or give a sheet one. Entries that you added become pins.",
            footer = "%nExample:%n  sheets sheet query TODOs 'text:TODO not file:**/test/**'")
    static final class SetQuery extends OnSheet {
        @Parameters(index = "1", arity = "0..1", paramLabel = "QUERY", description = "The new query.")
        @Nullable
        String query;

        @Override
        void prepare(Console console, Experts experts) {
            if (query != null) {
                Query.parse(query, experts);
            }
        }

        @Override
        int run(Session session) {
            if (query != null) {
                session.perform(
                        CoreCommands.SET_QUERY, session.onSheet(name, List.of()).withQuery(query));
                return DONE;
            }
            Snapshot snapshot = session.snapshot();
            SheetState state = snapshot.stateOf(snapshot.sheet(name).id()).orElseThrow();
            if (!state.isLive()) {
                throw new Refusal(
                        "\"" + name + "\" is a hand-made sheet. Give a query after its name to make it live.");
            }
            Query stored = Query.parse(state.query(), session.project().experts());
            session.console().println(stored.shownIn(snapshot));
            session.console().println(stored.on(snapshot).description());
            state.excluded()
                    .forEach(id -> session.console()
                            .println("Excluded: " + snapshot.get(id).address()));
            return DONE;
        }
    }

    @Command(
            name = "release",
            description =
                    "Take back a live sheet's pins or exclusions. With no address, all its exclusions and its order.",
            footer = "%nExample:%n  sheets sheet release TODOs 'Cart#total'")
    static final class Release extends OnSheet {
        @Parameters(index = "1..*", paramLabel = "ADDRESS", description = "The fragments to leave to the query.")
        List<String> addresses = new ArrayList<>();

        @Override
        int run(Session session) {
            session.perform(CoreCommands.LEAVE_TO_QUERY, session.onEntries(name, addresses));
            return DONE;
        }
    }

    @Command(
            name = "plain",
            description = "Turn a live sheet into a hand-made one, with the entries that it has.",
            footer = "%nExample:%n  sheets sheet plain TODOs")
    static final class Plain extends Simple {
        Plain() {
            super(CoreCommands.MAKE_PLAIN);
        }
    }

    @Command(
            name = "freeze",
            description = "Pin every entry to its present edition.",
            footer = "%nExample:%n  sheets sheet freeze Work")
    static final class Freeze extends Simple {
        Freeze() {
            super(CoreCommands.FREEZE);
        }
    }

    @Command(name = "thaw", description = "Show the present again.", footer = "%nExample:%n  sheets sheet thaw Work")
    static final class Thaw extends Simple {
        Thaw() {
            super(CoreCommands.THAW);
        }
    }

    @Command(
            name = "restore",
            description = "Give a frozen sheet's fragments their frozen text again, as one step.",
            footer = "%nExample:%n  sheets sheet restore Work")
    static final class Restore extends Simple {
        Restore() {
            super(CoreCommands.RESTORE_SHEET);
        }
    }

    @Command(
            name = "diff",
            description = "Compare a frozen sheet with the present.",
            footer = "%nExample:%n  sheets sheet diff Work")
    static final class Diff extends OnSheet {
        @Override
        int run(Session session) {
            session.console()
                    .print(Comparisons.withThePresent(
                            session.snapshot(), session.snapshot().sheet(name).id()));
            return DONE;
        }
    }
}
