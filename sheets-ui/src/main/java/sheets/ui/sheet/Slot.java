package sheets.ui.sheet;

import org.jspecify.annotations.Nullable;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;

/**
 * An entry in its place in a tab.
 *
 * @param key tells it from all others in the tab: its fragment's id, unless it is in a nested sheet
 * @param nestedIn the sheet that lists it, unless that is the tab's own
 * @param position in the list that has it
 * @param isOpen whether it is a sheet whose entries follow it
 */
public record Slot(
        FragmentId key, Entry entry, @Nullable FragmentId nestedIn, int position, int depth, boolean isOpen) {

    /** One of the tab's own list. */
    static Slot of(Entry entry, int position) {
        return new Slot(entry.fragment(), entry, null, position, 0, false);
    }

    public FragmentId fragment() {
        return entry.fragment();
    }
}
