package sheets.core.git.history;

import java.util.List;
import org.jspecify.annotations.Nullable;
import sheets.core.git.BaseCommit;
import sheets.core.git.CommitGraphReader;
import sheets.core.git.GitCheckoutContentReader;
import sheets.core.git.GitClient;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** The git commits that changed a fragment, followed through renames and moves. Immutable. */
public final class FragmentLog {
    /** The log of a fragment that no commit has. */
    public static final FragmentLog NONE = new FragmentLog(null, List.of(), true);

    private final @Nullable Start start;
    private final List<FragmentCommit> commits;
    private final boolean uncommitted;

    /** All that the commits depend on. */
    private record Start(String head, String shallowCommits, String path, int node) {}

    private FragmentLog(@Nullable Start start, List<FragmentCommit> commits, boolean uncommitted) {
        this.start = start;
        this.commits = commits;
        this.uncommitted = uncommitted;
    }

    /**
     * Reads the history from HEAD back to the commit that added the fragment, which may take seconds.
     *
     * @param earlier any log. Its commits are reused if they are this fragment's, and HEAD has not moved.
     * @throws Refusal for a fragment that is in no file, and without a readable repository
     * @throws java.util.concurrent.CancellationException soon after the snapshot is abandoned
     */
    public static FragmentLog of(Fragment fragment, Snapshot snapshot, FragmentLog earlier) {
        if (!(fragment instanceof CodeFragment code)) {
            throw new Refusal(fragment.address() + " is not in a file of this working tree, so it has no commits."
                    + " Name a file, or a fragment in one.");
        }
        ProjectSnapshot project = ProjectSnapshot.of(snapshot);
        GitClient git = project.comparer().git();
        try (CommitGraphReader graph = git.graphReader(snapshot::isAbandoned);
                GitCheckoutContentReader blobs = git.blobReader()) {
            String head = graph.head().orElse(null);
            if (head == null) {
                return NONE;
            }
            var files = new CommittedFileReader(blobs, project);
            var origins = new FragmentOriginFinder(graph, files, project.experts());
            var now = new ComparedFragment(
                    ComparedFile.unhashed(
                            code.path(),
                            code.file().content(),
                            code.file().outline().nodes()),
                    code.index());
            ComparedFragment committed = origins.inSameFile(now, head)
                    .or(() -> project.comparer()
                            .since(new BaseCommit(head), project.view())
                            .originOf(code.path(), code.index()))
                    .orElse(null);
            if (committed == null) {
                return NONE;
            }
            var start = new Start(head, graph.shallowCommits(), committed.file().path(), committed.index());
            List<FragmentCommit> commits = start.equals(earlier.start)
                    ? earlier.commits
                    : new FragmentLogWalker(graph, files, origins).walk(head, committed);
            return new FragmentLog(
                    start,
                    commits,
                    !FragmentLogWalker.changeBetween(committed, now).isEmpty());
        }
    }

    /** Whether the fragment is a file of the working tree, or is in one. */
    public static boolean canHaveCommits(Fragment fragment) {
        return fragment instanceof CodeFragment;
    }

    /** Newest first, and never a commit before one of its descendants. */
    public List<FragmentCommit> commits() {
        return commits;
    }

    /** Whether the working tree's fragment differs from HEAD's, or is new. */
    public boolean hasUncommittedChanges() {
        return uncommitted;
    }
}
