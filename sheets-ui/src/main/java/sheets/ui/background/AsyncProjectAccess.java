package sheets.ui.background;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.change.Transaction;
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
 * The Swing thread's access to the project. Jobs run on one writer, an interactive pool or a background pool, and their
 * callbacks run on the Swing thread. If a job throws a refusal, it is shown to the user.
 *
 * <p>Some methods take an <i>owner</i>, usually the caller itself. An owner's jobs run in order, and never wait for
 * those of another owner. Some take {@code wanted}: if it turns false, the job stops and its callback does not run.
 */
public final class AsyncProjectAccess {
    /** How long later writes wait for a command that is still being planned. */
    private static final long PLAN_PATIENCE_MILLIS = 1_000;

    /** The owners that all callers share. */
    private enum Shared {
        READS,
        TASKS,
        SCRIPTS
    }

    private final Project project;
    private final CommandRegistry commands;
    private final UserNotifier notices;
    private final TypeAheadBuffer typeAhead;
    private final BackgroundTaskTracker tasks;
    private final UndoTrackingTransactionApplier steps;
    private final JobPool writer = new JobPool("writer");
    private final JobPool interactive = new JobPool("interactive");
    private final JobPool background = interactive.withLowPriority("background");
    private final List<Consumer<List<Event>>> listeners = new CopyOnWriteArrayList<>();
    private final List<Event> undelivered = new ArrayList<>();

    /** Each completes when its plan is ready, and applying it has been queued on the writer. */
    private final List<CompletableFuture<Void>> slowChanges = new CopyOnWriteArrayList<>();

    private volatile boolean closing;
    private volatile boolean writerClosed;

    public AsyncProjectAccess(
            ProjectService service, UserNotifier notices, TypeAheadBuffer typeAhead, BackgroundTaskTracker tasks) {
        project = service.project();
        commands = service.commands();
        this.notices = notices;
        this.typeAhead = typeAhead;
        this.tasks = tasks;
        steps = new UndoTrackingTransactionApplier(() -> later(notices::withdrawRefusals));
        project.addListener(this::committed);
    }

    public DraftRegistry drafts() {
        return project.drafts();
    }

    public ExpertRegistry experts() {
        return project.experts();
    }

    public CommandRegistry commands() {
        return commands;
    }

    public Path root() {
        return project.root();
    }

    public UndoTrackingTransactionApplier steps() {
        return steps;
    }

    public UserNotifier notices() {
        return notices;
    }

    public void say(String message) {
        notices.say(message);
    }

    public TypeAheadBuffer typeAhead() {
        return typeAhead;
    }

    /** Adds a listener for the events of transactions. Those in quick succession are delivered together. */
    public void addListener(Consumer<List<Event>> listener) {
        listeners.add(listener);
    }

    /** Like {@link #addListener}, but ignores events that only say that a fragment is being edited. */
    public void onChange(Runnable listener) {
        addListener(events -> {
            if (!events.stream().allMatch(Event.BeingEdited.class::isInstance)) {
                listener.run();
            }
        });
    }

    /** Runs a short read. All reads complete in order, so a later one never shows an older version. */
    public <T> void read(Function<Snapshot, T> job, Consumer<T> then) {
        Supplier<T> read = () -> {
            T result = onSnapshot(() -> !closing, Progress.UNSEEN, job);
            // Deliver the events first. A view needs them before the new content, to keep its caret in place.
            project.awaitListeners();
            return result;
        };
        interactive.run(Shared.READS, replying(typeAhead.beginJob(true), read, then, notices::show));
    }

    /** Like {@link #read}, where {@code then} opens a tab or a prompt. Keys are buffered until it has. */
    public <T> void readAndOpen(Function<Snapshot, T> job, Consumer<T> then) {
        TypeAheadBuffer.Job opening = typeAhead.beginOpening();
        read(job, ifStill(() -> !opening.isGivenUp(), then));
        afterReads(opening::end);
    }

    /** Reads something for each item of a list. */
    public <S, T> void readEach(List<S> items, BiFunction<Snapshot, S, T> job, Consumer<List<T>> then) {
        read(snapshot -> items.stream().map(item -> job.apply(snapshot, item)).toList(), then);
    }

    /** Runs an action after the reads requested so far have completed. */
    public void afterReads(Runnable action) {
        interactive.run(Shared.READS, replying(typeAhead.beginJob(true), () -> action, Runnable::run, notices::show));
    }

    /**
     * Answers a question that the user is waiting for, such as a completion or a search.
     *
     * @param opens whether {@code then} opens a tab or a prompt, so that keys are buffered until it has
     */
    public <T> void lookUp(
            Object owner, BooleanSupplier wanted, boolean opens, Function<Snapshot, T> job, Consumer<T> then) {
        TypeAheadBuffer.Job pending = opens ? typeAhead.beginOpening() : typeAhead.beginJob(false);
        BooleanSupplier stillWanted = () -> wanted.getAsBoolean() && !pending.isGivenUp();
        Supplier<T> lookUp = () -> onSnapshot(whileOpen(stillWanted), Progress.UNSEEN, job);
        interactive.run(owner, replying(pending, lookUp, ifStill(stillWanted, then), notices::show));
    }

    public <T> void lookUp(Object owner, Function<Snapshot, T> job, Consumer<T> then) {
        lookUp(owner, () -> true, false, job, then);
    }

    /**
     * Runs a query, which may be slow, as a task that the user can cancel.
     *
     * @param title empty to hide the task
     * @param cancelled runs instead of {@code then} if the user cancels
     */
    public <T> void query(
            Object owner,
            String title,
            BooleanSupplier wanted,
            Function<Snapshot, T> job,
            Consumer<T> then,
            Runnable cancelled) {
        Supplier<T> query = () -> asTask(title, whileOpen(wanted), job, cancelled);
        background.run(owner, replying(null, query, ifStill(wanted, then), notices::show));
    }

    public <T> void query(
            Object owner, String title, BooleanSupplier wanted, Function<Snapshot, T> job, Consumer<T> then) {
        query(owner, title, wanted, job, then, () -> {});
    }

    /** Runs a long job on the whole project, such as an export. Keys do not wait for it, but closing does. */
    public <T> void runTask(String title, Function<Project, T> job, Consumer<T> then) {
        runTask(Shared.TASKS, title, job, then);
    }

    /** Like {@link #runTask(String, Function, Consumer)}. A job that may never end must check {@link #isClosing}. */
    public <T> void runTask(Object owner, String title, Function<Project, T> job, Consumer<T> then) {
        Supplier<T> task = () -> tasks.track(title, false, any -> job.apply(project));
        background.run(owner, replying(null, task, then, notices::show));
    }

    /** Runs a user's script. It may never end, so closing does not wait for it. Its snapshot reports cancellation. */
    public <T> void script(String title, Function<Snapshot, T> job, Consumer<T> then) {
        Supplier<T> script = () -> asTask(title, () -> !closing, job, this::sayCancelled);
        background.run(Shared.SCRIPTS, replying(null, script, then, notices::show));
    }

    /** Runs a short job on the writer. Listeners receive its events before {@code then} runs. */
    public <T> void write(Function<Project, T> job, Consumer<T> then) {
        writer.run(replying(typeAhead.beginJob(typeAhead.isHolding()), () -> job.apply(project), then, notices::show));
    }

    /** Runs an action once the window shows the writes that have been asked for so far. */
    public void afterWrites(Runnable action) {
        writeWhileTyping(any -> action, this::afterReads);
    }

    /** Like {@link #write}, for a save. Keys never wait for it, even while something else is opening. */
    public <T> void writeWhileTyping(Function<Project, T> job, Consumer<T> then) {
        writer.run(replying(typeAhead.beginJob(false), () -> job.apply(project), then, notices::show));
    }

    /** Prepares a prompt or a list in the background, after the writes asked for so far. Keys wait for it. */
    public <T> void plan(BiFunction<Project, Snapshot, T> job, Consumer<T> then) {
        TypeAheadBuffer.Job opening = typeAhead.beginOpening();
        BooleanSupplier wanted = () -> !opening.isGivenUp();
        Supplier<T> plan = () -> planning(wanted, snapshot -> job.apply(project, snapshot));
        Runnable reply = replying(opening, plan, ifStill(wanted, then), notices::show);
        writer.run(() -> background.run(reply, reply));
    }

    /** Runs a command from the registry. {@code then} runs once the window shows the result of its transaction. */
    public void run(String command, Request request, Consumer<Commit> then) {
        run(command, request, then, refusal -> notices.refuse(refusal.getMessage()));
    }

    /** Like {@link #run}, where {@code then} opens a tab. Keys are buffered until it has. */
    public void runAndOpen(String command, Request request, Consumer<Commit> then) {
        applyAndOpen(snapshot -> commands.plan(command, snapshot, request), then);
    }

    /** Like {@link #apply}, where {@code then} opens a tab. Keys are buffered until it has. */
    public void applyAndOpen(Function<Snapshot, Plan> planner, Consumer<Commit> then) {
        typeAhead.holdWhileOpening();
        apply(planner, then);
    }

    /** Runs a command, and then shows a message in the status bar. */
    public void run(String command, Request request, String done) {
        run(command, request, commit -> say(done));
    }

    /** Runs a command, and passes a refusal to {@code refused} instead of showing a warning. */
    public void run(String command, Request request, Consumer<Commit> then, Consumer<Refusal> refused) {
        change(snapshot -> commands.plan(command, snapshot, request), steps::apply, then, refused);
    }

    /** Like {@link #run}, for a planner that is not a declared command. */
    public void apply(Function<Snapshot, Plan> planner, Consumer<Commit> then) {
        change(planner, steps::apply, then, notices::show);
    }

    /** Like {@link #apply}, for a change that the window's undo skips, such as setting a bookmark. */
    public void applyWithoutUndo(Function<Snapshot, Plan> planner, Consumer<Commit> then) {
        change(planner, steps::applyWithoutUndo, then, notices::show);
    }

    /** Whether the window is closing, so that a long job should stop. Any thread may call it. */
    public boolean isClosing() {
        return closing;
    }

    /** Finishes the writes and tasks that were asked for, and drops the rest. Do not call it on the Swing thread. */
    public void close() {
        closing = true;
        CompletableFuture.runAsync(() -> {}, writer::run).join();
        slowChanges.forEach(CompletableFuture::join);
        writer.finish();
        writerClosed = true;
        background.abandon(Shared.SCRIPTS);
        interactive.finish();
        background.finish();
    }

    /**
     * Plans in the background, and applies on the writer. A change keeps its place among the writes, so that a save
     * cannot overtake an undo. Only a slow plan loses its place, and is applied once it is ready.
     */
    @SuppressWarnings("FutureReturnValueIgnored") // The reply reports a failed plan.
    private void change(
            Function<Snapshot, Plan> planner,
            BiFunction<Project, Transaction, Commit> applier,
            Consumer<Commit> then,
            Consumer<Refusal> refused) {
        TypeAheadBuffer.Job pending = typeAhead.beginJob(typeAhead.isHolding());
        var plan = new CompletableFuture<Plan>();
        Runnable apply = replying(pending, () -> carryOut(resultOf(plan), applier, then), Runnable::run, refused);
        writer.run(() -> {
            plan.completeAsync(() -> planning(() -> true, planner), job -> background.run(job, job));
            if (plan.handle((result, failure) -> true)
                            .completeOnTimeout(false, PLAN_PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
                            .join()
                    || closing) {
                apply.run();
            } else {
                slowChanges.removeIf(CompletableFuture::isDone);
                slowChanges.add(plan.handle((result, failure) -> apply).thenAccept(writer::run));
            }
        });
    }

    /** Applies a plan, and returns what the Swing thread should do next. */
    private Runnable carryOut(Plan plan, BiFunction<Project, Transaction, Commit> applier, Consumer<Commit> then) {
        if (plan instanceof Plan.Show show) {
            return show.action();
        }
        Plan.Ready ready = plan.ready("");
        Commit commit = applier.apply(project, ready.transaction());
        return () -> {
            if (!ready.notes().isEmpty()) {
                notices.warn(String.join(" ", ready.notes()));
            }
            afterReads(() -> then.accept(commit));
        };
    }

    private static Plan resultOf(CompletableFuture<Plan> plan) {
        try {
            return plan.join();
        } catch (CompletionException failure) {
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private <T> T planning(BooleanSupplier wanted, Function<Snapshot, T> job) {
        return asTask("Preparing the change", () -> !writerClosed && wanted.getAsBoolean(), job, this::sayCancelled);
    }

    private void sayCancelled() {
        notices.say("Cancelled. Nothing was changed.");
    }

    private BooleanSupplier whileOpen(BooleanSupplier wanted) {
        return () -> !closing && wanted.getAsBoolean();
    }

    private static <T> Consumer<T> ifStill(BooleanSupplier wanted, Consumer<T> then) {
        return answer -> {
            if (wanted.getAsBoolean()) {
                then.accept(answer);
            }
        };
    }

    private <T> T asTask(String title, BooleanSupplier wanted, Function<Snapshot, T> job, Runnable cancelled) {
        return tasks.track(title, true, task -> {
            try {
                return onSnapshot(() -> wanted.getAsBoolean() && !task.isCancelled(), task::advance, job);
            } catch (CancellationException stopped) {
                later(task.isCancelled() ? cancelled : () -> {});
                throw stopped;
            }
        });
    }

    private <T> T onSnapshot(BooleanSupplier wanted, Progress progress, Function<Snapshot, T> job) {
        if (!wanted.getAsBoolean()) {
            throw new CancellationException();
        }
        try (Snapshot snapshot = project.snapshot(() -> !wanted.getAsBoolean()).reportingTo(progress)) {
            return job.apply(snapshot);
        }
    }

    /** Wraps a job so that its outcome goes to the Swing thread. The result must be run, since it ends {@code pending}. */
    private <T> Runnable replying(
            TypeAheadBuffer.@Nullable Job pending, Supplier<T> job, Consumer<T> then, Consumer<Refusal> refused) {
        return () -> {
            try {
                T result = job.get();
                later(() -> then.accept(result));
            } catch (Refusal refusal) {
                if (closing) {
                    // There is no window left to say that a write or an export has failed.
                    System.getLogger("sheets").log(System.Logger.Level.WARNING, refusal.getMessage());
                }
                later(() -> refused.accept(refusal));
            } catch (CancellationException unwanted) {
                // The result is no longer wanted.
            } finally {
                if (pending != null) {
                    later(pending::end);
                }
            }
        };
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
        }
    }
}
