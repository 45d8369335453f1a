package sheets.ui.editor.search;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JTextArea;
import javax.swing.text.Position;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.editor.view.SheetView;

/**
 * The selection at the time when a search began. It is remembered because finding changes the selection.
 *
 * @param entries the entries that contain it
 * @param range the selected text, or empty if it covers whole fragments
 */
record FindInSelectionScope(
        Set<FragmentId> entries, List<FragmentId> fragments, Optional<FindInSelectionScope.Range> range) {
    /** A range of text that moves with edits. */
    record Range(OpenFragment text, EditorBuffer buffer, Position start, Position end) {
        static Range of(SheetCaret cursor, int start, int end) {
            EditorBuffer buffer = cursor.buffer();
            return new Range(cursor.text(), buffer, buffer.positionAt(start), buffer.positionAt(end));
        }

        boolean holds(Splice match) {
            return buffer.toShown(match.start()) >= start.getOffset() && buffer.toShown(match.end()) <= end.getOffset();
        }
    }

    /** Empty with nothing selected. */
    static Optional<FindInSelectionScope> selectedIn(SheetView view) {
        return view.fragmentSelection()
                .map(picked -> new FindInSelectionScope(
                        IntStream.rangeClosed(picked.first(), picked.last())
                                .mapToObj(picked.listing()::idAt)
                                .collect(Collectors.toSet()),
                        picked.fragments(),
                        Optional.empty()))
                .or(() -> view.cursor()
                        .filter(cursor -> cursor.isEditable() && cursor.editor().getSelectedText() != null)
                        .map(FindInSelectionScope::selectedText));
    }

    static Optional<FindInSelectionScope> fragmentAtCaretOf(SheetView view) {
        return view.cursor().map(cursor -> around(cursor, Optional.empty()));
    }

    /**
     * @param buffer the row's, unless its text is fixed
     * @param match in the row's full text
     */
    boolean holds(SheetRow row, Optional<EditorBuffer> buffer, Splice match) {
        return range.map(it -> {
                    int origin = it.buffer().fullLineStart(row.lines().first());
                    return buffer.equals(Optional.of(it.buffer()))
                            && it.holds(new Splice(origin + match.start(), origin + match.end(), ""));
                })
                .orElseGet(() -> fragments.stream().anyMatch(row.fragment()::isWithin));
    }

    private static FindInSelectionScope selectedText(SheetCaret cursor) {
        JTextArea editor = cursor.editor();
        return around(cursor, Optional.of(Range.of(cursor, editor.getSelectionStart(), editor.getSelectionEnd())));
    }

    private static FindInSelectionScope around(SheetCaret cursor, Optional<Range> range) {
        return new FindInSelectionScope(
                Set.of(cursor.row().entry()), List.of(cursor.fragment().id()), range);
    }
}
