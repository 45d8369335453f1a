package sheets.cli.relay;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** What a {@link ReconnectingSessionRelay} must know of a protocol. Apart from {@link #read}, it is called on one thread. */
public interface RelayedProtocol {

    /** Where to send messages. One that is sent to a server that has left is dropped. */
    interface Peers {
        void toClient(byte[] message);

        void toServer(byte[] message);
    }

    /** Reads one message without its framing. Empty at the end of the stream. */
    Optional<byte[]> read(InputStream in) throws IOException;

    void write(OutputStream out, byte[] message) throws IOException;

    void fromClient(byte[] message, Peers peers);

    void fromServer(byte[] message, Peers peers);

    /** Whether the client has said enough for a session to start, and the session has more to do. */
    boolean needsServer();

    /** A session has started that knows nothing of earlier ones. */
    void connected(Peers peers);

    void disconnected(Peers peers);

    /** Whether the present session has all of the client's messages, and owes it no answer. */
    boolean isSettled();

    /** Whether the client has asked the server to end. */
    boolean hasExited();

    /** No session can be had. Answers whatever the client is waiting for. */
    void fail(String reason, Peers peers);

    int exitStatus();
}
