package sheets.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import sheets.cli.console.CliConsole;
import sheets.cli.remote.ConnectionStreams;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.project.ProjectRoot;
import sheets.core.project.StoreLock;

/** {@code sheets serve}: a client that asks nothing, and so only takes the project over whenever its holder leaves. */
final class ServeCommandRunner {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final ProjectRoot project;
    private volatile boolean connected;
    private volatile boolean synced;

    ServeCommandRunner(ProjectRoot project) {
        this.project = project;
    }

    /** Returns false at once if the project has a server already, and otherwise true when this one has stopped. */
    boolean run(Map<String, String> environment, CliConsole console, Runnable onReady) {
        if (!Files.isDirectory(project.storeFolder())) {
            StoreLock.tryAcquire(project.root()).ifPresent(StoreLock::close);
        }
        RunningProcessLockFile marker = RunningProcessLockFile.tryHold(project, RunningProcessLockFile.SERVE)
                .orElse(null);
        if (marker == null) {
            return false;
        }
        Optional<ConnectionStreams> session = Optional.empty();
        try (var connector = new ProjectHostConnector(environment, console)) {
            boolean announced = false;
            while (!marker.isAskedToStop() && Files.isDirectory(project.root())) {
                if (!connected) {
                    session = connector.connect(project, List.of(ProjectHostProcess.WAITING_SESSION));
                    session.ifPresent(this::awaitEnd);
                }
                if (synced && !announced) {
                    announced = true;
                    onReady.run();
                }
                marker = renewed(marker);
                LockSupport.parkNanos(POLL_NANOS);
            }
        } finally {
            session.ifPresent(ConnectionStreams::close);
            // Last, so that the store is free when `serve --stop` returns.
            marker.close();
        }
        return true;
    }

    /** Returns once the server has released the project, or false if there is none. */
    boolean stop() {
        boolean wasRunning = false;
        while (RunningProcessLockFile.isHeld(project, RunningProcessLockFile.SERVE)) {
            wasRunning = true;
            RunningProcessLockFile.askToStop(project, RunningProcessLockFile.SERVE);
            LockSupport.parkNanos(POLL_NANOS / 10);
        }
        return wasRunning;
    }

    private RunningProcessLockFile renewed(RunningProcessLockFile marker) {
        if (marker.isInPlace()) {
            return marker;
        }
        Optional<RunningProcessLockFile> fresh = RunningProcessLockFile.tryHold(project, RunningProcessLockFile.SERVE);
        fresh.ifPresent(any -> marker.close());
        return fresh.orElse(marker);
    }

    private void awaitEnd(ConnectionStreams session) {
        connected = true;
        DaemonThreads.start("sheets-serve", () -> {
            try (session) {
                while (session.in().read() >= 0) {
                    synced = true;
                }
            } catch (IOException holderLeft) {
                // The same as the end of the stream.
            } finally {
                connected = false;
            }
        });
    }
}
