package sheets.db;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.h2.store.fs.FilePath;
import org.h2.store.fs.disk.FilePathDisk;
import org.jspecify.annotations.Nullable;

/**
 * Lets H2 open a file whatever its folder is called. H2 gives a meaning to backslashes, a leading tilde and prefixes
 * such as {@code nio:}, so it is told only a number, which this class turns back into the file.
 */
final class H2PathAliasProvider extends FilePathDisk {
    private static final String SCHEME = "sheets";
    private static final Map<String, Target> TARGETS = new ConcurrentHashMap<>();
    private static final AtomicLong COUNT = new AtomicLong();

    static {
        FilePath.register(new H2PathAliasProvider(SCHEME + ":"));
    }

    private record Target(Path file, UnaryOperator<FileChannel> disk) {}

    private H2PathAliasProvider(String name) {
        this.name = name;
    }

    /** Returns the name to give H2. */
    static String register(Path file, UnaryOperator<FileChannel> disk) {
        String name = SCHEME + ":" + COUNT.incrementAndGet();
        TARGETS.put(name, new Target(file, disk));
        return name;
    }

    static void forget(String name) {
        TARGETS.remove(name);
    }

    @Override
    public String getScheme() {
        return SCHEME;
    }

    @Override
    public FilePathDisk getPath(String path) {
        return new H2PathAliasProvider(path);
    }

    @Override
    public @Nullable FilePath getParent() {
        return null;
    }

    @Override
    public boolean exists() {
        return Files.exists(target().file());
    }

    /** H2 would quietly open a file that it cannot write as read-only. Trying gives a better error. */
    @Override
    public boolean canWrite() {
        return true;
    }

    @Override
    public FileChannel open(String mode) throws IOException {
        Target target = target();
        return target.disk()
                .apply(FileChannel.open(
                        target.file(), StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.CREATE));
    }

    private Target target() {
        return requireNonNull(TARGETS.get(name));
    }
}
