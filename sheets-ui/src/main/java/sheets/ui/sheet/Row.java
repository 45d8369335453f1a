package sheets.ui.sheet;

import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.ui.text.Loaded;

/**
 * The unit that gets a viewer: a fragment, or one stretch of a container's own text.
 *
 * @param entry the sheet's entry that it is part of
 * @param hole which of the fragment's buffers it shows
 * @param fixedText what to show in place of that, read-only: a header, or a frozen text
 * @param blankLines above it in the file
 * @param line where it starts in the committed file, or 0
 * @param lineCount of its committed text, or of its fixed text
 * @param diff what the fixed text is, where it shows a change
 * @param nested where it stands in a list that is open inline
 */
public record Row(
        FragmentId entry,
        Loaded fragment,
        int hole,
        @Nullable String fixedText,
        boolean isFolded,
        int blankLines,
        int line,
        int lineCount,
        @Nullable Diff diff,
        Inline.@Nullable Nested nested) {

    Row nestedIn(FragmentId outer, Inline.Nested where) {
        return new Row(outer, fragment, hole, fixedText, isFolded, blankLines, line, lineCount, diff, where);
    }

    /** Stays the same when the row is loaded again. */
    public record Key(
            FragmentId entry,
            FragmentId fragment,
            int hole,
            @Nullable FragmentId under) {}

    public Key key() {
        return new Key(
                entry,
                fragment.id(),
                hole,
                nested == null ? null : nested.list().under());
    }

    public boolean isFixed() {
        return fixedText != null;
    }
}
