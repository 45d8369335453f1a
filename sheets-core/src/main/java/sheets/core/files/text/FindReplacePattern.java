package sheets.core.files.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;

/** What a text search looks for, and how it rewrites a match. */
public record FindReplacePattern(String text, boolean matchCase, boolean wholeWord, boolean regex) {
    private static final String WORD_CHARACTER = "[\\p{L}\\p{N}_$]";
    private static final Pattern SPECIAL = Pattern.compile("\\\\.|\\$\\d|\\$\\{\\w+}");
    private static final long MOST_NANOS = 500_000_000;

    private static final String IGNORE_CASE = "(?iu)";
    private static final String WORD_START = "(?<!" + WORD_CHARACTER + ")(?:";
    private static final String WORD_END = ")(?!" + WORD_CHARACTER + ")";

    /** Reads the options back from a {@link #source}. Any other expression is kept as it is. */
    public static FindReplacePattern ofSource(String source) {
        boolean matchCase = !source.startsWith(IGNORE_CASE);
        String body = matchCase ? source : source.substring(IGNORE_CASE.length());
        boolean wholeWord = body.startsWith(WORD_START) && body.endsWith(WORD_END);
        body = wholeWord ? body.substring(WORD_START.length(), body.length() - WORD_END.length()) : body;
        var literal = new FindReplacePattern(body.replaceAll("\\\\(.)", "$1"), matchCase, wholeWord, false);
        return literal.source().equals(source) ? literal : new FindReplacePattern(body, matchCase, wholeWord, true);
    }

    /** In words that follow "fragments that". */
    public String describe() {
        return (regex ? "match the pattern " + text : "hold the text \"" + text + "\"")
                + (wholeWord ? " as a whole word" : "")
                + (matchCase ? "" : " in any case");
    }

    /** As a query term. */
    public String asQuery() {
        // A quoted value cannot end with a backslash, which would escape the quote.
        boolean isLiteral = matchCase && !regex && !wholeWord && !text.endsWith("\\");
        String value = isLiteral ? text : source().replaceFirst("(?<!\\\\)((?:\\\\\\\\)*)\\\\\\\\$", "$1\\\\x5c");
        return (isLiteral ? "text:\"" : "regex:\"") + value.replace("\"", "\\\"") + "\"";
    }

    /** As a Java regular expression, flags included. */
    public String source() {
        String body = regex
                ? text
                : text.replaceAll("[\\\\\\[\\]{}()*+?.^$|]", "\\\\$0").replace("\n", "\\n");
        return (matchCase ? "" : IGNORE_CASE) + (wholeWord ? WORD_START + body + WORD_END : body);
    }

    /**
     * The pattern, ready to match.
     *
     * @throws Refusal if it is malformed
     */
    public Pattern compile() {
        try {
            if (regex) {
                // Compile it alone first, since a stray bracket could pair up with those that source() adds.
                Pattern.compile(text);
            }
            return Pattern.compile(source(), Pattern.MULTILINE);
        } catch (PatternSyntaxException malformed) {
            throw new Refusal("This is not a Java regular expression: " + malformed.getDescription() + ".");
        }
    }

    /**
     * The matches in a text, each with what would replace it. In a regular expression's replacement, {@code $1} and
     * <code>${name}</code> are groups, and {@code \n} and {@code \t} a line end and a tab.
     *
     * @param compiled what {@link #compile} gave
     * @throws Refusal if the search runs away, or the replacement is malformed
     */
    public List<Splice> splicesIn(Pattern compiled, String subject, String replacement) {
        Matcher matcher = compiled.matcher(new DeadlineCharSequence(
                subject, System.nanoTime() + MOST_NANOS + 1_000L * subject.length(), FindReplacePattern::runaway));
        List<Splice> splices = new ArrayList<>();
        try {
            while (matcher.find()) {
                splices.add(
                        new Splice(matcher.start(), matcher.end(), regex ? filled(replacement, matcher) : replacement));
            }
        } catch (StackOverflowError tooDeep) {
            throw runaway();
        }
        return splices;
    }

    private static String filled(String replacement, Matcher match) {
        return SPECIAL.matcher(replacement)
                .replaceAll(part -> Matcher.quoteReplacement(meaningOf(part.group(), match)));
    }

    private static String meaningOf(String part, Matcher match) {
        if (part.startsWith("\\")) {
            return part.equals("\\n") ? "\n" : part.equals("\\t") ? "\t" : part.substring(1);
        }
        String group = part.replaceAll("[${}]", "");
        try {
            return Objects.requireNonNullElse(
                    group.matches("\\d{1,3}") ? match.group(Integer.parseInt(group)) : match.group(group), "");
        } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
            throw new Refusal("The pattern has no group " + part + ". Write a dollar sign as \\$.");
        }
    }

    private static Refusal runaway() {
        return new Refusal(
                "The pattern was stopped, since it backtracks without end. Avoid a repeated group such as (.*)*.");
    }
}
