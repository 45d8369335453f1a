package sheets.core.files.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import sheets.core.model.Refusal;

/**
 * Where a work tree keeps git's files.
 *
 * @param own holds this work tree's index and HEAD
 * @param common holds what linked work trees share
 */
public record GitMetadataDirectories(Path workTree, Path own, Path common) {
    private static final String POINTER = "gitdir:";

    /** The work tree at or above an absolute path. */
    public static Optional<GitMetadataDirectories> around(Path start) {
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            Optional<GitMetadataDirectories> found = at(folder);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** The work tree whose top is this folder. */
    public static Optional<GitMetadataDirectories> at(Path folder) {
        Path own = folder.resolve(".git");
        String pointer = textOf(own);
        try {
            if (pointer.startsWith(POINTER)) {
                own = folder.resolve(pointer.substring(POINTER.length()).strip());
            }
            Path common = own.resolve(textOf(own.resolve("commondir")).strip());
            return Files.isDirectory(own)
                    ? Optional.of(new GitMetadataDirectories(folder, own, common))
                    : Optional.empty();
        } catch (InvalidPathException notAPointer) {
            return Optional.empty();
        }
    }

    /** Whether {@code git worktree add} made this folder. It is another checkout, and no part of a project around it. */
    public static boolean isLinkedWorkTree(Path folder) {
        return Files.isRegularFile(folder.resolve(".git"))
                && at(folder).filter(git -> !git.own.equals(git.common)).isPresent();
    }

    /** Whether git is installed, and would accept this as a repository. */
    public boolean isUsable() {
        return SafeGitLauncher.isInstalled()
                && Files.exists(own.resolve("HEAD"))
                && Files.isDirectory(common.resolve("objects"))
                && Files.isDirectory(common.resolve("refs"));
    }

    /** The path of a folder from the top of the work tree, with a slash at the end, or {@code ""} for the top. */
    public String prefixOf(Path folder) {
        var prefix = new StringBuilder();
        for (int depth = workTree.getNameCount(); depth < folder.getNameCount(); depth++) {
            prefix.append(folder.getName(depth)).append('/');
        }
        return prefix.toString();
    }

    /** Whether its refs and their logs are in tables, which only git can read, and not in plain files. */
    public boolean usesReftable() {
        return Files.isDirectory(common.resolve("reftable")) && isUsable();
    }

    /** The commits at which a shallow clone's history ends, one to a line. */
    public String shallowCommits() {
        return textOf(common.resolve("shallow"));
    }

    /** What HEAD holds: {@code ref: } and the name of a branch, or the id of a commit. */
    String head(Map<String, String> environment) {
        if (!usesReftable()) {
            return textOf(own.resolve("HEAD")).strip();
        }
        SafeGitLauncher git = SafeGitLauncher.in(this, environment);
        return git.answer("symbolic-ref", "--quiet", "HEAD")
                .map(branch -> "ref: " + branch)
                .or(() -> commitOf("HEAD", environment))
                .orElse("");
    }

    /** Changes when HEAD moves, and when git logs that the files were reset to it. */
    String headState(Map<String, String> environment) {
        String commit;
        try {
            commit = isUsable() ? commitOf("HEAD", environment).orElse("") : "";
        } catch (Refusal damaged) {
            // A damaged repository must not prevent saving a file.
            commit = "unknown";
        }
        return head(environment)
                + ' '
                + commit
                + ' '
                + new File(own.resolve("logs/HEAD").toString()).length();
    }

    /** The id that a ref has, or empty if there is no such ref. */
    public Optional<String> commitOf(String ref, Map<String, String> environment) {
        return SafeGitLauncher.in(this, environment).answer("rev-parse", "--quiet", "--verify", ref);
    }

    String operationInProgress(Map<String, String> environment) {
        for (String state : List.of("rebase-merge", "rebase-apply")) {
            String branch = textOf(own.resolve(state).resolve("head-name")).strip();
            if (!branch.isEmpty()) {
                return branch.startsWith("refs/heads/")
                        ? "rebasing " + branch.substring("refs/heads/".length())
                        : "rebasing";
            }
        }
        Predicate<String> exists = ref -> Files.exists(own.resolve(ref))
                || (usesReftable() && commitOf(ref, environment).isPresent());
        if (exists.test("MERGE_HEAD")) {
            return "merging";
        }
        return exists.test("CHERRY_PICK_HEAD") ? "cherry-picking" : exists.test("REVERT_HEAD") ? "reverting" : "";
    }

    /** A small file's text. Like git, this takes one that is missing or unreadable to be empty. */
    public static String textOf(Path file) {
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > WorkingTree.LARGEST_FILE) {
                return "";
            }
            var text = new String(Files.readAllBytes(file), UTF_8);
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException unreadable) {
            return "";
        }
    }
}
