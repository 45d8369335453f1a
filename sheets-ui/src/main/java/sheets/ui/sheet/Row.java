package sheets.ui.sheet;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.ui.text.Addition;
import sheets.ui.text.Buffer;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenText;

/**
 * The unit that gets a viewer: a fragment, or one stretch of a container's own text.
 *
 * @param entry the key of the sheet's entry that it is part of
 * @param hole which of the fragment's buffers it shows, or {@link #ADDITION}
 * @param text the committed text of that hole, or the fixed text
 * @param isFixed whether it shows its text read-only, in place of a buffer: a shorter view, a frozen text or a diff
 * @param blankLines above it in the file
 * @param line where it starts in the committed file, or 0
 * @param diff what the fixed text is, where it shows a change
 * @param nested where it stands in a list that is open inline
 */
public record Row(
        FragmentId entry,
        Loaded fragment,
        int hole,
        String text,
        boolean isFixed,
        View view,
        Set<ViewModifier> modifiers,
        int blankLines,
        int line,
        @Nullable Diff diff,
        Inline.@Nullable Nested nested) {

    /** The hole of a fragment that is being written after this one. */
    public static final int ADDITION = -1;

    /** Stays the same when the row is loaded again. */
    public record Key(
            FragmentId entry,
            FragmentId fragment,
            int hole,
            @Nullable FragmentId under) {}

    Row nestedIn(FragmentId outer, Inline.Nested where) {
        return new Row(outer, fragment, hole, text, isFixed, view, modifiers, blankLines, line, diff, where);
    }

    public Key key() {
        return new Key(
                entry,
                fragment.id(),
                hole,
                nested == null ? null : nested.list().under());
    }

    /** Where it stands among a file's fragments, or -1. A list's row stands where what the list is under does. */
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

    /** Of its committed text, or of its fixed text. */
    public int lineCount() {
        return Loaded.lineEnds(text) + 1;
    }

    /** Empty for a fixed text. */
    public Optional<Buffer> bufferIn(OpenText open) {
        if (isAddition()) {
            return open.addition().map(Addition::buffer);
        }
        return isFixed || hole >= open.buffers().size()
                ? Optional.empty()
                : Optional.of(open.buffers().get(hole));
    }
}
