package sheets.ui.inspect;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Event;
import sheets.core.git.Base;
import sheets.core.git.CommitInfo;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.review.LastCommit;
import sheets.ui.work.Backend;

/** Loads the rows about a fragment's last git commit, in the background because that can take seconds. */
final class LastCommits {
    private static final String KEY = "last-commit";

    private final Backend backend;
    private final Runnable found;
    private final AtomicInteger lastQuestion = new AtomicInteger();
    private @Nullable FragmentId asked;
    private @Nullable FragmentId answered;
    private List<Line> lines = List.of();

    LastCommits(Backend backend, Runnable found) {
        this.backend = backend;
        this.found = found;
        backend.addListener(events -> {
            if (!events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
                asked = null;
            }
        });
    }

    /** The rows loaded so far. Empty while they are loading, and outside a git repository. */
    List<Line> of(FragmentId id) {
        if (!id.equals(asked)) {
            asked = id;
            int question = lastQuestion.incrementAndGet();
            BooleanSupplier passed = () -> question != lastQuestion.get() || backend.isClosing();
            backend.blame(snapshot -> find(snapshot, id, passed), answer -> {
                if (!passed.getAsBoolean()) {
                    answered = id;
                    lines = answer;
                    found.run();
                }
            });
        }
        return id.equals(answered) ? lines : List.of();
    }

    private static List<Line> find(Snapshot snapshot, FragmentId id, BooleanSupplier passed) {
        try {
            return snapshot.find(id)
                    .filter(any -> !passed.getAsBoolean())
                    .flatMap(fragment -> LastCommit.of(fragment, snapshot, passed))
                    .map(LastCommits::linesOf)
                    .orElse(List.of());
        } catch (Refusal | CancellationException noAnswer) {
            return List.of();
        }
    }

    private static List<Line> linesOf(LastCommit last) {
        CommitInfo commit = last.commit();
        if (commit == null) {
            return List.of(Line.of(Line.Rank.PLAIN, KEY, last.summary()));
        }
        return List.of(
                Line.of(
                                Line.Rank.PLAIN,
                                KEY,
                                commit.time().toLocalDate()
                                        + (last.uncommitted() ? ", edited since" : " " + commit.author()))
                        .explained(last.summary()),
                Line.of(Line.Rank.NESTED, commit.subject(), new Base(commit.id()).shortId())
                        .explained(last.summary()));
    }
}
