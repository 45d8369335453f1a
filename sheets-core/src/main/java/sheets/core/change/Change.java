package sheets.core.change;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.model.View;

/** One step of a {@link Transaction}. Texts are in the form of {@code Fragment.text}; any line ends will do. */
public sealed interface Change {

    /**
     * Replaces a fragment by whatever the text holds. For a sheet, the text is its new title. Its results are the
     * replacements, the successor first.
     *
     * @param ifEdition refuse unless the fragment is still at this edition
     * @param force accept text that does not parse
     */
    record Replace(
            FragmentId fragment, String text, @Nullable Edition ifEdition, boolean force) implements Change {}

    /** Replaces a fragment by its draft, unless it has changed since the draft began, and then drops the draft. */
    record CommitDraft(Draft draft, boolean force) implements Change {}

    /** Adds code after a fragment, in its container. Its results are the new fragments. */
    record AddAfter(FragmentId sibling, String text, boolean force) implements Change {}

    /** Adds code at the end of a class or file. Its results are the new fragments. */
    record AddInto(FragmentId container, String text, boolean force) implements Change {}

    /** Deletes code, a file or a note. Sheets that refer to it keep its last text. */
    record Destroy(FragmentId fragment) implements Change {}

    /** Makes a sheet that refers to these fragments. Its result is the sheet. */
    record NewSheet(String name, List<FragmentId> fragments) implements Change {}

    /** Deletes a sheet with its notes, and leaves all code alone. */
    record DeleteSheet(FragmentId sheet) implements Change {}

    /** Adds referring entries before an index, or at {@link #END}. Fragments that are there already stay put. */
    record AddEntries(FragmentId sheet, int index, List<FragmentId> fragments) implements Change {}

    /** Takes referring entries off a sheet, and leaves their code alone. */
    record RemoveEntries(FragmentId sheet, List<FragmentId> fragments) implements Change {}

    /** Moves an entry so that it has this index. */
    record MoveEntry(FragmentId sheet, FragmentId fragment, int index) implements Change {}

    /** Sets the view that a sheet remembers for these entries. */
    record SetView(FragmentId sheet, List<FragmentId> fragments, View view) implements Change {}

    /** Adds a note, which the sheet owns, before an index or at {@link #END}. Its result is the note. */
    record AddNote(FragmentId sheet, int index, String text) implements Change {}

    /** The index after any last entry. */
    int END = Integer.MAX_VALUE;
}
