package sheets.java.split;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.Tokens;

/**
 * Pairs the brackets of a file in which they do not balance. A closing brace takes the opening one that it lines up
 * with, or none. A bracket that is left open ends where the text returns to the indentation of its statement.
 */
final class BracketRecovery {

    /** An open bracket, with the indentation of the statement that it is part of. */
    private record Open(int token, int indent) {}

    private static final int NO_STATEMENT = -1;

    private final Tokens tokens;
    private final Indentation indentation;
    private final int[] ends;
    private final Deque<Open> open = new ArrayDeque<>();
    private final List<Open> openBraces = new ArrayList<>();
    private int statementIndent = NO_STATEMENT;

    private BracketRecovery(Tokens tokens, Indentation indentation) {
        this.tokens = tokens;
        this.indentation = indentation;
        this.ends = new int[tokens.count()];
    }

    /** The ends of the groups, as {@link Brackets} keeps them. */
    static int[] pair(Tokens tokens, Indentation indentation) {
        BracketRecovery recovery = new BracketRecovery(tokens, indentation);
        for (int token = 0; token < tokens.count(); token++) {
            recovery.read(token);
        }
        while (!recovery.open.isEmpty()) {
            recovery.abandonInnermost(tokens.count());
        }
        return recovery.ends;
    }

    private void read(int token) {
        int type = tokens.type(token);
        if (type == JavaLexer.CONFLICT_MARKER) {
            return;
        }
        int lineIndent = indentation.of(token);
        statementIndent = statementIndent == NO_STATEMENT ? lineIndent : Math.min(statementIndent, lineIndent);
        switch (type) {
            case JavaLexer.LPAREN, JavaLexer.LBRACKET, JavaLexer.LBRACE -> {
                open.push(new Open(token, statementIndent));
                if (type == JavaLexer.LBRACE) {
                    openBraces.add(open.element());
                }
                statementIndent = NO_STATEMENT;
            }
            case JavaLexer.RPAREN, JavaLexer.RBRACKET -> {
                if (!open.isEmpty() && tokens.type(open.element().token()) == Brackets.openerOf(type)) {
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
        if (depth < 0 || !mayClose(openBraces.get(depth), closer)) {
            return;
        }
        while (depth > 0
                && openBraces.get(depth).indent() > indentation.of(closer)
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
        return indent <= brace.indent() || indent == indentation.of(brace.token());
    }

    private void abandonInnermost(int limit) {
        Open bracket = pop();
        int end = bracket.token() + 1;
        // An outermost body that is not indented gives no hint of where it ends.
        boolean flush = open.isEmpty()
                && tokens.type(bracket.token()) == JavaLexer.LBRACE
                && end < limit
                && indentation.returnsTo(bracket.indent(), end);
        while (end < limit && (flush || !indentation.returnsTo(bracket.indent(), end))) {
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
