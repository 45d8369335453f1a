package sheets.ui.sheet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sheets.core.language.Experts;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenTexts;

/**
 * A list attribute of a fragment, opened below it.
 *
 * @param blocks its first few
 */
public record Inline(FragmentId under, String key, List<Block> blocks, int size) {
    private static final int MOST = 50;

    /**
     * Where a row stands in one.
     *
     * @param depth 1, and one more for each list around this one
     */
    public record Nested(Inline list, Block block, boolean startsBlock, boolean endsBlock, int depth) {
        /** What is written above the list's first row, or empty. */
        public String heading() {
            String count = list.size > list.blocks.size()
                    ? "the first " + list.blocks.size() + " of " + list.size
                    : String.valueOf(list.size);
            return startsBlock && list.blocks.get(0).equals(block) ? list.key + "  ·  " + count : "";
        }
    }

    /** Reads the snapshot, which may take long. */
    static Inline of(Snapshot snapshot, FragmentId under, String key, Experts experts) {
        List<FragmentId> ids = snapshot.find(under)
                .flatMap(any -> snapshot.attribute(under, key, snapshot::isAbandoned))
                .map(it -> it.value().fragments())
                .orElse(List.of());
        Map<FragmentId, String> steps = new HashMap<>();
        return new Inline(
                under,
                key,
                ids.stream()
                        .limit(MOST)
                        .map(id ->
                                new Block(snapshot, Slot.of(new Entry(id, false, View.FULL), 0), null, steps, experts))
                        .toList(),
                ids.size());
    }

    /** A class shows only its head. */
    List<Row> rowsIn(FragmentId entry, int depth, OpenTexts texts, Looks looks) {
        List<Row> rows = new ArrayList<>();
        for (Block block : blocks) {
            Loaded fragment = block.fragment();
            List<Row> own =
                    block.rows(fragment.members().isEmpty() ? looks.viewOf(fragment) : View.HEADER, texts, looks);
            for (int index = 0; index < own.size(); index++) {
                rows.add(own.get(index)
                        .nestedIn(entry, new Nested(this, block, index == 0, index == own.size() - 1, depth)));
            }
        }
        return rows;
    }
}
