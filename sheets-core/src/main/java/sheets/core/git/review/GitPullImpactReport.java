package sheets.core.git.review;

import java.util.List;
import java.util.stream.Collectors;
import sheets.core.model.FragmentId;
import sheets.core.text.EnglishPhrases;

/**
 * How incoming commits affected the user's sheets.
 *
 * @param verb {@code pull}, {@code merge} or {@code rebase}; the last one, if there were several
 * @param sheets at least one, in order of creation
 */
public record GitPullImpactReport(String verb, List<AffectedSheet> sheets) {
    private static final int NAMED = 5;

    public GitPullImpactReport {
        sheets = List.copyOf(sheets);
    }

    /** A sheet, and its entries whose code was added, changed, moved or deleted, in its order. */
    public record AffectedSheet(FragmentId sheet, String name, List<FragmentId> entries) {}

    /** In one sentence. */
    public String summary() {
        String named = sheets.stream()
                .limit(NAMED)
                .map(it -> '"' + it.name() + "\" ("
                        + EnglishPhrases.count(it.entries().size(), "fragment") + ')')
                .collect(Collectors.joining(", "));
        String rest = sheets.size() > NAMED ? " and " + (sheets.size() - NAMED) + " more" : "";
        return "The " + verb + " touched your " + (sheets.size() == 1 ? "sheet " : "sheets ") + named + rest + '.';
    }
}
