package sheets.ui.editor.model;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.model.ViewModifier;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenDocument;
import sheets.ui.editor.buffer.OpenFragments;

/**
 * One row of a sheet, shown in one editor: a fragment, or some lines of a container's own text.
 *
 * @param text the fixed text, or else its lines as they were shown when the entry was split into rows
 * @param isFixed whether it shows read-only text instead of its document: a shorter view, a frozen text or a diff
 * @param line where it starts in its file, counting the drafts of its own entry; or 0
 * @param diff the diff that the fixed text shows, if any
 * @param nested its position in an inline list, if it is in one
 */
public record SheetRow(
        Key key,
        FragmentViewModel fragment,
        Lines lines,
        String text,
        boolean isFixed,
        View view,
        Set<ViewModifier> modifiers,
        int line,
        @Nullable InlineDiff diff,
        InlineFragmentList.@Nullable RowPosition nested) {

    /**
     * Stays the same when the row is loaded again.
     *
     * @param entry the key of the sheet's entry that the row is part of
     * @param place 0 for a fragment's first row, negative for the rows above a member, and positive for a container's
     *     last rows
     */
    public record Key(
            FragmentId entry,
            FragmentId fragment,
            int place,
            @Nullable FragmentId under) {}

    /** Which of its fragment's text a row has. */
    public enum Part {
        /** All of it, or a container's head. */
        FIRST,
        /** Other text between or after a container's members. */
        LATER,
        BLANK
    }

    /**
     * The lines of a document that a row stands for, counted from 0.
     *
     * @param firstInDraft the number of the first line in the draft of the row's own fragment
     * @param showsDraft whether the fragment's draft, if it has one, has changed these lines
     * @param showsProblem whether a problem with that draft is shown below these lines
     */
    public record Lines(
            FragmentViewModel document,
            int first,
            int count,
            Part part,
            int firstInDraft,
            boolean showsDraft,
            boolean showsProblem) {

        public boolean contains(int line) {
            return line >= first && line < first + count;
        }
    }

    /** A row that stands for a whole entry with a read-only text. */
    static SheetRow fixed(
            FragmentId entry,
            FragmentViewModel fragment,
            String text,
            View view,
            Set<ViewModifier> modifiers,
            int line,
            @Nullable InlineDiff diff) {
        var lines = new Lines(fragment, 0, Integer.MAX_VALUE, Part.FIRST, 0, true, true);
        return new SheetRow(
                new Key(entry, fragment.id(), 0, null), fragment, lines, text, true, view, modifiers, line, diff, null);
    }

    SheetRow nestedIn(FragmentId outer, InlineFragmentList.RowPosition where) {
        var inList = new Key(outer, key.fragment(), key.place(), where.list().under());
        return new SheetRow(inList, fragment, lines, text, isFixed, view, modifiers, line, diff, where);
    }

    public FragmentId entry() {
        return key.entry();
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

    public boolean isFirst() {
        return lines.part() == Part.FIRST;
    }

    public boolean isBlank() {
        return lines.part() == Part.BLANK;
    }

    public boolean has(ViewModifier modifier) {
        return modifiers.contains(modifier);
    }

    public int lineCount() {
        return isFixed ? FragmentViewModel.lineEnds(text) + 1 : lines.count();
    }

    /** Whether both rows come from one document, at one place of the sheet. */
    public boolean isInSameDocumentAs(SheetRow other) {
        return entry().equals(other.entry())
                && Objects.equals(key.under(), other.key.under())
                && lines.document().id().equals(other.lines.document().id());
    }

    /** Whether a selection of text can run from this row into the other. */
    public boolean sharesTextWith(SheetRow other) {
        return !isFixed && !other.isFixed && isInSameDocumentAs(other);
    }

    /** The buffer that it shows part of. Empty for a fixed text, and while no row of the document is on screen. */
    public Optional<EditorBuffer> bufferIn(OpenFragments texts) {
        return isFixed
                ? Optional.empty()
                : texts.documentOf(lines.document().id()).map(OpenDocument::buffer);
    }

    /** Its text as it is shown now. */
    public String shownIn(OpenFragments texts) {
        return bufferIn(texts)
                .map(buffer -> buffer.shown()
                        .substring(buffer.lineStart(lines.first()), buffer.lineEnd(lines.first() + lines.count() - 1)))
                .orElse(text);
    }

    /** Like {@link #shownIn}, with the indentation that it has in its file. */
    public String fullTextIn(OpenFragments texts) {
        if (isFixed) {
            return text;
        }
        CommonIndent margin = bufferIn(texts)
                .map(EditorBuffer::margin)
                .orElseGet(() -> OpenDocument.marginOf(texts.textOf(lines.document())));
        return margin.restore(shownIn(texts));
    }
}
