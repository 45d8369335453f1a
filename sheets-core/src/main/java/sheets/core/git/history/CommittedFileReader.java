package sheets.core.git.history;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import sheets.core.git.GitBlob;
import sheets.core.git.GitCheckoutContentReader;
import sheets.core.git.SoftLruCache;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.StoredFileMetadata;

/** Reads and splits the versions of files for one walk through history. For one thread. */
final class CommittedFileReader {
    private final GitCheckoutContentReader blobs;
    private final ProjectSnapshot project;
    private final Map<String, GitCheckoutContentReader.Conversion> conversions = new HashMap<>();

    /** A walk needs each version for a few steps only, and must not push a review's files out of the shared cache. */
    private final SoftLruCache<Key, ComparedFile> files = new SoftLruCache<>(64);

    private final SoftLruCache<Key, byte[]> contents = new SoftLruCache<>(8);

    private record Key(String path, String blob) {}

    CommittedFileReader(GitCheckoutContentReader blobs, ProjectSnapshot project) {
        this.blobs = blobs;
        this.project = project;
    }

    /** The bytes as a checkout would give them. None for a file that is too large to be in a project. */
    byte[] bytesOf(String path, GitBlob blob) {
        if (project.isAbandoned()) {
            throw new CancellationException();
        }
        return contents.get(
                new Key(path, blob.id()),
                () -> blobs.read(path, blob, conversions.computeIfAbsent(path, blobs::conversionOf))
                        .orElse(new byte[0]));
    }

    /** Empty for a file without text. */
    Optional<ComparedFile> split(String path, GitBlob blob) {
        var key = new Key(path, blob.id());
        return Optional.ofNullable(files.get(key)).or(() -> {
            CrashSafeExpertWrapper language = project.experts().forPath(path);
            String declared = WorkingTreeCommitComparer.declaredCharset(path, project.view());
            Optional<ComparedFile> file = language.read(bytesOf(path, blob), StoredFileMetadata.charsetNamed(declared))
                    .map(text -> ComparedFile.split(path, blob, text, language));
            file.ifPresent(it -> files.put(key, it));
            return file;
        });
    }
}
