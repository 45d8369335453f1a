package sheets.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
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
import sheets.core.document.HtmlPage;
import sheets.core.files.Outputs;
import sheets.core.history.Comparisons;
import sheets.core.language.Experts;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.ui.text.Highlighting;

@Command(
        name = "sheet",
        description = "Make, fill, show, share and delete your sheets. Only restore changes code.",
        subcommands = {
            SheetCommands.Show.class,
            SheetCommands.ListAll.class,
            SheetCommands.Export.class,
            SheetCommands.SetQuery.class,
            SheetCommands.Diff.class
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

        /** JSON leaves out headings, because a section's record would repeat all the text under its heading. */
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
                        CoreCommands.SET_QUERY,
                        Request.on().onSheet(session.sheet(name).id()).withQuery(query));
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
            name = "diff",
            description = "Compare a frozen sheet with the current code.",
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

    @Command(
            name = "export",
            description = "Write a sheet or a document as one self-contained HTML page.",
            footer = "%nExample:%n  sheets sheet export Work ../work.html")
    static final class Export extends OnSheet {
        @Parameters(index = "1", paramLabel = "FILE.html", description = "Where to write it; - is standard output.")
        String file = "";

        @Override
        int run(Session session) {
            String page = HtmlPage.of(
                    session.snapshot(),
                    session.sheet(name),
                    new Highlighting(session.project().experts())::of);
            if (file.equals("-")) {
                session.console().print(page);
            } else {
                Outputs.write(
                        session.console().invocation().folder().resolve(file), page.getBytes(UTF_8), ".html", ".htm");
            }
            return DONE;
        }
    }
}
