package sheets.java.format;

import java.util.ArrayList;
import java.util.List;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/**
 * A token or a comment, with the white space before it.
 *
 * @param column where it starts in its line, counted in characters from 0
 */
record LayoutItem(String gap, String text, boolean isComment, int start, int column) {

    static List<LayoutItem> allIn(String source) {
        JavaTokenList tokens = FastJavaScanner.scan(source);
        TokenSpanList comments = tokens.comments();
        List<LayoutItem> items = new ArrayList<>();
        int token = 0;
        int comment = 0;
        int end = 0;
        int lineStart = 0;
        int scanned = 0;
        while (token < tokens.count() || comment < comments.count()) {
            boolean isComment = token == tokens.count()
                    || (comment < comments.count() && comments.start(comment) < tokens.start(token));
            int start = tokens.originalOffset(isComment ? comments.start(comment) : tokens.start(token));
            for (; scanned < start; scanned++) {
                lineStart = source.charAt(scanned) == '\n' ? scanned + 1 : lineStart;
            }
            String gap = source.substring(end, start);
            end = tokens.originalOffset(isComment ? comments.end(comment++) : tokens.end(token++));
            items.add(new LayoutItem(gap, source.substring(start, end), isComment, start, start - lineStart));
        }
        return items;
    }

    boolean startsLine() {
        return gap.indexOf('\n') >= 0 || start == gap.length();
    }

    /** The indentation of an item that starts its line. */
    String indent() {
        return gap.substring(gap.lastIndexOf('\n') + 1);
    }

    boolean is(String spelling) {
        return text.equals(spelling);
    }
}
