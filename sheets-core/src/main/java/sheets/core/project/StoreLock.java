package sheets.core.project;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.DurableFiles;
import sheets.core.files.disk.FileTypeAndStamp;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Refusal;

/**
 * The exclusive lock on a project's store. The system releases it when the process dies, so it needs no clean-up.
 *
 * <p>A project copied with hard links shares the lock file with its original. So only one byte of the file is locked,
 * at an offset derived from the folder's inode, which gives each folder its own lock.
 */
public final class StoreLock implements AutoCloseable {
    static final String FILE = "lock";

    /** Closing a second channel to a locked file would drop the lock, so this process must never open one. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final int LINK_DEPTH = 4;

    private final Path root;
    private final @Nullable Object rootKey;
    private FileChannel channel;
    private @Nullable Object fileKey;

    private StoreLock(Path root, FileChannel channel) throws IOException {
        this.root = root;
        this.channel = channel;
        fileKey = keyOfLockFile();
        rootKey = keyOf(root);
    }

    /** Creates {@code .sheets/} if needed, and takes the lock. Returns empty if it is already taken. */
    public static Optional<StoreLock> tryAcquire(Path projectRoot) {
        try {
            Path root = projectRoot.toRealPath();
            if (!HELD.add(root)) {
                return Optional.empty();
            }
            FileChannel locked = null;
            try {
                locked = lock(prepareFolder(root).resolve(FILE));
                return locked == null ? Optional.empty() : Optional.of(new StoreLock(root, locked));
            } finally {
                if (locked == null) {
                    HELD.remove(root);
                }
            }
        } catch (IOException failure) {
            throw new IoRefusal(
                    "Cannot keep a store in " + projectRoot,
                    failure,
                    "Sheets needs to write a .sheets folder there; check the permissions, or work on a copy.");
        }
    }

    /** The project's real path. */
    public Path root() {
        return root;
    }

    public Path storeFolder() {
        return root.resolve(WorkingTree.STORE_FOLDER);
    }

    /** Whether the project's folder has been moved or deleted. Another folder may be at its path by now. */
    synchronized boolean hasLostItsFolder() {
        try {
            return !Files.isDirectory(root)
                    || (!Objects.equals(fileKey, keyOfLockFile()) && !Objects.equals(rootKey, keyOf(root)));
        } catch (IOException unreachable) {
            return true;
        }
    }

    /** Takes the lock again if its file has been deleted, and returns whether it had been. */
    synchronized boolean renewIfDeleted() throws IOException {
        if (Objects.equals(fileKey, keyOfLockFile())) {
            return false;
        }
        FileChannel renewed = lock(prepareFolder(root).resolve(FILE));
        if (renewed == null) {
            throw new Refusal(
                    storeFolder() + " was deleted, and another Sheets has made a new one. Nothing was changed."
                            + " Close that one, and try again here: this one still has all your work.");
        }
        channel.close();
        channel = renewed;
        fileKey = keyOfLockFile();
        return true;
    }

    private @Nullable Object keyOfLockFile() throws IOException {
        return keyOf(storeFolder().resolve(FILE));
    }

    private static @Nullable Object keyOf(Path path) throws IOException {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
        } catch (NoSuchFileException deleted) {
            return null;
        }
    }

    @Override
    public synchronized void close() {
        try {
            if (channel.isOpen()) {
                channel.close();
                HELD.remove(root);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static Path prepareFolder(Path root) throws IOException {
        Path folder = root.resolve(WorkingTree.STORE_FOLDER);
        if (Files.isSymbolicLink(folder)) {
            throw new Refusal(folder + " is a link, which could lead anywhere. Remove it, and Sheets makes a folder.");
        }
        DurableFiles.createFolders(folder);
        requireNoLinksIn(folder, LINK_DEPTH);
        Path ignore = folder.resolve(".gitignore");
        if (!Files.exists(ignore, LinkOption.NOFOLLOW_LINKS) || Files.size(ignore) == 0) {
            Files.writeString(
                    ignore, "*\n", StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        }
        return folder;
    }

    /** The folder may come from an untrusted project, and a link in it could make Sheets read or write anywhere. */
    private static void requireNoLinksIn(Path folder, int depth) throws IOException {
        try (DirectoryStream<Path> children = Files.newDirectoryStream(folder)) {
            for (Path child : children) {
                if (Files.isSymbolicLink(child)) {
                    throw new Refusal(child + " is a link, which could lead anywhere. Remove it.");
                }
                if (depth > 1 && Files.isDirectory(child)) {
                    requireNoLinksIn(child, depth - 1);
                }
            }
        }
    }

    private static @Nullable FileChannel lock(Path file) throws IOException {
        FileChannel channel =
                FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        boolean locked = false;
        try {
            long inode = FileTypeAndStamp.of(requireNonNull(file.getParent()))
                    .stamp()
                    .inode();
            locked = channel.tryLock(Math.floorMod(inode, Long.MAX_VALUE - 1), 1, false) != null;
            return locked ? channel : null;
        } finally {
            if (!locked) {
                channel.close();
            }
        }
    }
}
