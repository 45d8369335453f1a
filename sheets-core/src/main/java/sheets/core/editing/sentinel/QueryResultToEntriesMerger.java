package sheets.core.editing.sentinel;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.core.query.QueryOnSnapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.writer.SheetEntryWriter;

/**
 * Merges a query's matches into a live sheet's entries. In the query's order, the matches come first, and then the
 * pinned entries and notes. In a hand-made order nothing moves, a returning match takes its old place, and new matches
 * go last.
 */
record QueryResultToEntriesMerger(
        SheetEntryWriter entries, StoredSheet sheet, QueryOnSnapshot search, ProjectSnapshot project) {

    /** Replaces all the matches with these results. */
    void setMatches(List<Fragment> results) {
        merge(id -> true, permitted(results.stream()));
    }

    /** Tests the query on these fragments alone. An empty value means that the fragment no longer exists. */
    void reconsider(Map<Long, Optional<Fragment>> changed) {
        Stream<Fragment> present = changed.values().stream().flatMap(Optional::stream);
        List<Fragment> matches = permitted(present.filter(search::fits));
        if (!matches.isEmpty() || changed.keySet().stream().anyMatch(entries::contains)) {
            merge(changed::containsKey, matches);
        }
    }

    private List<Fragment> permitted(Stream<Fragment> matches) {
        Set<Long> excluded = Set.copyOf(sheet.constraint().excluded());
        return matches.filter(fragment -> isPermitted(fragment, excluded)).toList();
    }

    /** A sheet is not a match for itself, and its own notes are on it already. */
    private boolean isPermitted(Fragment fragment, Set<Long> excluded) {
        long id = fragment.id().value();
        Optional<Fragment> owner = fragment.kind().belongsToASheet() ? fragment.owner() : Optional.empty();
        boolean isOwn = owner.isPresent() && owner.get().id().value() == entries.sheet();
        return id != entries.sheet() && !excluded.contains(id) && !isOwn;
    }

    private void merge(Predicate<Long> reconsidered, List<Fragment> matches) {
        Comparator<Fragment> order = search.order();
        Map<Long, Fragment> matching = new LinkedHashMap<>();
        matches.stream().sorted(order).forEach(match -> matching.put(match.id().value(), match));
        Map<Long, StoredSheetEntry> kept = new LinkedHashMap<>();
        var formerPositions = new RememberedEntryPositions(entries.batch(), entries.sheet());
        long previous = 0;
        for (StoredSheetEntry entry : entries.all()) {
            boolean required =
                    reconsidered.test(entry.fragment()) ? matching.containsKey(entry.fragment()) : entry.required();
            if (required || entry.pinned()) {
                kept.put(entry.fragment(), entry.withPinnedAndRequired(entry.pinned(), required));
            } else if (sheet.constraint().handOrdered()) {
                formerPositions.remember(entry.fragment(), previous);
            }
            previous = entry.fragment();
        }
        List<Long> byHand = new ArrayList<>(kept.keySet());
        matching.forEach((id, match) -> {
            if (kept.putIfAbsent(id, entryFor(match)) == null
                    && sheet.constraint().handOrdered()) {
                byHand.add(formerPositions.placeOf(id, byHand), id);
            }
        });
        if (sheet.constraint().handOrdered()) {
            entries.replaceAll(
                    byHand.stream().map(id -> requireNonNull(kept.get(id))).toList());
            return;
        }
        List<StoredSheetEntry> settled = kept.values().stream()
                .filter(entry -> entry.required() && !matching.containsKey(entry.fragment()))
                .toList();
        List<StoredSheetEntry> wanted = new ArrayList<>(kept.size());
        int copied = 0;
        for (Fragment match : matching.values()) {
            int place = placeOf(match, settled, copied, order);
            wanted.addAll(settled.subList(copied, place));
            wanted.add(requireNonNull(kept.get(match.id().value())));
            copied = place;
        }
        wanted.addAll(settled.subList(copied, settled.size()));
        kept.values().stream().filter(entry -> !entry.required()).forEach(wanted::add);
        entries.replaceAll(wanted);
    }

    /** A binary search, since each comparison has to load a fragment. */
    private int placeOf(Fragment match, List<StoredSheetEntry> sorted, int from, Comparator<Fragment> order) {
        int low = from;
        for (int high = sorted.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (order.compare(project.get(new FragmentId(sorted.get(middle).fragment())), match) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static StoredSheetEntry entryFor(Fragment match) {
        Kind.Role role = match.kind().role();
        View view = role == Kind.Role.PLACE || role == Kind.Role.CONTAINER ? View.HEADER : View.FULL;
        return new StoredSheetEntry(match.id().value(), false, view, false, true, null, false);
    }
}
