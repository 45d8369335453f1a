package sheets.core.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import sheets.core.files.disk.GitProcess;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.model.Refusal;

/** Reads how git's index differs from a commit, and changes the index. Paths are from the project's root. */
public final class GitIndexEditor {
    private final GitRepositoryLocation repository;
    private final String prefix;

    /**
     * What is staged.
     *
     * @param changes from the commit to the index, in order of path, without the unmerged paths
     * @param unmerged the paths that have a merge conflict
     * @param outside the staged or unmerged paths that are not in the project's folder, from the repository's top
     */
    public record Staged(List<GitFileChange> changes, Set<String> unmerged, List<String> outside) {}

    GitIndexEditor(GitRepositoryLocation repository) {
        this.repository = repository;
        prefix = repository.prefix();
    }

    public Staged stagedSince(BaseCommit commit) {
        SafeGitLauncher git = repository.git();
        String tree = commit.equals(BaseCommit.EMPTY)
                ? git.output("hash-object", "-t", "tree", "--stdin").strip()
                : commit.commit();
        String[] fields = git.output(
                        "diff-index",
                        "--cached",
                        "--ita-invisible-in-index",
                        "--ignore-submodules=none",
                        "--no-renames",
                        "--no-abbrev",
                        "-z",
                        tree,
                        "--")
                .split("\0", -1);
        List<GitFileChange> changes = new ArrayList<>();
        Set<String> unmerged = new TreeSet<>();
        List<String> outside = new ArrayList<>();
        for (int index = 0; index + 1 < fields.length; index += 2) {
            // :MODE MODE ID ID STATUS, and then the path
            String[] sides = fields[index].substring(1).split(" ", -1);
            String path = fields[index + 1];
            if (!path.startsWith(prefix)) {
                outside.add(path);
            } else if (sides[4].equals("U")) {
                unmerged.add(path.substring(prefix.length()));
            } else {
                changes.add(new GitFileChange(
                        path.substring(prefix.length()),
                        CommitTreeReader.blobOf(sides[0], sides[2]),
                        CommitTreeReader.blobOf(sides[1], sides[3])));
            }
        }
        changes.sort(Comparator.comparing(GitFileChange::path));
        return new Staged(changes, unmerged, outside);
    }

    /**
     * Stores a file's bytes in the repository, and returns their id. The index does not change.
     *
     * @param converted whether to convert them as {@code git add} would
     */
    public String store(String path, byte[] bytes, boolean converted) {
        requireFilters(List.of(path));
        return write(bytes, "hash-object", "-w", "--stdin", converted ? "--path=" + prefix + path : "--no-filters");
    }

    /** Stages these files as they are on disk. */
    public void add(Collection<String> paths) {
        if (!paths.isEmpty()) {
            requireFilters(paths);
            String input = paths.stream().map(path -> prefix + path + '\0').collect(Collectors.joining());
            write(input.getBytes(UTF_8), "update-index", "--add", "--replace", "-z", "--stdin");
        }
    }

    /** Gives each path its {@code after} version in the index, or removes it if there is none. */
    public void set(List<GitFileChange> changes) {
        var removals = new StringBuilder();
        var entries = new StringBuilder();
        for (GitFileChange change : changes) {
            GitBlob after = change.after();
            String id = requireNonNull(after != null ? after : change.before()).id();
            (after == null ? removals : entries)
                    .append(after == null ? "0" : after.mode().digits())
                    .append(' ')
                    .append(id)
                    .append('\t')
                    .append(prefix)
                    .append(change.path())
                    .append('\0');
        }
        if (!changes.isEmpty()) {
            write(removals.append(entries).toString().getBytes(UTF_8), "update-index", "-z", "--index-info");
        }
    }

    /** Without its filter, a file would be staged in the wrong form: unencrypted, for example. */
    private void requireFilters(Collection<String> paths) {
        if (repository.mayRunFilters()) {
            return;
        }
        Set<String> settings = repository.git().settings().keySet();
        if (settings.stream().noneMatch(key -> key.startsWith("filter."))) {
            return;
        }
        try (GitProcess attributes = repository.git().start("check-attr", "--stdin", "-z", "filter")) {
            for (String path : paths) {
                attributes.send(prefix + path + '\0');
                attributes.readUntil('\0');
                attributes.readUntil('\0');
                String filter = attributes.readUntil('\0');
                if (settings.contains("filter." + filter + ".clean")
                        || settings.contains("filter." + filter + ".process")) {
                    throw untrusted("Staging " + path + " runs git's filter \"" + filter + '"');
                }
            }
        }
    }

    /** Writing the index may run the filter of any file in it, so this too starts git with filters off before trust. */
    private String write(byte[] input, String... arguments) {
        try (GitProcess git = repository
                .startConverting(arguments)
                .orElseThrow(() -> untrusted("Changing the index may run git's filters"))) {
            git.send(input);
            String output = new String(git.readRest(Integer.MAX_VALUE), UTF_8).strip();
            if (git.status() != 0) {
                throw new Refusal(
                        "Git did not change its index:\n" + git.errors().strip());
            }
            return output;
        }
    }

    private Refusal untrusted(String why) {
        return new Refusal(why + ", and " + repository.tree().root()
                + " is not trusted. Nothing was changed. If you trust it, run `sheets trust`.");
    }
}
