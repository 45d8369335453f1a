package sheets.ui.editor.typing;

import java.util.List;
import sheets.core.expert.StyledToken;
import sheets.core.expert.TextRules;
import sheets.core.text.Indentation;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.layout.TextColumns;

/**
 * The text of the caret's row, as it is shown, with the selection.
 *
 * @param mark where the selection began
 * @param dot the caret
 * @param step one level of indentation, as the file writes it
 */
record TextWithSelection(TokenizedText tokens, int mark, int dot, TextRules rules, String step, int tabWidth) {
    String text() {
        return tokens.text();
    }

    int start() {
        return Math.min(mark, dot);
    }

    int end() {
        return Math.max(mark, dot);
    }

    String selected() {
        return text().substring(start(), end());
    }

    TextReplacementWithSelection replacingSelection(String newer) {
        return TextReplacementWithSelection.of(start(), end(), newer);
    }

    boolean hasSelection() {
        return mark != dot;
    }

    /** Returns a line break for an offset outside the text. */
    char charAt(int offset) {
        return offset < 0 || offset >= text().length() ? '\n' : text().charAt(offset);
    }

    int lineStart(int offset) {
        return TextColumns.lineStart(text(), offset);
    }

    int lineEnd(int offset) {
        int end = text().indexOf('\n', offset);
        return end < 0 ? text().length() : end;
    }

    String lineAt(int offset) {
        return text().substring(lineStart(offset), lineEnd(offset));
    }

    /** Returns the first offset after the indentation of an offset's line. */
    int firstOnLine(int offset) {
        return lineStart(offset) + Indentation.of(lineAt(offset)).length();
    }

    int linesStart() {
        return lineStart(start());
    }

    /** Where the selected lines end. A selection that stops at the start of a line leaves that line out. */
    int linesEnd() {
        return lineEnd(hasSelection() && charAt(end() - 1) == '\n' ? end() - 1 : end());
    }

    List<String> lines() {
        return List.of(text().substring(linesStart(), linesEnd()).split("\n", -1));
    }

    /** Whether what is typed at an offset would be part of a string or a comment. */
    boolean isInProse(int offset) {
        int token = tokens.indexAt(offset - 1);
        if (token < 0) {
            return false;
        }
        boolean runsToLineEnd =
                rules.commentEnd().isEmpty() && text().startsWith(rules.commentStart(), tokens.start(token));
        return (tokens.isComment(offset - 1) && (offset < tokens.end(token) || runsToLineEnd))
                || (tokens.style(token) == StyledToken.Style.STRING && offset < tokens.end(token));
    }

    TextWithSelection after(TextReplacementWithSelection edit) {
        String newer = text().substring(0, edit.start()) + edit.text() + text().substring(edit.end());
        return new TextWithSelection(tokens.after(newer), edit.mark(), edit.dot(), rules, step, tabWidth);
    }
}
