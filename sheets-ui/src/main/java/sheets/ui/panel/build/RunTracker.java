package sheets.ui.panel.build;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.model.Progress;
import sheets.core.project.FailureMessages;
import sheets.core.project.Project;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.look.CliMessageGuiAdapter;

/** What is running in the window, and what ran last: builds, tests and programs alike. For Swing's thread. */
public final class RunTracker {
    private final AsyncProjectAccess backend;
    private final BackgroundTaskTracker tasks;
    private final WindowDraftSaver draftSaver;
    private final Deque<BackgroundTaskTracker.Task> running = new ArrayDeque<>();
    private Optional<Runnable> last = Optional.empty();

    public RunTracker(AsyncProjectAccess backend, BackgroundTaskTracker tasks, WindowDraftSaver draftSaver) {
        this.backend = backend;
        this.tasks = tasks;
        this.draftSaver = draftSaver;
    }

    /** Runs again what the user last ran. */
    public Optional<Runnable> last() {
        return last;
    }

    /** The newest of those that are running. */
    public Optional<BackgroundTaskTracker.Task> running() {
        return running.stream()
                .filter(BackgroundTaskTracker.Task::canBeCancelled)
                .findFirst();
    }

    void remember(Runnable again) {
        last = Optional.of(again);
    }

    /** Saves the drafts and goes on, unless a check refuses first or a draft cannot be saved. */
    public void afterSaving(Consumer<Project> check, Runnable then) {
        backend.write(
                project -> {
                    check.accept(project);
                    return project;
                },
                allowed -> draftSaver.saveFirst(saved -> {
                    if (saved) {
                        backend.notices().withdrawRefusals();
                        then.run();
                    } else {
                        backend.notices()
                                .refuse("Nothing was run, since a draft cannot be saved. Fix it or revert it.");
                    }
                }));
    }

    /**
     * Starts a job on a thread of its own, since it may run for hours. Closing the window stops it.
     *
     * @param job is given the project, with its files read, and a test of whether it must stop
     * @param onFailure makes a result of the reason why the job failed, which is empty if it was stopped
     */
    <T> BackgroundTaskTracker.Task start(
            String title,
            BiFunction<Project, BooleanSupplier, T> job,
            Function<String, T> onFailure,
            Consumer<T> then) {
        BackgroundTaskTracker.Task task = tasks.begin(title, true);
        running.push(task);
        Function<Project, T> attempt = project -> {
            try {
                project.catchUp(Progress.UNSEEN);
                return job.apply(project, () -> task.isCancelled() || backend.isClosing());
            } catch (CancellationException stopped) {
                return onFailure.apply("");
            } catch (RuntimeException failure) {
                return onFailure.apply(CliMessageGuiAdapter.of(FailureMessages.explain(failure)));
            }
        };
        backend.runTask(task, "", attempt, result -> {
            running.remove(task);
            task.end();
            then.accept(result);
        });
        return task;
    }
}
