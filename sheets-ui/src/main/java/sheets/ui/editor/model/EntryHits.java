package sheets.ui.editor.model;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.LineDiff;
import sheets.core.model.Splice;
import sheets.core.model.TextRange;
import sheets.core.text.LineIndex;
import sheets.ui.editor.buffer.TextDiff;

/**
 * Where a query matched in one entry. The places were found in one version of its text, and are moved to any later
 * version. Use it on one thread at a time.
 */
public final class EntryHits {
    private static final Pattern ONLY_BRACKETS = Pattern.compile("[\\s{}()\\[\\];,*/]*");

    private final String searched;
    private final List<TextRange> found;
    private @Nullable InText latest;

    /**
     * The hits in one version of the text.
     *
     * @param ranges without those that have been edited
     * @param shownLines from 0: the lines that had a hit, a line of context for each hit, and the lines that were edited
     */
    public record InText(String text, List<TextRange> ranges, BitSet shownLines) {}

    public EntryHits(String searched, List<TextRange> found) {
        this.searched = searched;
        this.found = found;
    }

    /** How many hits the search found. */
    public int count() {
        return found.size();
    }

    boolean isSameAs(EntryHits other) {
        return searched.equals(other.searched) && found.equals(other.found);
    }

    public InText in(String text) {
        if (latest == null || !latest.text().equals(text)) {
            List<String> old = List.of(searched.split("\n", -1));
            List<String> now = List.of(text.split("\n", -1));
            List<LineDiff.Hunk> hunks = LineDiff.hunks(old, now);
            latest = new InText(text, moved(text, hunks), shownLines(old, now, hunks));
        }
        return latest;
    }

    private List<TextRange> moved(String text, List<LineDiff.Hunk> hunks) {
        // With a final line end, every hunk is a run of whole lines.
        String before = searched + "\n";
        String after = text + "\n";
        var oldLines = new LineIndex(before + " ");
        var newLines = new LineIndex(after + " ");
        List<TextRange> ranges = found;
        for (int index = hunks.size() - 1; index >= 0; index--) {
            LineDiff.Hunk hunk = hunks.get(index);
            int origin = oldLines.start(hunk.oldStart());
            String old = before.substring(origin, oldLines.start(hunk.oldEnd()));
            String now = after.substring(newLines.start(hunk.newStart()), newLines.start(hunk.newEnd()));
            ranges = ranges.stream()
                    .flatMap(hit -> startAfterEdit(hit.start() - origin, hit.end() - origin, old, now).stream()
                            .mapToObj(start -> new TextRange(origin + start, origin + start + hit.end() - hit.start())))
                    .toList();
        }
        return ranges;
    }

    /** Where a hit starts after some lines have changed, with all offsets relative to them. Empty if it was edited. */
    private static OptionalInt startAfterEdit(int start, int end, String old, String now) {
        Splice edit = TextDiff.single(old, now);
        if (start >= edit.end()) {
            return OptionalInt.of(start + now.length() - old.length());
        } else if (end <= edit.start()) {
            return OptionalInt.of(start);
        } else if (start < 0 || end > old.length()) {
            return OptionalInt.empty();
        }
        // There are edits on both sides of it. It is still there if its text occurs as often as it did.
        List<Integer> oldStarts = startsOf(old.substring(start, end), old);
        List<Integer> newStarts = startsOf(old.substring(start, end), now);
        return oldStarts.size() == newStarts.size() && oldStarts.contains(start)
                ? OptionalInt.of(newStarts.get(oldStarts.indexOf(start)))
                : OptionalInt.empty();
    }

    private static List<Integer> startsOf(String part, String text) {
        return Pattern.compile(part, Pattern.LITERAL)
                .matcher(text)
                .results()
                .map(MatchResult::start)
                .toList();
    }

    private BitSet shownLines(List<String> old, List<String> now, List<LineDiff.Hunk> hunks) {
        BitSet before = linesOfHits(old);
        var shown = new BitSet();
        int oldLine = 0;
        int newLine = 0;
        for (LineDiff.Hunk hunk : hunks) {
            copy(before, oldLine, hunk.oldStart(), shown, newLine);
            oldLine = hunk.oldEnd();
            newLine = hunk.newEnd();
            // A diff cannot tell which of several equal lines is the new one, and the caret may be on any of them.
            int first = Math.min(hunk.newStart(), now.size() - 1);
            int last = Math.max(first, hunk.newEnd() - 1);
            while (first > 0 && now.get(first - 1).equals(now.get(first))) {
                first--;
            }
            shown.set(first, last + 1);
        }
        copy(before, oldLine, old.size(), shown, newLine);
        return shown;
    }

    private static void copy(BitSet from, int start, int end, BitSet to, int at) {
        from.get(start, end).stream().forEach(line -> to.set(at + line));
    }

    /** The line of context is the next one, or the one before if the next has no words. */
    private BitSet linesOfHits(List<String> lines) {
        var index = new LineIndex(searched);
        var hit = new BitSet();
        for (TextRange range : found) {
            hit.set(index.lineAt(range.start()) - 1, index.lineAt(Math.max(range.start(), range.end() - 1)));
        }
        var shown = (BitSet) hit.clone();
        IntPredicate isContext = line -> line >= 0
                && line < lines.size()
                && !ONLY_BRACKETS.matcher(lines.get(line)).matches();
        for (int first = hit.nextSetBit(0); first >= 0; first = hit.nextSetBit(hit.nextClearBit(first))) {
            IntStream.of(hit.nextClearBit(first), first - 1)
                    .filter(isContext)
                    .findFirst()
                    .ifPresent(shown::set);
        }
        return shown;
    }
}
