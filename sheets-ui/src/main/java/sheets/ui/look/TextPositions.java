package sheets.ui.look;

import java.awt.geom.Rectangle2D;
import javax.swing.text.BadLocationException;
import javax.swing.text.Highlighter;
import javax.swing.text.JTextComponent;
import org.jspecify.annotations.Nullable;

/** Locates and highlights text in an editor, at offsets that are known to be valid. */
public final class TextPositions {
    public interface Lookup<T extends @Nullable Object> {
        T get() throws BadLocationException;
    }

    private TextPositions() {}

    /** Calls a method of Swing with an offset that is known to lie within the text. */
    public static <T extends @Nullable Object> T inRange(Lookup<T> lookup) {
        try {
            return lookup.get();
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Returns null until the editor has been laid out. */
    public static @Nullable Rectangle2D boundsOf(JTextComponent editor, int offset) {
        return inRange(() -> editor.modelToView2D(offset));
    }

    public static Highlighter.Highlight highlight(
            JTextComponent editor, int start, int end, Highlighter.HighlightPainter painter) {
        return (Highlighter.Highlight) inRange(() -> editor.getHighlighter().addHighlight(start, end, painter));
    }
}
