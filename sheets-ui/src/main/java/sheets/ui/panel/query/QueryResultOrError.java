package sheets.ui.panel.query;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;
import sheets.core.query.QuerySyntaxException;
import sheets.core.text.EnglishPhrases;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetQueryStatus;

/**
 * Either a query's result with its description, or an error.
 *
 * @param column of the error, from 1, or 0 for none
 */
public record QueryResultOrError(@Nullable SheetEntryList listing, String count, String message, int column) {
    /** Searches the snapshot. */
    public static QueryResultOrError of(Snapshot snapshot, String text, ExpertRegistry experts) {
        try {
            QueryOnSnapshot search = Query.parse(text, experts).on(snapshot);
            List<Fragment> fragments =
                    search.results().stream().sorted(search.order()).toList();
            List<FragmentId> byName = fragments.stream()
                    .filter(each -> search.matchOf(each).equals(Optional.of(Match.NAME)))
                    .map(Fragment::id)
                    .toList();
            return new QueryResultOrError(
                    SheetEntryList.of("", fragments, search.highlights()).withNameMatches(byName),
                    EnglishPhrases.count(fragments.size(), "result")
                            + (byName.isEmpty() ? "" : ", " + byName.size() + " by name only"),
                    SheetQueryStatus.describe(search.description(), search.caveats()),
                    0);
        } catch (QuerySyntaxException mistake) {
            return of(mistake);
        } catch (Refusal refusal) {
            String message = refusal.getMessage().replaceFirst("\\n\\s*", " ").replaceAll("\\n\\s*", ", ");
            return new QueryResultOrError(
                    null, "", message, Query.parse(text, experts).columnOfRefusal(snapshot));
        }
    }

    /** Checks a query's syntax without running it. */
    static Optional<QueryResultOrError> syntaxErrorIn(String text, ExpertRegistry experts) {
        try {
            Query.parse(text, experts);
            return Optional.empty();
        } catch (QuerySyntaxException mistake) {
            return Optional.of(of(mistake));
        }
    }

    private static QueryResultOrError of(QuerySyntaxException mistake) {
        return new QueryResultOrError(null, "", mistake.getMessage(), mistake.column());
    }
}
