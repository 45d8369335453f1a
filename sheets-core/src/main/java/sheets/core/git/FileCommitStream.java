package sheets.core.git;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import sheets.core.files.disk.GitProcess;
import sheets.core.files.disk.SafeGitLauncher;

/**
 * The commits that changed one path, back to the one that created it. They are read as git finds them, so a caller that
 * stops early does not wait for the rest. A merge that took the file from one parent hides the other parents.
 */
public final class FileCommitStream {
    private final GitProcess process;
    private final String shallowCommits;
    private final Map<String, FileCommit> read = new LinkedHashMap<>();

    FileCommitStream(GitProcess process, String shallowCommits) {
        this.process = process;
        this.shallowCommits = shallowCommits;
    }

    /** The plumbing command, since {@code git log} obeys settings such as one that runs a signature checker. */
    static List<String> arguments(String start, String path) {
        return List.of(
                "rev-list",
                "--parents",
                "--remove-empty",
                "--encoding=UTF-8",
                "--date=raw",
                "--format=%ct %ad%x00%aN%x00%s",
                start,
                "--",
                SafeGitLauncher.pathspec(path));
    }

    /** The commit that wrote the version that the start has. */
    public FileCommit first() {
        return read.isEmpty() ? next() : read.values().iterator().next();
    }

    /** One of the commits that {@link FileCommit#earlier} names. */
    public FileCommit get(String id) {
        while (!read.containsKey(id)) {
            next();
        }
        return requireNonNull(read.get(id));
    }

    void close() {
        process.close();
    }

    private FileCommit next() {
        // "commit" ID PARENT..., and then a line in the format
        List<String> ids = List.of(process.readUntil('\n').split(" ", -1));
        String[] fields = process.readUntil('\n').split("\0", 3);
        String[] times = (fields[0] + "  ").split(" ", -1);
        String id = ids.get(1);
        var info = new CommitInfo(
                id, fields[1], CommitInfo.timeOf(times[1], times[2]), fields[2], shallowCommits.contains(id));
        var commit = new FileCommit(info, CommitInfo.timeOf(times[0], "").toEpochSecond(), ids.subList(2, ids.size()));
        read.put(id, commit);
        return commit;
    }
}
