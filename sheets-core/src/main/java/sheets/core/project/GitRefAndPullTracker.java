package sheets.core.project;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sheets.core.change.Event;
import sheets.core.files.disk.WorkingTree;
import sheets.core.git.HeadReflog;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.git.review.GitPullImpactAnalyzer;
import sheets.core.git.review.GitPullImpactReport;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.StoreSnapshot;

/**
 * Tracks git activity other than changes to files: moved refs, and pulls. The store records what has already been seen,
 * so that it is not reported again after a restart.
 */
record GitRefAndPullTracker(
        WorkingTree tree, WorkingTreeCommitComparer comparer, ProjectWriter writer, Consumer<String> warnings) {
    private static final String REFS = "git-refs";
    private static final String REFLOG = "git-reflog";

    /** The digest is taken before any query runs, so a ref that moves meanwhile is noticed next time. */
    void followRefs() {
        writer.withChangeLog(changeLog -> {
            long digest = comparer.git().refsDigest();
            if (ProjectTables.stateOf(changeLog.batch(), REFS) != digest) {
                changeLog.batch().put(ProjectTables.STATE, REFS, digest);
                ProjectSnapshot project = ProjectSnapshot.over(changeLog.batch(), comparer.experts());
                changeLog.events().add(new Event.RefsMoved(project.root().id()));
                writer.commit(changeLog, "Follow git's refs");
            }
            return digest;
        });
    }

    Optional<GitPullImpactReport> takePull() {
        List<HeadReflog.IncomingCommits> arrivals = writer.withChangeLog(changeLog -> {
            HeadReflog log = HeadReflog.of(tree);
            long seen = ProjectTables.stateOf(changeLog.batch(), REFLOG);
            if (seen == log.position()) {
                return List.of();
            }
            changeLog.batch().put(ProjectTables.STATE, REFLOG, log.position());
            writer.commit(changeLog, "Follow git's log");
            return log.arrivalsAfter(seen);
        });
        if (arrivals.isEmpty()) {
            return Optional.empty();
        }
        try (StoreSnapshot stored = writer.store().snapshot()) {
            return GitPullImpactAnalyzer.of(arrivals, ProjectSnapshot.over(stored, comparer));
        } catch (Refusal unreadable) {
            warnings.accept("Cannot tell which sheets the new commits touched. " + unreadable.getMessage());
            return Optional.empty();
        }
    }
}
