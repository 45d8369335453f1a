package sheets.core.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import sheets.core.files.disk.GitMetadataDirectories;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Refusal;

/**
 * The root folder of the project that a command works on.
 *
 * @param root a real path
 * @param established whether it has a store or is a git work tree, so that any command may work there
 */
public record ProjectRoot(Path root, boolean established) {

    /**
     * Finds the nearest folder at or above {@code start} that has a store or is a linked work tree. Failing that,
     * returns the top of the git work tree, or else {@code start} itself.
     */
    public static ProjectRoot around(Path start) {
        Path real;
        try {
            real = start.toRealPath();
        } catch (IOException failure) {
            throw new IoRefusal("Cannot use the folder " + start, failure);
        }
        if (!Files.isDirectory(real)) {
            throw new Refusal(start + " is not a folder. Name the project's folder, or one inside it.");
        }
        for (Path folder = real; folder != null; folder = folder.getParent()) {
            if (Files.isDirectory(folder.resolve(WorkingTree.STORE_FOLDER))
                    || GitMetadataDirectories.isLinkedWorkTree(folder)) {
                return new ProjectRoot(folder, true);
            }
        }
        Optional<GitMetadataDirectories> git = GitMetadataDirectories.around(real);
        if (real.getParent() == null && git.isEmpty()) {
            // A store at the top of the file system would capture every folder that has no store of its own.
            throw new Refusal(real + " is the top of the file system, not a project. Name a project's folder.");
        }
        return new ProjectRoot(git.map(GitMetadataDirectories::workTree).orElse(real), git.isPresent());
    }

    public Path storeFolder() {
        return root.resolve(WorkingTree.STORE_FOLDER);
    }
}
