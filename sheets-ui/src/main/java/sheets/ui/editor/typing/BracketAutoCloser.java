package sheets.ui.editor.typing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import javax.swing.text.Position;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.GraphemeClusters;
import sheets.ui.editor.buffer.TextCaret;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.view.ExtraCarets;

/** Types a character. It closes brackets and quotes, and steps over a closing character that is there already. */
final class BracketAutoCloser {
    private static final int MOST_REMEMBERED = 2 * ExtraCarets.MOST;

    /** The closing characters that it has inserted, in each buffer. */
    private final Map<EditorBuffer, List<Position>> closers = new WeakHashMap<>();

    void type(CaretTextEditor caret, String text) {
        EditorSettings state = caret.view().host().state();
        boolean pairs = state.is(EditorSettings.Mode.BRACKET_PAIRS);
        if (!caret.hasSeveralCarets()) {
            int dot = caret.cursor().editor().getCaretPosition();
            closersIn(caret.cursor().buffer()).removeIf(closer -> closer.getOffset() < dot);
        }
        Set<Integer> closedAt = new HashSet<>();
        caret.edit((input, buffer, index) -> {
            if (state.is(EditorSettings.Mode.OVERWRITE) && !input.hasSelection() && input.charAt(input.dot()) != '\n') {
                return TextReplacementWithSelection.of(
                        input.dot(), GraphemeClusters.next(input.text(), input.dot(), 1), text);
            }
            char typed = text.charAt(0);
            if (Character.isLetterOrDigit(typed)) {
                return input.replacingSelection(text);
            }
            return stepOver(input, buffer, typed, pairs)
                    .or(() -> TypingEdits.pair(input, typed).filter(any -> pairs && closedAt.add(index)))
                    .or(() -> TypingEdits.close(input, typed))
                    .or(() -> TypingEdits.label(input, typed))
                    .orElseGet(() -> input.replacingSelection(text));
        });
        if (!closedAt.isEmpty()) {
            List<TextCaret> carets = caret.carets(true).carets();
            closedAt.stream()
                    .filter(index -> index < carets.size())
                    .map(carets::get)
                    .forEach(this::remember);
        }
    }

    /** Between a pair that was just inserted, Backspace deletes both characters. */
    TextReplacementWithSelection backspace(TextWithSelection input, EditorBuffer buffer) {
        int dot = input.dot();
        String around = "" + input.charAt(dot - 1) + input.charAt(dot);
        boolean isPair = List.of("()", "[]", "{}").contains(around) || around.charAt(0) == around.charAt(1);
        if (isPair && !input.hasSelection() && closersIn(buffer).removeIf(closer -> closer.getOffset() == dot)) {
            return TextReplacementWithSelection.of(dot - 1, dot + 1, "");
        }
        return TypingEdits.backspace(input);
    }

    private Optional<TextReplacementWithSelection> stepOver(
            TextWithSelection input, EditorBuffer buffer, char typed, boolean pairs) {
        int dot = input.dot();
        if (input.hasSelection() || input.charAt(dot - 1) == '\\') {
            return Optional.empty();
        }
        if (input.charAt(dot) == typed && (forget(buffer, dot) || (pairs && closesAll(input)))) {
            return Optional.of(TextReplacementWithSelection.selecting(dot + 1, dot + 1));
        }
        int below = input.lineEnd(dot) < input.text().length() ? input.firstOnLine(input.lineEnd(dot) + 1) : -1;
        if (input.lineAt(dot).isBlank() && below >= 0 && input.charAt(below) == typed && forget(buffer, below)) {
            int removed = input.lineAt(dot).length() + 1;
            return Optional.of(TextReplacementWithSelection.of(input.lineStart(dot), input.lineStart(below), "")
                    .caretAt(below + 1 - removed));
        }
        return Optional.empty();
    }

    /** Whether the caret is before a closing round or square bracket, and no such bracket around it is left open. */
    private static boolean closesAll(TextWithSelection input) {
        TokenizedText tokens = input.tokens();
        int open = ")]".indexOf(input.charAt(input.dot())) < 0 ? -1 : tokens.partnerOf(input.dot());
        for (int outer = open; outer >= 0 && input.charAt(outer) != '{'; outer = tokens.openAt(outer)) {
            if (tokens.partnerOf(outer) < 0) {
                return false;
            }
        }
        return open >= 0;
    }

    private void remember(TextCaret caret) {
        List<Position> all = closersIn(caret.buffer());
        all.add(caret.buffer().positionAt(caret.dot()));
        all.subList(0, Math.max(0, all.size() - MOST_REMEMBERED)).clear();
    }

    private boolean forget(EditorBuffer buffer, int offset) {
        return closersIn(buffer).removeIf(closer -> closer.getOffset() == offset);
    }

    private List<Position> closersIn(EditorBuffer buffer) {
        return closers.computeIfAbsent(buffer, any -> new ArrayList<>());
    }
}
