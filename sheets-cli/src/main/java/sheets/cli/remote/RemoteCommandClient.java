package sheets.cli.remote;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import sheets.cli.console.CliConsole;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.Refusal;

/** Hands a command line or a session to the process that holds the project. */
public final class RemoteCommandClient {

    private RemoteCommandClient() {}

    /** Forwards a command that needs the store, with the input that it has read. Empty if no process ran it. */
    public static OptionalInt forward(Path storeFolder, CliConsole console) {
        try (InputStream input = console.replayInput()) {
            return run(storeFolder, RemoteCommandProtocol.COMMAND, console, input);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot read the copy of standard input", failure);
        }
    }

    /** Forwards a command line that has not been parsed. Empty if no process ran it. It is given no input. */
    public static OptionalInt offer(Path storeFolder, CliConsole console) {
        return run(storeFolder, RemoteCommandProtocol.OFFER, console, InputStream.nullInputStream());
    }

    /** Starts a session, such as {@code lsp}. Empty if no process is listening. */
    public static Optional<ConnectionStreams> openSession(Path storeFolder, List<String> args) {
        Optional<ConnectionStreams> host = connect(storeFolder, RemoteCommandProtocol.SESSION);
        if (host.isPresent()) {
            try {
                var out = new DataOutputStream(host.get().out());
                RemoteCommandProtocol.writeArguments(out, RemoteCommandProtocol.SESSION, args);
                out.flush();
            } catch (IOException hostLeft) {
                host.get().close();
                return Optional.empty();
            }
        }
        return host;
    }

    /** Returns the project's old path, if it was moved while a window that still holds the store was open. */
    public static Optional<Path> formerRoot(Path storeFolder) {
        Optional<Path> socket = RemoteCommandProtocol.namedSocket(storeFolder);
        if (socket.isEmpty()) {
            return Optional.empty();
        }
        try (ConnectionStreams host = open(socket.get())) {
            var in = new DataInputStream(host.in());
            in.readInt();
            Path served = Path.of(in.readUTF());
            // If the old path still names the same socket, the project was copied rather than moved.
            return RemoteCommandProtocol.namedSocket(served).equals(socket)
                    ? Optional.empty()
                    : Optional.ofNullable(served.getParent());
        } catch (IOException noWindow) {
            return Optional.empty();
        }
    }

    private static ConnectionStreams open(Path socket) throws IOException {
        return ConnectionStreams.of(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
    }

    private static Optional<ConnectionStreams> connect(Path storeFolder, int kind) {
        Optional<Path> socket = RemoteCommandProtocol.namedSocket(storeFolder);
        ConnectionStreams host;
        try {
            if (socket.isEmpty()) {
                return Optional.empty();
            }
            host = open(socket.get());
        } catch (IOException | UnsupportedOperationException noHost) {
            return Optional.empty();
        }
        boolean usable = false;
        try {
            var in = new DataInputStream(host.in());
            boolean sameVersion = in.readInt() == RemoteCommandProtocol.VERSION;
            // A copied project has the original's owner file, so check that the process serves this folder.
            boolean sameFolder = in.readUTF().equals(storeFolder.toString());
            if (sameFolder && !sameVersion && kind != RemoteCommandProtocol.OFFER) {
                throw new Refusal("This project is open in another version of Sheets. Close that one, and try again.");
            }
            usable = sameFolder && sameVersion;
            return usable ? Optional.of(host) : Optional.empty();
        } catch (IOException hostLeft) {
            return Optional.empty();
        } finally {
            if (!usable) {
                host.close();
            }
        }
    }

    private static OptionalInt run(Path storeFolder, int kind, CliConsole console, InputStream input) {
        Optional<ConnectionStreams> connected = connect(storeFolder, kind);
        if (connected.isEmpty()) {
            return OptionalInt.empty();
        }
        boolean sent = false;
        try (ConnectionStreams host = connected.get()) {
            var out = new DataOutputStream(host.out());
            RemoteCommandProtocol.writeRequest(out, kind, console.invocation());
            sent = true;
            int status = relay(new DataInputStream(host.in()), out, input, console);
            return status == RemoteCommandServer.DECLINED ? OptionalInt.empty() : OptionalInt.of(status);
        } catch (IOException failure) {
            if (sent) {
                // The command may have taken effect, so it is not safe to run it again.
                throw new Refusal(
                        "The Sheets that had the project open ended while it was running this command. Check whether it took effect before you run it again.",
                        failure);
            }
            return OptionalInt.empty();
        }
    }

    private static int relay(DataInputStream in, DataOutputStream out, InputStream input, CliConsole console)
            throws IOException {
        for (int frame = in.readByte(); frame != RemoteCommandProtocol.STATUS; frame = in.readByte()) {
            if (frame == RemoteCommandProtocol.INPUT_WANTED) {
                RemoteCommandProtocol.writeBlock(out, nextBlock(input));
                out.flush();
                continue;
            }
            byte[] block = RemoteCommandProtocol.readBlock(in);
            if (frame == RemoteCommandProtocol.OUTPUT) {
                console.print(block);
            } else if (block.length > 0) {
                console.writeToStderr(block);
            }
        }
        return in.readInt();
    }

    private static byte[] nextBlock(InputStream input) {
        try {
            return input.readNBytes(RemoteCommandProtocol.INPUT_BLOCK);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot read standard input", failure);
        }
    }
}
