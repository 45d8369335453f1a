package sheets.core.git.stage;

import java.util.List;
import sheets.core.files.text.LineDiff;
import sheets.core.git.compare.FragmentDifference;
import sheets.core.git.compare.NumberedLine;

/**
 * One run of changed lines in a fragment.
 *
 * @param old its lines in the old version of the file
 * @param now its lines in the new version
 */
public record ChangedHunk(LineRange old, LineRange now) {
    /** In the order in which a diff shows them. */
    static List<ChangedHunk> of(FragmentDifference difference) {
        List<NumberedLine> old = difference.oldLines();
        List<NumberedLine> now = difference.newLines();
        return LineDiff.hunks(textsOf(old), textsOf(now)).stream()
                .map(hunk -> new ChangedHunk(
                        LineRange.of(old, hunk.oldStart(), hunk.oldEnd()),
                        LineRange.of(now, hunk.newStart(), hunk.newEnd())))
                .toList();
    }

    private static List<String> textsOf(List<NumberedLine> lines) {
        return lines.stream().map(NumberedLine::text).toList();
    }
}
