package sheets.ui.panel.inspect;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import sheets.core.git.history.FragmentLog;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.ui.background.AsyncProjectAccess;

/** Loads the commits of the fragment at the caret in the background, and stops git when the caret moves on. */
final class FragmentLogLoader {
    private final AsyncProjectAccess backend;
    private final Runnable found;
    private final AtomicInteger lastQuestion = new AtomicInteger();
    private Optional<FragmentId> asked = Optional.empty();
    private Optional<FragmentId> answered = Optional.empty();
    private Result result = Result.LOADING;

    /**
     * The commits, or why there are none to show.
     *
     * @param status such as a failure of git, or empty
     */
    record Result(FragmentLog log, String status) {
        static final Result LOADING = new Result(FragmentLog.NONE, "Reading the commits…");
        static final Result EMPTY = new Result(FragmentLog.NONE, "");
    }

    FragmentLogLoader(AsyncProjectAccess backend, Runnable found) {
        this.backend = backend;
        this.found = found;
        backend.onChange(() -> asked = Optional.empty());
    }

    /** What is known so far. After a change, the earlier commits stay until the new ones are read. */
    Result of(Optional<FragmentId> fragment) {
        if (fragment.isEmpty() || !fragment.equals(asked)) {
            asked = fragment;
            int question = lastQuestion.incrementAndGet();
            FragmentLog earlier = result.log();
            fragment.ifPresent(id -> backend.query(
                    this, "", () -> question == lastQuestion.get(), snapshot -> read(snapshot, id, earlier), answer -> {
                        answered = fragment;
                        result = answer;
                        found.run();
                    }));
        }
        return fragment.equals(answered) ? result : Result.LOADING;
    }

    private static Result read(Snapshot snapshot, FragmentId id, FragmentLog earlier) {
        Fragment fragment =
                snapshot.find(id).filter(FragmentLog::canHaveCommits).orElse(null);
        if (fragment == null || !ProjectSnapshot.of(snapshot).hasRepository()) {
            return Result.EMPTY;
        }
        try {
            FragmentLog log = FragmentLog.of(fragment, snapshot, earlier);
            String uncommitted = log.commits().isEmpty() ? "Not committed yet" : "Has uncommitted changes";
            return new Result(log, log.hasUncommittedChanges() ? uncommitted : "");
        } catch (Refusal unreadable) {
            return new Result(FragmentLog.NONE, unreadable.getMessage());
        } catch (CancellationException movedOn) {
            return Result.EMPTY;
        }
    }
}
