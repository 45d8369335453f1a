package sheets.ui.editor.model;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;

/** Loads a sheet's entries a page at a time, and caches them. Use on Swing's thread only. */
final class PagedSheetEntryCache {
    static final int PAGE = 24;

    private static final int ENTRIES_KEPT = 1_500;

    /** Dragging the scroll bar passes many pages. Only the last few are still wanted. */
    private static final int PAGES_WAITING = 8;

    private record Cached(SheetEntryViewModel entry, int generation) {}

    private final AsyncProjectAccess backend;
    private final OpenFragments texts;
    private final Supplier<SheetEntryList> listing;
    private final Runnable changed;
    private final Map<FragmentId, Cached> entries = new LinkedHashMap<>(16, 0.75f, true);
    private final Deque<Integer> wantedPages = new ArrayDeque<>();
    private int generation;
    private boolean loading;

    PagedSheetEntryCache(
            AsyncProjectAccess backend, OpenFragments texts, Supplier<SheetEntryList> listing, Runnable changed) {
        this.backend = backend;
        this.texts = texts;
        this.listing = listing;
        this.changed = changed;
    }

    /** Marks all entries as stale. Each is still shown until it has been reloaded. */
    void invalidate() {
        generation++;
    }

    void clear() {
        entries.clear();
        generation++;
    }

    Optional<SheetEntryViewModel> entryAt(int index) {
        if (needsLoading(index)) {
            wantedPages.remove(index / PAGE);
            wantedPages.addFirst(index / PAGE);
            if (wantedPages.size() > PAGES_WAITING) {
                wantedPages.removeLast();
            }
            loadWanted();
        }
        return cachedAt(index);
    }

    Optional<SheetEntryViewModel> cachedAt(int index) {
        return Optional.ofNullable(entries.get(listing.get().idAt(index))).map(Cached::entry);
    }

    void whenLoaded(int index, Consumer<SheetEntryViewModel> then) {
        FragmentId id = listing.get().idAt(index);
        Runnable deliver = () -> {
            Cached cached = entries.get(id);
            if (cached != null && listing.get().indexOf(id) >= 0) {
                then.accept(cached.entry());
            }
        };
        if (needsLoading(index)) {
            backend.typeAhead().holdWhileOpening();
            load(index / PAGE, deliver);
        } else {
            deliver.run();
        }
    }

    private boolean needsLoading(int index) {
        Cached cached = entries.get(listing.get().idAt(index));
        return listing.get().isRead(index)
                && (cached == null
                        || cached.generation() != generation
                        || !cached.entry().matchesSlot(listing.get().slotAt(index)));
    }

    private void loadWanted() {
        while (!loading && !wantedPages.isEmpty()) {
            int page = wantedPages.removeFirst();
            if (indexesOn(page).anyMatch(this::needsLoading)) {
                loading = true;
                load(page, () -> {});
                // This runs also when the read fails, so that one bad page does not stop all others.
                backend.afterReads(() -> {
                    loading = false;
                    loadWanted();
                });
            }
        }
    }

    private IntStream indexesOn(int page) {
        return IntStream.range(page * PAGE, Math.min(listing.get().size(), (page + 1) * PAGE))
                .filter(listing.get()::isRead);
    }

    private void load(int page, Runnable then) {
        SheetEntryList from = listing.get();
        List<SheetEntryAtPosition> slots =
                indexesOn(page).mapToObj(from::slotAt).toList();
        int asked = generation;
        Map<FragmentId, String> steps = new HashMap<>();
        BiFunction<Snapshot, SheetEntryAtPosition, SheetEntryViewModel> read =
                (snapshot, slot) -> new SheetEntryViewModel(
                        snapshot, slot, from.changeOf(slot.key()).orElse(null), steps, backend.experts());
        backend.readEach(slots, read, loaded -> {
            for (int index = 0; index < loaded.size(); index++) {
                entries.put(slots.get(index).key(), new Cached(loaded.get(index), asked));
                texts.offer(loaded.get(index).fragment());
            }
            while (entries.size() > ENTRIES_KEPT) {
                entries.remove(entries.keySet().iterator().next());
            }
            changed.run();
            then.run();
        });
    }
}
