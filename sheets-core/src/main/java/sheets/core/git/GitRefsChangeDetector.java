package sheets.core.git;

import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import sheets.core.files.disk.GitMetadataDirectories;

/** Detects moved refs without reading them. Git replaces a ref's file as a whole, which gives it a new inode. */
final class GitRefsChangeDetector extends SimpleFileVisitor<Path> {
    private static final List<String> OWN = List.of("HEAD", "ORIG_HEAD", "FETCH_HEAD", "index", "reftable");
    private static final List<String> COMMON =
            List.of("refs", "packed-refs", "reftable", "shallow", "config", "info/attributes");
    private static final long MIXER = 0x9e3779b97f4a7c15L;

    private long sum;

    private GitRefsChangeDetector() {}

    /** Never 0. */
    static long of(GitMetadataDirectories git) {
        GitRefsChangeDetector digest = new GitRefsChangeDetector();
        try {
            for (String name : OWN) {
                Files.walkFileTree(git.own().resolve(name), digest);
            }
            for (String name : COMMON) {
                Files.walkFileTree(git.common().resolve(name), digest);
            }
        } catch (IOException changedMeanwhile) {
            // A partial sum differs from the full one, so the next check detects a change too.
        }
        return digest.sum | 1;
    }

    private static long of(Path file, BasicFileAttributes facts) {
        long hash = file.toString().hashCode();
        long modified = facts.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        for (long fact : new long[] {facts.size(), modified, Objects.hashCode(facts.fileKey())}) {
            hash = (hash ^ fact) * MIXER;
            hash ^= hash >>> 29;
        }
        return hash;
    }

    @Override
    public FileVisitResult visitFile(Path file, BasicFileAttributes facts) {
        if (!file.toString().endsWith(".lock")) {
            sum += of(file, facts);
        }
        return FileVisitResult.CONTINUE;
    }

    @Override
    public FileVisitResult visitFileFailed(Path file, IOException absent) {
        return FileVisitResult.CONTINUE;
    }
}
