package sheets.db;

import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.h2.mvstore.Cursor;
import org.h2.mvstore.DataUtils;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.MVStoreException;
import org.h2.mvstore.RootReference;
import org.h2.mvstore.type.ByteArrayDataType;
import org.jspecify.annotations.Nullable;
import sheets.db.StoreException.Fault;

/** Wraps H2's MVStore as one map of bytes to bytes. It pins committed versions, and translates H2's exceptions. */
final class MvStoreFile {
    private static final int SPARSE_BELOW_PERCENT = 50;

    private final Path file;
    private final ChangedTableKeysLog changes;
    private final String h2Name;
    private final MVStore store;
    private final MVMap<byte[], byte[]> map;
    private final Set<Version> pinned = new HashSet<>();
    private Version latest;
    private volatile boolean written;

    MvStoreFile(Path file, UnaryOperator<FileChannel> disk, ChangedTableKeysLog changes) {
        this.file = file;
        this.changes = changes;
        h2Name = H2PathAliasProvider.register(file, disk);
        MVStore opened = null;
        try {
            // Without a buffer size of 0, H2 commits by itself when its buffer fills.
            opened = new MVStore.Builder()
                    .fileName(h2Name)
                    .autoCommitDisabled()
                    .autoCommitBufferSize(0)
                    .open();
            store = opened;
            // If H2 reuses freed space, killing the process can lose commits that were already synced. So the file only
            // grows until it is compacted, and old chunks need no retention time.
            store.setReuseSpace(false);
            store.setRetentionTime(0);
            var types = new MVMap.Builder<byte[], byte[]>().keyType(new UnsignedBytesKeyOrdering());
            map = store.openMap("rows", types.valueType(ByteArrayDataType.INSTANCE));
        } catch (RuntimeException failure) {
            if (opened != null) {
                opened.closeImmediately();
            }
            H2PathAliasProvider.forget(h2Name);
            throw translate(failure);
        }
        latest = new Version();
    }

    synchronized Version pin() {
        latest.holders++;
        return latest;
    }

    void commit(Map<byte[], byte[]> writes) {
        try {
            for (Map.Entry<byte[], byte[]> write : writes.entrySet()) {
                if (write.getValue() == WriteBatch.REMOVED) {
                    map.remove(write.getKey());
                } else {
                    map.put(write.getKey(), write.getValue());
                }
            }
            store.commit();
            store.sync();
        } catch (RuntimeException | OutOfMemoryError failure) {
            // The map may hold half of the writes, which a later commit or a normal close would store.
            abandon();
            throw translate(failure);
        }
        written = true;
        synchronized (this) {
            Version previous = latest;
            latest = new Version();
            previous.release();
        }
    }

    /** How many rows the latest commit has between two keys that are not themselves in use. */
    long count(byte[] low, byte[] high) {
        try {
            return Math.abs(map.getKeyIndex(high) + 1) - Math.abs(map.getKeyIndex(low) + 1);
        } catch (RuntimeException failure) {
            throw translate(failure);
        }
    }

    boolean isClosed() {
        return store.isClosed();
    }

    long bytesOnDisk() {
        return store.isClosed() ? 0 : store.getFileStore().size();
    }

    /** Closes the file without writing a byte. */
    void abandon() {
        store.closeImmediately();
        H2PathAliasProvider.forget(h2Name);
    }

    synchronized void close() {
        if (store.isClosed()) {
            return;
        }
        pinned.forEach(version -> store.deregisterVersionUsage(version.usage));
        pinned.clear();
        try {
            store.close(0);
        } catch (MVStoreException housekeepingFailed) {
            // Every commit is on disk already, and the next open does not need a clean close.
            store.closeImmediately();
        } finally {
            H2PathAliasProvider.forget(h2Name);
        }
    }

    /** Whether the file has been written to, and more than half of it, and more than this many bytes, are unused. */
    boolean wasteExceeds(long bytes) {
        if (!written || store.isClosed() || bytesOnDisk() < bytes) {
            return false;
        }
        int fill = store.getFillRate() * store.getFileStore().getChunksFillRate() / 100;
        return fill < SPARSE_BELOW_PERCENT && bytesOnDisk() / 100 * (100 - fill) > bytes;
    }

    /** Whether any snapshot still reads it. */
    synchronized boolean hasReaders() {
        return pinned.size() > 1 || latest.holders > 1;
    }

    static StoreException tooNew(Path file, String what, @Nullable Throwable cause) {
        String message = "Cannot open " + file + ": it uses " + what
                + ". The store was not changed. Upgrade Sheets, then open it again.";
        return new StoreException(Fault.TOO_NEW, message, cause);
    }

    private StoreException translate(Throwable failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        int code = failure instanceof MVStoreException known ? known.getErrorCode() : 0;
        if (code == DataUtils.ERROR_UNSUPPORTED_FORMAT) {
            return tooNew(file, "a file format of H2 that this Sheets cannot read", failure);
        }
        if (code == DataUtils.ERROR_FILE_LOCKED) {
            return unavailable("another process has it open. Close that one, and try again", failure);
        }
        if (cause instanceof OutOfMemoryError) {
            return unavailable("Java ran out of memory. Give it more with -Xmx", failure);
        }
        if (code == DataUtils.ERROR_CLOSED
                || code == DataUtils.ERROR_WRITING_FAILED
                || (cause instanceof IOException && !(cause instanceof EOFException))) {
            return unavailable(cause.getMessage() + ". Check the free space and the permissions there", failure);
        }
        return new StoreException(Fault.DAMAGED, "The store " + file + " is damaged.", failure);
    }

    private StoreException unavailable(String causeAndRemedy, Throwable failure) {
        return new StoreException(
                Fault.UNAVAILABLE, "Cannot use the store " + file + ": " + causeAndRemedy + ".", failure);
    }

    /** A committed version. Its root is captured at once, since later it might show half of the next commit. */
    final class Version {
        final StoreVersionToken mark = new StoreVersionToken(changes, changes.serial(), List.of());
        private final MVStore.TxCounter usage = store.registerVersionUsage();
        private final RootReference<byte[], byte[]> root = map.flushAndGetRoot();
        private int holders = 1;

        Version() {
            pinned.add(this);
        }

        byte @Nullable [] read(byte[] key) {
            try {
                return map.get(root.root, key);
            } catch (RuntimeException failure) {
                throw translate(failure);
            }
        }

        Iterator<Map.Entry<byte[], byte[]>> between(byte[] low, byte[] high, boolean downwards) {
            try {
                return rows(downwards ? new Cursor<>(root, high, low, true) : new Cursor<>(root, low, high, false));
            } catch (RuntimeException failure) {
                throw translate(failure);
            }
        }

        private Iterator<Map.Entry<byte[], byte[]>> rows(Cursor<byte[], byte[]> cursor) {
            return new Iterator<>() {
                @Override
                public boolean hasNext() {
                    try {
                        return cursor.hasNext();
                    } catch (RuntimeException failure) {
                        throw translate(failure);
                    }
                }

                @Override
                public Map.Entry<byte[], byte[]> next() {
                    return Map.entry(cursor.next(), cursor.getValue());
                }
            };
        }

        void release() {
            synchronized (MvStoreFile.this) {
                if (--holders == 0 && pinned.remove(this) && !store.isClosed()) {
                    store.deregisterVersionUsage(usage);
                }
            }
        }
    }
}
