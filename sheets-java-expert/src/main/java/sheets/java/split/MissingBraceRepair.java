package sheets.java.split;

import java.util.Set;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/**
 * Repairs the tokens of a file in which the opening brace of a body is missing or doubled. In such a file, no pairing
 * of the existing braces would keep a class's members inside the class.
 */
final class MissingBraceRepair {
    /** Each repair costs a pass over the file, and a text that needs more than a few cannot be repaired. */
    private static final int MOST_TRIES = 8;

    private static final Set<String> CONTINUE_A_HEAD = Set.of("extends", "implements", "permits", "throws");

    private final JavaTokenList tokens;
    private final BracketPairs brackets;
    private final TokenIndentation indentation;

    private MissingBraceRepair(JavaTokenList tokens, BracketPairs brackets) {
        this.tokens = tokens;
        this.brackets = brackets;
        indentation = new TokenIndentation(tokens);
    }

    /** Changes the tokens where that helps, and returns their brackets. */
    static BracketPairs repair(JavaTokenList tokens) {
        var brackets = BracketPairs.of(tokens);
        for (int tries = 0; tries < MOST_TRIES && !brackets.balance(); tries++) {
            var repair = new MissingBraceRepair(tokens, brackets);
            int surplus = UnbalancedBracketMatcher.surplusOfOpeningBraces(tokens);
            if (!(surplus > 0 ? repair.dropDoubledBrace() : surplus < 0 && repair.supplyMissingBrace())) {
                break;
            }
            brackets = BracketPairs.of(tokens);
        }
        return brackets;
    }

    private boolean dropDoubledBrace() {
        boolean inHeadOfType = false;
        for (int token = 0; token < tokens.count(); token++) {
            int type = tokens.type(token);
            if (inHeadOfType
                    && type == JavaLexer.LBRACE
                    && tokens.type(token + 1) == JavaLexer.LBRACE
                    && indentation.onOneLine(token, token + 1)
                    && !(brackets.isClosed(token) && brackets.isClosed(token + 1))) {
                tokens.makeJunk(token + 1);
                return true;
            }
            inHeadOfType = tokens.startsNamedClass(token) || (inHeadOfType && type != JavaLexer.LBRACE);
        }
        return false;
    }

    /** Inserts a missing opening brace. An unpaired closing brace is indented like the head that lacks one. */
    private boolean supplyMissingBrace() {
        boolean[] paired = new boolean[tokens.count()];
        int tries = 0;
        for (int token = 0; token < tokens.count() && tries < MOST_TRIES; token++) {
            if (tokens.type(token) == JavaLexer.LBRACE && brackets.isClosed(token)) {
                paired[brackets.insideEnd(token)] = true;
            } else if (tokens.type(token) == JavaLexer.RBRACE && !paired[token] && tokens.startsLine(token)) {
                tries++;
                int head = token - 1;
                while (head >= 0 && !indentation.returnsTo(indentation.of(token), head)) {
                    head--;
                }
                if (head >= 0 && indentation.of(head) == indentation.of(token) && supplyAfterHead(head, token)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean supplyAfterHead(int head, int closer) {
        for (int token = head; token < closer; token = brackets.after(token)) {
            int type = tokens.type(token);
            if (type == JavaLexer.SEMICOLON || type == JavaLexer.LBRACE || type == JavaLexer.RBRACE) {
                return false;
            }
            int next = brackets.after(token);
            boolean mayEndHead = type == JavaLexer.LPAREN
                    || type == JavaLexer.GREATER
                    || type == JavaLexer.STATIC
                    || (type == JavaLexer.IDENTIFIER && !tokens.is(token, "permits"));
            if (mayEndHead && next <= closer && tokens.startsLine(next) && mayBeginBody(next)) {
                tokens.insertEmpty(next, JavaLexer.LBRACE);
                return true;
            }
        }
        return false;
    }

    private boolean mayBeginBody(int token) {
        return switch (tokens.type(token)) {
            case JavaLexer.AT, JavaLexer.LESS, JavaLexer.RBRACE -> true;
            default ->
                (tokens.isIdentifier(token) || tokens.isReservedWord(token))
                        && !CONTINUE_A_HEAD.contains(tokens.word(token));
        };
    }
}
