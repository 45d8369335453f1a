package sheets.cli.remote;

import static java.util.Objects.requireNonNull;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import sheets.cli.console.CliInvocation;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.text.EnglishPhrases;

/** Runs other processes' commands and sessions, each on its own thread. Only the holder of the store's lock may start one. */
public final class RemoteCommandServer implements AutoCloseable {
    /** In place of an exit status: nothing was done, and the caller must run the command itself. */
    public static final int DECLINED = -1;

    /** What the process that holds the project does with each kind of request. */
    public interface Handler {
        int run(CliInvocation command);

        /** Like {@link #run}, but returns {@link #DECLINED} for a command line that must run in the caller. */
        default int runOffered(CliInvocation command) {
            return DECLINED;
        }

        /** Returns at once. The handler closes the connection when the session ends. */
        default void startSession(List<String> args, ConnectionStreams client) {
            client.close();
        }
    }

    private static final long SECONDS_TO_FINISH = 30;

    private static final long SECONDS_BETWEEN_CHECKS = 2;

    private final Path storeFolder;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Handler handler;
    private final ExecutorService threads = Executors.newCachedThreadPool(DaemonThreads.named("sheets-server"));

    private UnixSocketEndpoint endpoint;

    private RemoteCommandServer(Path storeFolder, UnixSocketEndpoint endpoint, Handler handler) {
        this.storeFolder = storeFolder;
        this.endpoint = endpoint;
        this.handler = handler;
    }

    /** Starts the server. If no socket can be opened, warns and returns empty. */
    public static Optional<RemoteCommandServer> start(Path storeFolder, Handler handler, Consumer<String> warnings) {
        try {
            removeDeadSocket(storeFolder);
            UnixSocketEndpoint endpoint = UnixSocketEndpoint.open();
            var server = new RemoteCommandServer(storeFolder, endpoint, handler);
            server.writeOwnerFile();
            server.threads.execute(() -> server.acceptUntilClosed(endpoint));
            server.threads.execute(server::stayReachable);
            return Optional.of(server);
        } catch (IOException failure) {
            warnings.accept("Cannot open a socket: " + EnglishPhrases.causeOf(failure)
                    + ". Other sheets commands will wait until this one ends.");
            return Optional.empty();
        }
    }

    /** Writes the file by which other processes find the socket. */
    public synchronized void writeOwnerFile() throws IOException {
        Path owner = RemoteCommandProtocol.ownerFile(storeFolder);
        Files.deleteIfExists(owner);
        Files.writeString(owner, endpoint.folder().toString(), StandardOpenOption.CREATE_NEW);
    }

    /** Takes no more commands, and lets those under way finish. */
    @Override
    public void close() {
        try {
            synchronized (this) {
                closing.countDown();
                endpoint.close();
                // If the project has been moved, the file at this path may be another window's.
                if (RemoteCommandProtocol.namedSocket(storeFolder)
                        .equals(Optional.of(RemoteCommandProtocol.socketIn(endpoint.folder())))) {
                    Files.deleteIfExists(RemoteCommandProtocol.ownerFile(storeFolder));
                }
            }
            threads.shutdown();
            threads.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS);
        } catch (IOException leftBehind) {
            // The next owner removes it.
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }

    /** Recreates a lost socket. Systems delete old temporary files, and a window may stay open for weeks. */
    private void stayReachable() {
        try {
            while (!closing.await(SECONDS_BETWEEN_CHECKS, TimeUnit.SECONDS)) {
                replaceLostSocket();
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void replaceLostSocket() {
        if (closing.getCount() == 0 || Files.exists(RemoteCommandProtocol.socketIn(endpoint.folder()))) {
            return;
        }
        try {
            endpoint.close();
            UnixSocketEndpoint fresh = UnixSocketEndpoint.open();
            endpoint = fresh;
            threads.execute(() -> acceptUntilClosed(fresh));
            writeOwnerFile();
        } catch (IOException notYet) {
            // Try again at the next check. Until then, callers wait and tell the user so.
        }
    }

    private void acceptUntilClosed(UnixSocketEndpoint from) {
        try {
            while (true) {
                SocketChannel caller = from.listener().accept();
                try {
                    threads.execute(() -> serve(caller));
                } catch (RejectedExecutionException tooLate) {
                    caller.close();
                }
            }
        } catch (IOException closed) {
            // A caller that got no greeting goes back to waiting for the lock.
        }
    }

    private void serve(SocketChannel caller) {
        ConnectionStreams streams = ConnectionStreams.of(caller);
        boolean handedOver = false;
        try {
            var out = new DataOutputStream(streams.out());
            out.writeInt(RemoteCommandProtocol.VERSION);
            out.writeUTF(storeFolder.toString());
            out.flush();
            var in = new DataInputStream(streams.in());
            int kind = in.readByte();
            if (kind == RemoteCommandProtocol.SESSION) {
                handler.startSession(RemoteCommandProtocol.readArguments(in), streams);
                handedOver = true;
                return;
            }
            CliInvocation command = RemoteCommandProtocol.readRequest(in, out);
            int status = kind == RemoteCommandProtocol.OFFER ? handler.runOffered(command) : handler.run(command);
            synchronized (out) {
                out.writeByte(RemoteCommandProtocol.STATUS);
                out.writeInt(status);
                out.flush();
            }
        } catch (IOException callerLeft) {
            // The caller has disconnected.
        } finally {
            if (!handedOver) {
                streams.close();
            }
        }
    }

    /** Removes the owner file, and the socket that it names unless another project's window is listening on it. */
    private static void removeDeadSocket(Path storeFolder) throws IOException {
        Optional<Path> socket = RemoteCommandProtocol.namedSocket(storeFolder);
        Files.deleteIfExists(RemoteCommandProtocol.ownerFile(storeFolder));
        if (socket.isEmpty()) {
            return;
        }
        try {
            SocketChannel.open(UnixDomainSocketAddress.of(socket.get())).close();
        } catch (IOException dead) {
            if (socket.get().toFile().delete()) {
                requireNonNull(socket.get().getParent()).toFile().delete();
            }
        }
    }
}
