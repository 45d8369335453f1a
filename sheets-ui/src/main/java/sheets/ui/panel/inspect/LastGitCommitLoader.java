package sheets.ui.panel.inspect;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import sheets.core.git.CommitInfo;
import sheets.core.git.review.FragmentBlame;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;

/** Loads the rows about a fragment's last git commit, in the background because that can take seconds. */
final class LastGitCommitLoader {
    private static final String KEY = "last-commit";

    private final AsyncProjectAccess backend;
    private final Runnable found;
    private final AtomicInteger lastQuestion = new AtomicInteger();
    private @Nullable FragmentId asked;
    private @Nullable FragmentId answered;
    private List<SidePanelRow> lines = List.of();

    LastGitCommitLoader(AsyncProjectAccess backend, Runnable found) {
        this.backend = backend;
        this.found = found;
        backend.onChange(() -> asked = null);
    }

    /** The rows loaded so far. Empty while they are loading, and outside a git repository. */
    List<SidePanelRow> of(FragmentId id) {
        if (!id.equals(asked)) {
            asked = id;
            int question = lastQuestion.incrementAndGet();
            backend.query(this, "", () -> question == lastQuestion.get(), snapshot -> find(snapshot, id), answer -> {
                answered = id;
                lines = answer;
                found.run();
            });
        }
        return id.equals(answered) ? lines : List.of();
    }

    private static List<SidePanelRow> find(Snapshot snapshot, FragmentId id) {
        try {
            return snapshot.find(id)
                    .flatMap(fragment -> FragmentBlame.of(fragment, snapshot, text -> text, snapshot::isAbandoned))
                    .map(LastGitCommitLoader::linesOf)
                    .orElse(List.of());
        } catch (Refusal | CancellationException noAnswer) {
            return List.of();
        }
    }

    private static List<SidePanelRow> linesOf(FragmentBlame last) {
        CommitInfo commit = last.commit();
        if (commit == null) {
            return List.of(SidePanelRow.plain(KEY, last.summary()));
        }
        String detail = commit.time().toLocalDate() + (last.uncommitted() ? ", edited since" : " " + commit.author());
        return List.of(
                SidePanelRow.plain(KEY, detail).withTooltip(last.summary()),
                SidePanelRow.of(SidePanelRow.Style.NESTED, commit.subject(), commit.shortId())
                        .withTooltip(last.summary()));
    }
}
