package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.model.View;

/** A sheet's title and entries. Creating one takes time in proportion to its length, so do that in the background. */
public final class SheetEntryList {
    public static final SheetEntryList EMPTY = new SheetEntryList("", List.of(), List.of());

    private final String title;
    private final List<Entry> entries;
    private final List<Pattern> highlights;
    private final SheetQueryStatus status;
    private final Map<FragmentId, BranchReviewChangeEntry> changes;
    /** Empty unless sheets are among the entries. */
    private final List<SheetEntryAtPosition> slots;

    /** Entry indexes by key. A fragment that appears only in nested sheets is also indexed by its own id. */
    private final Map<FragmentId, Integer> indexes = new HashMap<>();

    public SheetEntryList(String title, List<Entry> entries, List<Pattern> highlights) {
        this(title, entries, highlights, SheetQueryStatus.PLAIN);
    }

    SheetEntryList(String title, List<Entry> entries, List<Pattern> highlights, SheetQueryStatus status) {
        this(title, entries, highlights, status, Map.of(), List.of());
    }

    SheetEntryList(
            String title,
            List<Entry> entries,
            List<Pattern> highlights,
            SheetQueryStatus status,
            Map<FragmentId, BranchReviewChangeEntry> changes,
            List<SheetEntryAtPosition> slots) {
        this.slots = slots;
        this.changes = changes;
        this.status = status;
        this.title = title;
        this.entries = entries instanceof PartiallyLoadedEntries ? entries : List.copyOf(entries);
        this.highlights = List.copyOf(highlights);
        (entries instanceof PartiallyLoadedEntries ends ? ends.readIndexes() : IntStream.range(0, size()))
                .forEach(i -> indexes.put(idAt(i), i));
        for (int i = 0; i < slots.size(); i++) {
            indexes.putIfAbsent(slots.get(i).fragment(), i);
        }
    }

    /** Returns a copy in which the open nested sheets are expanded. Reads the snapshot. */
    SheetEntryList nested(Snapshot snapshot, @Nullable FragmentId own, Map<FragmentId, View> views) {
        List<SheetEntryAtPosition> found =
                status.isFrozen() || !isComplete() ? List.of() : NestedSheetExpander.of(snapshot, own, entries, views);
        return found.isEmpty() && slots.isEmpty()
                ? this
                : new SheetEntryList(title, entries, highlights, status, changes, found);
    }

    /** False while only the ends of a long list have been read. */
    public boolean isComplete() {
        return !(entries instanceof PartiallyLoadedEntries);
    }

    boolean isRead(int index) {
        return !(entries instanceof PartiallyLoadedEntries ends) || ends.isRead(index);
    }

    public SheetEntryAtPosition slotAt(int index) {
        return slots.isEmpty() ? SheetEntryAtPosition.of(entries.get(index), index) : slots.get(index);
    }

    /** Whether each index has the same entry in both. */
    public boolean listsTheSameAs(SheetEntryList other) {
        return size() == other.size()
                && IntStream.range(0, size()).allMatch(i -> !other.isRead(i) || idAt(i).equals(other.idAt(i)));
    }

    /** Returns the index of the last entry nested in the given one, or the given index if it has none. */
    public int lastWithin(int index) {
        int last = index;
        while (last + 1 < slots.size()
                && slots.get(last + 1).depth() > slots.get(index).depth()) {
            last++;
        }
        return last;
    }

    int parentOf(int index) {
        int parent = index;
        while (slots.get(parent).depth() >= slots.get(index).depth()) {
            parent--;
        }
        return parent;
    }

    /** Classes and files start folded, since their members are often in the same list. */
    public static SheetEntryList of(String title, List<Fragment> fragments, List<Pattern> highlights) {
        List<Entry> entries = fragments.stream()
                .map(fragment -> new Entry(fragment.id(), false, holdsOthers(fragment) ? View.HEADER : View.FULL))
                .toList();
        return new SheetEntryList(title, entries, highlights);
    }

    public String title() {
        return title;
    }

    public Stream<SheetEntryAtPosition> allSlots() {
        return IntStream.range(0, size()).mapToObj(this::slotAt);
    }

    /** Unlike {@link #ids}, this includes the entries of open nested sheets. */
    public List<FragmentId> shownFragments() {
        return allSlots().map(SheetEntryAtPosition::fragment).toList();
    }

    public List<FragmentId> ids() {
        return entries.stream().map(Entry::fragment).toList();
    }

    public List<Pattern> highlights() {
        return highlights;
    }

    public SheetQueryStatus status() {
        return status;
    }

    /** On a review, every entry is a change. */
    public Optional<BranchReviewChangeEntry> changeOf(FragmentId id) {
        return Optional.ofNullable(changes.get(id));
    }

    /** Returns a copy that marks the entries which match by name only, because the compiler could not resolve them. */
    public SheetEntryList withNameMatches(List<FragmentId> ids) {
        var state = new SheetState("", false, false, List.of(), "", false, ids);
        return new SheetEntryList(title, entries, highlights, new SheetQueryStatus(state, "", ""), changes, List.of());
    }

    public boolean matchesByNameAlone(FragmentId id) {
        return status.state().byNameAlone().contains(id);
    }

    public boolean isPinned(FragmentId id) {
        return liveEntry(id).filter(Entry::pinned).isPresent();
    }

    /** Whether the entry no longer matches its live sheet, and is still shown only because the caret is in it. */
    public boolean isLingering(FragmentId id) {
        return liveEntry(id)
                .filter(entry -> !entry.pinned() && !entry.required())
                .isPresent();
    }

    public long memberCount() {
        return memberCount(entries);
    }

    /** The matches and pins among a live sheet's entries, without its notes and separators. */
    public static long memberCount(List<Entry> entries) {
        return entries.stream()
                .filter(entry -> !entry.owned() && entry.fragment().value() > 0 && (entry.pinned() || entry.required()))
                .count();
    }

    /** Counts the entries of open nested sheets too, as every index in this class does. */
    public int size() {
        return slots.isEmpty() ? entries.size() : slots.size();
    }

    public FragmentId idAt(int index) {
        return slots.isEmpty()
                ? entries.get(index).fragment()
                : slots.get(index).key();
    }

    /** -1 for a fragment that is not listed. */
    public int indexOf(FragmentId id) {
        return indexes.getOrDefault(id, -1);
    }

    /** Returns the index of the fragment's entry, or else of its nearest listed owner, or else -1. */
    public int indexShowing(FragmentId id, List<FragmentId> owners) {
        int index = indexOf(id);
        for (int i = owners.size() - 1; i >= 0 && index < 0; i--) {
            index = indexOf(owners.get(i));
        }
        return index;
    }

    /** Returns a copy that keeps an earlier entry in place, if it was dropped only because it stopped matching. */
    SheetEntryList keeping(FragmentId id, SheetEntryList earlier) {
        boolean stoppedMatching = indexOf(id) < 0
                && slots.isEmpty()
                && status.isLive()
                && status.state().query().equals(earlier.status.state().query())
                && !status.state().excluded().contains(id)
                && earlier.liveEntry(id).filter(entry -> !entry.pinned()).isPresent();
        if (!stoppedMatching) {
            return this;
        }
        int place = 0;
        for (int above = earlier.indexOf(id) - 1; above >= 0 && place == 0; above--) {
            place = indexOf(earlier.idAt(above)) + 1;
        }
        List<Entry> kept = new ArrayList<>(entries);
        View view = earlier.slotAt(earlier.indexOf(id)).entry().view();
        kept.add(place, new Entry(id, false, view, false, false, null, false));
        return new SheetEntryList(title, kept, highlights, status);
    }

    SheetEntryList without(FragmentId id) {
        List<Entry> rest =
                entries.stream().filter(entry -> !entry.fragment().equals(id)).toList();
        return new SheetEntryList(title, rest, highlights, status);
    }

    private Optional<Entry> liveEntry(FragmentId id) {
        int index = status.isLive() ? indexOf(id) : -1;
        return index >= 0 && slotAt(index).depth() == 0
                ? Optional.of(slotAt(index).entry())
                : Optional.empty();
    }

    /** Returns a copy in which each edited entry is replaced by the fragments that the edit produced. */
    SheetEntryList after(List<Event.Replaced> edits) {
        List<Entry> newer = new ArrayList<>(entries);
        for (Event.Replaced edit : edits) {
            int index = newer.indexOf(entries.get(indexOf(edit.fragment())));
            Entry old = newer.remove(index);
            for (FragmentId id : edit.replacements()) {
                if (id.equals(old.fragment()) || indexOf(id) < 0) {
                    newer.add(index++, new Entry(id, false, old.view()));
                }
            }
        }
        return new SheetEntryList(title, newer, highlights, status, changes, List.of());
    }

    private static boolean holdsOthers(Fragment fragment) {
        Kind.Role role = fragment.kind().role();
        return role == Kind.Role.CONTAINER || role == Kind.Role.PLACE;
    }
}
