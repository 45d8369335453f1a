package sheets.ui.editor.layout;

import java.util.BitSet;
import sheets.core.expert.StyledToken;
import sheets.core.text.LineIndex;
import sheets.ui.editor.buffer.TokenizedText;

/** Finds the comments and annotations above a declaration, which view modifiers can hide. */
final class LeadingCommentFinder {
    private LeadingCommentFinder() {}

    /** Returns the lines that hold only comments or annotations to hide. Empty if no declaration follows. */
    static BitSet hiddenLines(TokenizedText tokens, boolean comments, boolean annotations) {
        String text = tokens.text();
        var lines = new LineIndex(text);
        var hidden = new BitSet();
        var kept = new BitSet();
        int at = skipSpace(text, 0);
        for (int end = endOfPart(tokens, at); end > at; end = endOfPart(tokens, at)) {
            ((tokens.isComment(at) ? comments : annotations) ? hidden : kept)
                    .set(lines.lineAt(at) - 1, lines.lineAt(end - 1));
            at = skipSpace(text, end);
        }
        kept.set(at == text.length() ? 0 : lines.lineAt(at) - 1, lines.count());
        hidden.andNot(kept);
        return hidden;
    }

    private static int endOfPart(TokenizedText tokens, int start) {
        if (tokens.isComment(start)) {
            return tokens.end(tokens.indexAt(start));
        }
        int end = start;
        while (tokens.is(end, StyledToken.Style.ANNOTATION)) {
            end = tokens.end(tokens.indexAt(end));
        }
        return end == start ? start : Math.max(end, tokens.partnerOf(end) + 1);
    }

    private static int skipSpace(String text, int from) {
        int at = from;
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }
}
