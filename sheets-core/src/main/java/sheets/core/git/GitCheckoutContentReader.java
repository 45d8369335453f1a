package sheets.core.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.GitProcess;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Refusal;

/**
 * Reads versions of files in the form that a checkout would give them, apart from line ends, so that they can be compared
 * with the working tree's. For one thread. It keeps git running until it is closed.
 */
public final class GitCheckoutContentReader implements AutoCloseable {
    private static final Pattern IDENT = Pattern.compile("\\$Id(?::[^$\n]*)?\\$");

    private final GitRepositoryLocation repository;
    private @Nullable GitProcess attributes;
    private @Nullable GitProcess objects;
    private @Nullable Boolean mayRunFilters;

    /**
     * What a checkout does to one path. With equal conversions, a blob always gives the same bytes.
     *
     * @param encoding its {@code working-tree-encoding}, or {@code ""}
     * @param filter the name of its filter if that may run, or {@code ""}
     * @param ident what stands for {@code $Id$} in the working file, or {@code ""} if git does not expand it
     */
    public record Conversion(String encoding, String filter, String ident) {
        public static final Conversion NONE = new Conversion("", "", "");
    }

    GitCheckoutContentReader(GitRepositoryLocation repository) {
        this.repository = repository;
    }

    public Conversion conversionOf(String path) {
        if (attributes == null) {
            attributes =
                    repository.git().start("check-attr", "--stdin", "-z", "working-tree-encoding", "filter", "ident");
        }
        attributes.send(repository.prefix() + path + '\0');
        String encoding = nextValue(attributes);
        String filter = nextValue(attributes);
        boolean ident = nextValue(attributes).equals("set");
        return new Conversion(encoding, !filter.isEmpty() && mayRunFilters() ? filter : "", ident ? identIn(path) : "");
    }

    /** Empty for a file that is too large to be in a project. */
    public Optional<byte[]> read(String path, GitBlob blob, Conversion conversion) {
        Optional<byte[]> bytes = readPlain(blob);
        if (bytes.isPresent()
                && !(conversion.encoding().isEmpty() && conversion.filter().isEmpty())) {
            bytes = readConverted(path, blob, bytes.get());
        }
        // A different expansion of $Id$ is not a change, so use the working file's.
        return conversion.ident().isEmpty()
                ? bytes
                : bytes.map(it -> IDENT.matcher(new String(it, ISO_8859_1))
                        .replaceAll(Matcher.quoteReplacement(conversion.ident()))
                        .getBytes(ISO_8859_1));
    }

    /** The bytes that a checkout would write, line ends included. Empty for a file that is too large. */
    public Optional<byte[]> readAsCheckedOut(String path, GitBlob blob) {
        return readPlain(blob).flatMap(plain -> readConverted(path, blob, plain));
    }

    /** For a file that the store leaves out. One that is outside a sparse checkout comes from the repository. */
    public Optional<byte[]> readWorking(String path, GitBlob blob, Conversion conversion) {
        return isOnDisk(path) ? readFromDisk(path) : read(path, blob, conversion);
    }

    @Override
    public void close() {
        Optional.ofNullable(attributes).ifPresent(GitProcess::close);
        Optional.ofNullable(objects).ifPresent(GitProcess::close);
    }

    private boolean mayRunFilters() {
        if (mayRunFilters == null) {
            mayRunFilters = repository.mayRunFilters();
        }
        return mayRunFilters;
    }

    private Optional<byte[]> readPlain(GitBlob blob) {
        if (objects == null) {
            objects = repository.git().start("cat-file", "--batch=%(objectsize)");
        }
        objects.send(blob.id() + '\n');
        String header = objects.readUntil('\n');
        if (header.endsWith(" missing")) {
            throw new Refusal("The git repository of " + repository.tree().root() + " lacks the object " + blob.id()
                    + ". In a partial clone, `git diff` on the same commits fetches what is missing. Otherwise"
                    + " `git fsck` says what is wrong.");
        }
        long size = Long.parseLong(header);
        if (size > WorkingTree.LARGEST_FILE) {
            objects.close();
            objects = null;
            return Optional.empty();
        }
        byte[] bytes = objects.readExactly((int) size);
        objects.readUntil('\n');
        return Optional.of(bytes);
    }

    /** One process for each file, since in a batch git announces the size that a file has before it is converted. */
    private Optional<byte[]> readConverted(String path, GitBlob blob, byte[] plain) {
        Optional<GitProcess> started =
                repository.startConverting("cat-file", "--filters", "--path=" + repository.prefix() + path, blob.id());
        if (started.isEmpty()) {
            return Optional.of(plain);
        }
        try (GitProcess process = started.get()) {
            byte[] bytes = process.readRest(WorkingTree.LARGEST_FILE + 1);
            if (bytes.length > WorkingTree.LARGEST_FILE) {
                return Optional.empty();
            }
            // A failing filter (one that lacks a key, for example) must not prevent reviewing the
            // other files.
            return Optional.of(process.status() == 0 ? bytes : plain);
        }
    }

    private String identIn(String path) {
        Optional<byte[]> working = isOnDisk(path) ? readFromDisk(path) : Optional.empty();
        Matcher ident =
                IDENT.matcher(working.map(it -> new String(it, ISO_8859_1)).orElse(""));
        return ident.find() ? ident.group() : "$Id$";
    }

    private boolean isOnDisk(String path) {
        try {
            Path file = repository.tree().root().resolve(path);
            return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && repository.tree().owns(file.toRealPath());
        } catch (IOException | InvalidPathException absent) {
            return false;
        }
    }

    private Optional<byte[]> readFromDisk(String path) {
        try {
            return repository.tree().read(path);
        } catch (IOException unreadable) {
            // The file is then listed without a diff, and synchronization reports the cause.
            return Optional.empty();
        }
    }

    /** The fields are the path, the attribute and its value. */
    private static String nextValue(GitProcess attributes) {
        attributes.readUntil('\0');
        attributes.readUntil('\0');
        String value = attributes.readUntil('\0');
        return value.equals("unspecified") || value.equals("unset") ? "" : value;
    }
}
