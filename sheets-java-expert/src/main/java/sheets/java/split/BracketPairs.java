package sheets.java.split;

import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** Says where each bracket's group ends. Groups always nest, even where the brackets themselves do not. */
public final class BracketPairs {
    /** For an opening bracket, the token after its group, negated if it is unclosed. Zero for other tokens. */
    private final int[] ends;

    private final boolean balance;

    private BracketPairs(int[] ends, boolean balance) {
        this.ends = ends;
        this.balance = balance;
    }

    public static BracketPairs of(JavaTokenList tokens) {
        int[] ends = new int[tokens.count()];
        return pairStrictly(tokens, ends)
                ? new BracketPairs(ends, true)
                : new BracketPairs(UnbalancedBracketMatcher.pair(tokens), false);
    }

    /** Whether every bracket is paired, so that no recovery was needed. */
    boolean balance() {
        return balance;
    }

    /** The token after this one, or after the whole group if it opens one. */
    public int after(int token) {
        return ends[token] == 0 ? token + 1 : Math.abs(ends[token]);
    }

    /** The bracket that closes a group; or, where there is none, the token after the group. */
    public int insideEnd(int opener) {
        return isClosed(opener) ? ends[opener] - 1 : -ends[opener];
    }

    public boolean isClosed(int opener) {
        return ends[opener] > 0;
    }

    boolean isLeftOpen(int token) {
        return ends[token] < 0;
    }

    static int openerOf(int closerType) {
        return switch (closerType) {
            case JavaLexer.RPAREN -> JavaLexer.LPAREN;
            case JavaLexer.RBRACKET -> JavaLexer.LBRACKET;
            default -> JavaLexer.LBRACE;
        };
    }

    private static boolean pairStrictly(JavaTokenList tokens, int[] ends) {
        // While a bracket is open, its entry in ends holds the index of the enclosing open bracket.
        int open = -1;
        for (int token = 0; token < ends.length; token++) {
            int type = tokens.type(token);
            if (type == JavaLexer.LPAREN || type == JavaLexer.LBRACE || type == JavaLexer.LBRACKET) {
                ends[token] = open;
                open = token;
            } else if (type == JavaLexer.RPAREN || type == JavaLexer.RBRACE || type == JavaLexer.RBRACKET) {
                if (tokens.type(open) != openerOf(type)) {
                    return false;
                }
                int outer = ends[open];
                ends[open] = token + 1;
                open = outer;
            }
        }
        return open < 0;
    }
}
