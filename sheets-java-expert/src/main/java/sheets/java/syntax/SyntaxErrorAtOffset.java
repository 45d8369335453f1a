package sheets.java.syntax;

import sheets.core.model.Problem;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** A syntax error at an offset. Each method that returns one says which text the offset refers to. */
record SyntaxErrorAtOffset(int offset, String message) {
    private static final int LONGEST_QUOTE = 30;

    SyntaxErrorAtOffset at(int newOffset) {
        return new SyntaxErrorAtOffset(newOffset, message);
    }

    /** Converts the offset into a line and column of this text. */
    Problem in(String text) {
        int end = Math.min(offset, text.length());
        int line = 1;
        int lineStart = 0;
        for (int at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) {
            line++;
            lineStart = at + 1;
        }
        return new Problem(line, end - lineStart + 1, message);
    }

    /** Names a token in a message. */
    static String quote(JavaTokenList tokens, int token) {
        if (token >= tokens.count()) {
            return "the end of the text";
        }
        String text = tokens.text().substring(tokens.start(token), tokens.end(token));
        String word = text.lines().findFirst().orElse("");
        if (word.codePointCount(0, word.length()) > LONGEST_QUOTE) {
            word = word.substring(0, word.offsetByCodePoints(0, LONGEST_QUOTE)) + "…";
        }
        return tokens.type(token) == JavaLexer.QUOTED ? word : '"' + word + '"';
    }
}
