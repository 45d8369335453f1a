package sheets.ui.editor.typing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import javax.swing.text.Position;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.host.EditorSettings;

/** Closes brackets and quotes as they are typed. Typing a closing character that it inserted steps over it. */
final class BracketAutoCloser {
    private final Deque<Position> closers = new ArrayDeque<>();
    private @Nullable EditorBuffer buffer;

    void type(CaretTextEditor caret, String text) {
        EditorSettings state = caret.view().host().state();
        char typed = text.charAt(0);
        state.set(EditorSettings.Mode.MARK, false);
        if (caret.selectsRectangle()) {
            caret.edit(input -> ColumnSelectionEdits.type(input, text));
        } else if (Character.isLetterOrDigit(typed)
                || state.is(EditorSettings.Mode.OVERWRITE)
                || !typeSpecially(caret, typed)) {
            caret.cursor().editor().replaceSelection(text);
            caret.cursor().editor().getCaret().setMagicCaretPosition(null);
        }
    }

    /** Between a pair that was just inserted, Backspace deletes both characters. */
    TextReplacementWithSelection backspace(CaretTextEditor caret, TextWithSelection input) {
        int dot = input.dot();
        String around = "" + input.charAt(dot - 1) + input.charAt(dot);
        boolean isPair = List.of("()", "[]", "{}").contains(around) || around.charAt(0) == around.charAt(1);
        if (isPair && !input.hasSelection() && nextCloser(caret, input) == dot) {
            closers.pop();
            return TextReplacementWithSelection.of(dot - 1, dot + 1, "");
        }
        return TypingEdits.backspace(input);
    }

    private boolean typeSpecially(CaretTextEditor caret, char typed) {
        TextWithSelection input = caret.input();
        int dot = input.dot();
        int closer = nextCloser(caret, input);
        if (closer >= 0 && !input.hasSelection() && input.charAt(closer) == typed && input.charAt(dot - 1) != '\\') {
            if (closer == dot) {
                closers.pop();
                caret.apply(TextReplacementWithSelection.selecting(dot + 1, dot + 1));
                return true;
            }
            if (input.lineAt(dot).isBlank()
                    && input.firstOnLine(closer) == closer
                    && input.lineStart(closer) == input.lineEnd(dot) + 1) {
                closers.pop();
                int removed = input.lineAt(dot).length() + 1;
                caret.apply(TextReplacementWithSelection.of(input.lineStart(dot), input.lineStart(closer), "")
                        .caretAt(closer + 1 - removed));
                return true;
            }
        }
        Optional<TextReplacementWithSelection> pair = TypingEdits.pair(input, typed)
                .filter(any -> caret.view().host().state().is(EditorSettings.Mode.BRACKET_PAIRS));
        Optional<TextReplacementWithSelection> edit =
                pair.or(() -> TypingEdits.close(input, typed)).or(() -> TypingEdits.label(input, typed));
        edit.ifPresent(caret::apply);
        pair.ifPresent(made -> closers.push(caret.cursor().buffer().positionAt(made.dot())));
        return edit.isPresent();
    }

    /** Returns the offset of the innermost inserted closing character that the caret has not passed, or -1. */
    private int nextCloser(CaretTextEditor caret, TextWithSelection input) {
        if (!caret.cursor().buffer().equals(buffer)) {
            buffer = caret.cursor().buffer();
            closers.clear();
        }
        while (!closers.isEmpty() && closers.getFirst().getOffset() < input.dot()) {
            closers.pop();
        }
        return closers.isEmpty() ? -1 : closers.getFirst().getOffset();
    }
}
