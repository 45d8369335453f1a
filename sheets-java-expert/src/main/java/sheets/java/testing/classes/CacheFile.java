package sheets.java.testing.classes;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import sheets.core.model.FragmentId;
import sheets.core.model.Site;

/**
 * Reads and writes the binary files of the test cache. Each starts with a version, and stores a repeated string once. A
 * file that is missing, damaged or of another version reads as empty, since running the tests again restores it.
 */
public final class CacheFile {
    private static final int VERSION = 3;

    private CacheFile() {}

    /** A step that reads or writes a file. */
    public interface Step<S, T> {
        T run(S stream) throws IOException;
    }

    /** Writes one item of a list. */
    public interface ItemWriter<T> {
        void write(T item) throws IOException;
    }

    public static <T> Optional<T> read(Path file, Step<Input, T> parse) {
        try (var in = new Input(new GZIPInputStream(Files.newInputStream(file), 1 << 16))) {
            return in.readInt() == VERSION ? Optional.of(parse.run(in)) : Optional.empty();
        } catch (IOException | IndexOutOfBoundsException missingOrDamaged) {
            return Optional.empty();
        }
    }

    /** Writes atomically. */
    public static void write(Path file, ItemWriter<Output> print) throws IOException {
        Path beside = Files.createTempFile(Site.createCacheFolder(requireNonNull(file.getParent())), "new", "");
        var quick = new GZIPOutputStream(Files.newOutputStream(beside), 1 << 16) {
            {
                def.setLevel(Deflater.BEST_SPEED);
            }
        };
        try (var out = new Output(quick)) {
            out.writeInt(VERSION);
            print.write(out);
        }
        Files.move(beside, file, StandardCopyOption.ATOMIC_MOVE);
    }

    /** What {@link Output} wrote. */
    public static final class Input extends DataInputStream {
        private final List<String> strings = new ArrayList<>();

        private Input(InputStream in) throws IOException {
            super(new ByteArrayInputStream(in.readAllBytes()));
            in.close();
        }

        public String readName() throws IOException {
            int index = readInt();
            if (index == strings.size()) {
                strings.add(readUTF());
            }
            return strings.get(index);
        }

        public <T> List<T> readList(Step<Input, T> item) throws IOException {
            List<T> items = new ArrayList<>();
            for (int left = readInt(); left > 0; left--) {
                items.add(item.run(this));
            }
            return items;
        }

        public FragmentVersion readVersion() throws IOException {
            return new FragmentVersion(new FragmentId(readLong()), readLong());
        }
    }

    /** A stream that also writes names and lists. */
    public static final class Output extends DataOutputStream {
        private final Map<String, Integer> strings = new HashMap<>();

        private Output(OutputStream out) {
            super(new BufferedOutputStream(out, 1 << 16));
        }

        public void writeName(String name) throws IOException {
            Integer known = strings.putIfAbsent(name, strings.size());
            writeInt(known == null ? strings.size() - 1 : known);
            if (known == null) {
                writeUTF(name);
            }
        }

        public <T> void writeList(Collection<T> items, ItemWriter<T> each) throws IOException {
            writeInt(items.size());
            for (T item : items) {
                each.write(item);
            }
        }

        public void writeVersion(FragmentVersion version) throws IOException {
            writeLong(version.id().value());
            writeLong(version.hash());
        }
    }
}
