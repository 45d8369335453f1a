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
    public static ClipboardText of(CaretTextEditor caret) {
        TextWithSelection input = caret.input();
        if (caret.selectsRectangle()) {
            return new ClipboardText(ColumnSelectionEdits.textOf(input), Shape.RECTANGLE);
        }
        return input.hasSelection()
                ? new ClipboardText(input.selected(), Shape.RUN)
                : new ClipboardText(input.lineAt(input.dot()) + "\n", Shape.LINE);
    }

    /** Deletes what {@link #of} gave. */
    public void removeFrom(CaretTextEditor caret) {
        caret.edit(input -> switch (shape) {
            case RUN -> input.replacingSelection("");
            case LINE -> LineEdits.delete(input);
            case RECTANGLE -> ColumnSelectionEdits.type(input, "");
        });
    }

    /** Selects the rest of the caret's line. At the end of a line, selects the line break. */
    public static void selectRestOfLine(CaretTextEditor caret) {
        TextWithSelection input = caret.input();
        int end = input.lineEnd(input.dot());
        caret.apply(TextReplacementWithSelection.selecting(input.dot(), end == input.dot() ? end + 1 : end));
    }

    public void pasteInto(CaretTextEditor caret) {
        caret.edit(input -> {
            if (shape == Shape.RECTANGLE || (caret.selectsRectangle() && text.contains("\n"))) {
                return ColumnSelectionEdits.paste(input, text.lines().toList());
            }
            if (caret.selectsRectangle()) {
                return ColumnSelectionEdits.type(input, text);
            }
            if (shape == Shape.RUN || input.hasSelection()) {
                return TypingEdits.paste(input, text);
            }
            int lineStart = input.lineStart(input.dot());
            TextReplacementWithSelection above =
                    TypingEdits.paste(input.after(TextReplacementWithSelection.selecting(lineStart, lineStart)), text);
            return above.caretAt(input.dot() + above.text().length());
        });
    }
}
