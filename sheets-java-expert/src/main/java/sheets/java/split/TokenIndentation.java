package sheets.java.split;

import sheets.java.lex.JavaTokenList;

/** The line number and line indentation of each token. Computed only for files with unbalanced brackets. */
final class TokenIndentation {
    private static final int TAB_WIDTH = 8;

    private final int[] lines;
    private final int[] widths;

    TokenIndentation(JavaTokenList tokens) {
        lines = new int[tokens.count()];
        widths = new int[tokens.count()];
        int line = 0;
        int width = 0;
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.startsLine(token)) {
                line++;
                width = measure(tokens.text(), tokens.lineStart(tokens.start(token)));
            }
            lines[token] = line;
            widths[token] = width;
        }
    }

    int of(int token) {
        return widths[token];
    }

    boolean onOneLine(int token, int other) {
        return lines[token] == lines[other];
    }

    /** Whether the token begins a line that is indented no further than this. */
    boolean returnsTo(int width, int token) {
        return widths[token] <= width && (token == 0 || !onOneLine(token - 1, token));
    }

    private static int measure(String text, int lineStart) {
        int width = 0;
        for (int at = lineStart; text.charAt(at) == ' ' || text.charAt(at) == '\t'; at++) {
            width += text.charAt(at) == ' ' ? 1 : TAB_WIDTH - width % TAB_WIDTH;
        }
        return width;
    }
}
