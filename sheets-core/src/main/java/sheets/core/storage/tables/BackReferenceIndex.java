package sheets.core.storage.tables;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheets.db.StoreTable;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/** For each fragment, the sheets and attributes that refer to it, and how. Planes are computed from these. */
public final class BackReferenceIndex {
    /** A sheet lists the fragment. */
    public static final int LISTS = 1;
    /** The sheet's entry also keeps the fragment alive. */
    public static final int HOLDS_BY_ENTRY = 2;
    /** A sheet's query names the fragment. */
    public static final int HOLDS_BY_QUERY = 4;
    /** The fragment is in a list attribute. */
    public static final int HOLDS_BY_ATTRIBUTE = 8;

    public static final int HOLDS = HOLDS_BY_ENTRY | HOLDS_BY_QUERY | HOLDS_BY_ATTRIBUTE;

    private BackReferenceIndex() {}

    public static long of(StoreView view, long fragment, long holder) {
        return view.get(ProjectTables.MENTIONS, new LongPair(fragment, holder)).orElse(0L);
    }

    public static long waysOf(StoredSheetEntry entry) {
        return LISTS | (entry.holds() ? HOLDS_BY_ENTRY : 0);
    }

    /** The ids that refer to the fragment in any of these ways. */
    public static List<Long> referrersOf(StoreView view, long fragment, long ways) {
        List<Long> holders = new ArrayList<>();
        for (StoreTable.Row<LongPair, Long> row : LongPair.scan(view, ProjectTables.MENTIONS, fragment)) {
            if ((row.value() & ways) != 0) {
                holders.add(row.key().second());
            }
        }
        return holders;
    }

    /** Whether the user has listed the fragment, named it in a query, or given it an attribute. */
    public static boolean isInUserData(StoreView view, long fragment) {
        return view.contains(ProjectTables.ATTRIBUTES, fragment)
                || !referrersOf(view, fragment, HOLDS).isEmpty();
    }

    /** Sets the reference bits that are in the mask, and leaves the others. */
    public static void set(WriteBatch batch, long fragment, long holder, long mask, long ways) {
        long all = (of(batch, fragment, holder) & ~mask) | ways;
        batch.putOrRemove(ProjectTables.MENTIONS, new LongPair(fragment, holder), all == 0 ? null : all);
    }

    /** What a sheet or a fragment refers to, and how, through its entries, query and attributes. */
    public static Map<Long, Long> referencesFrom(StoreView view, long holder) {
        Map<Long, Long> made = new LinkedHashMap<>();
        ProjectTables.ENTRIES.all(view, holder).forEach(entry -> made.put(entry.fragment(), waysOf(entry)));
        view.get(ProjectTables.SHEET.table(), holder).stream()
                .flatMap(sheet -> sheet.constraint().targets().stream())
                .forEach(target -> made.merge(target, (long) HOLDS_BY_QUERY, (a, b) -> a | b));
        StoredAttributes.of(view, holder)
                .fragments()
                .forEach(value -> made.merge(value, (long) HOLDS_BY_ATTRIBUTE, (a, b) -> a | b));
        return made;
    }
}
