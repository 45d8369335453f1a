package sheets.ui.editor.buffer;

/** A caret in a buffer, with its selection. The mark is where the selection began, and the dot is the caret itself. */
public interface TextCaret {
    EditorBuffer buffer();

    int mark();

    int dot();

    void select(int mark, int dot);

    default int selectionStart() {
        return Math.min(mark(), dot());
    }
}
