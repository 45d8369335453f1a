package sheets.java.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.core.text.LineIndex;
import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;

/** Turns a formatter's output into small edits of the white space and comments between the tokens. */
final class LayoutEditFinder {
    private static final Pattern WORD = Pattern.compile("\\S+");
    private static final String TEXT_BLOCK = "\"\"\"";

    /** Without {@code >>}, which may also close two lists of type arguments. */
    private static final Set<String> OPERATORS =
            Set.of("++ -- && || == != <= >= += -= *= /= &= |= ^= %= << -> ::".split(" "));

    private final String before;
    private final String after;
    private final JavaTokenList oldTokens;
    private final JavaTokenList newTokens;
    private final List<Splice> edits = new ArrayList<>();

    LayoutEditFinder(String before, String after) {
        this.before = before;
        this.after = after;
        oldTokens = FastJavaScanner.scan(before);
        newTokens = FastJavaScanner.scan(after);
    }

    /**
     * The edits within some ranges.
     *
     * @param offSwitch with {@code :off} and {@code :on} after it, the comments around code that is left alone; or empty
     * @throws Refusal if the formatter added or removed a token
     */
    List<Splice> editsIn(List<TextRange> ranges, String offSwitch) {
        findAll();
        List<TextRange> wanted = ranges.stream().map(this::withSpaceAround).toList();
        List<TextRange> off = offSwitch.isEmpty() ? List.of() : switchedOff(offSwitch);
        List<Splice> kept = edits.stream()
                .filter(edit -> wanted.stream().anyMatch(range -> holds(range, edit)))
                .filter(edit ->
                        off.stream().noneMatch(range -> range.start() < edit.end() && edit.start() <= range.end()))
                .toList();
        if (!kept.isEmpty()) {
            requireSameTokens(Splice.applyAll(before, kept));
        }
        return kept;
    }

    private void findAll() {
        if (oldTokens.count() != newTokens.count()) {
            requireSameTokens(after);
        }
        int oldEnd = 0;
        int newEnd = 0;
        for (int token = 0; token < oldTokens.count(); token++) {
            int start = oldTokens.originalStart(token);
            compare(oldEnd, start, after.substring(newEnd, newTokens.originalStart(token)));
            oldEnd = oldTokens.originalEnd(token);
            newEnd = newTokens.originalEnd(token);
            String now = after.substring(newTokens.originalStart(token), newEnd);
            // Any other token that differs stays as it was. Palantir's formatter, for one, always sorts modifiers.
            if (now.startsWith(TEXT_BLOCK) && valueOf(now).equals(valueOf(before.substring(start, oldEnd)))) {
                compare(start, oldEnd, now);
            }
        }
        compare(oldEnd, before.length(), after.substring(newEnd));
    }

    /** Edits the space around the words that both texts start and end with. What a reflow left between is one edit. */
    private void compare(int start, int end, String now) {
        if (end - start == now.length() && before.startsWith(now, start)) {
            return;
        }
        List<MatchResult> oldWords =
                WORD.matcher(before).region(start, end).results().toList();
        List<MatchResult> newWords = WORD.matcher(now).results().toList();
        int most = Math.min(oldWords.size(), newWords.size());
        int first = 0;
        while (first < most
                && oldWords.get(first).group().equals(newWords.get(first).group())) {
            first++;
        }
        int last = 0;
        while (first + last < most
                && oldWords.get(oldWords.size() - last - 1)
                        .group()
                        .equals(newWords.get(newWords.size() - last - 1).group())) {
            last++;
        }
        int oldFrom = start;
        int newFrom = 0;
        for (int pair = 0; pair < first + last; pair++) {
            int fromEnd = first + last - pair;
            MatchResult oldWord = oldWords.get(pair < first ? pair : oldWords.size() - fromEnd);
            MatchResult newWord = newWords.get(pair < first ? pair : newWords.size() - fromEnd);
            replaceByLines(oldFrom, oldWord.start(), now.substring(newFrom, newWord.start()));
            oldFrom = oldWord.end();
            newFrom = newWord.end();
        }
        replaceByLines(oldFrom, end, now.substring(newFrom));
    }

    /** The last line's indentation gets an edit of its own, since a range may start at that line. */
    private void replaceByLines(int start, int end, String now) {
        int oldBreak = before.substring(start, end).lastIndexOf('\n');
        int newBreak = now.lastIndexOf('\n');
        if (oldBreak < 0 || newBreak < 0) {
            replace(start, end, now);
        } else {
            replace(start, start + oldBreak, now.substring(0, newBreak));
            replace(start + oldBreak + 1, end, now.substring(newBreak + 1));
        }
    }

    private void replace(int start, int end, String now) {
        int most = Math.min(end - start, now.length());
        int head = 0;
        while (head < most
                && before.charAt(start + head) == now.charAt(head)
                && !Character.isSurrogate(now.charAt(head))) {
            head++;
        }
        if (head < end - start || head < now.length()) {
            edits.add(new Splice(start + head, end, now.substring(head)));
        }
    }

    /** Adds the indentation before a range that starts its line, and the spaces after one that ends its line. */
    private TextRange withSpaceAround(TextRange range) {
        int lineStart = before.lastIndexOf('\n', range.start() - 1) + 1;
        int lineEnd = LineIndex.endOfLine(before, range.end());
        boolean endsInLine = range.end() > 0 && before.charAt(range.end() - 1) != '\n';
        return new TextRange(
                before.substring(lineStart, range.start()).isBlank() ? lineStart : range.start(),
                endsInLine && before.substring(range.end(), lineEnd).isBlank() ? lineEnd : range.end());
    }

    /** What is inserted at either edge of a range lies outside it, unless it is the first line's indentation. */
    private boolean holds(TextRange range, Splice edit) {
        if (edit.start() < range.start() || edit.end() > range.end()) {
            return false;
        }
        boolean startsLine = range.start() == 0 || before.charAt(range.start() - 1) == '\n';
        boolean precedes =
                edit.end() == range.start() && (!startsLine || edit.text().contains("\n"));
        boolean follows = edit.start() == range.end() && range.end() < before.length();
        return !precedes && !follows;
    }

    private List<TextRange> switchedOff(String name) {
        List<TextRange> off = new ArrayList<>();
        for (int start = before.indexOf(name + ":off"); start >= 0; ) {
            int on = before.indexOf(name + ":on", start);
            int end = on < 0 ? before.length() : on;
            off.add(new TextRange(start, end));
            start = before.indexOf(name + ":off", end);
        }
        return off;
    }

    private void requireSameTokens(String result) {
        JavaTokenList tokens = FastJavaScanner.scan(result);
        int differs = Arrays.mismatch(spellings(before, oldTokens), spellings(result, tokens));
        if (differs >= 0) {
            int offset = differs < oldTokens.count() ? oldTokens.originalStart(differs) : before.length();
            throw new Refusal(
                    "the formatter would change more than the layout, at line " + new LineIndex(before).lineAt(offset));
        }
    }

    /** The scanner gives an operator one character at a time. Here its first token has both, and its second none. */
    private static String[] spellings(String text, JavaTokenList tokens) {
        var all = new String[tokens.count()];
        for (int token = 0; token < all.length; token++) {
            all[token] = valueOf(text.substring(tokens.originalStart(token), tokens.originalEnd(token)));
            if (token > 0
                    && tokens.end(token - 1) == tokens.start(token)
                    && OPERATORS.contains(all[token - 1] + all[token])) {
                all[token - 1] += all[token];
                all[token] = "";
            }
        }
        return all;
    }

    /** A token's text. A text block loses the indentation that is no part of its string. */
    private static String valueOf(String token) {
        return token.startsWith(TEXT_BLOCK)
                ? TEXT_BLOCK + token.substring(token.indexOf('\n') + 1).stripIndent()
                : token;
    }
}
