package sheets.core.git.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.LineDiff;
import sheets.core.git.CommitInfo;

/**
 * Who wrote each line of a fragment's text.
 *
 * @param text members included
 */
public record LineAuthors(String text, List<Line> lines) {

    /**
     * Where one line comes from.
     *
     * @param commit null for a line that is uncommitted or unsaved
     */
    public record Line(@Nullable CommitInfo commit, boolean isSaved) {
        public static final Line UNCOMMITTED = new Line(null, true);
        public static final Line UNSAVED = new Line(null, false);
    }

    /** The authors of a later text. Its new and changed lines get {@code changed}. It runs no git. */
    public LineAuthors after(String newer, Line changed) {
        if (newer.equals(text)) {
            return this;
        }
        List<Line> kept = new ArrayList<>();
        int at = 0;
        for (LineDiff.Hunk hunk :
                LineDiff.hunks(text.lines().toList(), newer.lines().toList())) {
            kept.addAll(lines.subList(at, hunk.oldStart()));
            kept.addAll(Collections.nCopies(hunk.newEnd() - hunk.newStart(), changed));
            at = hunk.oldEnd();
        }
        kept.addAll(lines.subList(at, lines.size()));
        return new LineAuthors(newer, List.copyOf(kept));
    }
}
