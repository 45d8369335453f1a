package sheets.core.files.text;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import java.util.ArrayList;
import java.util.List;

/** Finds where two lists of lines differ. */
public final class LineDiff {
    /** A diff costs up to the product of the two lengths. Above this, all but the common ends becomes one hunk. */
    private static final long LARGEST = 25_000_000;

    private LineDiff() {}

    /** A range of old lines, and the new lines that replace it. Either may be empty, and the ends are exclusive. */
    public record Hunk(int oldStart, int oldEnd, int newStart, int newEnd) {}

    /** In order, with at least one unchanged line between any two. */
    public static List<Hunk> hunks(List<String> old, List<String> now) {
        CommonEnds same = CommonEnds.of(old, now);
        int head = same.head();
        List<String> oldMiddle = old.subList(head, old.size() - same.tail());
        List<String> newMiddle = now.subList(head, now.size() - same.tail());
        long work = (long) oldMiddle.size() * newMiddle.size();
        if (oldMiddle.isEmpty() && newMiddle.isEmpty()) {
            return List.of();
        }
        if (work <= 1 || work > LARGEST) {
            return List.of(new Hunk(head, head + oldMiddle.size(), head, head + newMiddle.size()));
        }
        List<Hunk> hunks = new ArrayList<>();
        int growth = 0;
        for (Change change : new MyersDiffWithLinearSpace<String>().computeDiff(oldMiddle, newMiddle, null)) {
            // The algorithm reports a changed line as an insertion beside a deletion.
            boolean joins = !hunks.isEmpty() && hunks.get(hunks.size() - 1).oldEnd() == head + change.startOriginal;
            Hunk first = joins ? hunks.remove(hunks.size() - 1) : null;
            int oldStart = first != null ? first.oldStart() : head + change.startOriginal;
            int newStart = first != null ? first.newStart() : oldStart + growth;
            growth += (change.endRevised - change.startRevised) - (change.endOriginal - change.startOriginal);
            hunks.add(new Hunk(oldStart, head + change.endOriginal, newStart, head + change.endOriginal + growth));
        }
        return hunks;
    }

    /** How many elements two lists share at each end, none counted twice. */
    public record CommonEnds(int head, int tail) {
        public static <T> CommonEnds of(List<T> a, List<T> b) {
            int shorter = Math.min(a.size(), b.size());
            int head = 0;
            while (head < shorter && a.get(head).equals(b.get(head))) {
                head++;
            }
            int tail = 0;
            while (head + tail < shorter && a.get(a.size() - 1 - tail).equals(b.get(b.size() - 1 - tail))) {
                tail++;
            }
            return new CommonEnds(head, tail);
        }
    }
}
