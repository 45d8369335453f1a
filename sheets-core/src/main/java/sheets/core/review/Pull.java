package sheets.core.review;

import java.util.List;
import java.util.stream.Collectors;
import sheets.core.model.FragmentId;
import sheets.core.text.English;

/**
 * How incoming commits affected the user's sheets.
 *
 * @param verb {@code pull}, {@code merge} or {@code rebase}; the last one, if there were several
 * @param sheets at least one, in order of creation
 */
public record Pull(String verb, List<Touched> sheets) {
    private static final int NAMED = 5;

    public Pull {
        sheets = List.copyOf(sheets);
    }

    /** A sheet, and its entries whose code was added, changed, moved or deleted, in its order. */
    public record Touched(FragmentId sheet, String name, List<FragmentId> entries) {}

    /** In one sentence. */
    public String summary() {
        String named = sheets.stream()
                .limit(NAMED)
                .map(it -> '"' + it.name() + "\" (" + English.count(it.entries().size(), "fragment") + ')')
                .collect(Collectors.joining(", "));
        String rest = sheets.size() > NAMED ? " and " + (sheets.size() - NAMED) + " more" : "";
        return "The " + verb + " touched your " + (sheets.size() == 1 ? "sheet " : "sheets ") + named + rest + '.';
    }
}
