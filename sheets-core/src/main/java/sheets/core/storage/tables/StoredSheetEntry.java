package sheets.core.storage.tables;

import org.jspecify.annotations.Nullable;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/**
 * One entry of a sheet: see {@link Entry}.
 *
 * @param fragment negative for a separator, where it only distinguishes the separators of one sheet
 */
public record StoredSheetEntry(
        long fragment,
        boolean owned,
        View view,
        boolean pinned,
        boolean required,
        @Nullable Edition edition,
        boolean frozenAbsent) {

    static final RowCodec<StoredSheetEntry> CODEC = RowCodec.of(StoredSheetEntry::write, StoredSheetEntry::read);

    /** An entry that the user made. */
    public static StoredSheetEntry byHand(long fragment, boolean owned, View view) {
        return new StoredSheetEntry(fragment, owned, view, true, false, null, false);
    }

    /** Whether it keeps a removed fragment alive. A query match does not, or a query on planes would affect itself. */
    public boolean holds() {
        return pinned || edition != null;
    }

    public StoredSheetEntry withView(View newView) {
        return new StoredSheetEntry(fragment, owned, newView, pinned, required, edition, frozenAbsent);
    }

    public StoredSheetEntry withPinnedAndRequired(boolean newPinned, boolean newRequired) {
        return new StoredSheetEntry(fragment, owned, view, newPinned, newRequired, edition, frozenAbsent);
    }

    public StoredSheetEntry at(@Nullable Edition newEdition, boolean absent) {
        return new StoredSheetEntry(fragment, owned, view, pinned, required, newEdition, absent && newEdition != null);
    }

    public StoredSheetEntry of(long newFragment) {
        return new StoredSheetEntry(newFragment, owned, view, pinned, required, edition, frozenAbsent);
    }

    public Entry toEntry() {
        return new Entry(new FragmentId(fragment), owned, view, pinned, required, edition, frozenAbsent);
    }

    private static void write(RowWriter out, StoredSheetEntry entry) {
        out.signed(entry.fragment).flag(entry.owned).string(entry.view.name());
        out.flag(entry.pinned).flag(entry.required).flag(entry.edition != null);
        if (entry.edition != null) {
            out.fixed(entry.edition.hash());
        }
        out.flag(entry.frozenAbsent);
    }

    private static StoredSheetEntry read(RowReader in) {
        return new StoredSheetEntry(
                in.signed(),
                in.flag(),
                View.valueOf(in.string()),
                in.flag(),
                in.flag(),
                in.flag() ? new Edition(in.fixed()) : null,
                in.flag());
    }
}
