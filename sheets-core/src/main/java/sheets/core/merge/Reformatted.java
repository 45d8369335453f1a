package sheets.core.merge;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheets.core.text.LineDiff;

/** Carries a draft over a change of layout alone. A formatter touches every line, and so would clash with any draft. */
final class Reformatted {
    private static final Pattern TOKEN = Pattern.compile("(\\s*+)([\\p{L}\\p{N}_]++|\\S|\\z)");

    /** A word or a sign, with the space before it. */
    private record Token(String space, String text) {
        String indent() {
            return space.substring(space.lastIndexOf('\n') + 1);
        }

        boolean startsLine() {
            return space.contains("\n");
        }
    }

    private Reformatted() {}

    /** Their layout with my words. Empty unless they have changed nothing but space, and I more than that. */
    static Optional<String> merge(String base, String mine, String theirs) {
        List<Token> old = tokensOf(base);
        List<Token> own = tokensOf(mine);
        List<Token> laid = tokensOf(theirs);
        if (!textsOf(old).equals(textsOf(laid)) || textsOf(old).equals(textsOf(own))) {
            return Optional.empty();
        }
        Map<String, String> indents = new HashMap<>();
        IntStream.range(0, old.size())
                .filter(i -> old.get(i).startsLine() && laid.get(i).startsLine())
                .forEach(i ->
                        indents.putIfAbsent(old.get(i).indent(), laid.get(i).indent()));
        var merged = new StringBuilder();
        int copied = 0;
        for (LineDiff.Hunk hunk : LineDiff.hunks(wholeOf(old), wholeOf(own))) {
            wholeOf(laid.subList(copied, hunk.oldStart())).forEach(merged::append);
            own.subList(hunk.newStart(), hunk.newEnd())
                    .forEach(token -> merged.append(reindented(token, indents)).append(token.text()));
            copied = hunk.oldEnd();
        }
        wholeOf(laid.subList(copied, laid.size())).forEach(merged::append);
        return Optional.of(merged.substring(1));
    }

    private static String reindented(Token token, Map<String, String> indents) {
        String indent = token.indent();
        return indents.entrySet().stream()
                .filter(known -> token.startsLine() && indent.startsWith(known.getKey()))
                .max(Comparator.comparingInt(known -> known.getKey().length()))
                .map(known -> token.space().substring(0, token.space().length() - indent.length())
                        + known.getValue()
                        + indent.substring(known.getKey().length()))
                .orElse(token.space());
    }

    /** A line end is put first, so that the first line's indentation is like any other. */
    private static List<Token> tokensOf(String text) {
        return TOKEN.matcher('\n' + text)
                .results()
                .map(it -> new Token(it.group(1), it.group(2)))
                .toList();
    }

    private static List<String> textsOf(List<Token> tokens) {
        return tokens.stream().map(Token::text).toList();
    }

    private static List<String> wholeOf(List<Token> tokens) {
        return tokens.stream().map(it -> it.space() + it.text()).toList();
    }
}
