package sheets.core.change;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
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

    /**
     * Splices many files at once, and renames some. Every fragment keeps its id, whatever it is called afterwards. It is
     * refused while code has drafts, which the splices took no account of. Its results are the fragments that it added
     * or moved, and then the others that it changed.
     */
    record Patch(List<FilePatch> files) implements Change {}

    /**
     * Moves or copies code, as it is written, to the indentation of another place. Names and imports are not mended. Its results are
     * the fragments in their new place; moved ones keep their ids, and so do their members.
     */
    record Transfer(List<FragmentId> fragments, Where where, FragmentId place, Map<FragmentId, String> copies)
            implements Change {
        /** With the texts that they had when they were copied, it copies them. With none, it moves them. */
        public boolean copy() {
            return !copies.isEmpty();
        }
    }

    /** How a new place stands to a fragment. */
    enum Where {
        BEFORE,
        AFTER,
        /** After its last member. */
        INTO
    }

    /** Makes a file, at a path from the project's root. Its result is the file. */
    record NewFile(String path, String text) implements Change {}

    /** Deletes code, a file or a note. Sheets that refer to it keep its last text. */
    record Destroy(FragmentId fragment) implements Change {}

    /** Gives a fragment an earlier text, or puts code that has left back into its container. Results as for a replacement. */
    record Restore(FragmentId fragment, Edition edition) implements Change {}

    /** Gives the id of code that has left to the code that it became. No text changes. Its result is that fragment. */
    record Rebind(FragmentId absent, FragmentId successor) implements Change {}

    /** Restores each fragment of a frozen sheet that was in the program then, and differs now. Results likewise. */
    record RestoreSheet(FragmentId sheet) implements Change {}

    /**
     * Makes a sheet that refers to these fragments. Its result is the sheet.
     *
     * @param query makes it live, and the fragments its pins; {@code ""} for a hand-made sheet
     * @param attributes scalar ones to set on it
     */
    record NewSheet(String name, List<FragmentId> fragments, String query, Map<String, String> attributes)
            implements Change {

        public NewSheet(String name, List<FragmentId> fragments) {
            this(name, fragments, "", Map.of());
        }
    }

    /** Makes a sheet live, or gives it another query. With {@code ""}, makes it hand-made, with the entries it has. */
    record SetQuery(FragmentId sheet, String query) implements Change {}

    /** Takes back a live sheet's pins and exclusions of these fragments; with none, its exclusions and its hand-made order. */
    record LeaveToQuery(FragmentId sheet, List<FragmentId> fragments) implements Change {}

    /** Pins every entry to its present edition, or lets go. */
    record SetFrozen(FragmentId sheet, boolean frozen) implements Change {}

    /** Adds a separator before an index or at {@link #END}. Its result stands for it on that sheet. */
    record AddSeparator(FragmentId sheet, int index) implements Change {}

    /** Sets an attribute, or unsets it. */
    record SetAttribute(FragmentId fragment, String key, AttributeValue value) implements Change {}

    /** Keeps an expert's record, in place of any with its type and key. */
    record PutRecord(ExpertRecord record) implements Change {}

    /** Drops an expert's record. */
    record DropRecord(String type, String key) implements Change {}

    /** Moves through the history. It must be the only change of its transaction, whose origin says whose steps are meant. */
    enum Travel implements Change {
        UNDO,
        /** Passes over the step that undo would take back, and leaves it in effect. */
        SKIP,
        REDO
    }

    /** Takes back a step and all later ones that are in effect, whoever made them. It must be the only change of its transaction. */
    record UndoTo(long checkpoint) implements Change {}

    /** Writes a sheet as a new document, which takes its place. Its result is the file. */
    record ShareSheet(FragmentId sheet, String path) implements Change {}

    /** Deletes a sheet with its notes, and leaves all code alone. */
    record DeleteSheet(FragmentId sheet) implements Change {}

    /** Adds referring entries before an index, or at {@link #END}. Those that are there already stay put. On a live sheet, pins them. */
    record AddEntries(FragmentId sheet, int index, List<FragmentId> fragments) implements Change {}

    /**
     * Pins on a live sheet the fragments that an earlier edit in this transaction has added beside one of its entries,
     * unless its query is sure to find them. It does nothing on any other sheet.
     */
    record PinAddedBeside(FragmentId sheet, FragmentId edited) implements Change {}

    /** Takes referring entries off a sheet, and leaves their code alone. On a live sheet, excludes those that match. */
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
