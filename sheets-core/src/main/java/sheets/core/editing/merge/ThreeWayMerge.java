package sheets.core.editing.merge;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.LineDiff;

/**
 * A three-way merge of a draft and the current text, against their common base. Unlike git, it merges changes to
 * adjacent lines, since in a short method nearly all changes are adjacent.
 */
public final class ThreeWayMerge {
    private static final String MINE_MARK = "<<<<<<< your draft";
    private static final String BETWEEN_MARK = "=======";
    private static final String THEIRS_MARK = ">>>>>>> changed elsewhere";

    /** Whose lines to take in a conflict. */
    public enum Side {
        MINE,
        THEIRS
    }

    /** A range of the result's lines. Outside a conflict, the two sides are equal. */
    private record Region(List<String> mine, List<String> theirs) {
        boolean clashes() {
            return !mine.equals(theirs);
        }

        List<String> of(Side side) {
            return side == Side.MINE ? mine : theirs;
        }
    }

    /** One side's replacement of the base's lines from {@code from} up to {@code to}. */
    private record Edit(Side side, int from, int to, List<String> lines) {
        boolean meets(Edit other) {
            if (side == other.side || from > other.to || other.from > to) {
                return false;
            }
            if ((from < other.to && other.from < to) || (from == to && other.from == other.to)) {
                return true;
            }
            // Both may have added the same line, which the two diffs put on either side of the border.
            return (grows() || other.grows())
                    && lines.stream().anyMatch(line -> !line.isBlank() && other.lines.contains(line));
        }

        private boolean grows() {
            return lines.size() > to - from;
        }
    }

    private final List<Region> regions;

    private ThreeWayMerge(List<Region> regions) {
        this.regions = regions;
    }

    /** The texts have LF line ends. If the base is not known, the whole text is one conflict. */
    public static ThreeWayMerge of(@Nullable String base, String mine, String theirs) {
        if (base == null) {
            return new ThreeWayMerge(List.of(new Region(linesOf(mine), linesOf(theirs))));
        }
        ThreeWayMerge byLine = byLine(base, mine, theirs);
        return byLine.isClean()
                ? byLine
                : ReformattedTextMerger.merge(base, mine, theirs)
                        .map(text -> new ThreeWayMerge(List.of(agreed(linesOf(text)))))
                        .orElse(byLine);
    }

    private static ThreeWayMerge byLine(String base, String mine, String theirs) {
        List<String> lines = linesOf(base);
        List<Edit> edits = new ArrayList<>(editsOf(Side.MINE, lines, linesOf(mine)));
        edits.addAll(editsOf(Side.THEIRS, lines, linesOf(theirs)));
        edits.sort(Comparator.comparingInt(Edit::from).thenComparingInt(Edit::to));

        List<Region> regions = new ArrayList<>();
        int copied = 0;
        for (int first = 0; first < edits.size(); ) {
            List<Edit> group = edits.subList(first, endOfGroup(edits, first));
            int from = group.get(0).from();
            int to = group.stream().mapToInt(Edit::to).max().orElseThrow();
            regions.add(agreed(lines.subList(copied, from)));
            if (group.size() == 1) {
                regions.add(agreed(group.get(0).lines()));
            } else {
                regions.add(new Region(
                        apply(Side.MINE, group, lines, from, to), apply(Side.THEIRS, group, lines, from, to)));
            }
            copied = to;
            first += group.size();
        }
        regions.add(agreed(lines.subList(copied, lines.size())));
        return new ThreeWayMerge(regions);
    }

    /** The merged text. Empty if the two sides conflict. */
    public Optional<String> cleanResult() {
        return isClean() ? Optional.of(preferring(Side.MINE)) : Optional.empty();
    }

    /** Whether a text still has the conflict markers that {@link #withConflictMarkers} wrote. */
    public static boolean hasConflictMarkers(String text) {
        return text.lines().map(String::strip).anyMatch(line -> line.equals(MINE_MARK) || line.equals(THEIRS_MARK));
    }

    public boolean isClean() {
        return regions.stream().noneMatch(Region::clashes);
    }

    /** The merged text, taking the given side in each conflict. Both sides' other changes are included. */
    public String preferring(Side side) {
        return regions.stream().flatMap(each -> each.of(side).stream()).collect(Collectors.joining("\n"));
    }

    /** The lines of {@link #preferring} that come from a conflict, counted from 0. */
    public List<Integer> conflictingLines(Side side) {
        List<Integer> found = new ArrayList<>();
        int line = 0;
        for (Region region : regions) {
            int end = line + region.of(side).size();
            if (region.clashes()) {
                IntStream.range(line, end).forEach(found::add);
            }
            line = end;
        }
        return found;
    }

    /** The merged text with both versions of each conflict between markers, to be resolved by hand. */
    public String withConflictMarkers() {
        // Markers in the first column would stop the editor from hiding the member's base indentation.
        String first = preferring(Side.MINE).lines().findFirst().orElse("");
        String indent = first.substring(0, first.length() - first.stripLeading().length());
        List<String> lines = new ArrayList<>();
        for (Region region : regions) {
            if (region.clashes()) {
                lines.add(indent + MINE_MARK);
                lines.addAll(region.mine());
                lines.add(indent + BETWEEN_MARK);
                lines.addAll(region.theirs());
                lines.add(indent + THEIRS_MARK);
            } else {
                lines.addAll(region.mine());
            }
        }
        return String.join("\n", lines);
    }

    /** A group extends to the last edit that conflicts with any edit in it. */
    private static int endOfGroup(List<Edit> edits, int first) {
        int end = first + 1;
        for (int member = first; member < end; member++) {
            Edit edit = edits.get(member);
            for (int next = end; next < edits.size() && edits.get(next).from() <= edit.to(); next++) {
                end = edit.meets(edits.get(next)) ? next + 1 : end;
            }
        }
        return end;
    }

    private static List<String> apply(Side side, List<Edit> group, List<String> base, int from, int to) {
        List<String> lines = new ArrayList<>();
        int copied = from;
        for (Edit edit : group) {
            if (edit.side() == side) {
                lines.addAll(base.subList(copied, edit.from()));
                lines.addAll(edit.lines());
                copied = edit.to();
            }
        }
        lines.addAll(base.subList(copied, to));
        return lines;
    }

    /** Splits hunks into single-line edits where possible, so that a conflict covers as few lines as it can. */
    private static List<Edit> editsOf(Side side, List<String> base, List<String> changed) {
        List<Edit> edits = new ArrayList<>();
        for (LineDiff.Hunk hunk : LineDiff.hunks(base, changed)) {
            int from = hunk.oldStart();
            List<String> lines = changed.subList(hunk.newStart(), hunk.newEnd());
            if (lines.size() != hunk.oldEnd() - from) {
                edits.add(new Edit(side, from, hunk.oldEnd(), lines));
                continue;
            }
            for (int i = 0; i < lines.size(); i++) {
                edits.add(new Edit(side, from + i, from + i + 1, lines.subList(i, i + 1)));
            }
        }
        return edits;
    }

    private static Region agreed(List<String> lines) {
        return new Region(lines, lines);
    }

    private static List<String> linesOf(String text) {
        return List.of(text.split("\n", -1));
    }
}
