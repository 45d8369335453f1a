package sheets.core.change;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.FragmentId;
import sheets.core.model.View;

/**
 * One step of a {@link Transaction}. Text is given in the form that {@code Fragment.text} returns, with any line ends.
 * Some changes return fragments, which are listed in {@link Commit#results}.
 */
public sealed interface Change {

    /**
     * Replaces a fragment with the zero or more fragments in the text. For a sheet, the text is its new title. Returns
     * the new fragments, starting with the successor, which is the one that keeps the id.
     *
     * @param ifEdition if not null, the change is refused unless the fragment is still at this edition
     * @param force whether to accept text that does not parse
     */
    record Replace(
            FragmentId fragment, String text, @Nullable Edition ifEdition, boolean force) implements Change {}

    /** Saves a draft and then discards it. Refused if the fragment has changed since the draft began. */
    record CommitDraft(Draft draft, boolean force) implements Change {}

    /** Adds code after a fragment, in the same container. Returns the new fragments. */
    record AddAfter(FragmentId sibling, String text, boolean force) implements Change {}

    /** Adds code at the end of a class or file. Returns the new fragments. */
    record AddInto(FragmentId container, String text, boolean force) implements Change {}

    /**
     * Edits many files at once, and may rename them. Every fragment keeps its id, even if its name changes. Refused
     * while any code has a draft, because the edits were computed without the drafts. Returns the fragments that were
     * added or moved, followed by the others that changed.
     */
    record Patch(List<FilePatch> files) implements Change {}

    /**
     * Moves or copies code to another place, changing only its indentation. Names and imports are not updated. Returns
     * the fragments in their new place. Moved fragments and their members keep their ids.
     */
    record Transfer(List<FragmentId> fragments, Where where, FragmentId place, Map<FragmentId, String> copies)
            implements Change {
        /** Whether this is a copy. {@code copies} holds the copied fragments' texts, and is empty for a move. */
        public boolean copy() {
            return !copies.isEmpty();
        }
    }

    /** Where to put code, relative to a fragment. */
    enum Where {
        BEFORE,
        AFTER,
        /** After its last member. */
        INTO
    }

    /** Creates a file, at a path relative to the project root. Returns the file. */
    record NewFile(String path, String text) implements Change {}

    /** Like {@link NewFile}, for a text file whose encoding and line ends are already decided. */
    record NewFileOfBytes(String path, ByteBuffer bytes) implements Change {}

    /** Deletes code, a file or a note. Sheets that refer to it keep its last text. */
    record Destroy(FragmentId fragment) implements Change {}

    /** Restores an earlier text, or puts removed code back into its container. Results as for {@link Replace}. */
    record Restore(FragmentId fragment, Edition edition) implements Change {}

    /** Gives the id of a removed fragment to the fragment that replaced it. No text changes. Returns that fragment. */
    record Rebind(FragmentId absent, FragmentId successor) implements Change {}

    /** Restores each fragment on a frozen sheet that existed when it was frozen, and differs now. Returns them. */
    record RestoreSheet(FragmentId sheet) implements Change {}

    /**
     * Creates a sheet that lists these fragments. Returns the sheet.
     *
     * @param query the query of a live sheet, on which the fragments are then pinned; {@code ""} for a hand-made sheet
     * @param attributes scalar attributes to set on the sheet
     * @param views for the fragments that are not to be shown in full
     */
    record NewSheet(
            String name,
            List<FragmentId> fragments,
            String query,
            Map<String, String> attributes,
            Map<FragmentId, View> views)
            implements Change {
        public NewSheet(String name, List<FragmentId> fragments, String query, Map<String, String> attributes) {
            this(name, fragments, query, attributes, Map.of());
        }

        public NewSheet(String name, List<FragmentId> fragments) {
            this(name, fragments, "", Map.of());
        }
    }

    /** Makes a sheet live, or changes its query. With {@code ""}, the sheet becomes hand-made and keeps its entries. */
    record SetQuery(FragmentId sheet, String query) implements Change {}

    /** Clears a live sheet's pins and exclusions of these fragments, or if empty, all exclusions and manual order. */
    record LeaveToQuery(FragmentId sheet, List<FragmentId> fragments) implements Change {}

    /** Freezes a sheet, so that each entry keeps showing its current edition, or thaws it. */
    record SetFrozen(FragmentId sheet, boolean frozen) implements Change {}

    /** Adds a separator before an index, or at {@link #END}. Returns its id, which is valid only on that sheet. */
    record AddSeparator(FragmentId sheet, int index) implements Change {}

    /** Sets an attribute, or unsets it. */
    record SetAttribute(FragmentId fragment, String key, AttributeValue value) implements Change {}

    /** Stores an expert's record, replacing any with the same type and key. */
    record PutRecord(ExpertRecord record) implements Change {}

    /** Deletes an expert's record. */
    record DropRecord(String type, String key) implements Change {}

    /** Undoes or redoes a step that has the transaction's origin. Must be the only change in its transaction. */
    enum Travel implements Change {
        UNDO,
        /** Leaves the next step to undo in effect, so that undo continues with the step before it. */
        SKIP,
        REDO
    }

    /** Undoes a step and all later ones, whoever made them. Must be the only change in its transaction. */
    record UndoTo(long checkpoint) implements Change {}

    /** Writes a sheet to a new document, which replaces the sheet. Returns the file. */
    record ShareSheet(FragmentId sheet, String path) implements Change {}

    /** Deletes a sheet with its notes, and leaves all code alone. */
    record DeleteSheet(FragmentId sheet) implements Change {}

    /** Lists fragments before an index or at {@link #END}. Existing entries do not move. A live sheet pins them. */
    record AddEntries(FragmentId sheet, int index, List<FragmentId> fragments) implements Change {}

    /**
     * Keeps newly added code visible on a live sheet. Pins the fragments that an earlier edit in this transaction added
     * next to one of the sheet's entries, unless the query is certain to find them. Does nothing on other sheets.
     */
    record PinAddedBeside(FragmentId sheet, FragmentId edited) implements Change {}

    /** Removes entries from a sheet, leaving their code alone. A live sheet excludes those that match its query. */
    record RemoveEntries(FragmentId sheet, List<FragmentId> fragments) implements Change {}

    /** Moves an entry so that it has this index. */
    record MoveEntry(FragmentId sheet, FragmentId fragment, int index) implements Change {}

    /** Sets the view that a sheet remembers for these entries. */
    record SetView(FragmentId sheet, List<FragmentId> fragments, View view) implements Change {}

    /** Adds a note, which the sheet owns, before an index or at {@link #END}. Returns the note. */
    record AddNote(FragmentId sheet, int index, String text) implements Change {}

    /** The index that means "at the end of the sheet". */
    int END = Integer.MAX_VALUE;
}
