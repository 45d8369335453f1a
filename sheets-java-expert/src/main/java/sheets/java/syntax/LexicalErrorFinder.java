package sheets.java.syntax;

import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.split.TokenizedSnippet;

/** Finds the errors that tokens explain better than a parser would. Offsets refer to the tokens' text. */
final class LexicalErrorFinder {

    private LexicalErrorFinder() {}

    static Optional<SyntaxErrorAtOffset> first(TokenizedSnippet snippet) {
        JavaTokenList tokens = snippet.tokens();
        int marker = tokens.comments().indexOf(JavaLexer.CONFLICT_MARKER);
        if (marker >= 0) {
            return error(tokens.comments().start(marker), "a merge conflict is not resolved");
        }
        for (int token = 0; token < tokens.count(); token++) {
            String message = switch (tokens.type(token)) {
                case JavaLexer.UNCLOSED_QUOTED -> "this " + literalName(tokens, token) + " is never closed";
                case JavaLexer.JUNK ->
                    "unexpected character " + characterName(tokens.text().codePointAt(tokens.start(token)));
                default -> null;
            };
            if (message != null) {
                return error(tokens.start(token), message);
            }
        }
        int lastComment = tokens.comments().count() - 1;
        if (tokens.comments().type(lastComment) == JavaLexer.UNCLOSED_COMMENT) {
            return error(tokens.comments().start(lastComment), "this comment is never closed");
        }
        return unpairedBrace(snippet);
    }

    static int depth(JavaTokenList tokens) {
        int depth = 0;
        int deepest = 0;
        for (int token = 0; token < tokens.count(); token++) {
            int type = tokens.type(token);
            if (tokens.isOpeningBracket(token)) {
                deepest = Math.max(deepest, ++depth);
            } else if (type == JavaLexer.RPAREN || type == JavaLexer.RBRACE || type == JavaLexer.RBRACKET) {
                depth--;
            }
        }
        return deepest;
    }

    /** Reports the likeliest unpaired brace. This also stops the text from closing the placeholder class around it. */
    private static Optional<SyntaxErrorAtOffset> unpairedBrace(TokenizedSnippet snippet) {
        JavaTokenList tokens = snippet.tokens();
        BitSet paired = new BitSet();
        int suspectOpener = -1;
        int suspectCloser = -1;
        int depth = 0;
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.type(token) == JavaLexer.LBRACE) {
                depth++;
                if (snippet.brackets().isClosed(token)) {
                    paired.set(snippet.brackets().insideEnd(token));
                } else {
                    suspectOpener = token;
                }
            } else if (tokens.type(token) == JavaLexer.RBRACE) {
                suspectCloser = suspectCloser < 0 && !paired.get(token) ? token : suspectCloser;
                if (--depth < 0) {
                    return error(tokens.start(suspectCloser), "this \"}\" closes nothing");
                }
            }
        }
        return depth > 0 ? error(tokens.start(suspectOpener), "this \"{\" is never closed") : Optional.empty();
    }

    private static String literalName(JavaTokenList tokens, int token) {
        if (tokens.text().startsWith("\"\"\"", tokens.start(token))) {
            return "text block";
        }
        return tokens.text().charAt(tokens.start(token)) == '"' ? "string" : "character literal";
    }

    private static String characterName(int c) {
        return c > ' ' && c < 0x7F ? "\"" + (char) c + "\"" : String.format(Locale.ROOT, "U+%04X", c);
    }

    private static Optional<SyntaxErrorAtOffset> error(int offset, String message) {
        return Optional.of(new SyntaxErrorAtOffset(offset, message));
    }
}
