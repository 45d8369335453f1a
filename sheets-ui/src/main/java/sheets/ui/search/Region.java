package sheets.ui.search;

import java.util.List;
import java.util.Optional;
import javax.swing.text.Position;
import sheets.core.model.FragmentId;
import sheets.ui.column.SheetView;
import sheets.ui.sheet.Picked;
import sheets.ui.text.Buffer;
import sheets.ui.text.OpenText;

/**
 * Where the caret and the selection were when a search began, since finding moves them.
 *
 * @param range of selected text, or empty
 */
record Region(SheetView view, List<FragmentId> picked, Optional<Region.Range> range) {

    /** It follows edits. */
    record Range(OpenText text, Buffer buffer, Position start, Position end) {}

    static Region of(SheetView view) {
        Optional<Range> range = view.cursor()
                .filter(cursor -> cursor.isEditable() && cursor.editor().getSelectedText() != null)
                .map(cursor -> new Range(
                        cursor.text(),
                        cursor.buffer(),
                        cursor.buffer().positionAt(cursor.editor().getSelectionStart()),
                        cursor.buffer().positionAt(cursor.editor().getSelectionEnd())));
        return new Region(view, view.picked().map(Picked::fragments).orElse(List.of()), range);
    }
}
