package sheets.db;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One store file. Any thread may take a {@link #snapshot}; one at a time may {@link #begin} a batch of writes.
 *
 * <p>Nothing else in the process may open the file: POSIX would drop H2's lock when it was closed again.
 */
public final class ObjectStore implements AutoCloseable {
    private static final String OFF_LIMITS = "The store may wait for the disk, so Swing's thread must not use it";
    private static final String FORMAT = "format";
    private static final long COPY_BYTES = 8 << 20;

    private final Path file;
    private final UnaryOperator<FileChannel> disk;
    private final StoredObjectHandleCache handles = new StoredObjectHandleCache();
    private final ChangedTableKeysLog changes = new ChangedTableKeysLog();
    /** Store files that were deleted or replaced, but that open snapshots may still read. */
    private final List<MvStoreFile> replaced = new ArrayList<>();

    private MvStoreFile tree;
    private @Nullable WriteBatch writing;
    private boolean closed;

    /** After a compaction has failed, the size at which it is tried again. */
    private long compactsFrom;

    private ObjectStore(Path file, UnaryOperator<FileChannel> disk) {
        this.file = file;
        this.disk = disk;
        tree = new MvStoreFile(file, disk, changes);
    }

    /**
     * Opens the store, or makes an empty one.
     *
     * @param format the version of the caller's tables, which a new store records
     * @throws StoreException also when the store records a later format, in which case it is left as it was
     */
    public static ObjectStore open(Path file, int format) {
        return open(file, format, UnaryOperator.identity());
    }

    /** Opens the store through a wrapper around its file channel, so that tests can inject faults. */
    static ObjectStore open(Path file, int format, UnaryOperator<FileChannel> disk) {
        var store = new ObjectStore(file, disk);
        store.dropSpare();
        try (WriteBatch batch = store.begin()) {
            Optional<Long> found = batch.get(StoreView.META, FORMAT);
            if (found.isEmpty()) {
                batch.put(StoreView.META, FORMAT, (long) format);
                batch.commit();
            } else if (found.get() > format) {
                throw MvStoreFile.tooNew(
                        file, "store format " + found.get() + ", and this Sheets reads up to " + format, null);
            }
        } catch (StoreException failure) {
            store.tree.abandon();
            throw failure;
        }
        return store;
    }

    /** Makes {@link StoreVersionToken#keysChangedSince} answer for this table. Call it once, before taking any mark. */
    public void trackChanges(StoreTable<?, ?> table) {
        changes.track(table);
    }

    public synchronized StoreSnapshot snapshot() {
        assert mayWait() : OFF_LIMITS;
        if (closed) {
            throw new IllegalStateException("The store has been closed");
        }
        // A failed write closes H2's store. Opening it again gives the last commit.
        if (tree.isClosed()) {
            tree = new MvStoreFile(file, disk, changes);
        }
        return new StoreSnapshot(handles, tree.pin());
    }

    public synchronized WriteBatch begin() {
        assert mayWait() : OFF_LIMITS;
        if (writing != null) {
            throw new IllegalStateException("Another batch is still open");
        }
        writing = new WriteBatch(this, snapshot());
        return writing;
    }

    /** Copies in every row of another store. It commits in parts, so it needs little memory and is not atomic. */
    public void copyFrom(StoreView other) {
        copy(other, this::commit);
    }

    /**
     * Copies the rows into a new file that replaces the old one, if more than half of the file, and more than this many
     * bytes, are unused. Only the writer may call it. If it fails, the old file stays in use.
     */
    public void compactIfWasteExceeds(long bytes) {
        synchronized (this) {
            replaced.stream().filter(old -> !old.hasReaders()).forEach(MvStoreFile::abandon);
            replaced.removeIf(MvStoreFile::isClosed);
            if (writing != null || closed || tree.bytesOnDisk() < compactsFrom || !tree.wasteExceeds(bytes)) {
                return;
            }
        }
        MvStoreFile fresh = null;
        try (StoreSnapshot rows = snapshot()) {
            Files.deleteIfExists(spare());
            fresh = new MvStoreFile(spare(), disk, changes);
            copy(rows, fresh::commit);
            Files.move(spare(), file, StandardCopyOption.ATOMIC_MOVE);
            synchronized (this) {
                replaced.add(tree);
                tree = fresh;
                compactsFrom = 0;
            }
            syncFolder();
        } catch (IOException | StoreException failure) {
            Optional.ofNullable(fresh).ifPresent(MvStoreFile::abandon);
            dropSpare();
            compactsFrom = 2 * tree.bytesOnDisk();
        }
    }

    private Path spare() {
        return file.resolveSibling(file.getFileName() + ".compacting");
    }

    private void dropSpare() {
        try {
            Files.deleteIfExists(spare());
        } catch (IOException stays) {
            // The next opening tries again.
        }
    }

    /** Without this, a power cut could bring back the old file, and lose the commits made to the new one. */
    private void syncFolder() {
        try (FileChannel folder =
                FileChannel.open(requireNonNull(file.toAbsolutePath().getParent()))) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder.
        }
    }

    private static void copy(StoreView from, Consumer<Map<byte[], byte[]>> commit) {
        Map<byte[], byte[]> part = new TreeMap<>(Arrays::compareUnsigned);
        long bytes = 0;
        for (Iterator<Map.Entry<byte[], byte[]>> rows = from.everything(); rows.hasNext(); ) {
            Map.Entry<byte[], byte[]> row = rows.next();
            part.put(row.getKey(), row.getValue());
            bytes += row.getKey().length + row.getValue().length;
            if (bytes > COPY_BYTES || !rows.hasNext()) {
                commit.accept(part);
                part.clear();
                bytes = 0;
            }
        }
    }

    /** Writes the store anew at its path, after its file has been deleted. Open snapshots go on reading the old one. */
    public synchronized void recreateFile() {
        MvStoreFile old = tree;
        try (StoreSnapshot rows = snapshot()) {
            tree = new MvStoreFile(file, disk, changes);
            copyFrom(rows);
            replaced.add(old);
        } catch (StoreException failure) {
            if (!tree.equals(old)) {
                tree.abandon();
                tree = old;
            }
            throw failure;
        }
    }

    /** Counts a table's committed rows without reading them. Only the writer may call it, and no key may be empty. */
    public synchronized long count(StoreTable<?, ?> table) {
        byte[] prefix = table.prefix().toBytes();
        return tree.count(prefix, StoreView.afterAllWith(prefix));
    }

    public synchronized long bytesOnDisk() {
        return tree.bytesOnDisk();
    }

    void commit(Map<byte[], byte[]> writes) {
        MvStoreFile target;
        synchronized (this) {
            target = tree;
        }
        // Outside the lock, so that taking a snapshot never waits for the disk.
        if (!writes.isEmpty()) {
            changes.add(writes.keySet());
            target.commit(writes);
        }
    }

    synchronized void ended(WriteBatch batch) {
        if (batch.equals(writing)) {
            writing = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        replaced.forEach(MvStoreFile::abandon);
        tree.close();
    }

    /** Recognises Swing's thread by name, since asking Swing would load its classes. */
    private static boolean mayWait() {
        return !Thread.currentThread().getName().startsWith("AWT-EventQueue");
    }
}
