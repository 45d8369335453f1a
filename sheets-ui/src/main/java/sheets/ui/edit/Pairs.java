package sheets.ui.edit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import javax.swing.text.Position;
import org.jspecify.annotations.Nullable;
import sheets.ui.column.EditorState;
import sheets.ui.text.Buffer;

/** Closes brackets and quotes as they are typed. Typing a closing character that it inserted steps over it. */
final class Pairs {
    private final Deque<Position> closers = new ArrayDeque<>();
    private @Nullable Buffer buffer;

    void type(Pen pen, String text) {
        EditorState state = pen.host().state();
        char typed = text.charAt(0);
        state.set(EditorState.Mode.MARK, false);
        if (pen.selectsRectangle()) {
            pen.edit(passage -> Rectangles.type(passage, text));
        } else if (Character.isLetterOrDigit(typed)
                || state.is(EditorState.Mode.OVERWRITE)
                || !typeSpecially(pen, typed)) {
            pen.cursor().editor().replaceSelection(text);
            pen.cursor().editor().getCaret().setMagicCaretPosition(null);
        }
    }

    /** Between a pair that was just inserted, Backspace deletes both characters. */
    Edit backspace(Pen pen, Passage passage) {
        int dot = passage.dot();
        String around = "" + passage.charAt(dot - 1) + passage.charAt(dot);
        boolean isPair = List.of("()", "[]", "{}").contains(around) || around.charAt(0) == around.charAt(1);
        if (isPair && !passage.hasSelection() && nextCloser(pen, passage) == dot) {
            closers.pop();
            return Edit.of(dot - 1, dot + 1, "");
        }
        return Typing.backspace(passage);
    }

    private boolean typeSpecially(Pen pen, char typed) {
        Passage passage = pen.passage();
        int dot = passage.dot();
        int closer = nextCloser(pen, passage);
        if (closer >= 0
                && !passage.hasSelection()
                && passage.charAt(closer) == typed
                && passage.charAt(dot - 1) != '\\') {
            if (closer == dot) {
                closers.pop();
                pen.apply(Edit.selecting(dot + 1, dot + 1));
                return true;
            }
            if (passage.lineAt(dot).isBlank()
                    && passage.firstOnLine(closer) == closer
                    && passage.lineStart(closer) == passage.lineEnd(dot) + 1) {
                closers.pop();
                int removed = passage.lineAt(dot).length() + 1;
                pen.apply(Edit.of(passage.lineStart(dot), passage.lineStart(closer), "")
                        .caretAt(closer + 1 - removed));
                return true;
            }
        }
        Optional<Edit> pair =
                Typing.pair(passage, typed).filter(any -> pen.host().state().is(EditorState.Mode.BRACKET_PAIRS));
        Optional<Edit> edit = pair.or(() -> Typing.close(passage, typed)).or(() -> Typing.label(passage, typed));
        edit.ifPresent(pen::apply);
        pair.ifPresent(made -> closers.push(pen.cursor().buffer().positionAt(made.dot())));
        return edit.isPresent();
    }

    /** Returns the offset of the innermost inserted closing character that the caret has not passed, or -1. */
    private int nextCloser(Pen pen, Passage passage) {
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
