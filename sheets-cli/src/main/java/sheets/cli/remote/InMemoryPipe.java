package sheets.cli.remote;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/** A pipe that any threads may use. {@code PipedInputStream} breaks when a thread that has written to it ends. */
final class InMemoryPipe extends InputStream {
    private final Deque<ByteArrayInputStream> blocks = new ArrayDeque<>();
    private boolean ended;

    OutputStream writer() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                add(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int from, int length) throws IOException {
                add(Arrays.copyOfRange(bytes, from, from + length));
            }

            @Override
            public void close() {
                end();
            }
        };
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    private synchronized void add(byte[] block) throws IOException {
        if (ended) {
            throw new IOException("The connection has been closed");
        }
        if (block.length > 0) {
            blocks.add(new ByteArrayInputStream(block));
            notifyAll();
        }
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public synchronized int read(byte[] bytes, int from, int length) throws IOException {
        if (length == 0) {
            return 0;
        }
        try {
            while (blocks.isEmpty() && !ended) {
                wait();
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        if (blocks.isEmpty()) {
            return -1;
        }
        int count = blocks.element().read(bytes, from, length);
        if (blocks.element().available() == 0) {
            blocks.remove();
        }
        return count;
    }
}
