package sheets.java.split;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/**
 * Pairs the brackets of a file in which they do not balance. A closing brace is paired with the opening brace that has
 * the same indentation, if any. An unclosed bracket ends where the text returns to its statement's indentation.
 */
final class UnbalancedBracketMatcher {

    /** An open bracket, with the indentation of the statement that it is part of. */
    private record Open(int token, int indent) {}

    private static final int NO_STATEMENT = -1;

    /** Brackets beyond this depth are treated as empty groups, to limit memory use. */
    private static final int MOST_OPEN = 100_000;

    /** Indentation that differs by one column still counts as the same. */
    private static final int SLACK = 1;

    private final JavaTokenList tokens;
    private final TokenIndentation indentation;
    private final int[] ends;
    /** Its sign selects the kind of repair, so that sloppy indentation elsewhere does not trigger the other kind. */
    private final int surplusOfOpeningBraces;

    private final Deque<Open> open = new ArrayDeque<>();
    private final List<Open> openBraces = new ArrayList<>();
    private int statementIndent = NO_STATEMENT;

    private UnbalancedBracketMatcher(JavaTokenList tokens) {
        this.tokens = tokens;
        this.indentation = new TokenIndentation(tokens);
        this.ends = new int[tokens.count()];
        this.surplusOfOpeningBraces = surplusOfOpeningBraces(tokens);
    }

    static int surplusOfOpeningBraces(JavaTokenList tokens) {
        int surplus = 0;
        for (int token = 0; token < tokens.count(); token++) {
            surplus += tokens.type(token) == JavaLexer.LBRACE ? 1 : 0;
            surplus -= tokens.type(token) == JavaLexer.RBRACE ? 1 : 0;
        }
        return surplus;
    }

    /** The end of each bracket group, in the encoding that {@link BracketPairs} uses. */
    static int[] pair(JavaTokenList tokens) {
        var matcher = new UnbalancedBracketMatcher(tokens);
        for (int token = 0; token < tokens.count(); token++) {
            matcher.read(token);
        }
        while (!matcher.open.isEmpty()) {
            matcher.abandonInnermost(tokens.count());
        }
        return matcher.ends;
    }

    private void read(int token) {
        int type = tokens.type(token);
        int lineIndent = indentation.of(token);
        statementIndent = statementIndent == NO_STATEMENT ? lineIndent : Math.min(statementIndent, lineIndent);
        switch (type) {
            case JavaLexer.LPAREN, JavaLexer.LBRACKET, JavaLexer.LBRACE -> {
                if (open.size() == MOST_OPEN) {
                    ends[token] = -(token + 1);
                    return;
                }
                open.push(new Open(token, statementIndent));
                if (type == JavaLexer.LBRACE) {
                    openBraces.add(open.element());
                }
                statementIndent = NO_STATEMENT;
            }
            case JavaLexer.RPAREN, JavaLexer.RBRACKET -> {
                if (!open.isEmpty() && tokens.type(open.element().token()) == BracketPairs.openerOf(type)) {
                    statementIndent = open.element().indent();
                    ends[pop().token()] = token + 1;
                }
            }
            case JavaLexer.RBRACE -> {
                closeBrace(token);
                statementIndent = NO_STATEMENT;
            }
            case JavaLexer.SEMICOLON -> statementIndent = NO_STATEMENT;
            default -> {}
        }
    }

    private void closeBrace(int closer) {
        int depth = openBraces.size() - 1;
        if (depth < 0
                || (surplusOfOpeningBraces < 0
                        && (!mayClose(openBraces.get(depth), closer) || comesTooEarly(closer)))) {
            return;
        }
        while (surplusOfOpeningBraces > 0
                && depth > 0
                && openBraces.get(depth).indent() > indentation.of(closer) + SLACK
                && mayClose(openBraces.get(depth - 1), closer)) {
            depth--;
        }
        int partner = openBraces.get(depth).token();
        while (open.element().token() != partner) {
            abandonInnermost(closer);
        }
        ends[pop().token()] = closer + 1;
    }

    private boolean mayClose(Open brace, int closer) {
        int indent = indentation.of(closer);
        if (indent <= brace.indent() + SLACK || indentation.onOneLine(brace.token(), closer)) {
            return true;
        }
        // A list of values, or a lambda, may end on a continuation line.
        int before = tokens.type(brace.token() - 1);
        if ((!tokens.startsLine(closer) || tokens.type(closer + 1) == JavaLexer.SEMICOLON)
                && (before == JavaLexer.EQUALS
                        || before == JavaLexer.RBRACKET
                        || tokens.text().startsWith("->", tokens.end(Math.max(0, brace.token() - 1)) - 2))) {
            return true;
        }
        // If the brace is on a continuation line, its body and closing brace may be indented relative to that line.
        return indent == indentation.of(brace.token()) && indentation.of(brace.token() + 1) > indent;
    }

    /** Whether the body continues below this closing brace, up to another one with the same indentation. */
    private boolean comesTooEarly(int closer) {
        int indent = indentation.of(closer);
        int next = closer + 1;
        if (next == tokens.count() || !tokens.startsLine(closer) || indentation.of(next) <= indent + SLACK) {
            return false;
        }
        while (next < tokens.count() && !indentation.returnsTo(indent, next)) {
            next++;
        }
        return tokens.type(next) == JavaLexer.RBRACE && indentation.of(next) == indent;
    }

    private void abandonInnermost(int limit) {
        Open bracket = pop();
        int end = bracket.token() + 1;
        // An outermost body that is not indented gives no hint of where it ends.
        boolean flush = open.isEmpty()
                && tokens.type(bracket.token()) == JavaLexer.LBRACE
                && end < limit
                && indentation.returnsTo(bracket.indent(), end);
        while (end < limit && (flush || !indentation.returnsTo(bracket.indent() + SLACK, end))) {
            end = ends[end] == 0 ? end + 1 : Math.abs(ends[end]);
        }
        ends[bracket.token()] = -end;
    }

    private Open pop() {
        Open bracket = open.pop();
        if (tokens.type(bracket.token()) == JavaLexer.LBRACE) {
            openBraces.remove(openBraces.size() - 1);
        }
        return bracket;
    }
}
