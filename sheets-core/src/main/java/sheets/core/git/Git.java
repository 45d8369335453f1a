package sheets.core.git;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import sheets.core.files.GitFolder;
import sheets.core.files.WorkingTree;
import sheets.core.model.Refusal;
import sheets.core.text.English;
import sheets.db.StoreView;

/**
 * The repository that a project is in, opened when first asked. Any thread may use it. Paths are from the project's
 * root, which may be below the repository's. A question that cannot be answered throws {@link Refusal}.
 */
public final class Git implements AutoCloseable {
    private final Path root;
    private @Nullable OpenRepository open;

    /** Touches nothing yet. The root is a real path. */
    public Git(Path root) {
        this.root = root;
    }

    /** Whether the project is in a work tree at all. */
    public boolean exists() {
        return GitFolder.around(root).isPresent();
    }

    /** Changes when a ref or the index does, and is 0 outside git. It costs a listing of the refs, and no JGit. */
    public long refsDigest() {
        return GitFolder.around(root).map(RefsDigest::of).orElse(0L);
    }

    /** The branch that work is most likely to be merged into: the remote's default, or one of the usual names. */
    public String defaultRef() {
        return ask(repository -> repository.revisions().defaultRef());
    }

    public Base head() {
        return ask(repository -> repository.revisions().head());
    }

    /** The latest commit that HEAD and a ref share. The ref is anything that names a commit, such as {@code HEAD~2}. */
    public Base mergeBase(String ref) {
        return ask(repository -> repository.revisions().mergeBase(ref));
    }

    /** How the working tree, as the store has it, differs from a commit, in order of path. Untracked files count. */
    public List<FileChange> changesSince(Base base, StoreView store) {
        return ask(repository -> repository.changesSince(base, store));
    }

    /** How two commits differ, in order of path. */
    public List<FileChange> changesBetween(Base before, Base after) {
        return ask(repository -> repository.trees().between(before, after));
    }

    /** A committed version's bytes. Empty for a submodule, and for a file too large to be in a project. */
    public Optional<byte[]> read(Blob blob) {
        return ask(repository -> repository.read(blob));
    }

    /** Likewise for the working tree's version of a file that the store leaves out, such as one in {@code build/}. */
    public Optional<byte[]> readWorking(String path, Blob blob) {
        return ask(repository ->
                repository.has(blob) ? repository.read(blob) : new WorkingTree(root, Map.of()).read(path));
    }

    /**
     * The latest commit to have written any of some lines of a file.
     *
     * @param lines counted from 0, and by LF alone, in the file as that commit has it
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} first says so
     */
    public Optional<CommitInfo> lastCommit(Base from, String path, IntPredicate lines, BooleanSupplier cancelled) {
        return ask(repository -> repository.blame().latest(from, path, lines, cancelled));
    }

    /** Some of the versions that a file has had, the newest first, each with the last commit to have it. */
    public Map<Base, Blob> versionsOf(String path, int most) {
        return ask(repository ->
                repository.trees().versionsOf(repository.revisions().head(), path, most));
    }

    /** Whether a commit is the other or among its ancestors. */
    public boolean isAncestor(Base older, Base newer) {
        return ask(repository -> repository.revisions().isAncestor(older, newer));
    }

    @Override
    public synchronized void close() {
        if (open != null) {
            open.close();
            open = null;
        }
    }

    private interface Question<T> {
        T of(OpenRepository repository) throws IOException;
    }

    private <T> T ask(Question<T> question) {
        try {
            return question.of(repository());
        } catch (IOException failure) {
            String cause = English.causeOf(failure).replaceFirst("\\.$", "");
            String fetch = cause.startsWith("Missing blob") || cause.startsWith("Missing tree")
                    ? " In a partial clone, `git diff` or `git blame` on the same commits fetches what is missing."
                    : "";
            throw new Refusal(
                    "Cannot read the git repository of " + root + ": " + cause + ". `git fsck` says what is wrong."
                            + fetch,
                    failure);
        }
    }

    private synchronized OpenRepository repository() throws IOException {
        GitFolder folder = GitFolder.around(root)
                .orElseThrow(() -> new Refusal(root + " is not in a git repository, so it has no commits to compare"
                        + " with. Run `git init` there and commit, or work in a clone."));
        if (open == null || !open.folder().equals(folder)) {
            close();
            open = new OpenRepository(folder, root);
        }
        return open;
    }
}
