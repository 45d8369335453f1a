package sheets.core.query;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.Token;
import sheets.core.term.TermDeclaration;

/** Reads and edits the top-level terms of a query's text, for the query form. The text need not be well formed. */
public record QueryTextEditor(String text) {
    private static final Pattern NEEDS_NO_QUOTES = Pattern.compile("[^\\s()\"]([^\\s()]|\\([^\\s()]*\\))*");

    /**
     * One term, and its range in the text, including any {@code not}.
     *
     * @param value the value without its quotes; a nested query keeps its brackets
     */
    public record Clause(String key, String value, boolean negated, int start, int end) {}

    /** The first top-level term with this key. Returns empty if the query has a top-level {@code or}. */
    public Optional<Clause> find(String key) {
        List<? extends Token> tokens = tokens();
        int depth = 0;
        for (int i = 0; i < tokens.size() && !hasTopLevelOr(tokens); i++) {
            Token token = tokens.get(i);
            depth += depthChange(token);
            if (depth == 0
                    && token.getType() == QueryLexer.KEY
                    && token.getText().equals(key + ":")) {
                boolean negated = i > 0 && tokens.get(i - 1).getType() == QueryLexer.NOT;
                int end = endOfValue(tokens, i);
                String value = text.substring(endOf(token), end).strip();
                if (value.matches("(?s)\".*\"")) {
                    value = value.substring(1, value.length() - 1).replace("\\\"", "\"");
                }
                return Optional.of(new Clause(key, value, negated, startOf(tokens.get(negated ? i - 1 : i)), end));
            }
        }
        return Optional.empty();
    }

    /** The text with that term changed or added, or removed if the value is empty. The rest is unchanged. */
    public String with(TermDeclaration term, String value, boolean negated) {
        boolean isQuery =
                term.parameter().equals(TermDeclaration.TARGET) && value.startsWith("(") && value.endsWith(")");
        String written =
                value.isEmpty() ? "" : (negated ? "not " : "") + term.key() + ":" + (isQuery ? value : quoted(value));
        Optional<Clause> old = find(term.key());
        if (old.isEmpty()) {
            return written.isEmpty() ? text : and(written);
        }
        String before = text.substring(0, old.get().start());
        String after = text.substring(old.get().end());
        if (!written.isEmpty()) {
            return before + written + after;
        }
        return before.isBlank()
                ? after.replaceFirst("^\\s*((and|AND)\\s+)?", "")
                : before.replaceFirst("(\\s+(and|AND))?\\s*$", "") + after;
    }

    /** The text with another term that must match too. */
    public String and(String term) {
        return ((hasTopLevelOr(tokens()) ? "(" + text.strip() + ")" : text.strip()) + " " + term).strip();
    }

    /** Quotes a value if the query syntax requires it. */
    public static String quoted(String value) {
        return NEEDS_NO_QUOTES.matcher(value).matches() ? value : '"' + value.replace("\"", "\\\"") + '"';
    }

    private List<? extends Token> tokens() {
        return new QueryLexer(CharStreams.fromString(text)).getAllTokens();
    }

    private static boolean hasTopLevelOr(List<? extends Token> tokens) {
        int depth = 0;
        for (Token token : tokens) {
            depth += depthChange(token);
            if (depth == 0 && token.getType() == QueryLexer.OR) {
                return true;
            }
        }
        return false;
    }

    private int endOfValue(List<? extends Token> tokens, int key) {
        int depth = 0;
        for (Token token : tokens.subList(key + 1, tokens.size())) {
            depth += depthChange(token);
            if (depth <= 0) {
                return token.getType() == QueryLexer.NO_VALUE || depth < 0 ? startOf(token) : endOf(token);
            }
        }
        return text.length();
    }

    private static int depthChange(Token token) {
        return token.getType() == QueryLexer.OPEN ? 1 : token.getType() == QueryLexer.CLOSE ? -1 : 0;
    }

    private int startOf(Token token) {
        return text.offsetByCodePoints(0, token.getStartIndex());
    }

    private int endOf(Token token) {
        return startOf(token) + token.getText().length();
    }
}
