package sheets.ui.editor.typing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.core.model.Splice;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.TextCaret;
import sheets.ui.editor.buffer.TextDiff;

/** Applies one command at several carets, as one change. It needs no display. */
final class CaretSet {
    /** @param step one level of indentation in the caret's file */
    record Caret(TextCaret caret, String step) {}

    /** Computes the edit for one caret, or only its new selection. */
    interface Command {
        /** The {@code index} counts the carets from the top of the sheet. */
        TextReplacementWithSelection at(TextWithSelection input, EditorBuffer buffer, int index);
    }

    private final List<Caret> carets;
    private final int tabWidth;
    /** The mark and the dot of each caret. Swing's positions cannot tell on which side of an edit they belong. */
    private final int[][] selections;

    /** The text of each buffer that the selections refer to. */
    private final Map<EditorBuffer, String> texts = new HashMap<>();

    /** @param carets in order from the top of the sheet */
    CaretSet(List<Caret> carets, int tabWidth) {
        this.carets = carets;
        this.tabWidth = tabWidth;
        selections = carets.stream()
                .map(it -> new int[] {it.caret().mark(), it.caret().dot()})
                .toArray(int[][]::new);
        carets.forEach(it -> texts.put(it.caret().buffer(), it.caret().buffer().shown()));
    }

    int size() {
        return carets.size();
    }

    List<TextCaret> carets() {
        return carets.stream().map(Caret::caret).toList();
    }

    TextWithSelection input(int index) {
        EditorBuffer buffer = bufferOf(index);
        return new TextWithSelection(
                buffer.colouring(),
                selections[index][0],
                selections[index][1],
                buffer.rules(),
                carets.get(index).step(),
                tabWidth);
    }

    void apply(Command command) {
        apply(command, index -> true);
    }

    /** Like {@link #apply}, but skips a caret on the same line as the one before it. */
    void applyOncePerLine(Command command) {
        Set<Integer> skipped = IntStream.range(1, size())
                .filter(index -> bufferOf(index).equals(bufferOf(index - 1))
                        && input(index).linesStart() <= input(index - 1).linesEnd())
                .boxed()
                .collect(Collectors.toSet());
        apply(command, index -> !skipped.contains(index));
    }

    private void apply(Command command, IntPredicate chosen) {
        for (int index = 0; index < size(); index++) {
            if (chosen.test(index)) {
                replace(index, command.at(input(index), bufferOf(index), index));
            }
        }
        for (int index = 0; index < size(); index++) {
            int length = bufferOf(index).shown().length();
            carets.get(index)
                    .caret()
                    .select(Math.min(length, selections[index][0]), Math.min(length, selections[index][1]));
        }
    }

    private void replace(int own, TextReplacementWithSelection edit) {
        EditorBuffer buffer = bufferOf(own);
        Splice changed = TextDiff.single(buffer.shown().substring(edit.start(), edit.end()), edit.text());
        if (!buffer.replace(edit.start(), edit.end(), edit.text())) {
            return;
        }
        shift(buffer, new Splice(edit.start() + changed.start(), edit.start() + changed.end(), changed.text()), own);
        selections[own] = new int[] {edit.mark(), edit.dot()};
        texts.put(buffer, buffer.shown());
        // A method and its class may both have carets. An edit in one then changes the other too.
        texts.replaceAll((other, before) -> {
            if (!before.equals(other.shown())) {
                shift(other, TextDiff.single(before, other.shown()), own);
            }
            return other.shown();
        });
    }

    /** Moves the selections in a buffer past an edit that the caret {@code own} has made. */
    private void shift(EditorBuffer buffer, Splice edit, int own) {
        int start = edit.start();
        int end = edit.end();
        for (int index = 0; index < size(); index++) {
            for (int side = 0; side < 2 && bufferOf(index).equals(buffer); side++) {
                int offset = selections[index][side];
                boolean isAfter = offset > end || (offset == end && (index > own || start < end));
                selections[index][side] = isAfter
                        ? offset + edit.text().length() - (end - start)
                        : Math.min(offset, start + edit.text().length());
            }
        }
    }

    private EditorBuffer bufferOf(int index) {
        return carets.get(index).caret().buffer();
    }
}
