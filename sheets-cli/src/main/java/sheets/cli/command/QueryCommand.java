package sheets.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.SarifPrinter;
import sheets.cli.console.TablePrinter;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;
import sheets.core.term.TermDeclaration;

@Command(name = "query", description = "Find fragments.", footer = """

            Examples:
              sheets query 'name:add in:shop.Cart'
              sheets query 'usages:Cart#total scope:production' --hits
              sheets query 'kind:method (text:TODO or annotated:Deprecated)' --json
              sheets query 'uses:printStackTrace not file:**/test/**' --fail-if-any""")
final class QueryCommand extends ProjectCliAction {

    @Parameters(
            arity = "1..*",
            paramLabel = "QUERY",
            description = "All terms must match, unless combined with `or`, `not` and brackets.")
    List<String> words = new ArrayList<>();

    @ArgGroup
    OutputFormat form = new OutputFormat();

    @Option(names = "--fail-if-any", description = "Exit with status 1 if anything is found.")
    boolean failIfAny;

    @Option(
            names = "--sort",
            paramLabel = "KEY",
            description = "By file (the default), name, address, kind or lines. A - before the key reverses it.")
    String sort = "file";

    @Option(names = "--limit", paramLabel = "N", description = "Print only the first N.")
    int limit = Integer.MAX_VALUE;

    private @Nullable Query query;

    static final class OutputFormat {
        @Option(names = "--json", description = "Print JSON Lines.")
        boolean json;

        @Option(names = "--count", description = "Print only how many were found.")
        boolean count;

        @Option(names = "--hits", description = "Print each matching place as FILE:LINE:COLUMN: TEXT.")
        boolean hits;

        @Option(names = "--csv", description = "Print CSV.")
        boolean csv;

        @Option(names = "--sarif", description = "Print a SARIF log. With --fail-if-any, its results are errors.")
        boolean sarif;

        @Option(names = "--explain", description = "Print what the query means, and which indexes it uses.")
        boolean explain;
    }

    static String termsHelp(ExpertRegistry experts) {
        var help = new StringBuilder("\nTerms (a bare word matches part of a name; quote a value with a space):\n");

        for (TermDeclaration term : Query.terms(experts)) {
            help.append(String.format(Locale.ROOT, "  %-22s %s\n", term.key() + ':' + term.parameter(), term.help()));
        }
        return help + "\nKinds: " + experts.kinds().stream().map(Kind::name).collect(Collectors.joining(", ")) + "\n";
    }

    @Override
    void prepare(CliConsole console, ExpertRegistry experts) {
        if (limit < 0) {
            throw usage("--limit takes a number from 0.");
        }
        order();
        query = Query.parse(String.join(" ", words), experts);
    }

    @Override
    boolean readsSheets() {
        return requireNonNull(query).looksBeyondFiles();
    }

    @Override
    int run(CliCommandContext context) {
        if (form.explain) {
            requireNonNull(query).explain(context.snapshot()).forEach(context::println);
            return DONE;
        }
        QueryOnSnapshot search = requireNonNull(query).on(context.snapshot());
        List<Fragment> all = new ArrayList<>(search.results());
        if (sort.equals("-file")) {
            Collections.reverse(all);
        }
        List<Fragment> found = all.stream().sorted(order()).limit(limit).toList();
        if (all.isEmpty() && !failIfAny) {
            query.hints().forEach(context::warn);
        }
        if (form.count) {
            context.println(Integer.toString(found.size()));
        } else if (form.csv) {
            tableOf(found, search).printCsv(context.console());
        } else if (form.sarif) {
            SarifPrinter.print(context.console(), context.project().root(), query.text(), search, found, failIfAny);
        } else if (form.hits) {
            var printer = context.printer(false);
            found.forEach(fragment -> printer.printHits(fragment, search.lineHitsIn(fragment)));
        } else {
            var printer = context.printer(form.json);
            found.forEach(fragment -> printer.print(
                    fragment,
                    search.matchOf(fragment),
                    search.problemsOf(fragment),
                    form.json ? search.lineHitsIn(fragment) : List.of()));
        }
        search.caveats().forEach(context::warn);
        return failIfAny && !all.isEmpty() ? REFUSED : DONE;
    }

    /** The order that {@code --sort} asks for. Ties stay in file order. */
    private Comparator<Fragment> order() {
        Comparator<Fragment> order = switch (sort.replaceFirst("^-", "")) {
            case "file" -> Comparator.comparing(any -> 0);
            case "name" -> Comparator.comparing(Fragment::name);
            case "address" -> Comparator.comparing(Fragment::address);
            case "kind" -> Comparator.comparing(it -> it.kind().name());
            case "lines" ->
                Comparator.comparing(
                        it -> it.place().map(at -> at.endLine() - at.line()).orElse(-1));
            default -> throw usage("--sort takes file, name, address, kind or lines, not " + sort + ".");
        };
        return sort.startsWith("-") ? order.reversed() : order;
    }

    private static TablePrinter tableOf(List<Fragment> found, QueryOnSnapshot search) {
        var columns = List.of("id", "kind", "name", "address", "file", "line", "endLine", "edition", "plane", "match");
        return new TablePrinter(
                columns, found.stream().map(it -> rowOf(it, search)).toList());
    }

    private static List<@Nullable Object> rowOf(Fragment it, QueryOnSnapshot search) {
        return Arrays.asList(
                it.id(),
                it.kind(),
                it.name(),
                it.address(),
                it.place().map(Place::file).orElse(null),
                it.place().map(Place::line).orElse(null),
                it.place().map(Place::endLine).orElse(null),
                it.edition(),
                it.plane(),
                search.matchOf(it).orElse(null));
    }
}
