package sheets.core.git.review;

import java.util.ArrayList;
import java.util.List;
import sheets.core.files.text.LineDiff;
import sheets.core.git.compare.NumberedLine;

/**
 * A run of changed lines with a few unchanged ones around it, numbered as in the two files.
 *
 * @param oldLine where the old side starts; 0 where that side has no lines at all
 * @param lines each begins with {@code ' '}, {@code '-'} or {@code '+'}, and has no line end
 */
public record ReviewHunk(int oldLine, int newLine, List<String> lines) {
    private static final int CONTEXT = 3;

    public ReviewHunk {
        lines = List.copyOf(lines);
    }

    public static List<ReviewHunk> between(List<NumberedLine> old, List<NumberedLine> now) {
        List<LineDiff.Hunk> changes = LineDiff.hunks(textsOf(old), textsOf(now));
        List<ReviewHunk> hunks = new ArrayList<>();
        for (int first = 0, end; first < changes.size(); first = end) {
            end = first + 1;
            while (end < changes.size() && isNear(changes.get(end - 1), changes.get(end))) {
                end++;
            }
            hunks.add(around(changes.subList(first, end), old, now));
        }
        return hunks;
    }

    /** The {@code @@} line that starts the hunk in a unified diff. */
    public String header() {
        return "@@ -" + oldLine + ',' + countWithout('+') + " +" + newLine + ',' + countWithout('-') + " @@";
    }

    private long countWithout(char sign) {
        return lines.stream().filter(line -> line.charAt(0) != sign).count();
    }

    private static boolean isNear(LineDiff.Hunk earlier, LineDiff.Hunk later) {
        return later.oldStart() - earlier.oldEnd() <= 2 * CONTEXT;
    }

    private static ReviewHunk around(List<LineDiff.Hunk> changes, List<NumberedLine> old, List<NumberedLine> now) {
        int lead = Math.min(CONTEXT, changes.get(0).oldStart());
        int oldStart = changes.get(0).oldStart() - lead;
        int newStart = changes.get(0).newStart() - lead;
        List<String> lines = new ArrayList<>();
        int at = oldStart;
        for (LineDiff.Hunk change : changes) {
            add(' ', old.subList(at, change.oldStart()), lines);
            add('-', old.subList(change.oldStart(), change.oldEnd()), lines);
            add('+', now.subList(change.newStart(), change.newEnd()), lines);
            at = change.oldEnd();
        }
        // A container's closing line is far from its header, so it is not shown as context.
        for (int left = CONTEXT; left > 0 && at < old.size() && follows(old, at); left--) {
            add(' ', old.subList(at, ++at), lines);
        }
        return new ReviewHunk(numberAt(old, oldStart), numberAt(now, newStart), lines);
    }

    private static boolean follows(List<NumberedLine> lines, int index) {
        return index == 0 || lines.get(index).number() <= lines.get(index - 1).number() + 1;
    }

    private static int numberAt(List<NumberedLine> lines, int index) {
        return lines.isEmpty() ? 0 : lines.get(index).number();
    }

    private static void add(char sign, List<NumberedLine> from, List<String> to) {
        from.forEach(line -> to.add(sign + line.text()));
    }

    private static List<String> textsOf(List<NumberedLine> lines) {
        return lines.stream().map(NumberedLine::text).toList();
    }
}
