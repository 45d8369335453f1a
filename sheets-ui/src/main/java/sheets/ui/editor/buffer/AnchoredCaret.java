package sheets.ui.editor.buffer;

import javax.swing.text.Position;

/** A caret that belongs to no editor, and moves with the text around it. */
public final class AnchoredCaret implements TextCaret {
    private final EditorBuffer buffer;
    private Position mark;
    private Position dot;

    public AnchoredCaret(EditorBuffer buffer, int mark, int dot) {
        this.buffer = buffer;
        this.mark = buffer.positionAt(mark);
        this.dot = buffer.positionAt(dot);
    }

    @Override
    public EditorBuffer buffer() {
        return buffer;
    }

    @Override
    public int mark() {
        return Math.min(mark.getOffset(), buffer.shown().length());
    }

    @Override
    public int dot() {
        return Math.min(dot.getOffset(), buffer.shown().length());
    }

    @Override
    public void select(int newMark, int newDot) {
        mark = buffer.positionAt(newMark);
        dot = buffer.positionAt(newDot);
    }
}
