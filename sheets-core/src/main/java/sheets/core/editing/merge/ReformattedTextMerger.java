package sheets.core.editing.merge;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheets.core.files.text.LineDiff;

/** Merges a draft with a reformatted text by tokens, since a formatter's changes conflict on every line. */
final class ReformattedTextMerger {
    private static final Pattern TOKEN = Pattern.compile("(\\s*+)([\\p{L}\\p{N}_]++|\\S|\\z)");

    /** A word or a symbol, with the white space before it. */
    private record Token(String space, String text) {
        String indent() {
            return space.substring(space.lastIndexOf('\n') + 1);
        }

        boolean startsLine() {
            return space.contains("\n");
        }
    }

    private ReformattedTextMerger() {}

    /** Applies my token edits to their text. Empty unless they reformatted, and we edited different lines. */
    static Optional<String> merge(String base, String mine, String theirs) {
        List<Token> old = tokensOf(base);
        List<Token> own = tokensOf(mine);
        List<Token> laid = tokensOf(theirs);
        List<LineDiff.Hunk> theirWords = LineDiff.hunks(textsOf(old), textsOf(laid));
        List<LineDiff.Hunk> myEdits = LineDiff.hunks(wholeOf(old), wholeOf(own));
        IntUnaryOperator place = at -> at
                + theirWords.stream()
                        .filter(it -> it.oldEnd() <= at)
                        .mapToInt(it -> it.newEnd() - it.newStart() - it.oldEnd() + it.oldStart())
                        .sum();
        int[] kept = IntStream.range(0, old.size())
                .filter(at -> theirWords.stream().noneMatch(it -> it.oldStart() <= at && at <= it.oldEnd()))
                .toArray();
        if (textsOf(old).equals(textsOf(own))
                || IntStream.of(kept).allMatch(at -> old.get(at).equals(laid.get(place.applyAsInt(at))))
                || linesOf(old, myEdits).intersects(linesOf(old, theirWords))) {
            return Optional.empty();
        }
        Map<String, String> indents = new HashMap<>();
        IntStream.of(kept)
                .filter(at -> old.get(at).startsLine()
                        && laid.get(place.applyAsInt(at)).startsLine())
                .forEach(at -> indents.putIfAbsent(
                        old.get(at).indent(), laid.get(place.applyAsInt(at)).indent()));
        var merged = new StringBuilder();
        int copied = 0;
        for (LineDiff.Hunk hunk : myEdits) {
            wholeOf(laid.subList(copied, place.applyAsInt(hunk.oldStart()))).forEach(merged::append);
            own.subList(hunk.newStart(), hunk.newEnd())
                    .forEach(token -> merged.append(reindented(token, indents)).append(token.text()));
            copied = place.applyAsInt(hunk.oldEnd());
        }
        wholeOf(laid.subList(copied, laid.size())).forEach(merged::append);
        return Optional.of(merged.substring(1));
    }

    /** The lines that the hunks touch or lie between. */
    private static BitSet linesOf(List<Token> tokens, List<LineDiff.Hunk> hunks) {
        int[] lines =
                tokens.stream().mapToInt(token -> token.startsLine() ? 1 : 0).toArray();
        Arrays.parallelPrefix(lines, Integer::sum);
        var touched = new BitSet();
        hunks.forEach(hunk -> touched.set(
                lines[Math.max(0, hunk.oldStart() - 1)], lines[Math.min(lines.length - 1, hunk.oldEnd())] + 1));
        return touched;
    }

    private static String reindented(Token token, Map<String, String> indents) {
        String indent = token.indent();
        String before = token.space().substring(0, token.space().length() - indent.length());
        return indents.keySet().stream()
                .filter(known -> token.startsLine() && indent.startsWith(known))
                .max(Comparator.comparingInt(String::length))
                .map(known -> before + indents.get(known) + indent.substring(known.length()))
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
