package sheets.ui.editor.typing;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import sheets.core.expert.StyledToken;
import sheets.ui.editor.buffer.TokenizedText;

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
    static int word(TextWithSelection passage, int from, int direction) {
        int ahead = direction < 0 ? -1 : 0;
        int at = from;
        while (passage.charAt(at + ahead) == ' ' || passage.charAt(at + ahead) == '\t') {
            at += direction;
        }
        char first = passage.charAt(at + ahead);
        if (first == '\n') {
            return at != from ? at : Math.max(0, Math.min(passage.text().length(), at + direction));
        }
        while (!Character.isWhitespace(passage.charAt(at + ahead))
                && isWordPart(passage.charAt(at + ahead)) == isWordPart(first)) {
            at += direction;
        }
        return at;
    }

    /** Returns the line's first character after the indentation, or the line's start if the caret is there already. */
    static int home(TextWithSelection passage) {
        int first = passage.firstOnLine(passage.dot());
        return passage.dot() == first ? passage.lineStart(first) : first;
    }

    /** Returns the next blank line after some text, or else the start or end of the text. */
    static int paragraph(TextWithSelection passage, int from, int direction) {
        boolean passedText = false;
        for (int at = from; ; ) {
            boolean blank = passage.lineAt(at).isBlank();
            if (blank && passedText) {
                return passage.lineStart(at);
            }
            passedText |= !blank;
            int edge = direction < 0 ? passage.lineStart(at) : passage.lineEnd(at);
            if (edge == (direction < 0 ? 0 : passage.text().length())) {
                return edge;
            }
            at = edge + direction;
        }
    }

    /** Returns the offset beside the bracket that matches the one at the caret, or else of the enclosing bracket. */
    static int matchingBracket(TextWithSelection passage) {
        int dot = passage.dot();
        int before = passage.tokens().partnerOf(dot - 1);
        int after = passage.tokens().partnerOf(dot);
        if (before >= 0 && (before < dot || after < 0)) {
            return before < dot ? before : before + 1;
        }
        if (after >= 0) {
            return after < dot ? after : after + 1;
        }
        int open = passage.tokens().openAt(dot);
        return open < 0 ? dot : open;
    }

    /** The start of the word that an offset is in or just after. */
    static int wordStart(TextWithSelection passage, int offset) {
        return isWordPart(passage.charAt(offset - 1)) ? word(passage, offset, -1) : offset;
    }

    static int wordEnd(TextWithSelection passage, int offset) {
        return isWordPart(passage.charAt(offset)) ? word(passage, offset, 1) : offset;
    }

    /** Grows the selection: word, string, bracket contents, brackets, lines, all. Empty if all is selected. */
    static Optional<CaretEdit> grown(TextWithSelection passage) {
        int start = passage.start();
        int end = passage.end();
        TokenizedText tokens = passage.tokens();
        List<CaretEdit> ranges = new ArrayList<>(List.of(
                CaretEdit.selecting(wordStart(passage, start), wordEnd(passage, start)),
                CaretEdit.selecting(0, passage.text().length())));
        int token = tokens.indexAt(start);
        if (token >= 0 && tokens.style(token) != StyledToken.Style.BRACKET) {
            ranges.add(CaretEdit.selecting(tokens.start(token), tokens.end(token)));
            if (tokens.style(token) == StyledToken.Style.STRING) {
                ranges.add(CaretEdit.selecting(tokens.start(token) + 1, tokens.end(token) - 1));
            }
        }
        ranges.add(balancedLines(passage));
        for (int open = tokens.openAt(start); open >= 0; open = tokens.openAt(open)) {
            int close = tokens.partnerOf(open);
            if (close > open) {
                String inside = passage.text().substring(open + 1, close);
                ranges.add(CaretEdit.selecting(
                        close - inside.stripLeading().length(),
                        open + 1 + inside.stripTrailing().length()));
                ranges.add(CaretEdit.selecting(open, close + 1));
            }
        }
        return ranges.stream()
                .filter(range ->
                        range.mark() <= start && range.dot() >= end && range.dot() - range.mark() > end - start)
                .min(Comparator.comparingInt(range -> range.dot() - range.mark()));
    }

    /** Returns the selected lines, extended until their brackets are balanced. */
    private static CaretEdit balancedLines(TextWithSelection passage) {
        TokenizedText tokens = passage.tokens();
        int start = passage.firstOnLine(passage.start());
        int end = passage.lineEnd(passage.end());
        for (int token = tokens.indexAfter(start); token < tokens.size() && tokens.start(token) < end; token++) {
            int partner = tokens.partnerOf(tokens.start(token));
            if (partner >= 0 && (partner < start || partner >= end)) {
                start = Math.min(start, passage.firstOnLine(partner));
                end = Math.max(end, passage.lineEnd(partner));
            }
        }
        return CaretEdit.selecting(start, end);
    }
}
