package sheets.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import sheets.cli.console.CliConsole;
import sheets.cli.remote.SessionStreams;
import sheets.core.project.ProjectRoot;
import sheets.core.project.StoreLock;

/** {@code sheets serve}: a client that asks nothing, and so only takes the project over whenever its holder leaves. */
final class ServeProcess {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    private final ProjectRoot project;
    private volatile boolean connected;
    private volatile boolean synced;

    ServeProcess(ProjectRoot project) {
        this.project = project;
    }

    /** Returns false at once if the project has a server already, and otherwise true when this one has stopped. */
    boolean run(Map<String, String> environment, CliConsole console, Runnable onReady) {
        if (!Files.isDirectory(project.storeFolder())) {
            StoreLock.tryAcquire(project.root()).ifPresent(StoreLock::close);
        }
        ProcessMarker marker =
                ProcessMarker.tryHold(project, ProcessMarker.SERVE).orElse(null);
        if (marker == null) {
            return false;
        }
        Optional<SessionStreams> session = Optional.empty();
        try (var connector = new HostConnector(environment, console)) {
            boolean announced = false;
            while (!marker.isAskedToStop() && Files.isDirectory(project.root())) {
                if (!connected) {
                    session = connector.connect(project, List.of(HostProcess.WAITING_SESSION));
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
            session.ifPresent(SessionStreams::close);
            // Last, so that the store is free when `serve --stop` returns.
            marker.close();
        }
        return true;
    }

    /** Returns once the server has released the project, or false if there is none. */
    boolean stop() {
        boolean wasRunning = false;
        while (ProcessMarker.isHeld(project, ProcessMarker.SERVE)) {
            wasRunning = true;
            ProcessMarker.askToStop(project, ProcessMarker.SERVE);
            LockSupport.parkNanos(POLL_NANOS / 10);
        }
        return wasRunning;
    }

    private ProcessMarker renewed(ProcessMarker marker) {
        if (marker.isInPlace()) {
            return marker;
        }
        Optional<ProcessMarker> fresh = ProcessMarker.tryHold(project, ProcessMarker.SERVE);
        fresh.ifPresent(any -> marker.close());
        return fresh.orElse(marker);
    }

    private void awaitEnd(SessionStreams session) {
        connected = true;
        HostProcess.startThread("sheets-serve", () -> {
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
