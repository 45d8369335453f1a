package sheets.core.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.change.Event;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.core.store.Pair;
import sheets.core.store.StoredEntry;
import sheets.core.store.Tables;
import sheets.db.Batch;

/** One sheet's entries in a batch. It keeps the table of mentions in step, and lists no fragment twice. */
record EntryList(Batch batch, FragmentId sheet, Set<Event> events) {

    boolean contains(FragmentId fragment) {
        return batch.contains(Tables.MENTIONS, new Pair(fragment.value(), sheet.value()));
    }

    int indexOf(FragmentId fragment) {
        return all().stream().map(StoredEntry::fragment).toList().indexOf(fragment.value());
    }

    /** An index past either end means that end. */
    void insert(int index, List<StoredEntry> entries) {
        int at = Math.max(0, Math.min(index, Tables.ENTRIES.size(batch, sheet.value())));
        replace(at, List.of(), entries);
    }

    /** Returns the entries that were taken out. */
    List<StoredEntry> remove(Set<FragmentId> fragments) {
        List<StoredEntry> removed = new ArrayList<>();
        rewrite(fragments, entry -> {
            removed.add(entry);
            return List.of();
        });
        return removed;
    }

    void setView(Set<FragmentId> fragments, View view) {
        rewrite(fragments, entry -> List.of(new StoredEntry(entry.fragment(), entry.owned(), view)));
    }

    /** Writes the one stretch that runs from the first of these fragments to the last. */
    private void rewrite(Set<FragmentId> fragments, Function<StoredEntry, List<StoredEntry>> change) {
        List<StoredEntry> all = all();
        Predicate<StoredEntry> chosen = entry -> fragments.contains(new FragmentId(entry.fragment()));
        int[] places = IntStream.range(0, all.size())
                .filter(index -> chosen.test(all.get(index)))
                .toArray();
        if (places.length > 0) {
            List<StoredEntry> old = all.subList(places[0], places[places.length - 1] + 1);
            List<StoredEntry> changed = new ArrayList<>();
            old.forEach(entry -> changed.addAll(chosen.test(entry) ? change.apply(entry) : List.of(entry)));
            replace(places[0], old, changed);
        }
    }

    private void replace(int index, List<StoredEntry> old, List<StoredEntry> entries) {
        if (old.equals(entries)) {
            return;
        }
        Tables.ENTRIES.replace(batch, sheet.value(), index, index + old.size(), entries);
        old.forEach(entry -> batch.remove(Tables.MENTIONS, new Pair(entry.fragment(), sheet.value())));
        entries.forEach(entry -> batch.put(Tables.MENTIONS, new Pair(entry.fragment(), sheet.value()), true));
        events.add(new Event.ContentsChanged(sheet));
    }

    private List<StoredEntry> all() {
        return Tables.ENTRIES.all(batch, sheet.value());
    }
}
