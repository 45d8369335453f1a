package sheets.core.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;
import sheets.core.files.disk.DurableFiles;

/**
 * Replaces hard-linked files in a store's folder by real copies. After {@code cp -al}, a project and its copy share
 * those files, and a write to one store would change the other.
 */
final class HardLinkBreaker {
    private HardLinkBreaker() {}

    /** Call it after locking and before opening the store. The lock file stays shared: see {@link StoreLock}. */
    static void separate(Path storeFolder) throws IOException {
        Path lock = storeFolder.resolve(StoreLock.FILE);
        if (!isShared(lock) && !isShared(StoreOpener.fileIn(storeFolder))) {
            return;
        }
        try (Stream<Path> all = Files.walk(storeFolder)) {
            for (Path file : all.toList()) {
                if (!file.equals(lock) && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) && isShared(file)) {
                    // The other project may be committing. Its store only grows, so at worst the
                    // copy looks like a crashed store.
                    DurableFiles.replaceByCopy(file);
                }
            }
        }
    }

    private static boolean isShared(Path file) throws IOException {
        try {
            return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                    && (Integer) Files.getAttribute(file, "unix:nlink", LinkOption.NOFOLLOW_LINKS) > 1;
        } catch (NoSuchFileException absent) {
            return false;
        }
    }
}
