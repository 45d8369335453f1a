package sheets.core.query;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import sheets.core.term.TermDeclaration;
import sheets.core.text.SpellingSuggestions;

/** Parses a query's text into an expression. Each syntax error is reported with its column and a remedy. */
final class QueryExpressionParser {
    private static final int LONGEST = 10_000;
    private static final int DEEPEST = 100;

    private final String text;
    private final Map<String, TermDeclaration> terms = new LinkedHashMap<>();

    QueryExpressionParser(String text, List<TermDeclaration> declarations) {
        this.text = text;
        declarations.forEach(term -> terms.putIfAbsent(term.key(), term));
    }

    QueryExpression read() {
        if (text.length() > LONGEST) {
            throw new QuerySyntaxException(LONGEST, "a query has at most " + LONGEST + " characters. Shorten it.");
        }
        if (text.isBlank()) {
            throw QuerySyntaxException.ofBlankQuery();
        }
        var tokens = new CommonTokenStream(new QueryLexer(CharStreams.fromString(text)));
        tokens.fill();
        checkTokens(tokens.getTokens());
        var parser = new QueryParser(tokens);
        parser.removeErrorListeners();
        parser.addErrorListener(new BaseErrorListener() {
            @Override
            public void syntaxError(
                    Recognizer<?, ?> source,
                    Object token,
                    int line,
                    int at,
                    String message,
                    RecognitionException cause) {
                throw missingTerm((Token) token);
            }
        });
        return anyOf(parser.query().any());
    }

    /** Reports the errors that can be seen in the tokens alone, with better messages than the parser would give. */
    private void checkTokens(List<Token> tokens) {
        Deque<Token> open = new ArrayDeque<>();
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            switch (token.getType()) {
                case QueryLexer.OPEN -> open.push(token);
                case QueryLexer.CLOSE -> {
                    if (open.poll() == null) {
                        throw mistake(
                                token, "this bracket closes nothing. Put a value with brackets in double quotes.");
                    }
                }
                case QueryLexer.QUOTE ->
                    throw mistake(token, "this quote is never closed. Write \\\" for a quote in a value.");
                case QueryLexer.COLON -> throw mistake(token, "this colon has no key before it, as in kind:method.");
                case QueryLexer.KEY -> checkKey(token, tokens.get(i + 1));
                default -> {}
            }
            if (open.size() > DEEPEST) {
                throw mistake(token, "brackets nest at most " + DEEPEST + " deep. Simplify the query.");
            }
        }
        if (!open.isEmpty()) {
            throw mistake(open.getFirst(), "this bracket is never closed. Add a ).");
        }
    }

    private void checkKey(Token key, Token value) {
        TermDeclaration term = declarationOf(key);
        int type = value.getType();
        if (type == QueryLexer.OPEN && !term.parameter().equals(TermDeclaration.TARGET)) {
            throw mistake(value, key.getText() + " takes no query. Put a value with brackets in double quotes.");
        }
        if (type == Token.EOF || type == QueryLexer.NO_VALUE || value.getText().equals("\"\"")) {
            throw mistake(value, key.getText() + " needs its " + term.parameter() + " straight after the colon.");
        }
    }

    private TermDeclaration declarationOf(Token key) {
        String name = key.getText().substring(0, key.getText().length() - 1);
        TermDeclaration term = terms.get(name);
        if (term == null) {
            throw mistake(
                    key,
                    "there is no key \"" + name + "\"." + SpellingSuggestions.didYouMean(name, terms.keySet())
                            + " The keys are " + String.join(", ", terms.keySet()) + ".");
        }
        return term;
    }

    private QueryExpression anyOf(QueryParser.AnyContext any) {
        List<QueryExpression> operands = new ArrayList<>();
        for (QueryParser.AllContext all : any.all()) {
            List<QueryExpression> together = new ArrayList<>();
            for (QueryParser.OperandContext operand : all.operand()) {
                QueryExpression positive = primary(operand.primary());
                together.add(operand.NOT().size() % 2 == 1 ? new QueryExpression.Not(positive) : positive);
            }
            operands.add(together.size() == 1 ? together.get(0) : new QueryExpression.All(together));
        }
        return operands.size() == 1 ? operands.get(0) : new QueryExpression.Any(operands);
    }

    private QueryExpression primary(QueryParser.PrimaryContext primary) {
        QueryExpression nested = primary.any() == null ? null : anyOf(primary.any());
        if (primary.KEY() == null && nested != null) {
            return nested;
        }
        TermDeclaration term = primary.KEY() == null ? CoreQueryTerms.WORD : declarationOf(primary.getStart());
        if (nested != null) {
            return new QueryExpression.Leaf(term, "", columnOf(primary.OPEN().getSymbol()), 0, nested);
        }
        Token value = primary.getStop();
        String written = value.getText();
        if (value.getType() == QueryLexer.STRING) {
            written = written.substring(1, written.length() - 1).replace("\\\"", "\"");
        }
        int width = value.getText().length();
        return new QueryExpression.Leaf(term, written, columnOf(value), width, null);
    }

    private QuerySyntaxException missingTerm(Token token) {
        return mistake(
                token,
                "a term is missing "
                        + (token.getType() == Token.EOF ? "at the end" : "before \"" + token.getText() + "\"")
                        + ". Add one, such as kind:method.");
    }

    private QuerySyntaxException mistake(Token token, String problem) {
        return new QuerySyntaxException(columnOf(token), problem);
    }

    /** ANTLR counts code points, and a string counts UTF-16 units. */
    private int columnOf(Token token) {
        return text.offsetByCodePoints(0, token.getStartIndex()) + 1;
    }
}
