package sheets.ui.editor.typing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sheets.core.expert.StyledToken;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.layout.TextColumns;

/** Computes where the caret moves within a row's text. Directions are -1 and 1. */
final class CaretMotions {
    private CaretMotions() {}

    static boolean isWordPart(char c) {
        return Character.isLetterOrDigit(c)
                || c == '_'
                || c == '$'
                || Character.isSurrogate(c)
                || Character.getType(c) == Character.NON_SPACING_MARK;
    }

    /** Skips any spaces, and then a word or a run of punctuation. The caret also stops at each line end. */
    static int word(TextWithSelection input, int from, int direction) {
        int ahead = direction < 0 ? -1 : 0;
        int at = from;
        while (input.charAt(at + ahead) == ' ' || input.charAt(at + ahead) == '\t') {
            at += direction;
        }
        char first = input.charAt(at + ahead);
        if (first == '\n') {
            return at != from ? at : Math.max(0, Math.min(input.text().length(), at + direction));
        }
        while (!Character.isWhitespace(input.charAt(at + ahead))
                && isWordPart(input.charAt(at + ahead)) == isWordPart(first)) {
            at += direction;
        }
        return at;
    }

    /** Returns the line's first character after the indentation, or the line's start if the caret is there already. */
    static int home(TextWithSelection input) {
        int first = input.firstOnLine(input.dot());
        return input.dot() == first ? input.lineStart(first) : first;
    }

    /** Returns the same column on the next line, or the offset itself if there is no such line. */
    static int line(TextWithSelection input, int direction) {
        int dot = input.dot();
        int other = direction < 0 ? input.lineStart(dot) - 1 : input.lineEnd(dot) + 1;
        int column = TextColumns.columnOf(input.text(), dot, input.tabWidth());
        return other < 0 || other > input.text().length()
                ? dot
                : TextColumns.offsetAt(input.text(), input.lineStart(other), column, input.tabWidth());
    }

    /** Returns the next blank line after some text, or else the start or end of the text. */
    static int paragraph(TextWithSelection input, int from, int direction) {
        boolean passedText = false;
        for (int at = from; ; ) {
            boolean blank = input.lineAt(at).isBlank();
            if (blank && passedText) {
                return input.lineStart(at);
            }
            passedText |= !blank;
            int edge = direction < 0 ? input.lineStart(at) : input.lineEnd(at);
            if (edge == (direction < 0 ? 0 : input.text().length())) {
                return edge;
            }
            at = edge + direction;
        }
    }

    /** Returns the offset beside the bracket that matches the one at the caret, or else of the enclosing bracket. */
    static int matchingBracket(TextWithSelection input) {
        int dot = input.dot();
        int before = input.tokens().partnerOf(dot - 1);
        int after = input.tokens().partnerOf(dot);
        if (before >= 0 && (before < dot || after < 0)) {
            return before < dot ? before : before + 1;
        }
        if (after >= 0) {
            return after < dot ? after : after + 1;
        }
        int open = input.tokens().openAt(dot);
        return open < 0 ? dot : open;
    }

    /** The start of the word that an offset is in or just after. */
    static int wordStart(TextWithSelection input, int offset) {
        return isWordPart(input.charAt(offset - 1)) ? word(input, offset, -1) : offset;
    }

    static int wordEnd(TextWithSelection input, int offset) {
        return isWordPart(input.charAt(offset)) ? word(input, offset, 1) : offset;
    }

    /** Grows the selection: word, string, bracket contents, brackets, lines, all. Empty if all is selected. */
    static Optional<TextReplacementWithSelection> grown(TextWithSelection input) {
        int start = input.start();
        int end = input.end();
        TokenizedText tokens = input.tokens();
        List<TextReplacementWithSelection> ranges = new ArrayList<>(List.of(
                TextReplacementWithSelection.selecting(wordStart(input, start), wordEnd(input, start)),
                TextReplacementWithSelection.selecting(0, input.text().length())));
        int token = tokens.indexAt(start);
        if (token >= 0 && tokens.style(token) != StyledToken.Style.BRACKET) {
            ranges.add(TextReplacementWithSelection.selecting(tokens.start(token), tokens.end(token)));
            if (tokens.style(token) == StyledToken.Style.STRING) {
                ranges.add(TextReplacementWithSelection.selecting(tokens.start(token) + 1, tokens.end(token) - 1));
            }
        }
        ranges.add(balancedLines(input));
        for (int open = tokens.openAt(start); open >= 0; open = tokens.openAt(open)) {
            int close = tokens.partnerOf(open);
            if (close > open) {
                String inside = input.text().substring(open + 1, close);
                ranges.add(TextReplacementWithSelection.selecting(
                        close - inside.stripLeading().length(),
                        open + 1 + inside.stripTrailing().length()));
                ranges.add(TextReplacementWithSelection.selecting(open, close + 1));
            }
        }
        return ranges.stream()
                .filter(range ->
                        range.mark() <= start && range.dot() >= end && range.dot() - range.mark() > end - start)
                .min(Comparator.comparingInt(range -> range.dot() - range.mark()));
    }

    /** Returns the selected lines, extended until their brackets are balanced. */
    private static TextReplacementWithSelection balancedLines(TextWithSelection input) {
        TokenizedText tokens = input.tokens();
        int start = input.firstOnLine(input.start());
        int end = input.lineEnd(input.end());
        for (int token = tokens.indexAfter(start); token < tokens.size() && tokens.start(token) < end; token++) {
            int partner = tokens.partnerOf(tokens.start(token));
            if (partner >= 0 && (partner < start || partner >= end)) {
                start = Math.min(start, input.firstOnLine(partner));
                end = Math.max(end, input.lineEnd(partner));
            }
        }
        return TextReplacementWithSelection.selecting(start, end);
    }
}
