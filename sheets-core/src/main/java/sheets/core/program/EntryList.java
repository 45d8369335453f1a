package sheets.core.program;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import sheets.core.change.Event;
import sheets.core.store.Effect;
import sheets.core.store.Mentions;
import sheets.core.store.StoredEntry;
import sheets.core.store.Tables;
import sheets.core.text.LineDiff;
import sheets.db.Batch;

/** Reads and writes one sheet's entries in a batch. It keeps the references up to date, and lists no fragment twice. */
public final class EntryList {
    private final Ledger ledger;
    private final Batch batch;
    private final long sheet;
    private final boolean byHand;

    private EntryList(Ledger ledger, long sheet, boolean byHand) {
        this.ledger = ledger;
        this.batch = ledger.batch();
        this.sheet = sheet;
        this.byHand = byHand;
    }

    /** A writer for the user's own changes, which are recorded for undo. */
    public static EntryList byHand(Ledger ledger, long sheet) {
        return new EntryList(ledger, sheet, true);
    }

    /** A writer for derived changes, such as query matches. They are not recorded, since undo derives them again. */
    public static EntryList derived(Ledger ledger, long sheet) {
        return new EntryList(ledger, sheet, false);
    }

    public Batch batch() {
        return batch;
    }

    public long sheet() {
        return sheet;
    }

    public boolean contains(long fragment) {
        return (Mentions.of(batch, fragment, sheet) & Mentions.LISTS) != 0;
    }

    public int size() {
        return Tables.ENTRIES.size(batch, sheet);
    }

    public List<StoredEntry> all() {
        return Tables.ENTRIES.all(batch, sheet);
    }

    public int indexOf(long fragment) {
        return idsOf(all()).indexOf(fragment);
    }

    /** An index past either end means that end. */
    public void insert(int index, List<StoredEntry> entries) {
        replace(Math.max(0, Math.min(index, size())), List.of(), entries);
    }

    /** Returns the entries that were taken out. */
    public List<StoredEntry> remove(Set<Long> fragments) {
        Map<Boolean, List<StoredEntry>> byChoice =
                all().stream().collect(Collectors.partitioningBy(entry -> fragments.contains(entry.fragment())));
        become(byChoice.getOrDefault(false, List.of()));
        return byChoice.getOrDefault(true, List.of());
    }

    public void changeEach(UnaryOperator<StoredEntry> change) {
        become(all().stream().map(change).toList());
    }

    /** Replaces all entries. Only the range between the first and the last difference is written. */
    public void become(List<StoredEntry> wanted) {
        List<StoredEntry> old = all();
        LineDiff.Ends same = LineDiff.Ends.of(old, wanted);
        int head = same.head();
        int tail = same.tail();
        replace(head, old.subList(head, old.size() - tail), wanted.subList(head, wanted.size() - tail));
    }

    private void replace(int index, List<StoredEntry> old, List<StoredEntry> entries) {
        if (old.isEmpty() && entries.isEmpty()) {
            return;
        }
        if (byHand) {
            long previous = index == 0
                    ? 0
                    : Tables.ENTRIES
                            .range(batch, sheet, index - 1, index)
                            .get(0)
                            .fragment();
            ledger.effects().add(new Effect.Entries(sheet, index, previous, List.copyOf(old), List.copyOf(entries)));
            ledger.noteUserDataChanged();
        }
        Tables.ENTRIES.replace(batch, sheet, index, index + old.size(), entries);
        Map<Long, StoredEntry> dropped = new LinkedHashMap<>();
        old.forEach(entry -> dropped.put(entry.fragment(), entry));
        List<Long> altered = new ArrayList<>();
        for (StoredEntry entry : entries) {
            StoredEntry was = dropped.remove(entry.fragment());
            if (!entry.equals(was)) {
                mention(entry.fragment(), Mentions.waysOf(entry));
                if (was != null) {
                    altered.add(entry.fragment());
                }
            }
        }
        dropped.keySet().forEach(fragment -> mention(fragment, 0));
        ledger.listChanged(sheet, idsOf(old), idsOf(entries));
        ledger.contentsChanged(sheet, Event.How.REPLACED, altered);
    }

    private void mention(long fragment, long ways) {
        Mentions.set(batch, fragment, sheet, Mentions.LISTS | Mentions.HOLDS_BY_ENTRY, ways);
        if (fragment > 0) {
            ledger.touched().add(fragment);
        }
    }

    private static List<Long> idsOf(List<StoredEntry> entries) {
        return entries.stream().map(StoredEntry::fragment).toList();
    }
}
