package sheets.core.files.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.model.Refusal;

/** A project's folder on disk. Paths are from its root, with {@code /}. */
public final class WorkingTree {
    public static final String STORE_FOLDER = ".sheets";
    public static final int LARGEST_FILE = 16 << 20;

    /** No branch's name has a space in it. */
    private static final String DETACHED = "commit ";

    private static final int SHORT_ID = 8;

    private final Path root;
    private final Map<String, String> environment;

    /**
     * Touches nothing yet.
     *
     * @param root a real path, with no links in it
     * @param environment says where the user's own git settings are
     */
    public WorkingTree(Path root, Map<String, String> environment) {
        this.root = root;
        this.environment = environment;
    }

    public Path root() {
        return root;
    }

    /** The variables that say where the user's own settings are. */
    public Map<String, String> environment() {
        return environment;
    }

    public Path storeFolder() {
        return root.resolve(STORE_FOLDER);
    }

    /** The branch that is checked out, or {@code ""} outside git and while HEAD is detached. */
    public String branch() {
        String name = checkedOut();
        return name.startsWith(DETACHED) ? "" : name;
    }

    /** Like {@link #branch}, but gives for example {@code commit 1a2b3c4d} while HEAD is detached. */
    public String checkedOut() {
        String head = GitMetadataDirectories.around(root)
                .map(git -> git.head(environment))
                .orElse("");
        if (head.startsWith("ref:")) {
            return head.replaceFirst("^ref:\\s*(refs/heads/)?", "");
        }
        return head.length() < SHORT_ID ? "" : DETACHED + head.substring(0, SHORT_ID);
    }

    /** The git operation in progress, such as {@code rebasing main}, or {@code ""}. */
    public String operationInProgress() {
        return GitMetadataDirectories.around(root)
                .map(git -> git.operationInProgress(environment))
                .orElse("");
    }

    /** Finds every file that is in the project or is too large for it. */
    public WorkingTreeListing list(Set<String> buildFileNames) {
        return list(buildFileNames, WorkingTreeWalkListener.NONE);
    }

    public WorkingTreeListing list(Set<String> buildFileNames, WorkingTreeWalkListener listener) {
        try (var walk = new WorkingTreeWalker(this, buildFileNames, listener)) {
            return walk.run();
        }
    }

    /** Like {@link #list}, but only at and below these entries of folders that an earlier walk reached. */
    public WorkingTreeListing listEntries(
            Map<FolderWithIgnoreRules, List<Path>> entries,
            Set<String> buildFileNames,
            WorkingTreeWalkListener listener) {
        try (var walk = new WorkingTreeWalker(this, buildFileNames, listener)) {
            return walk.run(entries);
        }
    }

    /** Whether this is the name of a file that Sheets writes, and then renames over one of the project's. */
    public static boolean isTemporary(String name) {
        return AtomicMultiFileWrite.isTemporary(name);
    }

    /** Refuses unless a new file at this path would be in the project. */
    public void requireValidNewPath(String path, Set<String> buildFileNames) {
        List<String> names = List.of(path.split("/", -1));
        if (names.stream()
                .anyMatch(name -> name.matches("\\.{0,2}|\\s.*|.*\\s|(?s).*[\\\\:\\p{Cntrl}].*") || isPrivate(name))) {
            throw new Refusal(
                    "\"" + path
                            + "\" is not a path within the project. Nothing was changed. Write one from its root, such as docs/notes.md.");
        }
        try (var walk = new WorkingTreeWalker(this, buildFileNames, WorkingTreeWalkListener.NONE)) {
            walk.whyLeftOut(names).ifPresent(why -> {
                throw new Refusal(
                        path + " would not be in the project: " + why + ". Nothing was changed. Choose another place.");
            });
        }
    }

    /** The bytes of an ordinary file within the limit. Empty when there is no such file. */
    public Optional<byte[]> read(String path) throws IOException {
        try (InputStream in = Files.newInputStream(root.resolve(path))) {
            // The size is only a hint, since the file may be growing.
            byte[] bytes = new byte[Math.min(in.available(), LARGEST_FILE)];
            int length = in.readNBytes(bytes, 0, bytes.length);
            byte[] rest = in.readNBytes(LARGEST_FILE + 1 - length);
            if (length == bytes.length && rest.length == 0) {
                return Optional.of(bytes);
            }
            byte[] all = Arrays.copyOf(bytes, length + rest.length);
            System.arraycopy(rest, 0, all, length, rest.length);
            return all.length > LARGEST_FILE ? Optional.empty() : Optional.of(all);
        } catch (NoSuchFileException gone) {
            return Optional.empty();
        }
    }

    /**
     * The file system's own time, in nanoseconds. A file that changed no earlier than this could change again within
     * the same tick, with nothing in its stamp to show it.
     */
    public long fileSystemTime() throws IOException {
        Path clock = storeFolder().resolve("clock");
        Files.deleteIfExists(clock);
        return FileTypeAndStamp.of(Files.createFile(clock)).stamp().changed();
    }

    /** Whether a real path is among the project's own files, and not outside it or in git's or our folder. */
    public boolean owns(Path real) {
        if (!real.startsWith(root)) {
            return false;
        }
        for (Path name : root.relativize(real)) {
            if (isPrivate(name.toString())) {
                return false;
            }
        }
        return true;
    }

    static boolean isPrivate(String name) {
        // Ignore case, since the file system may do so.
        return name.equalsIgnoreCase(".git") || name.equalsIgnoreCase(STORE_FOLDER);
    }

    /** The files outside the project that can say what git ignores in it. They need not exist. */
    public List<Path> outsideIgnoreFiles() {
        List<Path> files = new ArrayList<>();
        GitignoreFileRules.usersList(root, environment).ifPresent(files::add);
        Optional.ofNullable(environment.get("HOME")).ifPresent(home -> files.add(Path.of(home, ".gitconfig")));
        Path top = GitMetadataDirectories.around(root)
                .map(GitMetadataDirectories::workTree)
                .orElse(root);
        for (Path above = root.getParent(); above != null && above.startsWith(top); above = above.getParent()) {
            files.add(above.resolve(GitignoreFileRules.IGNORE_FILE));
        }
        return files;
    }
}
