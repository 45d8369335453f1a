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
import sheets.core.files.sync.SyncReport;
import sheets.core.files.watch.FileWatcher;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.project.Project;
import sheets.core.project.ProjectRoot;
import sheets.core.project.language.ExpertLoader;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.core.project.profile.UserSettingsFileUpdater;
import sheets.core.text.EnglishPhrases;
import sheets.service.ProjectService;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.background.JobPool;
import sheets.ui.background.TypeAheadBuffer;
import sheets.ui.background.WindowStateStore;
import sheets.ui.editor.host.CustomViewerRegistry;
import sheets.ui.look.Theme;
import sheets.ui.viewer.ViewerProvider;
import sheets.ui.workbench.commands.UserScriptCommands;
import sheets.ui.workbench.frame.MainFrame;

/** One project's window, from its first appearance until its background work has stopped. */
public final class ProjectWindow {
    private static final int MOST_LOG_BYTES = 1 << 20;

    private final WindowOptions options;
    private final SettingsAndKeyBindings profile;
    private final WindowStateStore windowState;
    private final WindowStateStore userState;
    private final MainFrame mainFrame;
    private final TypeAheadBuffer.Job opening;
    private final JobPool sync = new JobPool("sync");
    private final CompletableFuture<Void> closed = new CompletableFuture<>();
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean catchUpWaiting = new AtomicBoolean();
    private final Thread.@Nullable UncaughtExceptionHandler earlierHandler;
    private volatile @Nullable WindowComponentWiring parts;
    private volatile @Nullable FileWatcher watcher;
    /** The destination to show once the files have been read. An address cannot be resolved before that. */
    private @Nullable NavigationTarget waiting;

    private ProjectWindow(
            WindowOptions options,
            SettingsAndKeyBindings profile,
            WindowStateStore windowState,
            WindowStateStore userState) {
        this.options = options;
        this.profile = profile;
        this.windowState = windowState;
        this.userState = userState;
        NavigationTarget first = options.first();
        waiting = first;
        Theme.of(profile).install();
        mainFrame = new MainFrame(options.root(), windowState, this::close);
        earlierHandler = Thread.getDefaultUncaughtExceptionHandler();
        Thread.setDefaultUncaughtExceptionHandler(this::crashed);
        opening = first.address() != null
                ? mainFrame.typeAhead().beginOpening()
                : mainFrame.typeAhead().beginJob(true);
    }

    /**
     * Shows the window, then opens the project and syncs its files in the background. Do not call it on the Swing
     * thread.
     *
     * @param opener receives a consumer for warnings; if it throws a refusal, the window shows the message
     */
    public static ProjectWindow open(WindowOptions options, Function<Consumer<String>, ProjectService> opener) {
        SwingUtilities.invokeLater(Theme::loadFonts);
        String system = System.getProperty("os.name");
        SettingsAndKeyBindings profile = SettingsAndKeyBindings.load(options.root(), options.environment(), system);
        var opened = new CompletableFuture<ProjectWindow>();
        Consumer<String> warn = warning -> opened.join().warn(warning);
        var windowState = WindowStateStore.read(Optional.of(new ProjectRoot(options.root(), true).storeFolder()), warn);
        var userState =
                WindowStateStore.read(new UserSettingsFileUpdater(options.environment(), system).folder(), warn);
        ProjectWindow window = CompletableFuture.supplyAsync(
                        () -> new ProjectWindow(options, profile, windowState, userState), SwingUtilities::invokeLater)
                .join();
        opened.complete(window);
        window.sync.run(() -> window.start(opener));
        return window;
    }

    /** Brings the window to the front and shows the destination. Any thread may call it. */
    public void goTo(NavigationTarget destination) {
        whileOpen(() -> {
            mainFrame.raise();
            if (waiting != null) {
                waiting = destination;
            } else {
                Optional.ofNullable(parts).ifPresent(open -> open.goTo(destination));
            }
        });
    }

    /**
     * Offers to review edits that were made from the command line. Any thread may call it.
     *
     * @param before the text that each edited fragment had
     */
    public void offerReview(Commit step, Map<FragmentId, String> before, boolean atOnce) {
        whileOpen(() -> Optional.ofNullable(parts).ifPresent(open -> open.offerReview(step, before, atOnce)));
    }

    /** Runs window commands that the command registry has planned. Any thread may call it. */
    public void run(List<Runnable> commands) {
        commands.forEach(this::whileOpen);
    }

    /** Whether all input has been handled and no job is pending. Call it on the Swing thread. */
    boolean isIdle() {
        return closed.isDone() || mainFrame.typeAhead().isIdle();
    }

    /** Returns when the user has closed the window and its work has stopped. The caller then closes the project. */
    public void awaitClose() {
        closed.join();
        sync.finish();
        Optional.ofNullable(watcher).ifPresent(FileWatcher::close);
        Optional.ofNullable(parts).ifPresent(WindowComponentWiring::finish);
        windowState.finish();
        userState.finish();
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
        var scripts = UserScriptCommands.Found.in(project.userProfile().folder());
        var viewers = new CustomViewerRegistry(project.experts().services(ViewerProvider.class), this::warn);
        whileOpen(() -> attach(service, scripts, viewers));
        watcher = project.watch(() -> reloadFiles(service, false));
        try {
            reloadFiles(service, true);
        } finally {
            whileOpen(() -> showFirst(scripts.atStart()));
        }
    }

    private void showFirst(List<Path> startUpScripts) {
        NavigationTarget first = requireNonNull(waiting);
        waiting = null;
        WindowComponentWiring open = parts;
        if (open != null) {
            open.goTo(first);
            open.welcome(first.address() == null && first.sheet() == null);
            if (ExpertLoader.isSafeMode(options.environment())) {
                mainFrame.say("Safe mode: your own experts and start-up scripts are not loaded.");
            } else {
                startUpScripts.forEach(open::runScript);
            }
        }
        opening.end();
    }

    private void fail(String reason) {
        whileOpen(() -> {
            mainFrame.showFailure(reason);
            opening.end();
        });
    }

    private void attach(ProjectService service, UserScriptCommands.Found scripts, CustomViewerRegistry viewers) {
        var opened = new WindowComponentWiring(
                mainFrame, service, profile, windowState, userState, viewers, options.openAnother());
        parts = opened;
        opened.start(scripts.commands(), () -> reloadFilesSoon(service, true), this::close);
        mainFrame.onFocusGained(() -> reloadFilesSoon(service, false));
    }

    private void reloadFilesSoon(ProjectService service, boolean report) {
        if (!catchUpWaiting.getAndSet(true)) {
            sync.run(() -> {
                catchUpWaiting.set(false);
                if (!closed.isDone()) {
                    reloadFiles(service, report);
                }
            });
        }
    }

    private void reloadFiles(ProjectService service, boolean report) {
        BackgroundTaskTracker.Task task = mainFrame.tasks().begin("Reloading files from disk", false);
        try {
            Consumer<String> tell = news -> whileOpen(() -> mainFrame.warn(news));
            SyncReport found =
                    report ? service.syncWithFiles(task::advance, tell) : service.syncWithChanges(task::advance, tell);
            found.skipped().forEach(this::warn);

            if (report) {
                whileOpen(() -> mainFrame.say(found.summary()));
            }
        } catch (Refusal refusal) {
            if (report) {
                warned.remove(refusal.getMessage());
            }
            warn(refusal.getMessage());
        } finally {
            task.end();
            whileOpen(() -> Optional.ofNullable(parts).ifPresent(WindowComponentWiring::filesReloaded));
        }
    }

    /** Shows each warning once, because every sync repeats its warnings. */
    private void warn(String warning) {
        if (warned.add(warning)) {
            whileOpen(() -> mainFrame.warn(warning));
        }
    }

    private void crashed(Thread thread, Throwable crash) {
        var trace = new StringWriter();
        crash.printStackTrace(new PrintWriter(trace));
        Path log = new ProjectRoot(options.root(), true).storeFolder().resolve("window.log");
        System.getLogger("sheets").log(System.Logger.Level.ERROR, "Unexpected failure in " + thread.getName(), crash);
        // Log each distinct trace once: an exception on every paint would otherwise fill the disk.
        if (warned.add(trace.toString())) {
            sync.run(() -> append(log, Instant.now() + " in " + thread.getName() + "\n" + trace + "\n"));
            whileOpen(() -> mainFrame.reportCrash(
                    "Something went wrong inside Sheets: " + crash + ". Your drafts are kept, and the details are in "
                            + log + ".",
                    trace.toString()));
        }
    }

    private void append(Path log, String text) {
        try {
            boolean isFull = Files.exists(log) && Files.size(log) > MOST_LOG_BYTES;
            var mode = isFull ? StandardOpenOption.TRUNCATE_EXISTING : StandardOpenOption.APPEND;
            Files.writeString(log, text, StandardOpenOption.CREATE, mode);
        } catch (IOException failure) {
            warn("Cannot write " + log + ": " + EnglishPhrases.causeOf(failure)
                    + ". The Activity panel has the details.");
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
            Optional.ofNullable(parts).ifPresent(WindowComponentWiring::end);
        } finally {
            mainFrame.dispose();
            closed.complete(null);
        }
    }
}
