package sheets.ui.editor.typing;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Text on the clipboard, with the shape of the selection that it came from. */
public record ClipboardText(String text, Shape shape) {
    public enum Shape {
        RUN,
        /** A whole line, which is pasted above the caret's line. */
        LINE,
        RECTANGLE
    }

    /** Copies the selection, or the caret's line if nothing is selected. Several carets give one line each. */
    public static ClipboardText of(CaretTextEditor caret) {
        CaretSet carets = caret.carets(true);
        List<TextWithSelection> inputs =
                IntStream.range(0, carets.size()).mapToObj(carets::input).toList();
        if (inputs.stream().noneMatch(TextWithSelection::hasSelection)) {
            return new ClipboardText(
                    inputs.stream().map(it -> it.lineAt(it.dot()) + "\n").collect(Collectors.joining()), Shape.LINE);
        }
        String text = inputs.stream().map(TextWithSelection::selected).collect(Collectors.joining("\n"));
        boolean isRectangle = inputs.size() > 1
                && inputs.stream().noneMatch(it -> it.selected().contains("\n"));
        return new ClipboardText(text, isRectangle ? Shape.RECTANGLE : Shape.RUN);
    }

    /** Deletes what {@link #of} gave. */
    public void removeFrom(CaretTextEditor caret) {
        if (shape == Shape.LINE) {
            caret.editLines(LineEdits::delete);
        } else {
            caret.edit(input -> input.replacingSelection(""));
        }
    }

    /** Selects the rest of the caret's line. At the end of a line, selects the line break. */
    public static void selectRestOfLine(CaretTextEditor caret) {
        TextWithSelection input = caret.input();
        int end = input.lineEnd(input.dot());
        caret.apply(TextReplacementWithSelection.selecting(input.dot(), end == input.dot() ? end + 1 : end));
    }

    /** With as many carets as the text has lines, each caret gets one line. */
    public void pasteInto(CaretTextEditor caret) {
        List<String> lines = shape == Shape.RECTANGLE
                ? List.of(text.split("\n", -1))
                : text.lines().toList();
        int carets = caret.carets(true).size();
        caret.edit((input, buffer, index) -> {
            boolean getsOneLine = carets > 1 && lines.size() == carets;
            if (shape == Shape.RECTANGLE && carets == 1) {
                return TypingEdits.pasteRectangle(input, lines);
            }
            if (shape != Shape.LINE || input.hasSelection()) {
                return TypingEdits.paste(input, getsOneLine ? lines.get(index) : text);
            }
            int lineStart = input.lineStart(input.dot());
            TextReplacementWithSelection above = TypingEdits.paste(
                    input.after(TextReplacementWithSelection.selecting(lineStart, lineStart)),
                    getsOneLine ? lines.get(index) + "\n" : text);
            return above.caretAt(input.dot() + above.text().length());
        });
    }
}
