package sheets.cli.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.Console;
import sheets.cli.console.Records;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.document.Document;
import sheets.core.document.Documents;
import sheets.core.language.Experts;
import sheets.core.model.AttributeValue;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.query.Query;

@Command(
        name = "sheet",
        description = "Make, fill, show, share and delete your sheets. Only restore changes code.",
        subcommands = {
            SheetCommands.New.class,
            SheetCommands.Add.class,
            SheetCommands.Remove.class,
            SheetCommands.Note.class,
            SheetCommands.Show.class,
            SheetCommands.ListAll.class,
            SheetCommands.Delete.class,
            SheetCommands.Move.class,
            SheetCommands.Separator.class,
            ShareCommands.Share.class,
            ShareCommands.Export.class,
            SheetRuleCommands.SetQuery.class,
            SheetRuleCommands.Release.class,
            SheetRuleCommands.Plain.class,
            SheetRuleCommands.Freeze.class,
            SheetRuleCommands.Thaw.class,
            SheetRuleCommands.Diff.class,
            SheetRuleCommands.Restore.class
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
        @Override
        boolean readsSheets() {
            return true;
        }

        @Parameters(index = "0", paramLabel = "NAME", description = "The sheet's name, or a document's path.")
        String name = "";
    }

    @Command(
            name = "new",
            description = "Make a sheet.",
            footer = "%nExamples:%n  sheets sheet new Work%n  sheets sheet new TODOs --query text:TODO")
    static final class New extends OnSheet {
        @Option(
                names = "--query",
                paramLabel = "QUERY",
                description = "Make it live: it always holds this query's matches.")
        @Nullable
        String query;

        @Option(names = "--attr", paramLabel = "KEY=VALUE", description = "Set an attribute on it, such as purpose.")
        Map<String, String> attributes = new HashMap<>();

        @Override
        void prepare(Console console, Experts experts) {
            if (query != null) {
                Query.parse(query, experts);
            }
        }

        @Override
        int run(Session session) {
            Map<String, AttributeValue> values = new HashMap<>();
            attributes.forEach((key, text) -> values.put(key, AttributeValue.of(text)));
            Request request = Request.on()
                    .withText(name)
                    .withQuery(query == null ? "" : query)
                    .withAttributes(values);
            session.perform(CoreCommands.NEW_SHEET, request);
            return DONE;
        }
    }

    @Command(
            name = "add",
            description = "Put fragments at the end of a sheet. On a live sheet, pin them.",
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
            description = "Take entries off a sheet, and leave their code alone. On a live sheet, exclude them.",
            footer = "%nExample:%n  sheets sheet remove Work 'Cart#total'")
    static final class Remove extends OnSheet {
        @Parameters(index = "1..*", arity = "1..*", paramLabel = "ADDRESS", description = "The entries to remove.")
        List<String> addresses = new ArrayList<>();

        @Override
        int run(Session session) {
            session.perform(CoreCommands.REMOVE_FROM_SHEET, session.onEntries(name, addresses));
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
            Fragment sheet = session.sheet(name);
            if (!sheet.kind().is(Kind.SHEET)) {
                return showDocument(session, sheet);
            }
            SheetState state = session.snapshot().stateOf(sheet.id()).orElseThrow();
            String problem = state.problem();
            if (!problem.isEmpty()) {
                session.console().warn("\"" + sheet.name() + "\" is not up to date. " + problem);
            }
            session.snapshot().caveatsOf(sheet.id()).forEach(session.console()::warn);
            for (Entry entry : sheet.contents().all()) {
                Fragment fragment = session.snapshot().get(entry);
                Optional<Match> match = Optional.of(Match.NAME)
                        .filter(any -> state.byNameAlone().contains(entry.fragment()));
                if (json) {
                    records.printJson(fragment, fragment.text(), match);
                } else {
                    session.console().print(separator);
                    records.print(fragment, match, List.of());
                    session.console().print(Records.withFinalNewline(fragment.text()));
                    offerSuccessors(session, fragment);
                    separator = "\n";
                }
            }
            return DONE;
        }

        /** A section's record would hold all that follows it, so only the plain form has the headings. */
        private int showDocument(Session session, Fragment file) {
            Records records = new Records(session.console(), json);
            if (json) {
                Documents.entriesOf(session.snapshot(), file).forEach(shown -> records.printJson(shown, shown.text()));
                return DONE;
            }
            String separator = "";
            for (Document.Entry entry : new Document(session.snapshot(), file).entries()) {
                session.console().print(separator);
                if (!entry.isOwn()) {
                    records.print(entry.shown());
                }
                session.console()
                        .println((entry.isOwn()
                                        ? entry.block().ownText().get(0)
                                        : entry.shown().text())
                                .stripTrailing());
                separator = "\n";
            }
            return DONE;
        }

        private static void offerSuccessors(Session session, Fragment fragment) {
            List<String> likely = session.snapshot().successorsOf(fragment.id()).stream()
                    .map(Fragment::address)
                    .toList();
            if (!likely.isEmpty()) {
                session.console()
                        .warn(fragment.address() + " may have become " + String.join(" or ", likely)
                                + ". If so, run `sheets rebind @" + fragment.id() + " ADDRESS`.");
            }
        }
    }

    @Command(
            name = "list",
            description = "Print the sheets' names, and the paths of the documents that show code.",
            footer = "%nExample:%n  sheets sheet list")
    static final class ListAll extends ProjectAction {
        @Override
        boolean readsSheets() {
            return true;
        }

        @Option(names = "--json", description = "Print their records as JSON Lines.")
        boolean json;

        @Override
        int run(Session session) {
            for (Fragment sheet : Stream.concat(
                            session.snapshot().sheets().stream(), Documents.all(session.snapshot()).stream())
                    .toList()) {
                if (json) {
                    new Records(session.console(), true).print(sheet);
                } else {
                    session.console().println(sheet.kind().is(Kind.SHEET) ? sheet.name() : sheet.address());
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

    @Command(
            name = "move",
            description = "Move an entry to another position.",
            footer = "%nExample:%n  sheets sheet move Work 'Cart#total' 1")
    static final class Move extends OnSheet {
        @Parameters(index = "1", paramLabel = "ADDRESS", description = "The entry to move.")
        String address = "";

        @Parameters(index = "2", paramLabel = "POSITION", description = "Counted from 1.")
        int position;

        @Override
        int run(Session session) {
            session.perform(
                    CoreCommands.MOVE_ENTRY,
                    session.onEntries(name, List.of(address)).at(position - 1));
            return DONE;
        }
    }

    @Command(
            name = "separator",
            description = "Put a rule at the end of a sheet.",
            footer = "%nExample:%n  sheets sheet separator Work")
    static final class Separator extends OnSheet {
        @Override
        int run(Session session) {
            session.perform(CoreCommands.ADD_SEPARATOR, session.onSheet(name, List.of()));
            return DONE;
        }
    }
}
