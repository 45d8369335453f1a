package sheets.cli.remote;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import sheets.cli.console.CliConsole;
import sheets.core.model.Refusal;

/** Hands a command line to the process that has the project's window open. */
public final class RemoteCommandClient {

    private RemoteCommandClient() {}

    /** The command's exit status, or empty if no window took it. */
    public static OptionalInt forward(Path storeFolder, CliConsole console) {
        Optional<Path> socket = RemoteCommandProtocol.namedSocket(storeFolder);
        if (socket.isEmpty()) {
            return OptionalInt.empty();
        }
        boolean sent = false;
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket.get()))) {
            var in = new DataInputStream(new BufferedInputStream(Channels.newInputStream(channel)));
            if (in.readInt() != RemoteCommandProtocol.VERSION) {
                throw new Refusal(
                        "This project is open in another version of Sheets. Close that window, and try again.");
            }
            // A copied project has the original's owner file, so check that the window serves this folder.
            if (!in.readUTF().equals(storeFolder.toString())) {
                return OptionalInt.empty();
            }
            var out = new DataOutputStream(new BufferedOutputStream(Channels.newOutputStream(channel)));
            try (InputStream input = console.replayInput()) {
                RemoteCommandProtocol.writeRequest(out, console.invocation(), input);
            }
            sent = true;
            return OptionalInt.of(relay(in, console));
        } catch (IOException failure) {
            if (sent) {
                // The command may have taken effect, so it is not safe to run it again.
                throw new Refusal(
                        "The window closed while it was running this command. Check whether it took effect before you run it again.",
                        failure);
            }
            return OptionalInt.empty();
        }
    }

    /** Returns the project's old path, if it was moved while a window that still holds the store was open. */
    public static Optional<Path> formerRoot(Path storeFolder) {
        Optional<Path> socket = RemoteCommandProtocol.namedSocket(storeFolder);
        if (socket.isEmpty()) {
            return Optional.empty();
        }
        try (SocketChannel channel = SocketChannel.open(UnixDomainSocketAddress.of(socket.get()))) {
            var in = new DataInputStream(Channels.newInputStream(channel));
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

    private static int relay(DataInputStream in, CliConsole console) throws IOException {
        for (int frame = in.readByte(); frame != RemoteCommandProtocol.STATUS; frame = in.readByte()) {
            byte[] block = RemoteCommandProtocol.readBlock(in);
            if (frame == RemoteCommandProtocol.OUTPUT) {
                console.print(block);
            } else if (block.length > 0) {
                console.writeToStderr(block);
            }
        }
        return in.readInt();
    }
}
