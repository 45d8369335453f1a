package sheets.cli.remote;

import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import sheets.cli.console.Invocation;
import sheets.core.text.English;

/** Takes command lines from other processes, each on a thread of its own. Only the store's holder may start one. */
public final class Server implements AutoCloseable {
    private static final long SECONDS_TO_FINISH = 30;

    private final Path storeFolder;
    private final Path socketFolder;
    private final ServerSocketChannel listener;
    private final ToIntFunction<Invocation> runner;
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "sheets-server");
        thread.setDaemon(true);
        return thread;
    });

    private Server(
            Path storeFolder, Path socketFolder, ServerSocketChannel listener, ToIntFunction<Invocation> runner) {
        this.storeFolder = storeFolder;
        this.socketFolder = socketFolder;
        this.listener = listener;
        this.runner = runner;
    }

    /** Empty, after a warning, where there can be no socket. */
    public static Optional<Server> start(
            Path storeFolder, ToIntFunction<Invocation> runner, Consumer<String> warnings) {
        try {
            removeDeadSocket(storeFolder);
            // A temporary folder is made for its owner alone.
            Path folder = Files.createTempDirectory(Wire.FOLDER_PREFIX).toAbsolutePath();
            ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)
                    .bind(UnixDomainSocketAddress.of(Wire.socketIn(folder)));
            Server server = new Server(storeFolder, folder, listener, runner);
            server.advertise();
            server.threads.execute(server::acceptUntilClosed);
            return Optional.of(server);
        } catch (IOException failure) {
            warnings.accept("Cannot open a socket: " + English.causeOf(failure)
                    + ". Other sheets commands will wait until this window is closed.");
            return Optional.empty();
        }
    }

    /** Writes the file by which other processes find the socket. */
    public void advertise() throws IOException {
        Files.deleteIfExists(Wire.ownerFile(storeFolder));
        Files.writeString(Wire.ownerFile(storeFolder), socketFolder.toString(), StandardOpenOption.CREATE_NEW);
    }

    /** Takes no more commands, and lets those under way finish. */
    @Override
    public void close() {
        try {
            listener.close();
            Files.deleteIfExists(Wire.ownerFile(storeFolder));
            Files.deleteIfExists(Wire.socketIn(socketFolder));
            Files.deleteIfExists(socketFolder);
            threads.shutdown();
            threads.awaitTermination(SECONDS_TO_FINISH, TimeUnit.SECONDS);
        } catch (IOException leftBehind) {
            // The next owner removes it.
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }

    private void acceptUntilClosed() {
        try {
            while (true) {
                SocketChannel caller = listener.accept();
                threads.execute(() -> serve(caller));
            }
        } catch (IOException | RejectedExecutionException closed) {
            // A caller that was not greeted goes back to waiting for the lock.
        }
    }

    private void serve(SocketChannel caller) {
        try (caller) {
            DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(caller)));
            out.writeInt(Wire.VERSION);
            out.writeUTF(storeFolder.toString());
            out.flush();
            DataInputStream in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(caller)));
            int status = runner.applyAsInt(Wire.readRequest(in, out));
            out.writeByte(Wire.STATUS);
            out.writeInt(status);
            out.flush();
        } catch (IOException callerLeft) {
            // Nobody is there to hear the answer.
        }
    }

    /** Removes the owner file, and the socket that it names unless that is the live one of another project. */
    private static void removeDeadSocket(Path storeFolder) throws IOException {
        Optional<Path> socket = Wire.namedSocket(storeFolder);
        Files.deleteIfExists(Wire.ownerFile(storeFolder));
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
