package sheets.cli.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.Console;
import sheets.cli.console.Records;
import sheets.core.language.Experts;
import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.query.Query;
import sheets.core.query.Search;
import sheets.core.term.TermDeclaration;

@Command(
        name = "query",
        description = "Find fragments.",
        footer = {
            "",
            "Examples:",
            "  sheets query 'name:add in:shop.Cart'",
            "  sheets query 'kind:method (text:TODO or annotated:Deprecated)' --json",
            "  sheets query 'uses:printStackTrace not file:**/test/**' --fail-if-any"
        })
final class QueryCommand extends ProjectAction {

    @Parameters(
            arity = "1..*",
            paramLabel = "QUERY",
            description = "Terms side by side mean and; or, not and brackets work as usual.")
    List<String> words = new ArrayList<>();

    @ArgGroup
    Form form = new Form();

    @Option(names = "--fail-if-any", description = "Exit with status 1 if anything is found.")
    boolean failIfAny;

    private @Nullable Query query;

    static final class Form {
        @Option(names = "--json", description = "Print JSON Lines.")
        boolean json;

        @Option(names = "--count", description = "Print only how many were found.")
        boolean count;
    }

    static String termsHelp() {
        StringBuilder help =
                new StringBuilder("\nTerms (a bare word matches part of a name; quote a value with a space):\n");
        Experts experts = Experts.installed(ignored -> {});
        for (TermDeclaration term : Query.terms(experts)) {
            help.append(String.format(Locale.ROOT, "  %-22s %s\n", term.key() + ':' + term.parameter(), term.help()));
        }
        return help + "\nKinds: " + experts.kinds().stream().map(Kind::name).collect(Collectors.joining(", ")) + "\n";
    }

    @Override
    void prepare(Console console, Experts experts) {
        query = Query.parse(String.join(" ", words), experts);
    }

    @Override
    boolean readsSheets() {
        return requireNonNull(query).looksBeyondFiles();
    }

    @Override
    int run(Session session) {
        Search search = requireNonNull(query).on(session.snapshot());
        List<Fragment> found = search.results();
        if (found.isEmpty() && !failIfAny) {
            query.hints().forEach(session.console()::warn);
        }
        if (form.count) {
            session.console().println(Integer.toString(found.size()));
        } else {
            var records = new Records(session.console(), form.json);
            found.forEach(fragment -> records.print(fragment, search.matchOf(fragment), search.problemsOf(fragment)));
        }
        return failIfAny && !found.isEmpty() ? REFUSED : DONE;
    }
}
