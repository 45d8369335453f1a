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

    void type(CaretEditor pen, String text) {
        EditorSettings state = pen.view().host().state();
        char typed = text.charAt(0);
        state.set(EditorSettings.Mode.MARK, false);
        if (pen.selectsRectangle()) {
            pen.edit(passage -> RectangleEdits.type(passage, text));
        } else if (Character.isLetterOrDigit(typed)
                || state.is(EditorSettings.Mode.OVERWRITE)
                || !typeSpecially(pen, typed)) {
            pen.cursor().editor().replaceSelection(text);
            pen.cursor().editor().getCaret().setMagicCaretPosition(null);
        }
    }

    /** Between a pair that was just inserted, Backspace deletes both characters. */
    CaretEdit backspace(CaretEditor pen, TextWithSelection passage) {
        int dot = passage.dot();
        String around = "" + passage.charAt(dot - 1) + passage.charAt(dot);
        boolean isPair = List.of("()", "[]", "{}").contains(around) || around.charAt(0) == around.charAt(1);
        if (isPair && !passage.hasSelection() && nextCloser(pen, passage) == dot) {
            closers.pop();
            return CaretEdit.of(dot - 1, dot + 1, "");
        }
        return TypingEdits.backspace(passage);
    }

    private boolean typeSpecially(CaretEditor pen, char typed) {
        TextWithSelection passage = pen.passage();
        int dot = passage.dot();
        int closer = nextCloser(pen, passage);
        if (closer >= 0
                && !passage.hasSelection()
                && passage.charAt(closer) == typed
                && passage.charAt(dot - 1) != '\\') {
            if (closer == dot) {
                closers.pop();
                pen.apply(CaretEdit.selecting(dot + 1, dot + 1));
                return true;
            }
            if (passage.lineAt(dot).isBlank()
                    && passage.firstOnLine(closer) == closer
                    && passage.lineStart(closer) == passage.lineEnd(dot) + 1) {
                closers.pop();
                int removed = passage.lineAt(dot).length() + 1;
                pen.apply(CaretEdit.of(passage.lineStart(dot), passage.lineStart(closer), "")
                        .caretAt(closer + 1 - removed));
                return true;
            }
        }
        Optional<CaretEdit> pair = TypingEdits.pair(passage, typed)
                .filter(any -> pen.view().host().state().is(EditorSettings.Mode.BRACKET_PAIRS));
        Optional<CaretEdit> edit =
                pair.or(() -> TypingEdits.close(passage, typed)).or(() -> TypingEdits.label(passage, typed));
        edit.ifPresent(pen::apply);
        pair.ifPresent(made -> closers.push(pen.cursor().buffer().positionAt(made.dot())));
        return edit.isPresent();
    }

    /** Returns the offset of the innermost inserted closing character that the caret has not passed, or -1. */
    private int nextCloser(CaretEditor pen, TextWithSelection passage) {
        if (!pen.cursor().buffer().equals(buffer)) {
            buffer = pen.cursor().buffer();
            closers.clear();
        }
        while (!closers.isEmpty() && closers.getFirst().getOffset() < passage.dot()) {
            closers.pop();
        }
        return closers.isEmpty() ? -1 : closers.getFirst().getOffset();
    }
}
