package sheets.core.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where a work tree keeps git's files. They are read directly: opening a JGit repository costs more than a whole query,
 * runs git, and writes probe files and settings of its own.
 *
 * @param own holds this work tree's index and HEAD
 * @param common holds what linked work trees share
 */
public record GitFolder(Path workTree, Path own, Path common) {
    private static final String POINTER = "gitdir:";

    /** The work tree at or above an absolute path. */
    public static Optional<GitFolder> around(Path start) {
        for (Path folder = start; folder != null; folder = folder.getParent()) {
            Path own = folder.resolve(".git");
            String pointer = textOf(own);
            try {
                if (pointer.startsWith(POINTER)) {
                    own = folder.resolve(pointer.substring(POINTER.length()).strip());
                }
                if (Files.isDirectory(own)) {
                    return Optional.of(new GitFolder(
                            folder,
                            own,
                            own.resolve(textOf(own.resolve("commondir")).strip())));
                }
            } catch (InvalidPathException notAPointer) {
                return Optional.empty();
            }
        }
        return Optional.empty();
    }

    /** Whether {@code git worktree add} made this folder. It is another checkout, and no part of a project around it. */
    public static boolean isLinkedWorkTree(Path folder) {
        return Files.isRegularFile(folder.resolve(".git"))
                && around(folder)
                        .filter(git -> git.workTree.equals(folder) && !git.own.equals(git.common))
                        .isPresent();
    }

    String unfinished() {
        for (String state : List.of("rebase-merge", "rebase-apply")) {
            String branch = textOf(own.resolve(state).resolve("head-name")).strip();
            if (!branch.isEmpty()) {
                return branch.startsWith("refs/heads/")
                        ? "rebasing " + branch.substring("refs/heads/".length())
                        : "rebasing";
            }
        }
        return Map.of("MERGE_HEAD", "merging", "CHERRY_PICK_HEAD", "cherry-picking", "REVERT_HEAD", "reverting")
                .entrySet()
                .stream()
                .filter(mark -> Files.exists(own.resolve(mark.getKey())))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse("");
    }

    /** A small file's text. Like git, this takes one that is missing or unreadable to be empty. */
    static String textOf(Path file) {
        try {
            if (!Files.isRegularFile(file) || Files.size(file) > WorkingTree.LARGEST_FILE) {
                return "";
            }
            String text = new String(Files.readAllBytes(file), UTF_8);
            return text.startsWith("\uFEFF") ? text.substring(1) : text;
        } catch (IOException unreadable) {
            return "";
        }
    }
}
