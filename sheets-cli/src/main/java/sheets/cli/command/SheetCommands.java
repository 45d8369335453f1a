package sheets.cli.command;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.Records;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;

@Command(
        name = "sheet",
        description = "Make, fill, show and delete your sheets. None of these changes code.",
        subcommands = {
            SheetCommands.New.class,
            SheetCommands.Add.class,
            SheetCommands.Remove.class,
            SheetCommands.Note.class,
            SheetCommands.Show.class,
            SheetCommands.ListAll.class,
            SheetCommands.Delete.class
        },
        footer = {
            "",
            "Examples:",
            "  sheets sheet new 'Rounding bug'",
            "  sheets sheet add 'Rounding bug' 'Cart#total' 'Percent#apply'",
            "  sheets sheet show 'Rounding bug'"
        })
final class SheetCommands {

    abstract static class OnSheet extends ProjectAction {
        @Parameters(index = "0", paramLabel = "NAME", description = "The sheet's name.")
        String name = "";
    }

    @Command(name = "new", description = "Make a sheet.", footer = "%nExample:%n  sheets sheet new Work")
    static final class New extends OnSheet {
        @Override
        int run(Session session) {
            session.perform(CoreCommands.NEW_SHEET, Request.on().withText(name));
            return DONE;
        }
    }

    @Command(
            name = "add",
            description = "Put fragments at the end of a sheet.",
            footer = "%nExample:%n  sheets sheet add Work 'Cart#total' 'Percent#apply'")
    static final class Add extends OnSheet {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "ADDRESS", description = "The fragments to add.")
        List<String> addresses = new ArrayList<>();

        @Override
        int run(Session session) {
            session.perform(CoreCommands.ADD_TO_SHEET, session.onSheet(name, session.resolve(addresses)));
            return DONE;
        }
    }

    @Command(
            name = "remove",
            description = "Take entries off a sheet, and leave their code alone.",
            footer = "%nExample:%n  sheets sheet remove Work 'Cart#total'")
    static final class Remove extends OnSheet {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "ADDRESS", description = "The entries to remove.")
        List<String> addresses = new ArrayList<>();

        @Override
        int run(Session session) {
            Fragment sheet = session.snapshot().sheet(name);
            List<FragmentId> entries = addresses.stream()
                    .map(address -> session.snapshot().resolveOn(sheet, address).id())
                    .toList();
            session.perform(CoreCommands.REMOVE_FROM_SHEET, session.onSheet(name, entries));
            return DONE;
        }
    }

    @Command(
            name = "note",
            description = "Put a note at the end of a sheet.",
            footer = "%nExample:%n  sheets sheet note Work 'The loss is in the discount.'")
    static final class Note extends OnSheet {
        @Parameters(index = "1", paramLabel = "TEXT", description = "The note. Put -- before one that starts with -.")
        String text = "";

        @Override
        int run(Session session) {
            if (text.isBlank()) {
                throw new Refusal("The note is empty. Nothing was changed. Give its text after the sheet's name.");
            }
            session.perform(
                    CoreCommands.ADD_NOTE, session.onSheet(name, List.of()).withText(text));
            return DONE;
        }
    }

    @Command(
            name = "show",
            description = "Print a sheet's entries in order, with their text.",
            footer = "%nExample:%n  sheets sheet show Work --json")
    static final class Show extends OnSheet {
        @Option(names = "--json", description = "Print JSON Lines.")
        boolean json;

        @Override
        int run(Session session) {
            Records records = new Records(session.console(), json);
            String separator = "";
            for (Entry entry : session.snapshot().sheet(name).contents().all()) {
                Fragment fragment = session.snapshot().get(entry.fragment());
                if (json) {
                    records.printJson(fragment, fragment.text());
                } else {
                    session.console().print(separator);
                    records.print(fragment);
                    session.console().print(Records.withFinalNewline(fragment.text()));
                    separator = "\n";
                }
            }
            return DONE;
        }
    }

    @Command(name = "list", description = "Print the sheets' names.", footer = "%nExample:%n  sheets sheet list")
    static final class ListAll extends ProjectAction {
        @Option(names = "--json", description = "Print their records as JSON Lines.")
        boolean json;

        @Override
        int run(Session session) {
            for (Fragment sheet : session.snapshot().sheets()) {
                if (json) {
                    new Records(session.console(), true).print(sheet);
                } else {
                    session.console().println(sheet.name());
                }
            }
            return DONE;
        }
    }

    @Command(
            name = "delete",
            description = "Delete a sheet with its notes.",
            footer = "%nExample:%n  sheets sheet delete Work")
    static final class Delete extends OnSheet {
        @Override
        int run(Session session) {
            session.perform(CoreCommands.DELETE_SHEET, session.onSheet(name, List.of()));
            return DONE;
        }
    }
}
