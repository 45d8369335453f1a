package sheets.ui.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.document.Document;
import sheets.core.language.Experts;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenTexts;

/**
 * A list of fragments shown below another fragment: the value of a list attribute, or the code that a document embeds.
 *
 * @param blocks the first few fragments, loaded
 */
public record Inline(FragmentId under, String key, List<Block> blocks, int size, Optional<Shown> shown) {
    private static final int MOST = 50;
    private static final int MOST_IN_A_DOCUMENT = 200;

    /**
     * How a document embeds the list.
     *
     * @param status such as how many matches its query has
     */
    public record Shown(boolean isEmbed, View view, String status, boolean isFault) {}

    /**
     * A row's position in an inline list.
     *
     * @param depth how many attribute lists enclose the row
     */
    public record Nested(Inline list, Block block, boolean startsBlock, boolean endsBlock, int depth) {
        /** Returns the heading above the list's first row. It is empty for other rows. */
        public String heading() {
            String count = list.size > list.blocks.size()
                    ? "the first " + list.blocks.size() + " of " + list.size
                    : String.valueOf(list.size);
            return startsBlock && list.shown.isEmpty() && list.blocks.get(0).equals(block)
                    ? list.key + "  ·  " + count
                    : "";
        }
    }

    /** Reads the snapshot, which may take long. */
    static Inline of(Snapshot snapshot, FragmentId under, String key, Experts experts) {
        List<FragmentId> ids = snapshot.find(under)
                .flatMap(any -> snapshot.attribute(under, key, snapshot::isAbandoned))
                .map(it -> it.value().fragments())
                .orElse(List.of());
        return new Inline(under, key, load(snapshot, ids, MOST, experts), ids.size(), Optional.empty());
    }

    /** Loads the code that a document's link or query block embeds. Reads the snapshot, which may take long. */
    static Inline ofDocument(Snapshot snapshot, Fragment block, Experts experts) {
        var document = new Document(snapshot, Spot.fileOf(block).orElseThrow());
        Document.Matches matches = document.matchesOf(block).orElse(null);
        List<FragmentId> ids = (matches == null ? document.embeddedBy(block).stream() : matches.fragments().stream())
                .map(Fragment::id)
                .toList();
        String cut = ids.size() > MOST_IN_A_DOCUMENT ? ", the first " + MOST_IN_A_DOCUMENT + " shown" : "";
        Shown shown = matches == null
                ? new Shown(true, document.viewOf(block), ids.isEmpty() ? "broken link" : "", ids.isEmpty())
                : !matches.problem().isEmpty()
                        ? new Shown(
                                false,
                                View.FULL,
                                matches.problem().lines().findFirst().orElseThrow(),
                                true)
                        : new Shown(
                                false,
                                View.FULL,
                                withCaveats(
                                        matches,
                                        !matches.isRule()
                                                ? "live · " + ids.size() + cut
                                                : ids.isEmpty()
                                                        ? "the rule holds"
                                                        : "rule · " + ids.size() + " to fix" + cut),
                                matches.isRule() && !ids.isEmpty());
        return new Inline(
                block.id(), "", load(snapshot, ids, MOST_IN_A_DOCUMENT, experts), ids.size(), Optional.of(shown));
    }

    /** Appends only the first clause of each caveat, which holds its count, because a label has little room. */
    private static String withCaveats(Document.Matches matches, String label) {
        return matches.caveats().stream()
                .map(it -> " · " + it.split("[,.] ", 2)[0])
                .reduce(label, String::concat);
    }

    /** Whether this is the code that a link embeds, and not the result of a query. */
    public boolean isEmbed() {
        return shown.filter(Shown::isEmbed).isPresent();
    }

    private static List<Block> load(Snapshot snapshot, List<FragmentId> ids, int most, Experts experts) {
        Map<FragmentId, String> steps = new HashMap<>();
        return ids.stream()
                .limit(most)
                .map(id -> new Block(snapshot, Slot.of(new Entry(id, false, View.FULL), 0), null, steps, experts))
                .toList();
    }

    /** In a list, a class shows only its head. */
    List<Row> rowsIn(FragmentId entry, int depth, OpenTexts texts, Looks looks) {
        List<Row> rows = new ArrayList<>();
        for (Block block : blocks) {
            Loaded fragment = block.fragment();
            List<Row> own = block.rows(
                    isEmbed()
                            ? looks.viewOf(fragment, shown.orElseThrow().view())
                            : fragment.members().isEmpty() ? looks.viewOf(fragment) : View.HEADER,
                    texts,
                    looks);
            for (int index = 0; index < own.size(); index++) {
                rows.add(own.get(index)
                        .nestedIn(entry, new Nested(this, block, index == 0, index == own.size() - 1, depth)));
            }
        }
        return rows;
    }
}
