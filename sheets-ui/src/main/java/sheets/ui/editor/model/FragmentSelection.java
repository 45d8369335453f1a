package sheets.ui.editor.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.model.FragmentId;
import sheets.ui.editor.buffer.FragmentViewModel;

/**
 * A selection of adjacent whole fragments: entries of a sheet, or members of a file or class.
 *
 * @param first the index of the first entry
 * @param last the index of the last entry; for a nested sheet, of the last entry inside it
 * @param members the selected members of a single entry; empty if whole entries are selected
 */
public record FragmentSelection(SheetEntryList listing, int first, int last, List<FragmentViewModel> members) {
    /** Returns the smallest selection that contains both rows. Empty if either has left the sheet. */
    public static Optional<FragmentSelection> between(SheetModel model, SheetRow one, SheetRow other) {
        SheetEntryList listing = model.listing();
        int first = Math.min(listing.indexOf(one.entry()), listing.indexOf(other.entry()));
        int last = Math.max(listing.indexOf(one.entry()), listing.indexOf(other.entry()));
        if (first < 0) {
            return Optional.empty();
        }
        Optional<SheetEntryViewModel> only = first == last ? model.entryAt(first) : Optional.empty();
        List<FragmentViewModel> members =
                only.map(it -> membersBetween(it, one, other)).orElse(List.of());
        int depth = IntStream.rangeClosed(first, last)
                .map(at -> listing.slotAt(at).depth())
                .min()
                .orElseThrow();
        while (listing.slotAt(first).depth() > depth) {
            first = listing.parentOf(first);
        }
        while (listing.slotAt(last).depth() > depth) {
            last = listing.parentOf(last);
        }
        return Optional.of(new FragmentSelection(listing, first, listing.lastWithin(last), members));
    }

    private static List<FragmentViewModel> membersBetween(SheetEntryViewModel entry, SheetRow one, SheetRow other) {
        if (one.nested() != null || other.nested() != null) {
            return one.fragment().id().equals(other.fragment().id()) ? List.of(one.fragment()) : List.of();
        }
        FragmentViewModel container = entry.fragment();
        List<FragmentViewModel> found = List.of();
        while (true) {
            int a = indexHolding(container, one);
            int b = indexHolding(container, other);
            if (a < 0 || b < 0) {
                return found;
            }
            found = container.members().subList(Math.min(a, b), Math.max(a, b) + 1);
            if (a != b) {
                return found;
            }
            container = found.get(0);
        }
    }

    private static int indexHolding(FragmentViewModel container, SheetRow row) {
        List<FragmentViewModel> members = container.members();
        return IntStream.range(0, members.size())
                .filter(index -> row.fragment().isWithin(members.get(index).id()))
                .findFirst()
                .orElse(-1);
    }

    public boolean isOfMembers() {
        return !members.isEmpty();
    }

    public List<FragmentId> memberIds() {
        return members.stream().map(FragmentViewModel::id).toList();
    }

    /** The entries, without what is inside nested sheets. */
    public List<SheetEntryAtPosition> slots() {
        int depth = listing.slotAt(first).depth();
        return IntStream.rangeClosed(first, last)
                .mapToObj(listing::slotAt)
                .filter(slot -> slot.depth() == depth)
                .toList();
    }

    public List<FragmentId> fragments() {
        return isOfMembers()
                ? memberIds()
                : slots().stream().map(SheetEntryAtPosition::fragment).toList();
    }

    public boolean covers(SheetRow row) {
        int index = listing.indexOf(row.entry());
        return index >= first
                && index <= last
                && (!isOfMembers()
                        || members.stream().anyMatch(member -> row.fragment().isWithin(member.id())));
    }

    public boolean isSameAs(FragmentSelection other) {
        return first == other.first && last == other.last && memberIds().equals(other.memberIds());
    }
}
