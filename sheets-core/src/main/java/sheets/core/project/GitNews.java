package sheets.core.project;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sheets.core.change.Event;
import sheets.core.compare.Comparer;
import sheets.core.files.WorkingTree;
import sheets.core.git.Reflog;
import sheets.core.model.Refusal;
import sheets.core.review.Pull;
import sheets.core.review.Pulls;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Tables;
import sheets.db.StoreSnapshot;

/**
 * Tracks git activity other than changes to files: moved refs, and pulls. The store records what has already been seen,
 * so that it is not reported again after a restart.
 */
record GitNews(WorkingTree tree, Comparer comparer, Committer committer, Consumer<String> warnings) {
    private static final String REFS = "git-refs";
    private static final String REFLOG = "git-reflog";

    /** The digest is taken before any query runs, so a ref that moves meanwhile is noticed next time. */
    void followRefs() {
        committer.withLedger(ledger -> {
            long digest = comparer.git().refsDigest();
            if (ledger.batch().get(Tables.STATE, REFS).orElse(0L) != digest) {
                ledger.batch().put(Tables.STATE, REFS, digest);
                ProjectSnapshot project = ProjectSnapshot.over(ledger.batch(), comparer.experts());
                ledger.events().add(new Event.RefsMoved(project.root().id()));
                committer.commit(ledger, "Follow git's refs");
            }
            return digest;
        });
    }

    Optional<Pull> takePull() {
        List<Reflog.Arrival> arrivals = committer.withLedger(ledger -> {
            Reflog log = Reflog.of(tree);
            long seen = ledger.batch().get(Tables.STATE, REFLOG).orElse(0L);
            if (seen == log.position()) {
                return List.of();
            }
            ledger.batch().put(Tables.STATE, REFLOG, log.position());
            committer.commit(ledger, "Follow git's log");
            return log.arrivalsAfter(seen);
        });
        if (arrivals.isEmpty()) {
            return Optional.empty();
        }
        try (StoreSnapshot stored = committer.store().snapshot()) {
            return Pulls.of(arrivals, ProjectSnapshot.over(stored, comparer));
        } catch (Refusal unreadable) {
            warnings.accept("Cannot tell which sheets the new commits touched. " + unreadable.getMessage());
            return Optional.empty();
        }
    }
}
