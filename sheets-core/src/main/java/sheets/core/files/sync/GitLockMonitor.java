package sheets.core.files.sync;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import sheets.core.files.disk.GitMetadataDirectories;

/** Detects from the index's lock whether git has been changing the working tree since this object was created. */
final class GitLockMonitor {
    /** A lock this old was left by a git process that died. */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration PAUSE = Duration.ofMillis(20);

    private final Optional<Path> folder;
    private final boolean wasLocked;
    private final String index;

    GitLockMonitor(Path root) {
        folder = GitMetadataDirectories.around(root).map(GitMetadataDirectories::own);
        wasLocked = isLocked();
        index = indexStamp();
    }

    /** Whether git was active. If so, the files that were read may be a mix of two commits. */
    boolean wasActive() {
        return wasLocked || isLocked() || !index.equals(indexStamp());
    }

    /** Waits a little, and returns whether git has finished. */
    boolean awaitEnd() {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (isLocked() && System.nanoTime() < deadline) {
            LockSupport.parkNanos(PAUSE.toNanos());
        }
        return !isLocked();
    }

    private boolean isLocked() {
        return factsOf("index.lock")
                .filter(lock -> lock.lastModifiedTime().toMillis() > System.currentTimeMillis() - ABANDONED.toMillis())
                .isPresent();
    }

    private String indexStamp() {
        return factsOf("index")
                .map(facts -> facts.fileKey() + " " + facts.lastModifiedTime() + " " + facts.size())
                .orElse("");
    }

    private Optional<BasicFileAttributes> factsOf(String name) {
        try {
            return folder.isEmpty()
                    ? Optional.empty()
                    : Optional.of(Files.readAttributes(folder.get().resolve(name), BasicFileAttributes.class));
        } catch (IOException absent) {
            return Optional.empty();
        }
    }
}
