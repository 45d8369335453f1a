package sheets.core.git;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.GitProcess;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.model.Refusal;

/** Computes the blob ids that git would give files. It serves one comparison, and must be closed after it. */
final class GitBlobHasher implements AutoCloseable {
    private final GitRepositoryLocation repository;
    private final String algorithm;
    private @Nullable GitProcess converter;
    private boolean cannotConvert;
    private @Nullable Set<String> modified;

    GitBlobHasher(GitRepositoryLocation repository, boolean sha256) {
        this.repository = repository;
        algorithm = sha256 ? "SHA-256" : "SHA-1";
    }

    /** The id of just these bytes. */
    String hash(byte[] bytes) {
        return HexFormat.of().formatHex(digestFor(bytes.length).digest(bytes));
    }

    String hash(Path file) throws IOException {
        MessageDigest digest = digestFor(Files.size(file));
        try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    /**
     * The id that {@code git add} would give the file on disk, after converting its line ends, encoding and so on. Empty
     * if git cannot say, as when the file has just gone or its filter fails.
     */
    Optional<String> hashConverted(String path) {
        if (converter == null && !cannotConvert) {
            converter =
                    repository.startConverting("hash-object", "--stdin-paths").orElse(null);
            cannotConvert = converter == null;
        }
        if (converter == null) {
            return Optional.empty();
        }
        String escaped = (repository.prefix() + path)
                .replace("\\", "\\\\")
                .replace("\"", "\\\"")
                .replace("\n", "\\n");
        try {
            converter.send('"' + escaped + "\"\n");
            return Optional.of(converter.readUntil('\n'));
        } catch (Refusal ended) {
            close();
            return Optional.empty();
        }
    }

    /** Whether git finds a tracked file changed. With the same bytes it can be, if a conversion was set up since. */
    boolean isModified(String path) {
        if (modified == null) {
            modified = repository
                    .startConverting(
                            "ls-files", "-z", "--modified", "--", SafeGitLauncher.pathspec(repository.prefix()))
                    .map(process -> {
                        try (process) {
                            return Set.copyOf(
                                    List.of(new String(process.readRest(Integer.MAX_VALUE), UTF_8).split("\0", -1)));
                        }
                    })
                    .orElse(Set.of());
        }
        return modified.contains(repository.prefix() + path);
    }

    @Override
    public void close() {
        if (converter != null) {
            converter.close();
            converter = null;
        }
    }

    private MessageDigest digestFor(long size) {
        try {
            MessageDigest digest = MessageDigest.getInstance(algorithm);
            digest.update(("blob " + size + '\0').getBytes(US_ASCII));
            return digest;
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every JDK has " + algorithm, impossible);
        }
    }
}
