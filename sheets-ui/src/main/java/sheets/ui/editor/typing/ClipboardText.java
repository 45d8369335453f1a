package sheets.ui.editor.typing;

/** Text on the clipboard, with the shape of the selection that it came from. */
public record ClipboardText(String text, Shape shape) {
    public enum Shape {
        RUN,
        /** A whole line, which is pasted above the caret's line. */
        LINE,
        RECTANGLE
    }

    /** Copies the selection, or the caret's line if nothing is selected. */
    public static ClipboardText of(CaretEditor pen) {
        TextWithSelection passage = pen.passage();
        if (pen.selectsRectangle()) {
            return new ClipboardText(RectangleEdits.textOf(passage), Shape.RECTANGLE);
        }
        return passage.hasSelection()
                ? new ClipboardText(passage.selected(), Shape.RUN)
                : new ClipboardText(passage.lineAt(passage.dot()) + "\n", Shape.LINE);
    }

    /** Deletes what {@link #of} gave. */
    public void removeFrom(CaretEditor pen) {
        pen.edit(passage -> switch (shape) {
            case RUN -> passage.replacingSelection("");
            case LINE -> LineEdits.delete(passage);
            case RECTANGLE -> RectangleEdits.type(passage, "");
        });
    }

    /** Selects the rest of the caret's line. At the end of a line, selects the line break. */
    public static void selectRestOfLine(CaretEditor pen) {
        TextWithSelection passage = pen.passage();
        int end = passage.lineEnd(passage.dot());
        pen.apply(CaretEdit.selecting(passage.dot(), end == passage.dot() ? end + 1 : end));
    }

    public void pasteInto(CaretEditor pen) {
        pen.edit(passage -> {
            if (shape == Shape.RECTANGLE || (pen.selectsRectangle() && text.contains("\n"))) {
                return RectangleEdits.paste(passage, text.lines().toList());
            }
            if (pen.selectsRectangle()) {
                return RectangleEdits.type(passage, text);
            }
            if (shape == Shape.RUN || passage.hasSelection()) {
                return TypingEdits.paste(passage, text);
            }
            int lineStart = passage.lineStart(passage.dot());
            CaretEdit above = TypingEdits.paste(passage.after(CaretEdit.selecting(lineStart, lineStart)), text);
            return above.caretAt(passage.dot() + above.text().length());
        });
    }
}
