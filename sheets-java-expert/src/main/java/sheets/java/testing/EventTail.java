package sheets.java.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads the agent's event file while it grows, and passes on each whole line as its fields. */
final class EventTail implements AutoCloseable {
    private final InputStream in;
    private final Predicate<List<String>> events;
    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final byte[] buffer = new byte[1 << 16];
    private boolean goesOn = true;

    /** @param events returns false to have the JVM stopped */
    EventTail(Path file, Predicate<List<String>> events) throws IOException {
        in = new FileInputStream(file.toFile());
        this.events = events;
    }

    /** Passes on the new events, and returns whether the JVM may go on. */
    boolean readMore() {
        try {
            for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
                int start = 0;
                for (int at = 0; at < length; at++) {
                    if (buffer[at] == '\n') {
                        line.write(buffer, start, at - start);
                        goesOn &= events.test(Stream.of(line.toString(UTF_8).split("\t", -1))
                                .map(String::translateEscapes)
                                .toList());
                        line.reset();
                        start = at + 1;
                    }
                }
                line.write(buffer, start, length - start);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return goesOn;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
