package sheets.java.view;

import java.util.BitSet;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;
import sheets.java.lex.TokenSpanList;

/** Decides from the neighbouring tokens whether a word such as {@code record} is a keyword or an identifier. */
final class ContextualKeywordFinder {
    private final JavaTokenList tokens;
    private final BitSet keywords = new BitSet();
    private boolean inCaseLabel;
    private boolean inModule;

    private ContextualKeywordFinder(JavaTokenList tokens) {
        this.tokens = tokens;
    }

    /** The tokens that are keywords only where they stand. */
    static BitSet in(JavaTokenList tokens) {
        var finder = new ContextualKeywordFinder(tokens);
        for (int token = 0; token < tokens.count(); token++) {
            finder.read(token);
        }
        return finder.keywords;
    }

    private void read(int token) {
        if (!tokens.isIdentifier(token)) {
            boolean endsLabel = tokens.is(token, ":") || tokens.is(token, ";") || isArrow(token);
            inCaseLabel = tokens.is(token, "case") || (inCaseLabel && !endsLabel);
        } else if (tokens.is(token, "non") && tokens.is(token + 1, "-") && isSealed(token + 2)) {
            keywords.set(token, token + 3);
        } else if (tokens.type(token - 1) != JavaLexer.DOT && isKeyword(token)) {
            keywords.set(token);
            inModule |= tokens.is(token, "module") && tokens.type(token - 1) != JavaLexer.IMPORT;
            inCaseLabel &= !tokens.is(token, "when");
        }
    }

    private boolean isKeyword(int token) {
        int before = tokens.type(token - 1);
        boolean nameFollows = tokens.isIdentifier(token + 1);
        return switch (tokens.word(token)) {
            case "var" -> nameFollows;
            case "record" -> nameFollows && (tokens.is(token + 2, "(") || tokens.is(token + 2, "<"));
            case "sealed" -> isSealed(token);
            case "permits" -> nameFollows && (before == JavaLexer.IDENTIFIER || before == JavaLexer.GREATER);
            case "yield" -> beginsStatement(token) && beginsValue(token + 1);
            case "when" ->
                inCaseLabel && (before == JavaLexer.IDENTIFIER || before == JavaLexer.RPAREN) && beginsValue(token + 1);
            case "open" -> tokens.is(token + 1, "module") && isModule(token + 1);
            case "module" -> isModule(token) || (nameFollows && before == JavaLexer.IMPORT);
            case "requires", "exports", "opens", "uses", "provides" -> inModule && beginsStatement(token);
            case "transitive", "to", "with" -> inModule && nameFollows;
            default -> false;
        };
    }

    private boolean isSealed(int token) {
        int next = tokens.type(token + 1);
        return tokens.is(token, "sealed")
                && (next == JavaLexer.CLASS
                        || next == JavaLexer.INTERFACE
                        || next == JavaLexer.AT
                        || tokens.isModifier(token + 1));
    }

    private boolean isModule(int token) {
        return tokens.isIdentifier(token + 1) && (tokens.is(token + 2, ".") || tokens.is(token + 2, "{"));
    }

    private boolean beginsStatement(int token) {
        return switch (tokens.type(token - 1)) {
            case TokenSpanList.NOTHING, JavaLexer.SEMICOLON, JavaLexer.LBRACE, JavaLexer.RBRACE, JavaLexer.RPAREN ->
                true;
            default -> tokens.is(token - 1, ":") || tokens.is(token - 1, "else");
        };
    }

    private boolean beginsValue(int token) {
        if (tokens.type(token) == JavaLexer.OPERATOR) {
            boolean prefix = "+-!~".contains(tokens.word(token));
            boolean increments = tokens.is(token + 1, tokens.word(token)) && tokens.is(token + 2, ";");
            return prefix && !increments && !isArrow(token) && !tokens.is(token + 1, "=");
        }
        return switch (tokens.type(token)) {
            case JavaLexer.IDENTIFIER, JavaLexer.NUMBER, JavaLexer.QUOTED, JavaLexer.LPAREN -> true;
            default -> tokens.isReservedWord(token) && !tokens.is(token, "instanceof");
        };
    }

    private boolean isArrow(int token) {
        return tokens.is(token, "-") && tokens.is(token + 1, ">");
    }
}
