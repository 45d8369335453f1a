package sheets.cli.relay;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.cli.remote.ConnectionStreams;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.model.Refusal;
import sheets.core.project.FailureMessages;

/**
 * Connects a client's streams to a session, and to a new one whenever that ends. Each input has a thread that only
 * reads and queues, so neither side can block the other. All else happens on the caller's thread.
 */
public final class ReconnectingSessionRelay implements RelayedProtocol.Peers {
    private static final long RETRY_MILLIS = 25;

    /** How long a client that has left is still sent answers, as when a script has piped in its requests. */
    private static final long LINGER_NANOS = TimeUnit.SECONDS.toNanos(5);

    private static final long SHORT_SESSION_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final int MOST_SHORT_SESSIONS = 20;

    private final RelayedProtocol protocol;
    private final OutputStream client;
    private final Supplier<Optional<ConnectionStreams>> connector;
    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    private @Nullable ConnectionStreams server;
    private long connectedAt;
    private int shortSessions;
    private boolean clientLeft;
    private boolean serverToldOfEnd;

    private ReconnectingSessionRelay(
            RelayedProtocol protocol, OutputStream client, Supplier<Optional<ConnectionStreams>> connector) {
        this.protocol = protocol;
        this.client = new BufferedOutputStream(client);
        this.connector = connector;
    }

    /**
     * Returns the exit status once the client has left.
     *
     * @param connector starts a session, or returns empty to be asked again shortly
     * @throws Refusal if no session can be had
     */
    public static int run(
            RelayedProtocol protocol,
            InputStream in,
            OutputStream out,
            Supplier<Optional<ConnectionStreams>> connector) {
        var relay = new ReconnectingSessionRelay(protocol, out, connector);
        relay.startReading(
                new BufferedInputStream(in),
                message -> protocol.fromClient(message, relay),
                () -> relay.clientLeft = true);
        try {
            relay.relayUntilTheClientLeaves();
            relay.finish();
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException failure) {
            protocol.fail(FailureMessages.explain(failure), relay);
            throw failure;
        } finally {
            Optional.ofNullable(relay.server).ifPresent(ConnectionStreams::close);
        }
        return protocol.exitStatus();
    }

    private void relayUntilTheClientLeaves() throws InterruptedException {
        while (!clientLeft && !protocol.hasExited()) {
            connectIfNeeded();
            handleEvent(server == null && protocol.needsServer() ? RETRY_MILLIS : Long.MAX_VALUE);
        }
    }

    private void finish() throws InterruptedException {
        long began = System.nanoTime();
        while (System.nanoTime() - began < LINGER_NANOS
                && (server != null || (protocol.needsServer() && !serverToldOfEnd))) {
            connectIfNeeded();
            if (server != null && protocol.isSettled() && !serverToldOfEnd) {
                serverToldOfEnd = true;
                try {
                    server.out().close();
                } catch (IOException serverLeft) {
                    // Its reader reports that.
                }
            }
            handleEvent(RETRY_MILLIS);
        }
    }

    private void handleEvent(long millis) throws InterruptedException {
        Runnable event = events.poll(millis, TimeUnit.MILLISECONDS);
        if (event != null) {
            event.run();
        }
    }

    private void connectIfNeeded() {
        if (server != null || !protocol.needsServer()) {
            return;
        }
        if (shortSessions >= MOST_SHORT_SESSIONS) {
            throw new Refusal("The session ends each time that it starts. Run `sheets doctor` in the project.");
        }
        Optional<ConnectionStreams> next = connector.get();
        if (next.isEmpty()) {
            // Another process has taken the project, as each of many scripts may. The last session did not fail.
            shortSessions = 0;
        }
        next.ifPresent(session -> {
            server = session;
            connectedAt = System.nanoTime();
            startReading(session.in(), message -> protocol.fromServer(message, this), () -> {
                session.close();
                server = null;
                shortSessions = System.nanoTime() - connectedAt < SHORT_SESSION_NANOS ? shortSessions + 1 : 0;
                protocol.disconnected(this);
            });
            protocol.connected(this);
        });
    }

    private void startReading(InputStream in, Consumer<byte[]> onMessage, Runnable onEnd) {
        Runnable read = () -> {
            try {
                for (Optional<byte[]> next = protocol.read(in); next.isPresent(); next = protocol.read(in)) {
                    byte[] message = next.get();
                    events.add(() -> onMessage.accept(message));
                }
            } catch (IOException broken) {
                // The same as the end of the stream.
            } finally {
                events.add(onEnd);
            }
        };
        DaemonThreads.start("sheets-relay", read);
    }

    @Override
    public void toClient(byte[] message) {
        clientLeft |= !send(client, message);
    }

    @Override
    public void toServer(byte[] message) {
        if (server != null && !send(server.out(), message)) {
            // Its reader then reports the end.
            server.close();
        }
    }

    private boolean send(OutputStream out, byte[] message) {
        try {
            protocol.write(out, message);
            out.flush();
            return true;
        } catch (IOException broken) {
            return false;
        }
    }
}
