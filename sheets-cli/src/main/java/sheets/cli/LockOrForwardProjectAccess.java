package sheets.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import sheets.cli.command.GlobalOptionScanner;
import sheets.cli.command.ProjectAccess;
import sheets.cli.console.CliConsole;
import sheets.cli.remote.RemoteCommandClient;
import sheets.core.model.Refusal;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.FailureMessages;
import sheets.core.project.ProjectRoot;
import sheets.core.project.StoreLock;
import sheets.core.project.language.ExpertLoader;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.ProjectService;
import sheets.ui.NavigationTarget;
import sheets.ui.ProjectChooserWindow;

/** Gives a command its project by locking the store, or forwards the command to the process that has the lock. */
public final class LockOrForwardProjectAccess implements ProjectAccess {
    private static final long POLL_MILLIS = 25;
    private static final int POLLS_BEFORE_WARNING = 200;

    private final Map<String, String> environment;
    private @Nullable ExpertRegistry experts;

    public LockOrForwardProjectAccess(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public ExpertRegistry experts(CliConsole console) {
        if (experts == null) {
            experts = ExpertRegistryFactory.load(environment(console), console::warn);
        }
        return experts;
    }

    @Override
    public Map<String, String> environment(CliConsole console) {
        Map<String, String> all = new HashMap<>(environment);
        if (GlobalOptionScanner.of(console.invocation().args()).safeMode()) {
            all.put(ExpertLoader.SAFE_MODE, "yes");
        }
        return all;
    }

    @Override
    public int withProject(
            ProjectRoot folder, CliConsole console, ExpertRegistry installed, ToIntFunction<ProjectService> work) {
        ToIntFunction<StoreLock> asHolder = lock -> {
            try (var service = ProjectService.open(lock, installed, environment, console::warn)) {
                // On Ctrl+C, wait only for the files that are being renamed into place.
                var onSignal = new Thread(service.project()::stopWriting, "sheets-shutdown");
                Runtime.getRuntime().addShutdownHook(onSignal);
                try {
                    return work.applyAsInt(service);
                } catch (RuntimeException failure) {
                    if (FailureMessages.isDamage(failure)) {
                        service.project().markStoreForRebuild();
                    }
                    throw failure;
                } finally {
                    removeShutdownHook(onSignal);
                }
            }
        };
        boolean displaces = GlobalOptionScanner.of(console.invocation().args()).needsItsOwnProcess();
        try {
            return runOrForward(folder, console, displaces, asHolder);
        } catch (RuntimeException failure) {
            // The store turned out to be damaged while it was read. Opening it again rebuilds it.
            if (FailureMessages.isDamage(failure) && console.resetForRetry()) {
                return runOrForward(folder, console, displaces, asHolder);
            }
            throw failure;
        }
    }

    @Override
    public int showWindow(ProjectRoot folder, CliConsole console, NavigationTarget destination) {
        OptionalInt served = RemoteCommandClient.forward(folder.storeFolder(), console);
        if (served.isPresent()) {
            return served.getAsInt();
        }
        WindowHostProcess.requireDisplay();
        return runOrForward(
                folder,
                console,
                true,
                lock -> new WindowHostProcess(lock, environment(console)).run(console, destination));
    }

    @Override
    public boolean serve(ProjectRoot folder, CliConsole console, Runnable onReady) {
        return new ServeCommandRunner(folder).run(environment(console), console, onReady);
    }

    @Override
    public boolean stopServer(ProjectRoot folder) {
        return new ServeCommandRunner(folder).stop();
    }

    @Override
    public int serveEditor(Optional<Path> folder, CliConsole console) {
        return new LspRelayRunner(folder, console).run(environment(console));
    }

    @Override
    public Optional<Path> chooseProject(Path here) {
        WindowHostProcess.requireDisplay();
        return ProjectChooserWindow.ask(here, environment);
    }

    @Override
    public Optional<String> displayProblem() {
        return WindowHostProcess.whyNoDisplay();
    }

    static void removeShutdownHook(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // The hook is already running.
        }
    }

    /** @param displaces whether a holder with no window should give up the store */
    private static int runOrForward(
            ProjectRoot folder, CliConsole console, boolean displaces, ToIntFunction<StoreLock> asHolder) {
        Optional<RunningProcessLockFile> opening = Optional.empty();
        try {
            for (int polls = 0; ; polls++) {
                Optional<StoreLock> lock = StoreLock.tryAcquire(folder.root());
                if (lock.isPresent()) {
                    opening.ifPresent(RunningProcessLockFile::close);
                    return asHolder.applyAsInt(lock.get());
                }
                OptionalInt served = RemoteCommandClient.forward(folder.storeFolder(), console);
                if (served.isPresent()) {
                    return served.getAsInt();
                }
                if (displaces && opening.isEmpty()) {
                    opening = RunningProcessLockFile.tryHold(folder, RunningProcessLockFile.OPENING);
                }
                if (polls == POLLS_BEFORE_WARNING) {
                    explainTheWait(folder, console);
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
            }
        } finally {
            opening.ifPresent(RunningProcessLockFile::close);
        }
    }

    private static void explainTheWait(ProjectRoot folder, CliConsole console) {
        RemoteCommandClient.formerRoot(folder.storeFolder()).ifPresent(former -> {
            throw new Refusal("This project was moved from " + former + " while its window was open, and that"
                    + " window still has the store. Close it, and try again. Unsaved drafts are kept.");
        });
        console.warn("Waiting for another sheets command to finish with " + folder.root() + ".");
    }
}
