package sheets.ui.work;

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
import sheets.core.language.Experts;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Drafts;
import sheets.core.project.Project;
import sheets.service.CommandRegistry;
import sheets.service.ProjectService;

/**
 * The project, as Swing's thread may use it. Jobs run in the background, and their results come back on Swing's thread.
 * Reads come back in the order in which they were asked for, so a later one never shows an earlier version. A job that
 * is refused ends in a warning.
 */
public final class Backend {
    private final ProjectService service;
    private final Project project;
    private final Notices notices;
    private final TypeAhead typeAhead;
    private final Tasks tasks;
    private final Lane reads = new Lane("read");
    private final Lane writes = new Lane("write");
    private final Lane queries = new Lane("query");
    private final Lane lookUps = new Lane("look-up");
    private final Lane git = new Lane("git");
    private final Lane checks = new Lane("check");
    private final Lane assists = new Lane("assist");
    private final Lane slowSheets = new Lane("slow-sheets");
    private final Lane scripts = new Lane("script");
    private final Lane asides = new Lane("aside");
    private final Lane blames = new Lane("blame");
    private final List<Consumer<List<Event>>> listeners = new CopyOnWriteArrayList<>();
    private final List<Event> undelivered = new ArrayList<>();
    private final Lane listings = new Lane("listing");
    private final Lane searches = new Lane("search");
    private final Lane tools = new Lane("tool");
    private final Lane chores = new Lane("chore");
    private final String origin = "window-" + UUID.randomUUID();
    private long lastStepAt = System.nanoTime();
    private volatile boolean closing;

    /** When each step that undo can take back was made or typed, the latest first. */
    private final Deque<Long> stepTimes = new ArrayDeque<>();

    public Backend(ProjectService service, Notices notices, TypeAhead typeAhead, Tasks tasks) {
        this.tasks = tasks;
        this.service = service;
        project = service.project();
        this.notices = notices;
        this.typeAhead = typeAhead;
        project.addListener(this::committed);
    }

    public Drafts drafts() {
        return project.drafts();
    }

    public Experts experts() {
        return project.experts();
    }

    public ProjectService service() {
        return service;
    }

    public CommandRegistry commands() {
        return service.commands();
    }

    /** Marks this window's transactions, so that its undo takes back no one else's. */
    public String origin() {
        return origin;
    }

    public Path storeFolder() {
        return project.tree().storeFolder();
    }

    public Path root() {
        return project.root();
    }

    /** For a step of the history that was not made through {@link #run}. */
    public void noteStep() {
        lastStepAt = System.nanoTime();
        noteTypedStep(lastStepAt);
    }

    /** For a step that commits typing, with the {@link System#nanoTime} of the last key. */
    public void noteTypedStep(long typedAt) {
        stepTimes.push(typedAt);
        notices.withdrawRefusals();
    }

    /** Whether something done at that time came after the step that undo would take back. */
    public boolean isAfterLatestStep(long time) {
        return stepTimes.isEmpty() || time - stepTimes.getFirst() > 0;
    }

    /** When this window last made a step other than committing drafts, by {@link System#nanoTime}. */
    public long lastStepAt() {
        return lastStepAt;
    }

    public Notices notices() {
        return notices;
    }

    public Tasks tasks() {
        return tasks;
    }

    public TypeAhead typeAhead() {
        return typeAhead;
    }

    /** Hears the events of commits, those of several at once when they come quickly. */
    public void addListener(Consumer<List<Event>> listener) {
        listeners.add(listener);
    }

    /** Hears that another branch or commit has been checked out. */
    public void whenBranchChanges(Runnable listener) {
        project.drafts().addBranchListener(() -> later(listener));
    }

    /** Asks what git has begun and not finished. */
    public void readUnfinished(Consumer<String> then) {
        submit(git, false, () -> project.tree().unfinished(), then);
    }

    /** For short jobs, such as loading what is on screen. */
    public <T> void read(Function<Snapshot, T> job, Consumer<T> then) {
        submit(
                reads,
                true,
                () -> {
                    T result = onSnapshot(job);
                    // A viewer must hear of a commit before it is shown the outcome, or it cannot carry its caret over.
                    project.awaitListeners();
                    return result;
                },
                then);
    }

    /** Runs once the reads asked for so far have come back. */
    public void afterReads(Runnable action) {
        submit(reads, true, () -> action, Runnable::run);
    }

    /** For a query, which may take long, and so holds up neither reads nor keys. */
    public <T> void query(Function<Snapshot, T> job, Consumer<T> then) {
        submit(queries, false, () -> onSnapshot(job), then);
    }

    /** Runs once the queries asked for so far have come back. Keys wait for it. */
    public void afterQueries(Runnable action) {
        typeAhead.hold();
        submit(queries, true, () -> action, Runnable::run);
    }

    /** For finding names, which must not wait for a slow query. */
    public <T> void lookUp(Function<Snapshot, T> job, Consumer<T> then) {
        submit(lookUps, false, () -> onSnapshot(job), then);
    }

    /** For the rest of a long list whose ends are on show already. */
    public <T> void readRest(Function<Snapshot, T> job, Consumer<T> then) {
        submit(listings, false, () -> onSnapshot(job), then);
    }

    /** For looking through a sheet's text. Once it is no longer wanted, it stops, and nothing comes back. */
    public <T> void search(BooleanSupplier wanted, boolean keysWait, Function<Snapshot, T> job, Consumer<T> then) {
        whileWanted(searches, wanted, keysWait, job, then);
    }

    /** For comparing with a commit, which looks at every file. */
    public <T> void askGit(Function<Snapshot, T> job, Consumer<T> then) {
        submit(git, false, () -> watched("Comparing with git", false, task -> onSnapshot(job)), then);
    }

    /** For reading a file's history, which may take seconds. */
    public <T> void blame(Function<Snapshot, T> job, Consumer<T> then) {
        submit(blames, false, () -> onSnapshot(job), then);
    }

    /** For finding the errors in what is on screen. */
    public <T> void check(Function<Snapshot, T> job, Consumer<T> then) {
        submit(checks, false, () -> onSnapshot(job), then);
    }

    /** For a question at the caret. Once it is no longer wanted, it stops, and nothing comes back. */
    public <T> void assist(BooleanSupplier wanted, boolean keysWait, Function<Snapshot, T> job, Consumer<T> then) {
        if (keysWait) {
            typeAhead.hold();
        }
        whileWanted(assists, wanted, keysWait, job, then);
    }

    /**
     * Like {@link #query}, for one that a newer may replace, and that the user may cancel.
     *
     * @param cancelled runs in place of {@code then} if they do
     */
    public <T> void query(
            String title, BooleanSupplier wanted, Function<Snapshot, T> job, Consumer<T> then, Runnable cancelled) {
        submit(queries, false, () -> asTask(title, wanted, job, cancelled), then);
    }

    /** Likewise, for what a panel shows unasked, which holds up nothing that the user has asked for. */
    public <T> void aside(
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

    /** Listeners hear of the job's commits before {@code then} runs. */
    public <T> void write(Function<Project, T> job, Consumer<T> then) {
        submit(writes, true, () -> job.apply(project), then);
    }

    /** For working out a change, in turn with the writes. It shows as a task, and can be cancelled. */
    public <T> void plan(BiFunction<Project, Snapshot, T> job, Consumer<T> then) {
        submit(writes, true, () -> asChange("Working out the change", job), then);
    }

    /** For a long job on the whole project, such as a dump. It holds up no keys, and closing waits for it. */
    public <T> void chore(String title, Function<Project, T> job, Consumer<T> then) {
        submit(chores, false, () -> watched(title, false, task -> job.apply(project)), then);
    }

    /** For a user's script, which may never end, and so is not waited for on closing. Its snapshot tells when it is cancelled. */
    public <T> void script(String title, BiFunction<Project, Snapshot, T> job, Consumer<T> then) {
        submit(scripts, false, () -> asChange(title, job), then);
    }

    /** For running a program, which may never end, and so must watch {@link #isClosing}. */
    public <T> void runTool(Function<Project, T> job, Consumer<T> then) {
        submit(tools, false, () -> job.apply(project), then);
    }

    /** Carries out a command of the registry. {@code then} runs after a commit, once the window shows it. */
    public void run(String command, Request request, Consumer<Commit> then) {
        run(command, request, then, refusal -> notices.refuse(refusal.getMessage()));
    }

    /** Like {@link #run}, for a step that the window plans itself. */
    public void apply(Function<Snapshot, Transaction> plan, Consumer<Commit> then) {
        apply(plan, origin, commit -> {
            noteStep();
            then.accept(commit);
        });
    }

    /** For what the user would not think of as a change, such as a bookmark. The window's undo passes over it. */
    public void applyAside(Function<Snapshot, Transaction> plan, Consumer<Commit> then) {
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

    /** For a caller that has a better way than a warning to show a refusal. */
    public void run(String command, Request request, Consumer<Commit> then, Consumer<Refusal> refused) {
        typeAhead.hold();
        write(
                open -> {
                    try {
                        return carryOut(open, command, request);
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
                        noteStep();
                    }
                    afterReads(() -> then.accept(done));
                }));
    }

    /**
     * For use within {@link #write}.
     *
     * @throws Refusal from the plan or from the transaction
     */
    public Optional<Commit> carryOut(Project open, String command, Request request) {
        return carryOut(open, command, request, List.of());
    }

    /** Likewise, with further changes in the same step. */
    public Optional<Commit> carryOut(Project open, String command, Request request, List<Change> further) {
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

    /** Tells a long job to give up. Any thread may ask. */
    public boolean isClosing() {
        return closing;
    }

    /** Finishes the writes that were asked for, and drops the rest. Not for Swing's thread. */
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
                .forEach(Lane::finish);
    }

    private <T> T watched(String title, boolean cancellable, Function<Tasks.Task, T> job) {
        Tasks.Task task = tasks.begin(title, cancellable);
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
            Lane lane, BooleanSupplier wanted, boolean keysWait, Function<Snapshot, T> job, Consumer<T> then) {
        submit(lane, keysWait, () -> onSnapshot(wanted, Progress.UNSEEN, job), answer -> {
            if (wanted.getAsBoolean()) {
                then.accept(answer);
            }
        });
    }

    private <T> void submit(Lane lane, boolean keysWait, Supplier<T> job, Consumer<T> then) {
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
                later(() -> tell(refusal));
            } catch (CancellationException unwanted) {
                // Whoever asked has moved on.
            } finally {
                if (keysWait) {
                    later(typeAhead::jobEnded);
                }
            }
        });
    }

    /** In passing if there was only nothing to do, and else as a warning. */
    public void tell(Refusal refusal) {
        if (refusal.reason() == Refusal.Reason.NOTHING_TO_DO) {
            notices.say(refusal.getMessage());
        } else {
            notices.refuse(refusal.getMessage());
        }
    }

    private void later(Runnable action) {
        Lag.sometimes();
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
