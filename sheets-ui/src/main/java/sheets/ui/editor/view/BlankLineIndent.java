package sheets.ui.editor.view;

import org.jspecify.annotations.Nullable;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.row.SheetRowComponent;

/** Saving removes the indentation of a blank line. This keeps it for the caret's line, so that typing goes on there. */
final class BlankLineIndent {
    private @Nullable EditorBuffer buffer;
    private int line;
    private String indent = "";

    /** Call it after each edit. */
    void remember(SheetRowComponent row) {
        line = row.buffer().lineOf(row.dot());
        indent = lineAtCaret(row);
        buffer = indent.isBlank() && !indent.isEmpty() ? row.buffer() : null;
    }

    /** Call it before an edit. */
    void restore(SheetRowComponent row) {
        int dot = row.dot();
        if (row.buffer().equals(buffer)
                && row.buffer().lineOf(dot) == line
                && row.mark() == dot
                && lineAtCaret(row).isEmpty()) {
            row.buffer().replace(dot, dot, indent);
            row.select(dot + indent.length(), dot + indent.length());
        }
    }

    private static String lineAtCaret(SheetRowComponent row) {
        EditorBuffer text = row.buffer();
        int line = text.lineOf(row.dot());
        return text.shown().substring(text.lineStart(line), text.lineEnd(line));
    }
}
