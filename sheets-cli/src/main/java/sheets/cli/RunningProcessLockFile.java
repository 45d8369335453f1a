package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.IoRefusal;
import sheets.core.project.ProjectRoot;

/**
 * A locked file in {@code .sheets/} that says that a process of some kind is running. The system releases the lock when
 * that process dies. The holder must not ask {@link #isHeld}, since closing a second channel would drop its lock.
 */
final class RunningProcessLockFile implements AutoCloseable {
    /** Held by {@code sheets serve}, whether or not it holds the store. */
    static final String SERVE = "serve";

    /** Held by a window or a script while it waits for the store. No headless process takes the store meanwhile. */
    static final String OPENING = "opening";

    private static final int TRIES = 10;

    private final Path file;
    private final FileChannel channel;
    private final ByteBuffer stopRequest;
    private final @Nullable Object fileKey;

    private RunningProcessLockFile(ProjectRoot project, Path file, FileChannel channel) throws IOException {
        this.file = file;
        this.channel = channel;
        stopRequest = stopRequest(project);
        fileKey = keyOf(file);
    }

    /** Empty if another process holds it, or if the project has no store's folder. */
    static Optional<RunningProcessLockFile> tryHold(ProjectRoot project, String name) {
        if (!Files.isDirectory(project.storeFolder(), LinkOption.NOFOLLOW_LINKS)) {
            return Optional.empty();
        }
        Path file = project.storeFolder().resolve(name);
        try {
            FileChannel channel = FileChannel.open(
                    file,
                    StandardOpenOption.CREATE,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    LinkOption.NOFOLLOW_LINKS);
            // Another process locks it for a moment when it asks whether it is held.
            for (int tries = 0; tries < TRIES; tries++) {
                if (channel.tryLock(offsetFor(project), 1, false) != null) {
                    return Optional.of(new RunningProcessLockFile(project, file, channel.truncate(0)));
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            }
            channel.close();
            return Optional.empty();
        } catch (IOException failure) {
            throw new IoRefusal("Cannot lock " + file, failure, IoRefusal.CHECK_THE_DISK);
        }
    }

    static boolean isHeld(ProjectRoot project, String name) {
        try (FileChannel channel = FileChannel.open(
                project.storeFolder().resolve(name), StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS)) {
            return channel.tryLock(offsetFor(project), 1, true) == null;
        } catch (OverlappingFileLockException askedByAnotherThread) {
            return true;
        } catch (IOException absent) {
            return false;
        }
    }

    static void askToStop(ProjectRoot project, String name) {
        Path file = project.storeFolder().resolve(name);
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
            channel.write(stopRequest(project), 0);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot write " + file, failure, IoRefusal.CHECK_THE_DISK);
        }
    }

    boolean isAskedToStop() {
        ByteBuffer content = ByteBuffer.allocate(stopRequest.remaining());
        try {
            channel.read(content, 0);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot read " + file, failure);
        }
        return content.flip().equals(stopRequest);
    }

    /** Whether others can still find it. {@code git clean} may have deleted its file. */
    boolean isInPlace() {
        try {
            return Objects.equals(fileKey, keyOf(file));
        } catch (IOException deleted) {
            return false;
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException releasedAllTheSame) {
            // The lock ends with the process.
        }
    }

    /** A copy of the project that was made with hard links shares the file, so the lock and the request name the root. */
    private static long offsetFor(ProjectRoot project) {
        return (1L << 32) + Integer.toUnsignedLong(project.root().toString().hashCode());
    }

    private static ByteBuffer stopRequest(ProjectRoot project) {
        return ByteBuffer.wrap(("stop " + project.root() + '\n').getBytes(UTF_8));
    }

    private static @Nullable Object keyOf(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                .fileKey();
    }
}
