package sheets.core.project;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import sheets.core.files.GitFolder;
import sheets.core.files.WorkingTree;
import sheets.core.model.Refusal;
import sheets.core.text.English;

/**
 * The folder that a command means by its project.
 *
 * @param root a real path
 * @param established it has a store or is a git work tree, so any command may work there
 */
public record ProjectFolder(Path root, boolean established) {

    /**
     * The nearest folder at or above this one that has a store or is a linked work tree; else the top of its git work
     * tree; else itself.
     */
    public static ProjectFolder around(Path start) {
        Path real;
        try {
            real = start.toRealPath();
        } catch (IOException failure) {
            throw new Refusal("Cannot use the folder " + start + ": " + English.causeOf(failure) + ".", failure);
        }
        if (!Files.isDirectory(real)) {
            throw new Refusal(start + " is not a folder. Name the project's folder, or one inside it.");
        }
        for (Path folder = real; folder != null; folder = folder.getParent()) {
            if (Files.isDirectory(folder.resolve(WorkingTree.STORE_FOLDER)) || GitFolder.isLinkedWorkTree(folder)) {
                return new ProjectFolder(folder, true);
            }
        }
        if (real.getParent() == null && GitFolder.around(real).isEmpty()) {
            // A store there would claim every folder of the machine that has none of its own.
            throw new Refusal(real + " is the top of the file system, not a project. Name a project's folder.");
        }
        return GitFolder.around(real)
                .map(git -> new ProjectFolder(git.workTree(), true))
                .orElse(new ProjectFolder(real, false));
    }

    public Path storeFolder() {
        return root.resolve(WorkingTree.STORE_FOLDER);
    }
}
