package sheets.ui.panel.build;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.tool.Recording;
import sheets.core.tool.TestListener;
import sheets.core.tool.TestRequest;
import sheets.core.tool.TestResult;
import sheets.service.testing.TestResults;
import sheets.service.testing.TestService;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.host.TestStatusCache;
import sheets.ui.editor.model.SheetEntryList;
import sheets.ui.look.ThemeColor;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.PanelRegistry;

/** Runs tests and recordings for the window, one at a time, and shows them in the Tests panel. For Swing's thread. */
public final class WindowTestRunner {
    private static final int PAUSE_MILLIS = 80;

    private final RunTracker runs;
    private final ConsoleOutputView.Factory consoles;
    private final ActionRegistry actions;
    private final DockManager docks;
    private final DockableTab part;
    private final TestStatusCache statuses;
    private @Nullable TestResultsPanel panel;
    private TestResults results = new TestResults();
    private Optional<BackgroundTaskTracker.Task> running = Optional.empty();
    private Optional<Runnable> next = Optional.empty();

    /** What the tests' thread has reported and Swing's has not shown yet. */
    private final Queue<Runnable> updates = new ConcurrentLinkedQueue<>();

    private final Timer ticker = new Timer(PAUSE_MILLIS, event -> showUpdates());

    /** A run or a recording. It returns what to do when it has ended well. */
    private interface Job {
        Runnable run(TestService tests, Snapshot snapshot, TestListener listener);
    }

    WindowTestRunner(
            ActionRegistry actions,
            DockManager docks,
            RunTracker runs,
            ConsoleOutputView.Factory consoles,
            TestStatusCache statuses) {
        this.runs = runs;
        this.consoles = consoles;
        this.actions = actions;
        this.docks = docks;
        this.statuses = statuses;
        part = new PanelRegistry(actions, docks).add("tests", "Tests", () -> panel().content());
    }

    /**
     * Saves the drafts and runs tests. Any tests that are running are stopped.
     *
     * @param query finds the tests; empty for all
     */
    public void run(String query, boolean onlyAffected) {
        request(() -> run(query, onlyAffected), testsOf(query, onlyAffected));
    }

    /** Runs the affected tests without saving anything, once those that are running have ended. */
    public void runAffectedQuietly() {
        Runnable start = () -> start(this::runAffectedQuietly, testsOf("", true));
        if (running.isEmpty()) {
            start.run();
        } else if (next.isEmpty()) {
            next = Optional.of(start);
        }
    }

    /** Runs a test or a program, and passes on its calls with the methods' own fragments. */
    public void record(FragmentId start, BiConsumer<Recording, SheetEntryList> then) {
        request(() -> record(start, then), (tests, snapshot, listener) -> {
            Recording recording =
                    tests.record(snapshot, start, snapshot.site().environment(), TestService.USUAL_CALLS, listener);
            SheetEntryList methods = SheetEntryList.of(
                    "Run of " + FragmentDisplayName.of(snapshot.get(start)).qualifiedName(),
                    snapshot.findAll(TestService.methodsOf(recording)).toList(),
                    List.of());
            return () -> {
                if (results.all().isEmpty()) {
                    panel().showEnd(
                                    recording.succeeded() ? "The program has ended." : "The program failed.",
                                    recording.succeeded() ? ThemeColor.CONTRACT : ThemeColor.ERROR,
                                    false);
                }
                then.accept(recording, methods);
            };
        });
    }

    public Optional<TestResult> selectedFailure() {
        return Optional.ofNullable(panel).flatMap(TestResultsPanel::selectedFailure);
    }

    /** The tests that failed in the latest run. */
    public List<FragmentId> failed() {
        return results.with(TestResult.Outcome.FAILED);
    }

    private Job testsOf(String query, boolean onlyAffected) {
        boolean notesLines = statuses.showsCoverage();
        return (tests, snapshot, listener) -> {
            Optional<List<FragmentId>> within = Optional.of(query)
                    .filter(it -> !it.isEmpty())
                    .map(it -> snapshot.query(it).stream().map(Fragment::id).toList());
            tests.run(
                    snapshot,
                    new TestRequest(
                            within,
                            onlyAffected,
                            false,
                            notesLines,
                            TestRequest.USUAL_TIME_LIMIT,
                            snapshot.site().environment()),
                    listener);
            return () -> {
                if (results.summary().isEmpty()) {
                    panel().showEnd(
                                    onlyAffected ? "No test is affected." : "No test ran, since none was found.",
                                    onlyAffected ? ThemeColor.MUTED : ThemeColor.ERROR,
                                    false);
                }
            };
        };
    }

    private void request(Runnable again, Job job) {
        runs.afterSaving(project -> new TestService(project).requireTrust(), () -> {
            runs.remember(again);
            next = Optional.of(() -> start(again, job));
            running.ifPresentOrElse(BackgroundTaskTracker.Task::cancel, this::startNext);
        });
    }

    private void startNext() {
        Optional<Runnable> start = next;
        next = Optional.empty();
        start.ifPresent(Runnable::run);
    }

    private void start(Runnable again, Job job) {
        TestResultsPanel shown = panel();
        results = new TestResults();
        shown.showStart();
        docks.reveal(part);
        ticker.start();
        long began = System.nanoTime();
        BackgroundTaskTracker.Task task = runs.<Runnable>start(
                "Running tests",
                (project, stopped) -> {
                    try (Snapshot snapshot = project.snapshot(stopped)) {
                        Runnable after = job.run(new TestService(project), snapshot, new Listener(snapshot, shown));
                        return () -> {
                            ThemeColor ink = !failed().isEmpty()
                                    ? ThemeColor.ERROR
                                    : results.with(TestResult.Outcome.PASSED).isEmpty()
                                            ? ThemeColor.MUTED
                                            : ThemeColor.CONTRACT;
                            shown.showEnd(
                                    String.format(
                                            Locale.ROOT,
                                            "%s, in %.1f s",
                                            results.summary(),
                                            (System.nanoTime() - began) / 1e9),
                                    ink,
                                    !failed().isEmpty());
                            after.run();
                        };
                    }
                },
                reason -> () -> shown.showEnd(
                        ((reason.isEmpty() ? "Stopped." : reason) + " " + results.summary()).strip(),
                        reason.isEmpty() ? ThemeColor.MUTED : ThemeColor.ERROR,
                        !failed().isEmpty()),
                showEnd -> {
                    ticker.stop();
                    showUpdates();
                    running = Optional.empty();
                    showEnd.run();
                    statuses.invalidate();
                    startNext();
                });
        running = Optional.of(task);
        shown.header().setActions(task::cancel, again);
    }

    private void showUpdates() {
        if (updates.isEmpty()) {
            return;
        }
        for (int left = updates.size(); left > 0; left--) {
            updates.remove().run();
        }
        if (!results.all().isEmpty()) {
            long done =
                    results.all().stream().filter(it -> !it.runs().isEmpty()).count();
            panel().header()
                    .show(
                            String.format(
                                    Locale.ROOT,
                                    "%,d of %,d    %s",
                                    done,
                                    results.all().size(),
                                    results.summary()),
                            failed().isEmpty() ? ThemeColor.MUTED : ThemeColor.ERROR,
                            true);
        }
    }

    private TestResultsPanel panel() {
        if (panel == null) {
            panel = new TestResultsPanel(actions, consoles);
        }
        return panel;
    }

    /** Names each test on the tests' thread, which has the snapshot, and queues the rest for Swing's. */
    private final class Listener implements TestListener {
        private final Snapshot snapshot;
        private final TestResultsPanel shown;
        private final Map<FragmentId, FragmentDisplayName> names = new HashMap<>();

        Listener(Snapshot snapshot, TestResultsPanel shown) {
            this.snapshot = snapshot;
            this.shown = shown;
        }

        @Override
        public void notice(String message) {
            shown.output().append(message + "\n");
            updates.add(() -> shown.header().show(message, ThemeColor.MUTED, true));
        }

        @Override
        public void output(String text) {
            shown.output().append(text);
        }

        @Override
        public void found(FragmentId test) {
            FragmentDisplayName name = nameOf(test);
            updates.add(() -> {
                results.found(test);
                shown.tree().found(name);
            });
        }

        @Override
        public void started(FragmentId test) {
            FragmentDisplayName name = nameOf(test);
            updates.add(() -> shown.tree().started(name));
        }

        @Override
        public void finished(TestResult result) {
            FragmentDisplayName name = nameOf(result.test());
            updates.add(() -> {
                results.add(result);
                shown.tree().finished(name, result);
            });
        }

        private FragmentDisplayName nameOf(FragmentId test) {
            return names.computeIfAbsent(test, id -> FragmentDisplayName.of(snapshot.get(id)));
        }
    }
}
