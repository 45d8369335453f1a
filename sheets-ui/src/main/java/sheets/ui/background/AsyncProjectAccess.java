package sheets.ui.background;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.change.Transaction;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.DraftRegistry;
import sheets.core.project.Project;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.CommandRegistry;
import sheets.service.ProjectService;

/**
 * The Swing thread's access to the project. Jobs run in the background, and their callbacks run on the Swing thread.
 * Reads complete in the order in which they were requested, so a later read never shows an older version. If a job
 * throws a refusal, it is shown as a warning.
 */
public final class AsyncProjectAccess {
    private final ProjectService service;
    private final Project project;
    private final UserNotifier notices;
    private final TypeAheadBuffer typeAhead;
    private final BackgroundTaskTracker tasks;
    private final SerialExecutor reads = new SerialExecutor("read");
    private final SerialExecutor writes = new SerialExecutor("write");
    private final SerialExecutor queries = new SerialExecutor("query");
    private final SerialExecutor lookUps = new SerialExecutor("look-up");
    private final SerialExecutor git = new SerialExecutor("git");
    private final SerialExecutor checks = new SerialExecutor("check");
    private final SerialExecutor assists = new SerialExecutor("assist");
    private final SerialExecutor slowSheets = new SerialExecutor("slow-sheets");
    private final SerialExecutor scripts = new SerialExecutor("script");
    private final SerialExecutor asides = new SerialExecutor("aside");
    private final SerialExecutor blames = new SerialExecutor("blame");
    private final List<Consumer<List<Event>>> listeners = new CopyOnWriteArrayList<>();
    private final List<Event> undelivered = new ArrayList<>();
    private final SerialExecutor listings = new SerialExecutor("listing");
    private final SerialExecutor searches = new SerialExecutor("search");
    private final SerialExecutor tools = new SerialExecutor("tool");
    private final SerialExecutor chores = new SerialExecutor("chore");
    private final String origin = "window-" + UUID.randomUUID();
    private long lastStepAt = System.nanoTime();
    private volatile boolean closing;

    /** The time of each step that can be undone, latest first. */
    private final Deque<Long> stepTimes = new ArrayDeque<>();

    public AsyncProjectAccess(
            ProjectService service, UserNotifier notices, TypeAheadBuffer typeAhead, BackgroundTaskTracker tasks) {
        this.tasks = tasks;
        this.service = service;
        project = service.project();
        this.notices = notices;
        this.typeAhead = typeAhead;
        project.addListener(this::committed);
    }

    public DraftRegistry drafts() {
        return project.drafts();
    }

    public ExpertRegistry experts() {
        return project.experts();
    }

    public ProjectService service() {
        return service;
    }

    public CommandRegistry commands() {
        return service.commands();
    }

    /** The origin of this window's transactions. Undo uses it to skip those of other windows and programs. */
    public String origin() {
        return origin;
    }

    public Path storeFolder() {
        return project.tree().storeFolder();
    }

    public Path root() {
        return project.root();
    }

    /** Records a history step that was not made through {@link #run}. */
    public void recordStep() {
        lastStepAt = System.nanoTime();
        recordTypedStep(lastStepAt);
    }

    /** Records a step that saves typing, with the {@link System#nanoTime} of the last key. */
    public void recordTypedStep(long typedAt) {
        stepTimes.push(typedAt);
        notices.withdrawRefusals();
    }

    /** Whether something done at that time came after the step that undo would take back. */
    public boolean isAfterLatestStep(long time) {
        return stepTimes.isEmpty() || time - stepTimes.getFirst() > 0;
    }

    /** When this window last made a step other than saving drafts, by {@link System#nanoTime}. */
    public long lastStepAt() {
        return lastStepAt;
    }

    public UserNotifier notices() {
        return notices;
    }

    public BackgroundTaskTracker tasks() {
        return tasks;
    }

    public TypeAheadBuffer typeAhead() {
        return typeAhead;
    }

    /** Adds a listener for the events of transactions. Those in quick succession are delivered together. */
    public void addListener(Consumer<List<Event>> listener) {
        listeners.add(listener);
    }

    /** Adds a listener that is called when another git branch or commit is checked out. */
    public void whenBranchChanges(Runnable listener) {
        project.drafts().addBranchListener(() -> later(listener));
    }

    /** Reads which git operation is in progress, such as a merge or a rebase. */
    public void readGitOperationInProgress(Consumer<String> then) {
        submit(git, false, () -> project.tree().operationInProgress(), then);
    }

    /** Runs a short read, such as loading what is on screen. */
    public <T> void read(Function<Snapshot, T> job, Consumer<T> then) {
        submit(
                reads,
                true,
                () -> {
                    T result = onSnapshot(job);
                    // Deliver the events first. A view needs them before the new content, to keep its caret in place.
                    project.awaitListeners();
                    return result;
                },
                then);
    }

    /** Runs an action after the reads requested so far have completed. */
    public void afterReads(Runnable action) {
        submit(reads, true, () -> action, Runnable::run);
    }

    /** Runs a query, which may be slow. It delays neither reads nor keys. */
    public <T> void query(Function<Snapshot, T> job, Consumer<T> then) {
        submit(queries, false, () -> onSnapshot(job), then);
    }

    /** Runs an action after the queries requested so far have completed. Keys are buffered until then. */
    public void afterQueries(Runnable action) {
        typeAhead.hold();
        submit(queries, true, () -> action, Runnable::run);
    }

    /** Runs a name lookup, which must not wait behind a slow query. */
    public <T> void lookUp(Function<Snapshot, T> job, Consumer<T> then) {
        submit(lookUps, false, () -> onSnapshot(job), then);
    }

    /** Loads the rest of a long list whose first and last entries are already shown. */
    public <T> void readRest(Function<Snapshot, T> job, Consumer<T> then) {
        submit(listings, false, () -> onSnapshot(job), then);
    }

    /** Searches a sheet's text. If {@code wanted} turns false, the job stops and {@code then} is not called. */
    public <T> void search(BooleanSupplier wanted, boolean keysWait, Function<Snapshot, T> job, Consumer<T> then) {
        whileWanted(searches, wanted, keysWait, job, then);
    }

    /** Runs a comparison with a git commit, which reads every file. */
    public <T> void askGit(Function<Snapshot, T> job, Consumer<T> then) {
        submit(git, false, () -> watched("Comparing with git", false, task -> onSnapshot(job)), then);
    }

    /** Reads a file's git history, which may take seconds. */
    public <T> void blame(Function<Snapshot, T> job, Consumer<T> then) {
        submit(blames, false, () -> onSnapshot(job), then);
    }

    /** Runs the check for errors in the visible code. */
    public <T> void check(Function<Snapshot, T> job, Consumer<T> then) {
        submit(checks, false, () -> onSnapshot(job), then);
    }

    /** Runs a code assist at the caret. If {@code wanted} turns false, the job stops and {@code then} is not called. */
    public <T> void assist(BooleanSupplier wanted, boolean keysWait, Function<Snapshot, T> job, Consumer<T> then) {
        if (keysWait) {
            typeAhead.hold();
        }
        whileWanted(assists, wanted, keysWait, job, then);
    }

    /**
     * Runs a query that a newer one may replace, and that the user may cancel.
     *
     * @param cancelled runs instead of {@code then} if the user cancels
     */
    public <T> void query(
            String title, BooleanSupplier wanted, Function<Snapshot, T> job, Consumer<T> then, Runnable cancelled) {
        submit(queries, false, () -> asTask(title, wanted, job, cancelled), then);
    }

    /** Runs a cancellable query for a side panel, on its own thread so that it never delays the user's queries. */
    public <T> void panelQuery(
            String title, BooleanSupplier wanted, Function<Snapshot, T> job, Consumer<T> then, Runnable cancelled) {
        submit(asides, false, () -> asTask(title, wanted, job, cancelled), then);
    }

    /** Runs the queries of the live sheets that are updating. Their new entries come as events. */
    public void updateSlowSheets() {
        submit(
                slowSheets,
                false,
                () -> watched("Updating live sheets", true, task -> {
                    project.updateSlowSheets(() -> closing || task.isCancelled());
                    return project;
                }),
                done -> {});
    }

    /** Runs a job that may change the project. Listeners receive its events before {@code then} runs. */
    public <T> void write(Function<Project, T> job, Consumer<T> then) {
        submit(writes, true, () -> job.apply(project), then);
    }

    /** Plans a change, in order with the writes. It is shown as a task that can be cancelled. */
    public <T> void plan(BiFunction<Project, Snapshot, T> job, Consumer<T> then) {
        submit(writes, true, () -> asChange("Preparing the change", job), then);
    }

    /** Runs a long job on the whole project, such as an export. Keys do not wait for it, but closing does. */
    public <T> void runLongTask(String title, Function<Project, T> job, Consumer<T> then) {
        submit(chores, false, () -> watched(title, false, task -> job.apply(project)), then);
    }

    /** Runs a user's script. It may never end, so closing does not wait for it. Its snapshot reports cancellation. */
    public <T> void script(String title, BiFunction<Project, Snapshot, T> job, Consumer<T> then) {
        submit(scripts, false, () -> asChange(title, job), then);
    }

    /** Runs an external program. It may never end, so the job must check {@link #isClosing}. */
    public <T> void runTool(Function<Project, T> job, Consumer<T> then) {
        submit(tools, false, () -> job.apply(project), then);
    }

    /** Runs a command from the registry. {@code then} runs once the window shows the result of its transaction. */
    public void run(String command, Request request, Consumer<Commit> then) {
        run(command, request, then, refusal -> notices.refuse(refusal.getMessage()));
    }

    /** Like {@link #run}, for a step that the window plans itself. */
    public void apply(Function<Snapshot, Transaction> plan, Consumer<Commit> then) {
        apply(plan, origin, commit -> {
            recordStep();
            then.accept(commit);
        });
    }

    /** Applies a transaction that the window's undo skips, such as setting a bookmark. */
    public void applyWithoutUndo(Function<Snapshot, Transaction> plan, Consumer<Commit> then) {
        apply(plan, origin + "-aside", then);
    }

    private void apply(Function<Snapshot, Transaction> plan, String maker, Consumer<Commit> then) {
        typeAhead.hold();
        write(
                open -> {
                    Transaction transaction;
                    try (Snapshot snapshot = open.snapshot()) {
                        transaction = plan.apply(snapshot);
                    }
                    return open.apply(transaction.from(maker));
                },
                commit -> afterReads(() -> then.accept(commit)));
    }

    /** Runs a command, and passes a refusal to {@code refused} instead of showing a warning. */
    public void run(String command, Request request, Consumer<Commit> then, Consumer<Refusal> refused) {
        typeAhead.hold();
        write(
                open -> {
                    try {
                        return execute(open, command, request);
                    } catch (Refusal refusal) {
                        later(() -> refused.accept(refusal));
                        return Optional.<Commit>empty();
                    }
                },
                commit -> commit.ifPresent(done -> {
                    if (command.equals(CoreCommands.UNDO) || command.equals(CoreCommands.SKIP)) {
                        lastStepAt = System.nanoTime();
                        stepTimes.poll();
                    } else {
                        recordStep();
                    }
                    afterReads(() -> then.accept(done));
                }));
    }

    /**
     * Plans and applies a command. Call it inside {@link #write}.
     *
     * @throws Refusal from the plan or from the transaction
     */
    public Optional<Commit> execute(Project open, String command, Request request) {
        return execute(open, command, request, List.of());
    }

    /** Plans and applies a command, with further changes in the same step. */
    public Optional<Commit> execute(Project open, String command, Request request, List<Change> further) {
        Plan plan;
        try (Snapshot snapshot = open.snapshot()) {
            plan = commands().plan(command, snapshot, request);
        }
        if (plan instanceof Plan.Show show) {
            SwingUtilities.invokeLater(show.action());
            return Optional.empty();
        }
        Transaction planned = plan.ready("").transaction();
        List<Change> changes = new ArrayList<>(planned.changes());
        changes.addAll(further);
        return Optional.of(open.apply(new Transaction(planned.label(), changes, origin)));
    }

    /** Whether the window is closing, so that a long job should stop. Any thread may call it. */
    public boolean isClosing() {
        return closing;
    }

    /** Finishes the writes that were asked for, and drops the rest. Do not call it on the Swing thread. */
    public void close() {
        closing = true;
        List.of(
                        writes,
                        chores,
                        tools,
                        reads,
                        queries,
                        lookUps,
                        git,
                        blames,
                        asides,
                        checks,
                        assists,
                        slowSheets,
                        listings,
                        searches)
                .forEach(SerialExecutor::finish);
    }

    private <T> T watched(String title, boolean cancellable, Function<BackgroundTaskTracker.Task, T> job) {
        BackgroundTaskTracker.Task task = tasks.begin(title, cancellable);
        try {
            return job.apply(task);
        } finally {
            task.end();
        }
    }

    private <T> T asChange(String title, BiFunction<Project, Snapshot, T> job) {
        return asTask(
                title,
                () -> true,
                snapshot -> job.apply(project, snapshot),
                () -> notices.say("Cancelled. Nothing was changed."));
    }

    private <T> T asTask(String title, BooleanSupplier wanted, Function<Snapshot, T> job, Runnable cancelled) {
        return watched(title, true, task -> {
            try {
                return onSnapshot(() -> wanted.getAsBoolean() && !task.isCancelled(), task::advance, job);
            } catch (CancellationException stopped) {
                later(task.isCancelled() ? cancelled : () -> {});
                throw stopped;
            }
        });
    }

    private <T> T onSnapshot(Function<Snapshot, T> job) {
        return onSnapshot(() -> true, Progress.UNSEEN, job);
    }

    private <T> T onSnapshot(BooleanSupplier wanted, Progress progress, Function<Snapshot, T> job) {
        try (Snapshot snapshot =
                project.snapshot(() -> closing || !wanted.getAsBoolean()).reportingTo(progress)) {
            if (snapshot.isAbandoned()) {
                throw new CancellationException();
            }
            return job.apply(snapshot);
        }
    }

    private <T> void whileWanted(
            SerialExecutor lane,
            BooleanSupplier wanted,
            boolean keysWait,
            Function<Snapshot, T> job,
            Consumer<T> then) {
        submit(lane, keysWait, () -> onSnapshot(wanted, Progress.UNSEEN, job), answer -> {
            if (wanted.getAsBoolean()) {
                then.accept(answer);
            }
        });
    }

    private <T> void submit(SerialExecutor lane, boolean keysWait, Supplier<T> job, Consumer<T> then) {
        if (keysWait) {
            typeAhead.jobBegan();
        }
        lane.run(() -> {
            try {
                if (!closing || lane.equals(writes) || lane.equals(chores)) {
                    T result = job.get();
                    later(() -> then.accept(result));
                }
            } catch (Refusal refusal) {
                later(() -> showRefusal(refusal));
            } catch (CancellationException unwanted) {
                // The result is no longer wanted.
            } finally {
                if (keysWait) {
                    later(typeAhead::jobEnded);
                }
            }
        });
    }

    /** Shows a refusal: in the status bar if there was nothing to do, or else as a warning. */
    public void showRefusal(Refusal refusal) {
        if (refusal.reason() == Refusal.Reason.NOTHING_TO_DO) {
            notices.say(refusal.getMessage());
        } else {
            notices.refuse(refusal.getMessage());
        }
    }

    private void later(Runnable action) {
        RandomDelayInjector.sometimes();
        SwingUtilities.invokeLater(() -> {
            if (!closing) {
                action.run();
            }
        });
    }

    private void committed(Commit commit) {
        synchronized (undelivered) {
            undelivered.addAll(commit.events());
        }
        later(this::deliver);
    }

    private void deliver() {
        List<Event> events;
        synchronized (undelivered) {
            events = List.copyOf(undelivered);
            undelivered.clear();
        }
        if (!events.isEmpty()) {
            listeners.forEach(listener -> listener.accept(events));
            if (events.stream().anyMatch(Event.Modified.class::isInstance)) {
                updateSlowSheets();
            }
        }
    }
}
