package sheets.ui.editor.model;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.NewFragmentBeingTyped;
import sheets.ui.editor.buffer.OpenFragment;

/**
 * One row of a sheet, shown in one editor: a fragment, or one part of a container's own text.
 *
 * @param entry the key of the sheet's entry that it is part of
 * @param hole the index of the fragment's buffer that it shows, or {@link #ADDITION}
 * @param text the saved text of that buffer, or the fixed text
 * @param isFixed whether it shows read-only text instead of a buffer: a shorter view, a frozen text or a diff
 * @param blankLines the number of blank lines above it in the file
 * @param line where it starts in the saved file, or 0
 * @param diff the diff that the fixed text shows, if any
 * @param nested its position in an inline list, if it is in one
 */
public record SheetRow(
        FragmentId entry,
        FragmentViewModel fragment,
        int hole,
        String text,
        boolean isFixed,
        View view,
        Set<ViewModifier> modifiers,
        int blankLines,
        int line,
        @Nullable InlineDiff diff,
        InlineFragmentList.@Nullable RowPosition nested) {
    /** The value of {@code hole} for a new fragment that is being typed after this one. */
    public static final int ADDITION = -1;

    /** Stays the same when the row is loaded again. */
    public record Key(
            FragmentId entry,
            FragmentId fragment,
            int hole,
            @Nullable FragmentId under) {}

    SheetRow nestedIn(FragmentId outer, InlineFragmentList.RowPosition where) {
        return new SheetRow(outer, fragment, hole, text, isFixed, view, modifiers, blankLines, line, diff, where);
    }

    public Key key() {
        FragmentId under = nested == null ? null : nested.list().under();
        return new Key(entry, fragment.id(), hole, under);
    }

    /** Returns the row's index among a file's fragments, or -1. An inline row uses the fragment above its list. */
    public int indexIn(Snapshot snapshot, FragmentId file) {
        return snapshot.fragmentsOf(file).stream()
                .map(Fragment::id)
                .toList()
                .indexOf(nested == null ? fragment.id() : nested.list().under());
    }

    /** Whether it shows less than all of its fragment. */
    public boolean isFolded() {
        return view != View.FULL;
    }

    public boolean isAddition() {
        return hole == ADDITION;
    }

    public boolean has(ViewModifier modifier) {
        return modifiers.contains(modifier);
    }

    /** Counts the lines of the saved or fixed text, ignoring any draft. */
    public int lineCount() {
        return FragmentViewModel.lineEnds(text) + 1;
    }

    /** Empty for a fixed text. */
    public Optional<EditorBuffer> bufferIn(OpenFragment open) {
        if (isAddition()) {
            return open.addition().map(NewFragmentBeingTyped::buffer);
        }
        return isFixed || hole >= open.buffers().size()
                ? Optional.empty()
                : Optional.of(open.buffers().get(hole));
    }
}
