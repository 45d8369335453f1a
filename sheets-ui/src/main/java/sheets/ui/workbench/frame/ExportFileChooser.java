package sheets.ui.workbench.frame;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import sheets.ui.background.AsyncProjectAccess;

/** Asks where to export or print to, and asks again before a file is replaced. */
public record ExportFileChooser(AsyncProjectAccess backend, PromptDialogs prompts) {
    /** The project's parent, so that what is exported does not become a file of the project. */
    public Path besideProject() {
        Path root = backend.root().toAbsolutePath();
        return Objects.requireNonNullElse(root.getParent(), root);
    }

    public void choose(String title, Path folder, String name, Consumer<Path> write) {
        prompts.chooseFile(
                title,
                folder,
                name,
                file -> backend.runTask(title, project -> Files.exists(file), taken -> {
                    if (taken) {
                        prompts.confirm(file + " already exists. Replace it?", "Replace", () -> write.accept(file));
                    } else {
                        write.accept(file);
                    }
                }));
    }
}
