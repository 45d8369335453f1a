package sheets.ui.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.text.Position;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.ui.column.Cursor;
import sheets.ui.column.SheetView;
import sheets.ui.sheet.Row;
import sheets.ui.text.Buffer;
import sheets.ui.text.OpenText;

/**
 * The selection at the time when a search began. It is remembered because finding changes the selection.
 *
 * @param entries the entries that contain it
 * @param range the selected text, or empty if it covers whole fragments
 */
record Region(Set<FragmentId> entries, List<FragmentId> fragments, Optional<Region.Range> range) {
    /** A range of text that moves with edits. */
    record Range(OpenText text, Buffer buffer, Position start, Position end) {
        boolean holds(Splice match) {
            IntUnaryOperator shown = buffer.toShown();
            return shown.applyAsInt(match.start()) >= start.getOffset()
                    && shown.applyAsInt(match.end()) <= end.getOffset();
        }
    }

    /** Empty with nothing selected. */
    static Optional<Region> selectedIn(SheetView view) {
        return view.picked()
                .map(picked -> new Region(
                        IntStream.rangeClosed(picked.first(), picked.last())
                                .mapToObj(picked.listing()::idAt)
                                .collect(Collectors.toSet()),
                        picked.fragments(),
                        Optional.empty()))
                .or(() -> view.cursor()
                        .filter(cursor -> cursor.isEditable() && cursor.editor().getSelectedText() != null)
                        .map(cursor -> around(
                                cursor,
                                Optional.of(new Range(
                                        cursor.text(),
                                        cursor.buffer(),
                                        cursor.buffer()
                                                .positionAt(cursor.editor().getSelectionStart()),
                                        cursor.buffer()
                                                .positionAt(cursor.editor().getSelectionEnd()))))));
    }

    static Optional<Region> fragmentAtCaretOf(SheetView view) {
        return view.cursor().map(cursor -> around(cursor, Optional.empty()));
    }

    /** @param buffer the row's, unless its text is fixed */
    boolean holds(Row row, Optional<Buffer> buffer, Splice match) {
        return range.map(it -> buffer.equals(Optional.of(it.buffer())) && it.holds(match))
                .orElseGet(() -> fragments.stream().anyMatch(row.fragment()::isWithin));
    }

    private static Region around(Cursor cursor, Optional<Range> range) {
        return new Region(
                Set.of(cursor.row().entry()), List.of(cursor.row().fragment().id()), range);
    }
}
