package sheets.core.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.compare.Comparison;
import sheets.core.compare.Piece;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.snapshot.CodeFragment;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.text.LineDiff;

/** Compares a snapshot's fragments with HEAD. Creating one checks every file's stamp, so reuse it. */
public final class SinceHead {
    private final @Nullable Comparison comparison;

    /** How some lines differ. */
    public enum How {
        ADDED,
        MODIFIED,
        DELETED
    }

    /**
     * A range of lines in a fragment's text, counted from 0, with the end exclusive.
     *
     * @param from for a deletion, equal to {@code to}: the line that followed the deleted ones
     */
    public record Lines(How how, int from, int to) {}

    /**
     * A fragment's text in HEAD, followed through moves and renames. It is {@code ""} for a new one.
     *
     * @param text members included
     */
    public record Original(String text) {

        /** Compares in memory, so an editor can call it for a draft while the user types. */
        public List<Lines> changesIn(String present) {
            List<Lines> changes = new ArrayList<>();
            List<String> now = present.lines().toList();
            List<LineDiff.Hunk> hunks = LineDiff.hunks(text.lines().toList(), now);
            for (int index = 0; index < hunks.size(); index++) {
                LineDiff.Hunk hunk = hunks.get(index);
                How how = hunk.oldStart() == hunk.oldEnd()
                        ? How.ADDED
                        : hunk.newStart() == hunk.newEnd() ? How.DELETED : How.MODIFIED;
                // If the added lines could be in several places, take the last, so that a new
                // method ends with its own brace.
                int limit = index + 1 < hunks.size() ? hunks.get(index + 1).newStart() : now.size();
                int later = 0;
                while (how == How.ADDED
                        && hunk.newEnd() + later < limit
                        && now.get(hunk.newStart() + later).equals(now.get(hunk.newEnd() + later))) {
                    later++;
                }
                changes.add(new Lines(how, hunk.newStart() + later, hunk.newEnd() + later));
            }
            return changes;
        }
    }

    private SinceHead(@Nullable Comparison comparison) {
        this.comparison = comparison;
    }

    /** Never refuses: without a repository that can be read, no fragment has an original. */
    public static SinceHead of(Snapshot snapshot) {
        ProjectSnapshot project = ProjectSnapshot.of(snapshot);
        try {
            return new SinceHead(
                    project.comparer().since(project.comparer().git().head(), project.view()));
        } catch (Refusal noRepository) {
            return new SinceHead(null);
        }
    }

    /** Empty for a fragment that is in no file. It must be of the same snapshot. */
    public Optional<Original> originalOf(Fragment fragment) {
        if (comparison == null || !(fragment instanceof CodeFragment code)) {
            return Optional.empty();
        }
        return Optional.of(new Original(
                comparison.isIdentical(code.path())
                        ? code.text()
                        : comparison
                                .originOf(code.path(), code.index())
                                .map(Piece::text)
                                .orElse("")));
    }

    /** The changed lines of the fragment's present text. */
    public List<Lines> changesIn(Fragment fragment) {
        return originalOf(fragment)
                .map(original -> original.changesIn(fragment.text()))
                .orElse(List.of());
    }
}
