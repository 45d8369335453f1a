package sheets.ui.workbench.frame;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import sheets.ui.background.AsyncProjectAccess;

/** Asks where to export or print to, and asks again before a file is replaced. */
public final class ExportFileChooser {
    private final AsyncProjectAccess backend;
    private final PromptDialogs prompts;
    /** The folder that was used last. At first the project's parent, so that an export does not become a project file. */
    private Path folder;

    public ExportFileChooser(AsyncProjectAccess backend, PromptDialogs prompts) {
        this.backend = backend;
        this.prompts = prompts;
        Path root = backend.root().toAbsolutePath();
        folder = Objects.requireNonNullElse(root.getParent(), root);
    }

    public void chooseToRead(String title, Consumer<Path> read) {
        prompts.chooseFile(title, folder, "", file -> read.accept(remember(file)));
    }

    public void choose(String title, String name, Consumer<Path> write) {
        choose(title, folder, name, file -> write.accept(remember(file)));
    }

    public void choose(String title, Path start, String name, Consumer<Path> write) {
        prompts.chooseFile(
                title,
                start,
                name,
                file -> backend.runTask(title, project -> Files.exists(file), taken -> {
                    if (taken) {
                        prompts.confirm(file + " already exists. Replace it?", "Replace", () -> write.accept(file));
                    } else {
                        write.accept(file);
                    }
                }));
    }

    private Path remember(Path file) {
        folder = Objects.requireNonNullElse(file.toAbsolutePath().getParent(), folder);
        return file;
    }
}
