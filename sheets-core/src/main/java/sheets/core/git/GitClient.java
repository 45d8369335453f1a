package sheets.core.git;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Refusal;
import sheets.db.StoreView;

/**
 * The repository that a project is in. Any thread may use it. Paths are from the project's root, which may be below the
 * repository's. A question that cannot be answered throws {@link Refusal}.
 */
public final class GitClient {
    private final WorkingTree tree;
    private final BooleanSupplier trusted;
    private @Nullable Readers readers;

    /** The helpers for one repository, each with its own cache. */
    private record Readers(
            GitRepositoryLocation repository,
            GitRevisionResolver revisions,
            CommitTreeReader trees,
            WorkingTreeDiffer working,
            FileBlameCache blames) {}

    /**
     * Touches nothing yet.
     *
     * @param trusted whether git may run the filters that its settings name
     */
    public GitClient(WorkingTree tree, BooleanSupplier trusted) {
        this.tree = tree;
        this.trusted = trusted;
    }

    /** Whether the project is in a work tree at all. */
    public boolean exists() {
        return GitMetadataDirectories.around(tree.root()).isPresent();
    }

    /** Changes when a ref or the index does, and is 0 outside git. It costs a listing of the refs, and no process. */
    public long refsDigest() {
        return GitMetadataDirectories.around(tree.root())
                .map(GitRefsChangeDetector::of)
                .orElse(0L);
    }

    /** The branch that work is most likely to be merged into: the remote's default, or one of the usual names. */
    public String defaultRef() {
        return readers().revisions().defaultRef();
    }

    public BaseCommit head() {
        return readers().revisions().head();
    }

    /** The latest commit that HEAD and a ref share. The ref is anything that names a commit, such as {@code HEAD~2}. */
    public BaseCommit mergeBase(String ref) {
        return readers().revisions().mergeBase(ref);
    }

    /** How the working tree, as the store has it, differs from a commit, in order of path. Untracked files count. */
    public List<GitFileChange> changesSince(BaseCommit base, StoreView store) {
        Readers open = readers();
        return open.working().changesSince(open.trees().filesOf(base), store);
    }

    /** How two commits differ, in order of path. */
    public List<GitFileChange> changesBetween(BaseCommit before, BaseCommit after) {
        return readers().trees().between(before, after);
    }

    public GitBranchReader branches() {
        return new GitBranchReader(readers().repository());
    }

    /** For reading and changing what is staged. */
    public GitIndexEditor index() {
        return new GitIndexEditor(readers().repository());
    }

    /** For reading the bytes of any number of files. Close it. */
    public GitCheckoutContentReader blobReader() {
        return new GitCheckoutContentReader(readers().repository());
    }

    /**
     * The latest commit to have written any of some lines of a file.
     *
     * @param first like {@code last}, counted from 0, and by LF alone, in the file as that commit has it
     * @param significant gives the part of a line in which a change counts
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} first says so
     */
    public Optional<CommitInfo> lastCommit(
            BaseCommit from,
            String path,
            long first,
            long last,
            UnaryOperator<String> significant,
            BooleanSupplier cancelled) {
        return new BlameRunner(readers().repository(), significant, cancelled).latest(from, path, first, last);
    }

    /**
     * The commit that wrote each line of a file, without those that {@code .git-blame-ignore-revs} lists.
     *
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} first says so
     */
    public List<CommitInfo> blame(BaseCommit from, String path, BooleanSupplier cancelled) {
        return readers().blames().linesOf(from, path, cancelled);
    }

    /** For walking through history. Close it. Its questions throw {@code CancellationException} once cancelled. */
    public CommitGraphReader graphReader(BooleanSupplier cancelled) {
        return new CommitGraphReader(readers().repository(), cancelled);
    }

    /** Some of the versions that a file has had, the newest first, each with the last commit to have it. */
    public Map<BaseCommit, GitBlob> versionsOf(String path, int most) {
        return readers().trees().versionsOf(head(), path, most);
    }

    /** Whether a commit is the other or among its ancestors. */
    public boolean isAncestor(BaseCommit older, BaseCommit newer) {
        return readers().revisions().isAncestor(older, newer);
    }

    private synchronized Readers readers() {
        GitMetadataDirectories folder = GitMetadataDirectories.around(tree.root())
                .orElseThrow(() -> new Refusal(tree.root() + " is not in a git repository, so it has no commits to"
                        + " compare with. Run `git init` there and commit, or work in a clone."));
        if (readers == null || !readers.repository().folder().equals(folder)) {
            var repository = new GitRepositoryLocation(folder, tree, trusted);
            readers = new Readers(
                    repository,
                    new GitRevisionResolver(repository),
                    new CommitTreeReader(repository),
                    new WorkingTreeDiffer(repository, ""),
                    new FileBlameCache(repository));
        }
        return readers;
    }
}
