package sheets.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Reads a text file that comes with the program. */
public final class ClasspathTextReader {
    private ClasspathTextReader() {}

    /** The resource must exist, and be UTF-8. Its name is as for {@link Class#getResourceAsStream}. */
    public static String read(Class<?> beside, String name) {
        try (InputStream in = requireNonNull(beside.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
