package sheets.ui.panel.query;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import sheets.ui.editor.model.EntryHits;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.editor.model.SheetHits;
import sheets.ui.editor.model.SheetQueryStatus;

/**
 * Either a query's result with its description, or an error.
 *
 * @param hits those of the first results; the others are found when they are shown
 * @param headings the title of each group, by its first result
 * @param column of the error, from 1, or 0 for none
 */
public record QueryResultOrError(
        @Nullable SheetEntryList listing,
        Map<FragmentId, EntryHits> hits,
        Map<FragmentId, String> headings,
        String count,
        String message,
        int column) {
    private static final int MOST_SEARCHED_FOR_HITS = 5_000;

    private QueryResultOrError(String message, int column) {
        this(null, Map.of(), Map.of(), "", message, column);
    }

    /** Searches the snapshot. */
    public static QueryResultOrError of(Snapshot snapshot, String text, ExpertRegistry experts) {
        return of(snapshot, text, ResultGrouping.NONE, experts);
    }

    static QueryResultOrError of(Snapshot snapshot, String text, ResultGrouping grouping, ExpertRegistry experts) {
        try {
            QueryOnSnapshot search = Query.parse(text, experts).on(snapshot);
            List<Fragment> sorted =
                    search.results().stream().sorted(search.order()).toList();
            List<Fragment> fragments = new ArrayList<>();
            Map<FragmentId, String> headings = new HashMap<>();
            grouping.group(sorted, snapshot, experts).forEach((name, group) -> {
                fragments.addAll(group);
                headings.put(group.get(0).id(), name.isEmpty() ? "" : name + "  ·  " + group.size());
            });
            List<FragmentId> byName = fragments.stream()
                    .filter(each -> search.matchOf(each).equals(Optional.of(Match.NAME)))
                    .map(Fragment::id)
                    .toList();
            Map<FragmentId, EntryHits> hits =
                    SheetHits.search(search, fragments.stream().limit(MOST_SEARCHED_FOR_HITS));
            int matches = hits.size() < fragments.size()
                    ? 0
                    : hits.values().stream().mapToInt(EntryHits::count).sum();
            return new QueryResultOrError(
                    SheetEntryList.of("", fragments, List.of()).withNameMatches(byName),
                    hits,
                    headings,
                    EnglishPhrases.count(fragments.size(), "result")
                            + (byName.isEmpty() ? "" : ", " + byName.size() + " by name only")
                            + (matches > fragments.size() ? String.format(Locale.ROOT, ", %,d matches", matches) : ""),
                    SheetQueryStatus.describe(search.description(), search.caveats()),
                    0);
        } catch (QuerySyntaxException mistake) {
            return of(mistake);
        } catch (Refusal refusal) {
            String message = refusal.getMessage().replaceFirst("\\n\\s*", " ").replaceAll("\\n\\s*", ", ");
            return new QueryResultOrError(message, Query.parse(text, experts).columnOfRefusal(snapshot));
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
        return new QueryResultOrError(mistake.getMessage(), mistake.column());
    }
}
