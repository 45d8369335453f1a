package sheets.cli.remote;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.List;

/**
 * One end of a connection. One thread may read while another writes. Closing {@code out} ends the other side's input,
 * and leaves {@code in} open.
 */
public record ConnectionStreams(InputStream in, OutputStream out, Closeable connection) implements AutoCloseable {

    /** The streams of {@code Channels} will not do: before Java 19, a blocked read there blocks every write. */
    static ConnectionStreams of(SocketChannel channel) {
        var in = new InputStream() {
            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] bytes, int from, int length) throws IOException {
                return channel.read(ByteBuffer.wrap(bytes, from, length));
            }
        };
        var out = new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                write(new byte[] {(byte) value}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                for (ByteBuffer rest = ByteBuffer.wrap(bytes, from, length); rest.hasRemaining(); ) {
                    channel.write(rest);
                }
            }

            @Override
            public void close() throws IOException {
                channel.shutdownOutput();
            }
        };
        return new ConnectionStreams(new BufferedInputStream(in), new BufferedOutputStream(out), channel);
    }

    /** Both ends of a connection within this process. It needs no socket, which some systems cannot make. */
    public static List<ConnectionStreams> pair() {
        var there = new InMemoryPipe();
        var back = new InMemoryPipe();
        Closeable both = () -> {
            back.end();
            there.end();
        };
        return List.of(
                new ConnectionStreams(back, there.writer(), both), new ConnectionStreams(there, back.writer(), both));
    }

    @Override
    public void close() {
        try {
            connection.close();
        } catch (IOException alreadyBroken) {
            // It is closed all the same.
        }
    }
}
