package sheets.java.lex;

import java.util.ArrayList;
import java.util.List;
import sheets.core.model.TextRange;

/**
 * Scans a text with merge conflicts as if only the first side were there. All sides together are not valid code: each
 * may open the same brace, or close the same comment. The markers and the other sides become two comments of type
 * {@link JavaLexer#CONFLICT_MARKER}: one for the opening marker, and one for the rest.
 */
public final class ConflictMarkerSkippingScanner {
    private static final String OPENING = "<<<<<<<";
    private static final String BASE = "|||||||";
    private static final String MIDDLE = "=======";
    private static final String CLOSING = ">>>>>>>";

    private ConflictMarkerSkippingScanner() {}

    /** If all markers are inside comments or text blocks, the code is valid and they are ignored. */
    public static JavaTokenList scanFirstSide(String text) {
        JavaTokenList plain = FastJavaScanner.scan(text);
        if (plain.indexOf(JavaLexer.CONFLICT_MARKER) < 0) {
            return plain;
        }
        List<TextRange> hidden = hiddenIn(plain.text());
        char[] blanked = plain.text().toCharArray();
        for (TextRange range : hidden) {
            for (int at = range.start(); at < range.end(); at++) {
                blanked[at] = endsLine(blanked[at]) ? blanked[at] : ' ';
            }
        }
        return withComments(FastJavaScanner.scan(new JavaTokenList(text), blanked), hidden, new JavaTokenList(text));
    }

    /** Whether a comment is the marker that opens a conflict, and so belongs with what follows it. */
    public static boolean opens(JavaTokenList tokens, int comment) {
        TokenSpanList comments = tokens.comments();
        return comments.type(comment) == JavaLexer.CONFLICT_MARKER
                && tokens.text().startsWith(OPENING, comments.start(comment));
    }

    /** Whether a comment is the rest of a conflict, after its first side. */
    public static boolean closes(JavaTokenList tokens, int comment) {
        return tokens.comments().type(comment) == JavaLexer.CONFLICT_MARKER && !opens(tokens, comment);
    }

    /** The ranges to hide. A conflict may be half resolved, so an unpaired marker hides only its own line. */
    private static List<TextRange> hiddenIn(String text) {
        List<TextRange> hidden = new ArrayList<>();
        int firstOfRest = 0;
        for (int start = 0; start < text.length(); ) {
            int end = start;
            while (end < text.length() && !endsLine(text.charAt(end))) {
                end++;
            }
            if (text.startsWith(BASE, start) || text.startsWith(MIDDLE, start)) {
                hidden.add(new TextRange(start, end));
            } else if (text.startsWith(OPENING, start)) {
                hidden.add(new TextRange(start, end));
                firstOfRest = hidden.size();
            } else if (text.startsWith(CLOSING, start)) {
                List<TextRange> rest = hidden.subList(firstOfRest, hidden.size());
                int from = rest.isEmpty() ? start : rest.get(0).start();
                rest.clear();
                hidden.add(new TextRange(from, end));
                firstOfRest = hidden.size();
            }
            start = end + 1;
        }
        return hidden;
    }

    /** Adds the hidden ranges as comments, except those already inside a comment or a text block. */
    private static JavaTokenList withComments(JavaTokenList side, List<TextRange> hidden, JavaTokenList result) {
        TokenSpanList comments = side.comments();
        int token = 0;
        int comment = 0;
        int range = 0;
        int reached = 0;
        while (token < side.count() || comment < comments.count() || range < hidden.size()) {
            int nextToken = token < side.count() ? side.start(token) : Integer.MAX_VALUE;
            int nextComment = comment < comments.count() ? comments.start(comment) : Integer.MAX_VALUE;
            if (range < hidden.size() && hidden.get(range).start() < Math.min(nextToken, nextComment)) {
                TextRange next = hidden.get(range++);
                if (next.start() >= reached) {
                    result.comments().add(JavaLexer.CONFLICT_MARKER, next.start(), next.end());
                }
            } else if (nextToken < nextComment) {
                reached = side.end(token);
                result.add(side.type(token++), nextToken, reached);
            } else {
                reached = comments.end(comment);
                result.comments().add(comments.type(comment++), nextComment, reached);
            }
        }
        if (side.hasIgnorableCharacters()) {
            result.markIgnorableCharacters();
        }
        return result;
    }

    private static boolean endsLine(char c) {
        return c == '\n' || c == '\r';
    }
}
