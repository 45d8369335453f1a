package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;

/** Expands the open nested sheets among a tab's entries. Each opens only once, so sheets may contain each other. */
final class NestedSheetExpander {
    private static final long NESTED = 1L << 61;

    private final Snapshot snapshot;
    private final Map<FragmentId, View> views;
    private final Set<FragmentId> unopened = new HashSet<>();
    private final List<SheetEntryAtPosition> slots = new ArrayList<>();

    private NestedSheetExpander(Snapshot snapshot, Map<FragmentId, View> views) {
        this.snapshot = snapshot;
        this.views = views;
        snapshot.sheets().forEach(sheet -> unopened.add(sheet.id()));
    }

    /**
     * Reads the snapshot. Empty if no sheet is open among the entries.
     *
     * @param views by key, where they differ from the entries' own
     */
    static List<SheetEntryAtPosition> of(
            Snapshot snapshot, @Nullable FragmentId own, List<Entry> entries, Map<FragmentId, View> views) {
        var nesting = new NestedSheetExpander(snapshot, views);
        nesting.unopened.remove(own);
        if (entries.stream().anyMatch(entry -> nesting.unopened.contains(entry.fragment()))) {
            nesting.add(entries, null, 0);
        }
        return nesting.slots;
    }

    private void add(List<Entry> entries, @Nullable FragmentId sheet, int depth) {
        for (int position = 0; position < entries.size(); position++) {
            Entry entry = entries.get(position);
            FragmentId id = entry.fragment();
            FragmentId key = sheet == null
                    ? id
                    : new FragmentId(NESTED | Edition.of(sheet + " " + id).hash() >>> 3);
            boolean opens = views.getOrDefault(key, entry.view()) == View.FULL && unopened.remove(id);
            slots.add(new SheetEntryAtPosition(key, entry, sheet, position, depth, opens));
            if (opens) {
                add(snapshot.get(id).contents().all(), id, depth + 1);
            }
        }
    }
}
