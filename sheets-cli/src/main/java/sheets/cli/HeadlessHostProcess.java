package sheets.cli;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.cli.console.TerminalProgressBar;
import sheets.cli.remote.RemoteCommandServer;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.files.watch.FileWatcher;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.FailureMessages;
import sheets.core.project.Project;
import sheets.core.project.ProjectRoot;
import sheets.core.project.StoreLock;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.ProjectService;
import sheets.ui.NavigationTarget;

/**
 * Holds a project with no window, inside {@code sheets serve} or {@code sheets lsp}. It closes itself when a window
 * or a script wants the store, when the project's folder is gone, and when the store must be rebuilt.
 */
final class HeadlessHostProcess extends ProjectHostProcess implements AutoCloseable {
    private static final long FOLDER_CHECK_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final CliConsole console;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final AtomicInteger commandsUnderWay = new AtomicInteger();
    private final Thread onSignal = new Thread(this::close, "sheets-shutdown");
    private @Nullable FileWatcher watcher;
    private boolean closed;

    private HeadlessHostProcess(StoreLock lock, Map<String, String> environment, CliConsole console) {
        super(lock, environment);
        this.console = console;
    }

    /** Opens the project, and starts to read its files. Empty if another process has it, or is about to. */
    static Optional<HeadlessHostProcess> tryStart(
            ProjectRoot folder, Map<String, String> environment, CliConsole console) {
        Optional<StoreLock> lock = RunningProcessLockFile.isHeld(folder, RunningProcessLockFile.OPENING)
                ? Optional.empty()
                : StoreLock.tryAcquire(folder.root());
        return lock.map(held -> new HeadlessHostProcess(held, environment, console))
                .filter(HeadlessHostProcess::start);
    }

    private synchronized boolean start() {
        try {
            Runtime.getRuntime().addShutdownHook(onSignal);
        } catch (IllegalStateException processIsEnding) {
            lock.close();
            return false;
        }
        try {
            listen(this::warn);
            Project opened = openProject(
                            this::loadExperts,
                            this::warn,
                            it -> watcher = it.watch(() -> followFiles(it, Progress.UNSEEN)))
                    .project();
            DaemonThreads.start("sheets-host", () -> {
                followFiles(opened, new TerminalProgressBar(console, "Reading", System::nanoTime));
                var heap = new HeapGrowthLimiter();
                while (!isClosing() && !opened.hasLostItsFolder()) {
                    heap.check();
                    LockSupport.parkNanos(FOLDER_CHECK_NANOS);
                }
                close();
            });
            return true;
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    private ExpertRegistry loadExperts() {
        ExpertRegistry experts = ExpertRegistryFactory.load(environment, this::warn);
        DaemonThreads.start(
                "sheets-warm-up",
                () -> experts.all().forEach(expert -> expert.assistant().warmUp()));
        return experts;
    }

    /** It leaves the news of a pull to the next command, which has someone to tell. */
    private void followFiles(Project opened, Progress progress) {
        try {
            opened.catchUpWithChanges(progress).skipped().forEach(this::warn);
        } catch (CancellationException closing) {
            // The next holder reads the rest.
        } catch (RuntimeException failure) {
            if (!isClosing() && !opened.hasLostItsFolder()) {
                warn(FailureMessages.explain(failure));
                reopenIfDamaged(failure);
            }
        }
    }

    /** Every synchronization repeats its warnings. */
    private void warn(String warning) {
        if (warned.add(warning)) {
            console.warn(warning);
        }
    }

    @Override
    public int withProject(
            ProjectRoot folder, CliConsole caller, ExpertRegistry experts, ToIntFunction<ProjectService> work) {
        commandsUnderWay.incrementAndGet();
        try {
            return super.withProject(folder, caller, experts, work);
        } catch (RuntimeException failure) {
            reopenIfDamaged(failure);
            throw failure;
        } finally {
            commandsUnderWay.decrementAndGet();
        }
    }

    /** The caller keeps asking, so a long command is never cut short. */
    @Override
    int makeWayOrRun(CliInvocation command) {
        if (commandsUnderWay.get() == 0
                && RunningProcessLockFile.isHeld(ProjectRoot.around(lock.root()), RunningProcessLockFile.OPENING)) {
            reopenProject();
        }
        return RemoteCommandServer.DECLINED;
    }

    private void reopenIfDamaged(RuntimeException failure) {
        if (FailureMessages.isDamage(failure)) {
            projectIfOpen().ifPresent(open -> open.project().markStoreForRebuild());
            reopenProject();
        }
    }

    /** Closes the project. Its clients then connect again, and one of them opens it. */
    @Override
    public void reopenProject() {
        // Closing waits for the commands under way, and this may be one of them.
        DaemonThreads.start("sheets-close", this::close);
    }

    /** The caller first asks with no marker, to learn whether a window is open, since it may have no display. */
    @Override
    public int showWindow(ProjectRoot folder, CliConsole caller, NavigationTarget destination) {
        if (RunningProcessLockFile.isHeld(folder, RunningProcessLockFile.OPENING)) {
            reopenProject();
        }
        return RemoteCommandServer.DECLINED;
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (lock) {
            stopServing();
            projectIfOpen().ifPresent(open -> {
                open.project().cancelSyncing();
                Optional.ofNullable(watcher).ifPresent(FileWatcher::close);
                open.close();
            });
        } catch (Refusal failure) {
            warn(failure.getMessage());
        } finally {
            LockOrForwardProjectAccess.removeShutdownHook(onSignal);
        }
    }
}
