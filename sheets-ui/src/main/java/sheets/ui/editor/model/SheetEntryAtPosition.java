package sheets.ui.editor.model;

import org.jspecify.annotations.Nullable;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;

/**
 * An entry with its position in a tab.
 *
 * @param key unique within the tab; it is the fragment's id, unless the entry is in a nested sheet
 * @param nestedIn the nested sheet that lists the entry, or null for the tab's own entries
 * @param position the index in the sheet that lists it
 * @param isOpen whether it is an expanded sheet, whose entries follow it
 */
public record SheetEntryAtPosition(
        FragmentId key, Entry entry, @Nullable FragmentId nestedIn, int position, int depth, boolean isOpen) {
    static SheetEntryAtPosition of(Entry entry, int position) {
        return new SheetEntryAtPosition(entry.fragment(), entry, null, position, 0, false);
    }

    public FragmentId fragment() {
        return entry.fragment();
    }
}
