package sheets.java.format;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sheets.core.text.Indentation;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaLexer;
import sheets.java.lex.JavaTokenList;

/** The choices of layout on which projects differ, as most of the code in a text makes them. */
final class LayoutHabits {
    private static final Set<String> CONTROL_WORDS =
            Set.of("if", "for", "while", "switch", "catch", "try", "synchronized");
    private static final Set<String> BLOCK_WORDS = Set.of("else", "try", "finally", "do");
    private static final Set<String> JOINING_WORDS = Set.of("else", "catch", "finally");

    /** A choice that is made or not. */
    enum Habit {
        TYPE_BRACE_ON_OWN_LINE(false),
        METHOD_BRACE_ON_OWN_LINE(false),
        BLOCK_BRACE_ON_OWN_LINE(false),
        ELSE_ON_OWN_LINE(false),
        INDENTED_CASES(true),
        SINGLE_CONTINUATION_INDENT(false),
        SPACE_AFTER_CAST(true),
        SPACE_INSIDE_PARENTHESES(false);

        private final boolean isUsual;

        Habit(boolean isUsual) {
            this.isUsual = isUsual;
        }
    }

    private final String text;
    private final JavaTokenList tokens;
    private final Map<Habit, Integer> votes = new EnumMap<>(Habit.class);
    private final @Nullable String step;

    LayoutHabits(String text) {
        tokens = FastJavaScanner.scan(text);
        this.text = tokens.text();
        step = commonestStep();
        Deque<Integer> open = new ArrayDeque<>();
        int lastOpener = -1;
        for (int token = 1; token < tokens.count() - 1; token++) {

            switch (tokens.type(token)) {
                case JavaLexer.LPAREN -> {
                    open.push(token);
                    readParenthesis(token);
                }
                case JavaLexer.RPAREN -> lastOpener = open.isEmpty() ? -1 : open.pop();
                case JavaLexer.LBRACE -> readBrace(token, lastOpener);
                default -> readOther(token);
            }
        }
    }

    /** One level of indentation, if any block is indented. */
    Optional<String> step() {
        return Optional.ofNullable(step);
    }

    /** Compares each block's first line with its closing brace, since the opening brace may be on a wrapped line. */
    private @Nullable String commonestStep() {
        Map<String, Integer> counts = new TreeMap<>();
        Deque<Integer> open = new ArrayDeque<>();
        for (int token = 0; token < tokens.count(); token++) {
            if (tokens.type(token) == JavaLexer.LBRACE) {
                open.push(token);
            } else if (tokens.type(token) == JavaLexer.RBRACE && !open.isEmpty()) {
                int first = open.pop() + 1;
                if (tokens.startsLine(first)
                        && tokens.startsLine(token)
                        && indentAt(first).startsWith(indentAt(token))) {
                    counts.merge(indentAt(first).substring(indentAt(token).length()), 1, Integer::sum);
                }
            }
        }
        return counts.entrySet().stream()
                .filter(count -> count.getKey().matches("\t| {2,8}"))
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(null);
    }

    boolean has(Habit habit) {
        int balance = votes.getOrDefault(habit, 0);
        if (balance == 0 && habit == Habit.METHOD_BRACE_ON_OWN_LINE) {
            return has(Habit.TYPE_BRACE_ON_OWN_LINE);
        } else if (balance == 0 && habit == Habit.BLOCK_BRACE_ON_OWN_LINE) {
            return has(Habit.METHOD_BRACE_ON_OWN_LINE);
        } else if (balance == 0 && habit == Habit.ELSE_ON_OWN_LINE) {
            return has(Habit.BLOCK_BRACE_ON_OWN_LINE);
        }
        return balance == 0 ? habit.isUsual : balance > 0;
    }

    private void readParenthesis(int open) {
        int close = tokens.closingParenthesis(open);
        if (close <= open + 1 || close >= tokens.count() - 1 || tokens.startsLine(open + 1)) {
            return;
        }
        boolean holdsType = tokens.type(close - 1) == JavaLexer.PRIMITIVE
                || tokens.isIdentifier(close - 1)
                || tokens.is(close - 1, "]")
                || tokens.is(close - 1, ">");
        boolean isCast = holdsType
                && !tokens.isIdentifier(open - 1)
                && !CONTROL_WORDS.contains(tokens.word(open - 1))
                && (tokens.isIdentifier(close + 1) || tokens.is(close + 1, "("));
        if (isCast) {
            vote(Habit.SPACE_AFTER_CAST, isSpaced(close + 1));
        } else {
            vote(Habit.SPACE_INSIDE_PARENTHESES, isSpaced(open + 1));
        }
    }

    private void readBrace(int brace, int lastOpener) {
        String previous = tokens.word(brace - 1);
        if (tokens.startsLine(brace + 1)) {
            String head = previous.equals(")") && lastOpener > 0 ? tokens.word(lastOpener - 1) : "";
            if (CONTROL_WORDS.contains(head) || BLOCK_WORDS.contains(previous)) {
                vote(Habit.BLOCK_BRACE_ON_OWN_LINE, tokens.startsLine(brace));
            } else if (!head.isEmpty()) {
                vote(Habit.METHOD_BRACE_ON_OWN_LINE, tokens.startsLine(brace));
            } else if (tokens.isIdentifier(brace - 1) || previous.equals(">")) {
                vote(Habit.TYPE_BRACE_ON_OWN_LINE, tokens.startsLine(brace));
            }
            if (head.equals("switch")) {
                vote(
                        Habit.INDENTED_CASES,
                        indentAt(brace + 1).length() > indentAt(lastOpener).length());
            }
        }
    }

    private void readOther(int token) {
        if (tokens.is(token - 1, "}") && JOINING_WORDS.contains(tokens.word(token))) {
            vote(Habit.ELSE_ON_OWN_LINE, tokens.startsLine(token));
        } else if (step != null && tokens.startsLine(token) && continuesStatement(token)) {
            String previous = indentAt(token - 1);
            if (indentAt(token).equals(previous + step) || indentAt(token).equals(previous + step + step)) {
                vote(Habit.SINGLE_CONTINUATION_INDENT, indentAt(token).equals(previous + step));
            }
        }
    }

    private boolean continuesStatement(int token) {
        return tokens.is(token, ".")
                || tokens.type(token) == JavaLexer.OPERATOR
                || tokens.is(token - 1, "(")
                || tokens.is(token - 1, "=")
                || tokens.is(token - 1, ",")
                || tokens.is(token - 1, "+");
    }

    private boolean isSpaced(int token) {
        return tokens.start(token) > tokens.end(token - 1);
    }

    private String indentAt(int token) {
        int start = tokens.start(token);
        return Indentation.of(text.substring(tokens.lineStart(start), start));
    }

    private void vote(Habit habit, boolean isFor) {
        votes.merge(habit, isFor ? 1 : -1, Integer::sum);
    }
}
