package sheets.ui.editor.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.layout.RectangularTextSelection;

/** Edits of a rectangular selection. Each leaves one of zero width, so that typing continues on all its lines. */
final class ColumnSelectionEdits {
    private ColumnSelectionEdits() {}

    static String textOf(TextWithSelection input) {
        RectangularTextSelection block = of(input);
        return block.lineStarts().stream()
                .map(start -> input.text()
                        .substring(block.offsetAt(start, block.left()), block.offsetAt(start, block.right())))
                .collect(Collectors.joining("\n"));
    }

    static TextReplacementWithSelection type(TextWithSelection input, String text) {
        RectangularTextSelection block = of(input);
        return rewrite(input, block, block.lineStarts(), index -> text);
    }

    /** Deletes the rectangle. If it has zero width, deletes the column before or after it. */
    static TextReplacementWithSelection delete(TextWithSelection input, int direction) {
        RectangularTextSelection block = of(input);
        int widen = block.left() == block.right() ? direction : 0;
        int left = Math.max(0, block.left() + Math.min(0, widen));
        int right = block.right() + Math.max(0, widen);
        var wider = new RectangularTextSelection(
                block.text(), block.firstLineStart(), block.lastLineStart(), left, right, block.tabWidth());
        return rewrite(input, wider, block.lineStarts(), index -> "");
    }

    /** Pastes one piece on each line, from the selection's first line down, adding lines if necessary. */
    static TextReplacementWithSelection paste(TextWithSelection input, List<String> pieces) {
        RectangularTextSelection block = of(input);
        int wanted = Math.max(pieces.size(), block.lineStarts().size());
        int missing =
                Math.max(0, wanted - FragmentViewModel.lineEnds(input.text().substring(block.firstLineStart())) - 1);
        int length = input.text().length();
        TextWithSelection longer = input.after(
                new TextReplacementWithSelection(length, length, "\n".repeat(missing), input.mark(), input.dot()));
        List<Integer> starts = Stream.iterate(block.firstLineStart(), start -> longer.lineEnd(start) + 1)
                .limit(wanted)
                .toList();
        TextReplacementWithSelection edit =
                rewrite(longer, of(longer), starts, index -> index < pieces.size() ? pieces.get(index) : "");
        return new TextReplacementWithSelection(
                edit.start(), Math.min(length, edit.end()), edit.text(), edit.dot(), edit.dot());
    }

    private static RectangularTextSelection of(TextWithSelection input) {
        return RectangularTextSelection.between(input.text(), input.mark(), input.dot(), input.tabWidth());
    }

    private static TextReplacementWithSelection rewrite(
            TextWithSelection input, RectangularTextSelection block, List<Integer> starts, IntFunction<String> pieces) {
        var text = new StringBuilder();
        List<Integer> carets = new ArrayList<>();
        for (int start : starts) {
            int from = block.offsetAt(start, block.left());
            String piece = pieces.apply(carets.size());
            int lacking = piece.isEmpty()
                    ? 0
                    : Math.max(
                            0, block.left() - RectangularTextSelection.columnOf(input.text(), from, input.tabWidth()));
            text.append(carets.isEmpty() ? "" : "\n")
                    .append(input.text(), start, from)
                    .append(" ".repeat(lacking))
                    .append(piece);
            carets.add(starts.get(0) + text.length());
            text.append(input.text(), block.offsetAt(start, block.right()), input.lineEnd(start));
        }
        int end = input.lineEnd(starts.get(starts.size() - 1));
        return new TextReplacementWithSelection(
                starts.get(0), end, text.toString(), carets.get(0), carets.get(carets.size() - 1));
    }
}
