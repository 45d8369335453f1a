package sheets.ui.edit;

/** Text on the clipboard, with the shape of the selection that it came from. */
public record Clip(String text, Shape shape) {

    public enum Shape {
        RUN,
        /** A whole line, which is pasted above the caret's line. */
        LINE,
        RECTANGLE
    }

    /** Copies the selection, or the caret's line if nothing is selected. */
    public static Clip of(Pen pen) {
        Passage passage = pen.passage();
        if (pen.selectsRectangle()) {
            return new Clip(Rectangles.textOf(passage), Shape.RECTANGLE);
        }
        return passage.hasSelection()
                ? new Clip(passage.text().substring(passage.start(), passage.end()), Shape.RUN)
                : new Clip(passage.lineAt(passage.dot()) + "\n", Shape.LINE);
    }

    /** Deletes what {@link #of} gave. */
    public void removeFrom(Pen pen) {
        pen.edit(passage -> switch (shape) {
            case RUN -> Edit.of(passage.start(), passage.end(), "");
            case LINE -> LineEdits.delete(passage);
            case RECTANGLE -> Rectangles.type(passage, "");
        });
    }

    /** Selects the rest of the caret's line. At the end of a line, selects the line break. */
    public static void selectRestOfLine(Pen pen) {
        Passage passage = pen.passage();
        int end = passage.lineEnd(passage.dot());
        pen.apply(Edit.selecting(passage.dot(), end == passage.dot() ? end + 1 : end));
    }

    public void pasteInto(Pen pen) {
        pen.edit(passage -> {
            if (shape == Shape.RECTANGLE || (pen.selectsRectangle() && text.contains("\n"))) {
                return Rectangles.paste(passage, text.lines().toList());
            }
            if (pen.selectsRectangle()) {
                return Rectangles.type(passage, text);
            }
            if (shape == Shape.RUN || passage.hasSelection()) {
                return Typing.paste(passage, text);
            }
            int lineStart = passage.lineStart(passage.dot());
            Edit above = Typing.paste(passage.after(Edit.selecting(lineStart, lineStart)), text);
            return above.caretAt(passage.dot() + above.text().length());
        });
    }
}
