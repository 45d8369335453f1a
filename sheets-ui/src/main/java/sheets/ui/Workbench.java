package sheets.ui;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Commit;
import sheets.core.command.Request;
import sheets.core.language.Installation;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.profile.Profile;
import sheets.core.profile.UserProfile;
import sheets.core.project.Project;
import sheets.core.project.ProjectFolder;
import sheets.core.sync.SyncReport;
import sheets.core.text.English;
import sheets.core.watch.Watcher;
import sheets.service.ProjectService;
import sheets.ui.column.Viewers;
import sheets.ui.commands.AppliedEdits;
import sheets.ui.commands.Commands;
import sheets.ui.commands.ProjectCommands;
import sheets.ui.commands.ScriptCommands;
import sheets.ui.commands.StartSheet;
import sheets.ui.commands.StoreCommands;
import sheets.ui.frame.Shell;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Theme;
import sheets.ui.viewer.ViewerProvider;
import sheets.ui.work.Backend;
import sheets.ui.work.Lane;
import sheets.ui.work.Tasks;
import sheets.ui.work.WindowMemory;

/** One project's window, from its first appearance until its background work has stopped. */
public final class Workbench {
    private static final int MOST_LOG_BYTES = 1 << 20;

    private final Opening opening;
    private final Profile profile;
    private final WindowMemory memory;
    private final WindowMemory usersMemory;
    private final Shell shell;
    private final Lane sync = new Lane("sync");
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean catchUpWaiting = new AtomicBoolean();
    private final Thread.@Nullable UncaughtExceptionHandler earlierHandler;
    private volatile @Nullable Workspace workspace;
    private volatile @Nullable Watcher watcher;
    /** The destination to show once the files have been read. An address cannot be resolved before that. */
    private @Nullable Destination waiting;

    private Workbench(Opening opening, Profile profile, WindowMemory memory, WindowMemory usersMemory) {
        this.opening = opening;
        this.profile = profile;
        this.memory = memory;
        this.usersMemory = usersMemory;
        Destination first = opening.first();
        waiting = first;
        Theme.of(profile).install();
        shell = new Shell(opening.root(), memory, this::close);
        earlierHandler = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler(this::crashed);
        if (first.address() != null) {
            shell.typeAhead().hold();
        }
        shell.typeAhead().jobBegan();
    }

    /**
     * Shows the window, then opens the project and syncs its files in the background. Do not call it on the Swing
     * thread.
     *
     * @param opener receives a consumer for warnings; if it throws a refusal, the window shows the message
     */
    public static Workbench open(Opening opening, Function<Consumer<String>, ProjectService> opener) {
        SwingUtilities.invokeLater(Theme::loadFonts);
        String system = System.getProperty("os.name");
        Profile profile = Profile.load(opening.root(), opening.environment(), system);
        var opened = new CompletableFuture<Workbench>();
        Consumer<String> warn = warning -> opened.join().warn(warning);
        WindowMemory memory =
                WindowMemory.read(Optional.of(new ProjectFolder(opening.root(), true).storeFolder()), warn);
        WindowMemory usersMemory = WindowMemory.read(new UserProfile(opening.environment(), system).folder(), warn);
        Workbench workbench = CompletableFuture.supplyAsync(
                        () -> new Workbench(opening, profile, memory, usersMemory), SwingUtilities::invokeLater)
                .join();
        opened.complete(workbench);
        workbench.sync.run(() -> workbench.start(opener));
        return workbench;
    }

    /** Brings the window to the front and shows the destination. Any thread may call it. */
    public void goTo(Destination destination) {
        whileOpen(() -> {
            shell.raise();
            if (waiting != null) {
                waiting = destination;
            } else {
                go(destination);
            }
        });
    }

    /**
     * Offers to review edits that were made from the command line. Any thread may call it.
     *
     * @param before the text that each edited fragment had
     */
    public void offerReview(Commit step, Map<FragmentId, String> before, boolean atOnce) {
        whileOpen(() ->
                Optional.ofNullable(workspace).ifPresent(open -> new AppliedEdits(open, step, before).offer(atOnce)));
    }

    /** Runs window commands that the command registry has planned. Any thread may call it. */
    public void run(List<Runnable> commands) {
        commands.forEach(this::whileOpen);
    }

    /** Whether all input has been handled and no job is pending. Call it on the Swing thread. */
    boolean isAtRest() {
        return closed.isDone() || shell.typeAhead().isAtRest();
    }

    /** Returns when the user has closed the window and its work has stopped. The caller then closes the project. */
    public void awaitClose() {
        closed.join();
        sync.finish();
        Optional.ofNullable(watcher).ifPresent(Watcher::close);
        Optional.ofNullable(workspace).ifPresent(open -> open.backend().close());
        memory.finish();
        usersMemory.finish();
        Thread.setDefaultUncaughtExceptionHandler(earlierHandler);
    }

    private void start(Function<Consumer<String>, ProjectService> opener) {
        ProjectService service;
        try {
            service = opener.apply(this::warn);
        } catch (Refusal refusal) {
            fail(refusal.getMessage());
            return;
        } catch (RuntimeException | Error crash) {
            fail("The project could not be opened because of an internal error. See .sheets/window.log.");
            throw crash;
        }
        Project project = service.project();
        ScriptCommands.Found scripts =
                ScriptCommands.Found.in(project.userProfile().folder());
        var viewers = new Viewers(project.experts().services(ViewerProvider.class), this::warn);
        whileOpen(() -> attach(service, scripts, viewers));
        try {
            catchUp(service, true);
        } finally {
            whileOpen(() -> {
                Destination first = requireNonNull(waiting);
                waiting = null;
                go(first);
                Optional.ofNullable(workspace).ifPresent(open -> {
                    project.takeRescuedArchive()
                            .ifPresentOrElse(
                                    file -> StoreCommands.offerRescue(open, file),
                                    () -> StartSheet.offer(open, first.address() == null && first.sheet() == null));
                    if (Installation.isSafeMode(opening.environment())) {
                        shell.say("Safe mode: your own experts and start-up scripts are not loaded.");
                    } else {
                        scripts.atStart().forEach(script -> new ScriptCommands(open).run(script, Request.on()));
                    }
                });
                shell.typeAhead().jobEnded();
            });
            watcher = Watcher.start(
                    project.tree(), project.experts().buildFileNames(), () -> catchUp(service, false), this::warn);
        }
    }

    private void fail(String reason) {
        whileOpen(() -> {
            shell.showFailure(reason);
            shell.typeAhead().jobEnded();
        });
    }

    private void attach(ProjectService service, ScriptCommands.Found scripts, Viewers viewers) {
        var opened = new Workspace(
                shell,
                new Backend(service, shell, shell.typeAhead(), shell.tasks()),
                profile,
                memory,
                usersMemory,
                viewers);
        workspace = opened;
        Commands.install(opened, () -> catchUpSoon(service, true), this::close);
        new ProjectCommands(opened, usersMemory, opening.openAnother()).install();
        new ScriptCommands(opened).install(scripts.commands());
        opened.start();
        shell.onFocusGained(() -> catchUpSoon(service, false));
    }

    private void go(Destination destination) {
        Optional.ofNullable(workspace).ifPresent(open -> {
            if (destination.address() != null || destination.sheet() != null) {
                open.prompts().cancel();
            }
            open.navigator().goTo(destination.address(), destination.sheet());
        });
    }

    private void catchUpSoon(ProjectService service, boolean report) {
        if (!catchUpWaiting.getAndSet(true)) {
            sync.run(() -> {
                catchUpWaiting.set(false);
                if (!closed.isDone()) {
                    catchUp(service, report);
                }
            });
        }
    }

    private void catchUp(ProjectService service, boolean report) {
        Tasks.Task task = shell.tasks().begin("Reloading files from disk", false);
        try {
            SyncReport found = service.syncWithFiles(task::advance, news -> whileOpen(() -> shell.warn(news)));
            found.skipped().forEach(this::warn);

            if (report) {
                whileOpen(() -> shell.say(found.summary()));
            }
        } catch (Refusal refusal) {
            if (report) {
                warned.remove(refusal.getMessage());
            }
            warn(refusal.getMessage());
        } finally {
            task.end();
            whileOpen(() -> Optional.ofNullable(workspace).ifPresent(Workspace::caughtUp));
        }
    }

    /** Shows each warning once, because every sync repeats its warnings. */
    private void warn(String warning) {
        if (warned.add(warning)) {
            whileOpen(() -> shell.warn(warning));
        }
    }

    private void crashed(Thread thread, Throwable crash) {
        var trace = new StringWriter();
        crash.printStackTrace(new PrintWriter(trace));
        Path log = new ProjectFolder(opening.root(), true).storeFolder().resolve("window.log");
        System.getLogger("sheets").log(System.Logger.Level.ERROR, "Unexpected failure in " + thread.getName(), crash);
        // Log each distinct trace once: an exception on every paint would otherwise fill the disk.
        if (warned.add(trace.toString())) {
            sync.run(() -> append(log, Instant.now() + " in " + thread.getName() + "\n" + trace + "\n"));
            whileOpen(() -> shell.reportCrash(
                    "Something went wrong inside Sheets: " + crash + ". Your drafts are kept, and the details are in "
                            + log + ".",
                    trace.toString()));
        }
    }

    private void append(Path log, String text) {
        try {
            boolean isFull = Files.exists(log) && Files.size(log) > MOST_LOG_BYTES;
            Files.writeString(
                    log,
                    text,
                    StandardOpenOption.CREATE,
                    isFull ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND);
        } catch (IOException failure) {
            warn("Cannot write " + log + ": " + English.causeOf(failure) + ". The Activity panel has the details.");
        }
    }

    private void whileOpen(Runnable action) {
        SwingUtilities.invokeLater(() -> {
            if (!closed.isDone()) {
                action.run();
            }
        });
    }

    private void close() {
        try {
            Optional.ofNullable(workspace).ifPresent(Workspace::end);
        } finally {
            shell.dispose();
            closed.complete(null);
        }
    }
}
