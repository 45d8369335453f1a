package sheets.ui.editor.view;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;
import sheets.core.expert.Assistant;
import sheets.core.text.WordSplitter;
import sheets.ui.editor.buffer.FragmentRange;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.row.RowEditor;
import sheets.ui.editor.row.SheetRowComponent;

/**
 * The word that the mouse is over.
 *
 * @param offset of the word's start in the editor
 * @param place the same offset, as an assistant knows it
 * @param findings the problems there
 */
public record HoveredText(
        RowEditor editor,
        int offset,
        FragmentViewModel fragment,
        Assistant.Caret place,
        List<Assistant.Finding> findings) {

    /** Empty beside the text, and in a row of fixed text. */
    static Optional<HoveredText> at(SheetRowComponent panel, Point inEditor) {
        int offset = panel.editor().viewToModel2D(inEditor);
        Rectangle bounds = panel.boundsOf(offset);
        bounds.translate(0, -panel.placed().textTop());
        bounds.grow(bounds.height / 3, 0);
        return bounds.contains(inEditor) ? at(panel, offset) : Optional.empty();
    }

    static Optional<HoveredText> at(SheetRowComponent panel, int offset) {
        int inRow = offset - panel.start();
        List<Assistant.Finding> findings = panel.marks().findings().stream()
                .filter(it -> it.start() <= inRow && inRow <= it.end())
                .toList();
        int start = WordSplitter.wordAt(panel.buffer().shown(), offset).start();
        return panel.document().map(document -> {
            FragmentRange range = document.rangeAt(start);
            var place =
                    new Assistant.Caret(range.id(), range.toDraft(panel.buffer().toFull(start)));
            return new HoveredText(panel.editor(), start, range.fragment(), place, findings);
        });
    }
}
