package sheets.core.git;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.GitProcess;
import sheets.core.files.disk.SafeGitLauncher;

/** Lists and compares the project's files in commits. */
final class CommitTreeReader {
    private final SafeGitLauncher git;
    private final String prefix;
    private final SoftLruCache<BaseCommit, Map<String, GitBlob>> listings = new SoftLruCache<>(4);

    CommitTreeReader(GitRepositoryLocation repository) {
        this(repository.git(), repository.prefix());
    }

    CommitTreeReader(SafeGitLauncher git, String prefix) {
        this.git = git;
        this.prefix = prefix;
    }

    Map<String, GitBlob> filesOf(BaseCommit commit) {
        return commit.equals(BaseCommit.EMPTY) ? Map.of() : listings.get(commit, () -> list(commit));
    }

    private Map<String, GitBlob> list(BaseCommit commit) {
        Map<String, GitBlob> files = new HashMap<>();
        String listing = git.output("ls-tree", "-r", "-z", commit.commit(), "--", SafeGitLauncher.pathspec(prefix));
        for (String line : listing.split("\0", -1)) {
            // MODE TYPE ID, a tab, and the path
            int tab = line.indexOf('\t');
            if (tab > 0 && line.startsWith(prefix, tab + 1)) {
                String[] fields = line.substring(0, tab).split(" ", -1);
                files.put(
                        line.substring(tab + 1 + prefix.length()), new GitBlob(fields[2], GitBlob.Mode.of(fields[0])));
            }
        }

        return files;
    }

    /** Neither may be {@link BaseCommit#EMPTY}. */
    List<GitFileChange> between(BaseCommit before, BaseCommit after) {
        String[] fields = git.output(
                        "diff-tree",
                        "-r",
                        "-z",
                        "--no-renames",
                        "--no-abbrev",
                        before.commit(),
                        after.commit(),
                        "--",
                        SafeGitLauncher.pathspec(prefix))
                .split("\0", -1);
        List<GitFileChange> changes = new ArrayList<>();
        for (int index = 0; index + 1 < fields.length; index += 2) {
            // :MODE MODE ID ID STATUS, and then the path
            String[] sides = fields[index].substring(1).split(" ", -1);
            String path = fields[index + 1];
            if (path.startsWith(prefix)) {
                changes.add(new GitFileChange(
                        path.substring(prefix.length()), blobOf(sides[0], sides[2]), blobOf(sides[1], sides[3])));
            }
        }
        changes.sort(Comparator.comparing(GitFileChange::path));
        return changes;
    }

    /** The commits that had earlier versions of a file, the newest first: HEAD, and the parents of those that changed it. */
    Map<BaseCommit, GitBlob> versionsOf(BaseCommit head, String path, int most) {
        Map<BaseCommit, GitBlob> versions = new LinkedHashMap<>();
        // The requests to git below are separated by line breaks, so the path cannot contain one.
        if (head.equals(BaseCommit.EMPTY) || path.indexOf('\n') >= 0) {
            return versions;
        }
        List<String> arguments = new ArrayList<>(List.of("rev-parse", head.commit()));
        git.output("rev-list", "--max-count=" + most, head.commit(), "--", SafeGitLauncher.pathspec(prefix + path))
                .lines()
                .forEach(commit -> arguments.add(commit + "^@"));
        List<String> commits =
                git.output(arguments.toArray(String[]::new)).lines().toList();
        try (GitProcess lookUp = git.start("cat-file", "--batch-check=%(objecttype) %(objectname)")) {
            for (String commit : commits) {
                lookUp.send(commit + ':' + prefix + path + '\n');
                String answer = lookUp.readUntil('\n');
                if (answer.startsWith("blob ") && versions.size() < most) {
                    versions.put(
                            new BaseCommit(commit), new GitBlob(answer.substring("blob ".length()), GitBlob.Mode.FILE));
                }
            }
        }
        return versions;
    }

    static @Nullable GitBlob blobOf(String mode, String id) {
        return Integer.parseInt(mode, 8) == 0 ? null : new GitBlob(id, GitBlob.Mode.of(mode));
    }
}
