package sheets.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.FragmentPrinter;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.document.DocumentFinder;
import sheets.core.document.HtmlExporter;
import sheets.core.document.LinkedDocument;
import sheets.core.editing.history.EditionDiffs;
import sheets.core.files.disk.ExportFileWriter;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Match;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.ui.editor.buffer.SyntaxHighlighter;

@Command(
        name = "sheet",
        description = "Make, fill, show, share and delete your sheets. Only restore changes code.",
        subcommands = {
            SheetSubcommands.Show.class,
            SheetSubcommands.ListAll.class,
            SheetSubcommands.Export.class,
            SheetSubcommands.SetQuery.class,
            SheetSubcommands.Diff.class
        },
        footer = """

            Examples:
              sheets sheet new 'Rounding bug'
              sheets sheet add 'Rounding bug' 'Cart#total' 'Percent#apply'
              sheets sheet show 'Rounding bug'""")
final class SheetSubcommands {

    abstract static class SheetAction extends ProjectCliAction {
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
    static final class Show extends SheetAction {
        @Option(names = "--json", description = "Print JSON Lines.")
        boolean json;

        @Override
        int run(CliCommandContext context) {
            var printer = context.printer(json);
            String separator = "";
            Fragment sheet = context.sheet(name);
            if (!sheet.kind().is(Kind.SHEET)) {
                return showDocument(context, sheet);
            }
            SheetState state = context.snapshot().stateOf(sheet.id()).orElseThrow();
            String problem = state.problem();
            if (!problem.isEmpty()) {
                context.warn("\"" + sheet.name() + "\" is not up to date. " + problem);
            }
            context.snapshot().caveatsOf(sheet.id()).forEach(context::warn);
            for (Entry entry : sheet.contents().all()) {
                Fragment fragment = context.snapshot().get(entry);
                Optional<Match> match = Optional.of(Match.NAME)
                        .filter(any -> state.byNameAlone().contains(entry.fragment()));
                if (json) {
                    printer.printJson(fragment, fragment.text(), match);
                } else {
                    context.console().print(separator);
                    printer.print(fragment, match, List.of(), List.of());
                    context.console().print(FragmentPrinter.withFinalNewline(fragment.text()));
                    offerSuccessors(context, fragment);
                    separator = "\n";
                }
            }
            return DONE;
        }

        /** JSON leaves out headings, because a section's record would repeat all the text under its heading. */
        private int showDocument(CliCommandContext context, Fragment file) {
            var printer = context.printer(json);
            if (json) {
                DocumentFinder.entriesOf(context.snapshot(), file)
                        .forEach(shown -> printer.printJson(shown, shown.text()));
                return DONE;
            }
            String separator = "";
            for (LinkedDocument.DocumentEntry entry : new LinkedDocument(context.snapshot(), file).entries()) {
                context.console().print(separator);
                if (!entry.isOwn()) {
                    printer.print(entry.shown());
                }
                String text = entry.isOwn()
                        ? entry.block().ownText().get(0)
                        : entry.shown().text();
                context.println(text.stripTrailing());
                separator = "\n";
            }
            return DONE;
        }

        private static void offerSuccessors(CliCommandContext context, Fragment fragment) {
            List<String> likely = context.snapshot().successorsOf(fragment.id()).stream()
                    .map(Fragment::address)
                    .toList();
            if (!likely.isEmpty()) {
                context.warn(fragment.address() + " may have become " + String.join(" or ", likely)
                        + ". If so, run `sheets rebind @" + fragment.id() + " ADDRESS`.");
            }
        }
    }

    @Command(
            name = "list",
            description = "Print the sheets' names, and the paths of the documents that show code.",
            footer = "%nExample:%n  sheets sheet list")
    static final class ListAll extends ProjectCliAction {
        @Override
        boolean readsSheets() {
            return true;
        }

        @Option(names = "--json", description = "Print their records as JSON Lines.")
        boolean json;

        @Override
        int run(CliCommandContext context) {
            List<Fragment> sheets = new ArrayList<>(context.snapshot().sheets());
            sheets.addAll(DocumentFinder.all(context.snapshot()));
            for (Fragment sheet : sheets) {
                if (json) {
                    context.printer(true).print(sheet);
                } else {
                    context.println(sheet.kind().is(Kind.SHEET) ? sheet.name() : sheet.address());
                }
            }
            return DONE;
        }
    }

    @Command(
            name = "query",
            description = "Print a live sheet's query, or give a sheet one. Entries that you added become pins.",
            footer = "%nExample:%n  sheets sheet query TODOs 'text:TODO not file:**/test/**'")
    static final class SetQuery extends SheetAction {
        @Parameters(index = "1", arity = "0..1", paramLabel = "QUERY", description = "The new query.")
        @Nullable
        String query;

        @Override
        void prepare(CliConsole console, ExpertRegistry experts) {
            if (query != null) {
                Query.parse(query, experts);
            }
        }

        @Override
        int run(CliCommandContext context) {
            if (query != null) {
                Request request = Request.on().onSheet(context.sheet(name).id());
                context.perform(CoreCommands.SET_QUERY, request.withQuery(query));
                return DONE;
            }
            Snapshot snapshot = context.snapshot();
            SheetState state = snapshot.stateOf(snapshot.sheet(name).id()).orElseThrow();
            if (!state.isLive()) {
                throw new Refusal(
                        "\"" + name + "\" is a hand-made sheet. Give a query after its name to make it live.");
            }
            Query stored = Query.parse(state.query(), context.experts());
            context.println(stored.shownIn(snapshot));
            context.println(stored.on(snapshot).description());
            state.excluded()
                    .forEach(id ->
                            context.println("Excluded: " + snapshot.get(id).address()));
            return DONE;
        }
    }

    @Command(
            name = "diff",
            description = "Compare a frozen sheet with the current code.",
            footer = "%nExample:%n  sheets sheet diff Work")
    static final class Diff extends SheetAction {
        @Override
        int run(CliCommandContext context) {
            FragmentId sheet = context.snapshot().sheet(name).id();
            context.console().print(EditionDiffs.withThePresent(context.snapshot(), sheet));
            return DONE;
        }
    }

    @Command(
            name = "export",
            description = "Write a sheet or a document as one self-contained HTML page.",
            footer = "%nExample:%n  sheets sheet export Work ../work.html")
    static final class Export extends SheetAction {
        @Parameters(index = "1", paramLabel = "FILE.html", description = "Where to write it; - is standard output.")
        String file = "";

        @Override
        int run(CliCommandContext context) {
            String page = HtmlExporter.of(
                    context.snapshot(), context.sheet(name), new SyntaxHighlighter(context.experts())::of);
            if (file.equals("-")) {
                context.console().print(page);
            } else {
                ExportFileWriter.write(context.console().fileAt(file), page.getBytes(UTF_8), ".html", ".htm");
            }
            return DONE;
        }
    }
}
