package sheets.ui.find;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.language.Experts;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Match;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.Query;
import sheets.core.query.QuerySyntaxException;
import sheets.core.query.Search;
import sheets.core.text.English;
import sheets.ui.sheet.Listing;
import sheets.ui.sheet.Standing;

/**
 * Either a query's result with its description, or an error.
 *
 * @param column of the error, from 1, or 0 for none
 */
public record QueryAnswer(@Nullable Listing listing, String count, String message, int column) {
    /** Searches the snapshot. */
    public static QueryAnswer of(Snapshot snapshot, String text, Experts experts) {
        try {
            Search search = Query.parse(text, experts).on(snapshot);
            List<Fragment> fragments =
                    search.results().stream().sorted(search.order()).toList();
            List<FragmentId> byName = fragments.stream()
                    .filter(each -> search.matchOf(each).equals(Optional.of(Match.NAME)))
                    .map(Fragment::id)
                    .toList();
            return new QueryAnswer(
                    Listing.of("", fragments, search.highlights()).withNameMatches(byName),
                    English.count(fragments.size(), "result")
                            + (byName.isEmpty() ? "" : ", " + byName.size() + " by name only"),
                    Standing.describe(search.description(), search.caveats()),
                    0);
        } catch (QuerySyntaxException mistake) {
            return of(mistake);
        } catch (Refusal refusal) {
            return new QueryAnswer(
                    null,
                    "",
                    refusal.getMessage()
                            .replaceFirst("\\s*Search for it with `.*", "")
                            .replaceFirst("\\n\\s*", " ")
                            .replaceAll("\\n\\s*", ", "),
                    Query.parse(text, experts).columnOfRefusal(snapshot));
        }
    }

    /** Checks a query's syntax without running it. */
    static Optional<QueryAnswer> mistakeIn(String text, Experts experts) {
        try {
            Query.parse(text, experts);
            return Optional.empty();
        } catch (QuerySyntaxException mistake) {
            return Optional.of(of(mistake));
        }
    }

    private static QueryAnswer of(QuerySyntaxException mistake) {
        return new QueryAnswer(null, "", mistake.getMessage(), mistake.column());
    }
}
