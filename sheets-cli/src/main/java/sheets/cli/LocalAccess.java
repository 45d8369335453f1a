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
import sheets.cli.command.Access;
import sheets.cli.command.Commands;
import sheets.cli.console.Console;
import sheets.cli.remote.Client;
import sheets.core.language.Experts;
import sheets.core.language.Installation;
import sheets.core.model.Refusal;
import sheets.core.project.Failures;
import sheets.core.project.InstalledExperts;
import sheets.core.project.ProjectFolder;
import sheets.core.project.StoreLock;
import sheets.service.ProjectService;
import sheets.ui.Destination;
import sheets.ui.WelcomeScreen;

/** Gives a command its project by locking the store, or forwards the command to the window that has the lock. */
public final class LocalAccess implements Access {
    private static final long POLL_MILLIS = 25;
    private static final int POLLS_BEFORE_WARNING = 200;

    private final Map<String, String> environment;
    private @Nullable Experts experts;

    public LocalAccess(Map<String, String> environment) {
        this.environment = environment;
    }

    @Override
    public Experts experts(Console console) {
        if (experts == null) {
            experts = InstalledExperts.load(environment(console), console::warn);
        }
        return experts;
    }

    @Override
    public Map<String, String> environment(Console console) {
        Map<String, String> all = new HashMap<>(environment);
        if (Commands.asksForSafeMode(console.invocation().args())) {
            all.put(Installation.SAFE_MODE, "yes");
        }
        return all;
    }

    @Override
    public int withProject(
            ProjectFolder folder, Console console, Experts installed, ToIntFunction<ProjectService> work) {
        ToIntFunction<StoreLock> asHolder = lock -> {
            try (var service = ProjectService.open(lock, installed, environment, console::warn)) {
                // On Ctrl+C, wait only for the files that are being renamed into place.
                var onSignal = new Thread(service.project()::stopWriting, "sheets-shutdown");
                Runtime.getRuntime().addShutdownHook(onSignal);
                try {
                    return work.applyAsInt(service);
                } catch (RuntimeException failure) {
                    if (Failures.isDamage(failure)) {
                        service.project().condemnStore();
                    }
                    throw failure;
                } finally {
                    forget(onSignal);
                }
            }
        };
        try {
            return inTurn(folder, console, asHolder);
        } catch (RuntimeException failure) {
            // The store turned out to be damaged while it was read. Opening it again rebuilds it.
            if (Failures.isDamage(failure) && console.rewind()) {
                return inTurn(folder, console, asHolder);
            }
            throw failure;
        }
    }

    @Override
    public int showWindow(ProjectFolder folder, Console console, Destination destination) {
        OptionalInt served = Client.forward(folder.storeFolder(), console);
        if (served.isPresent()) {
            return served.getAsInt();
        }
        WindowProcess.requireDisplay();
        return inTurn(folder, console, lock -> new WindowProcess(lock, environment(console)).run(console, destination));
    }

    @Override
    public Optional<Path> chooseProject(Path here) {
        WindowProcess.requireDisplay();
        return WelcomeScreen.ask(here, environment);
    }

    @Override
    public Optional<String> troubleWithDisplay() {
        return WindowProcess.whyNoDisplay();
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ending) {
            // The hook is already running.
        }
    }

    private static int inTurn(ProjectFolder folder, Console console, ToIntFunction<StoreLock> asHolder) {
        for (int polls = 0; ; polls++) {
            Optional<StoreLock> lock = StoreLock.tryAcquire(folder.root());
            if (lock.isPresent()) {
                return asHolder.applyAsInt(lock.get());
            }
            OptionalInt served = Client.forward(folder.storeFolder(), console);
            if (served.isPresent()) {
                return served.getAsInt();
            }
            if (polls == POLLS_BEFORE_WARNING) {
                Client.formerRoot(folder.storeFolder()).ifPresent(former -> {
                    throw new Refusal("This project was moved from " + former + " while its window was open, and that"
                            + " window still has the store. Close it, and try again. Unsaved drafts are kept.");
                });
                console.warn("Waiting for another sheets command to finish with " + folder.root() + ".");
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
    }
}
