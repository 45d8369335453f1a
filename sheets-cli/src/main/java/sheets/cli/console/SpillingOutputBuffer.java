package sheets.cli.console;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.IoRefusal;

/** Holds a command's results until they can be printed: in memory, and in a temporary file once they are large. */
final class SpillingOutputBuffer extends OutputStream {
    private static final int IN_MEMORY = 4 << 20;

    private final ByteArrayOutputStream latest = new ByteArrayOutputStream();
    private @Nullable FileChannel earlier;

    @Override
    public void write(int value) {
        latest.write(value);
    }

    @Override
    public void write(byte[] bytes, int from, int length) {
        latest.write(bytes, from, length);
        if (latest.size() < IN_MEMORY) {
            return;
        }
        try {
            if (earlier == null) {
                Path file = Files.createTempFile("sheets-results", "");
                earlier = FileChannel.open(file, READ, WRITE, DELETE_ON_CLOSE);
            }
            latest.writeTo(Channels.newOutputStream(earlier));
            latest.reset();
        } catch (IOException failure) {
            throw new IoRefusal("Cannot hold the results in a temporary file", failure, "Check the free space there.");
        }
    }

    /** Writes out everything that is buffered, and empties the buffer. */
    void drainTo(OutputStream out) throws IOException {
        try (FileChannel spilled = earlier) {
            if (spilled != null) {
                Channels.newInputStream(spilled.position(0)).transferTo(out);
            }
            latest.writeTo(out);
        } finally {
            earlier = null;
            latest.reset();
        }
    }
}
