package sheets.core.query;

import java.util.ArrayList;
import java.util.List;
import sheets.core.language.Experts;
import sheets.core.model.Snapshot;
import sheets.core.term.Term;
import sheets.core.term.TermDeclaration;

/** A parsed query. It is immutable, and can be run on any snapshot. */
public final class Query {
    private final Expression expression;

    private Query(Expression expression) {
        this.expression = expression;
    }

    /** Parses a query, or throws {@link QuerySyntaxException} with the column of the mistake. */
    public static Query parse(String text, Experts experts) {
        return new Query(new QueryReader(text, terms(experts)).read());
    }

    /** Core's terms, and then each expert's. */
    public static List<TermDeclaration> terms(Experts experts) {
        List<TermDeclaration> terms = new ArrayList<>(CoreTerms.declarations(experts));
        experts.all().forEach(expert -> terms.addAll(expert.terms()));
        return terms;
    }

    /**
     * Finds what fits, among the fragments that are in the program.
     *
     * @throws Refusal when an address or a sheet in the query cannot be followed, or a value is not valid
     */
    public QueryResult run(Snapshot snapshot) {
        Search search = new Search(snapshot, expression);
        Term term = search.term();
        return new QueryResult(search.results(), "Fragments that " + term.describe(), term.highlights());
    }
}
