package sheets.ui.look;

import java.awt.geom.Rectangle2D;
import javax.swing.text.BadLocationException;
import javax.swing.text.Highlighter;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Locates and highlights text in an editor, at offsets that are known to be valid. */
public final class TextPositions {
    private TextPositions() {}

    /** Returns null until the editor has been laid out. */
    public static @Nullable Rectangle2D boundsOf(JTextComponent editor, int offset) {
        try {
            return editor.modelToView2D(offset);
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }

    public static Highlighter.Highlight highlight(
            JTextComponent editor, int start, int end, Highlighter.HighlightPainter painter) {
        try {
            return (Highlighter.Highlight) editor.getHighlighter().addHighlight(start, end, painter);
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }
}
