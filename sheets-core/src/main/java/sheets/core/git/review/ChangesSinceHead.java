package sheets.core.git.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.core.files.text.LineDiff;
import sheets.core.git.compare.CommitComparison;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** Compares a snapshot's fragments with HEAD. Creating one checks every file's stamp, so reuse it. */
public final class ChangesSinceHead {
    private final @Nullable CommitComparison comparison;

    public enum LineChangeKind {
        ADDED,
        MODIFIED,
        DELETED
    }

    /**
     * A range of lines in a fragment's text, counted from 0, with the end exclusive.
     *
     * @param from for a deletion, equal to {@code to}: the line that followed the deleted ones
     */
    public record ChangedLines(LineChangeKind how, int from, int to) {}

    /**
     * A fragment's text in HEAD, followed through moves and renames. It is {@code ""} for a new one.
     *
     * @param text members included
     */
    public record Original(String text) {

        /** Compares in memory, so an editor can call it for a draft while the user types. */
        public List<ChangedLines> changesIn(String present) {
            List<ChangedLines> changes = new ArrayList<>();
            List<String> now = present.lines().toList();
            List<LineDiff.Hunk> hunks = LineDiff.hunks(text.lines().toList(), now);
            for (int index = 0; index < hunks.size(); index++) {
                LineDiff.Hunk hunk = hunks.get(index);
                LineChangeKind how = hunk.oldStart() == hunk.oldEnd()
                        ? LineChangeKind.ADDED
                        : hunk.newStart() == hunk.newEnd() ? LineChangeKind.DELETED : LineChangeKind.MODIFIED;
                // If the added lines could be in several places, take the last, so that a new
                // method ends with its own brace.
                int limit = index + 1 < hunks.size() ? hunks.get(index + 1).newStart() : now.size();
                int later = 0;
                while (how == LineChangeKind.ADDED
                        && hunk.newEnd() + later < limit
                        && now.get(hunk.newStart() + later).equals(now.get(hunk.newEnd() + later))) {
                    later++;
                }
                changes.add(new ChangedLines(how, hunk.newStart() + later, hunk.newEnd() + later));
            }
            return changes;
        }
    }

    private ChangesSinceHead(@Nullable CommitComparison comparison) {
        this.comparison = comparison;
    }

    /** Never refuses: without a repository that can be read, no fragment has an original. */
    public static ChangesSinceHead of(Snapshot snapshot) {
        ProjectSnapshot project = ProjectSnapshot.of(snapshot);
        try {
            WorkingTreeCommitComparer comparer = project.comparer();
            return new ChangesSinceHead(comparer.since(comparer.git().head(), project.view()));
        } catch (Refusal noRepository) {
            return new ChangesSinceHead(null);
        }
    }

    /** Empty for a fragment that is in no file. It must be of the same snapshot. */
    public Optional<Original> originalOf(Fragment fragment) {
        if (comparison == null || !(fragment instanceof CodeFragment code)) {
            return Optional.empty();
        }
        if (comparison.isIdentical(code.path())) {
            return Optional.of(new Original(code.text()));
        }
        Optional<ComparedFragment> origin = comparison.originOf(code.path(), code.index());
        return Optional.of(new Original(origin.map(ComparedFragment::text).orElse("")));
    }
}
