package sheets.cli.command;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.Refusal;
import sheets.core.project.ProjectRoot;
import sheets.ui.NavigationTarget;

@Command(
        name = "open",
        description = "Open the window, or go to a location in the window that is already open.",
        footer = """

            Examples:
              sheets open ~/code/shop
              sheets open src/main/java/shop/Cart.java:26
              sheets open --sheet 'Rounding bug'""")
final class OpenCommand implements CliAction {

    @Parameters(
            arity = "0..1",
            paramLabel = "DIR | ADDRESS",
            description = "A project's folder, or a place in this project. FILE:LINE puts the caret on that line.")
    @Nullable
    String where;

    @Option(names = "--sheet", paramLabel = "NAME", description = "Open this sheet.")
    @Nullable
    String sheet;

    @Override
    public int run(Path folder, CliConsole console, ProjectAccess access) {
        var noAddress = new NavigationTarget(null, sheet);
        if (where != null && Files.isDirectory(console.fileAt(where))) {
            return access.showWindow(ProjectRoot.around(console.fileAt(where)), console, noAddress);
        }
        Path here = console.invocation().folder();
        // Running plain `sheets` in the home folder must not turn that whole folder into a project.
        if (where == null
                && sheet == null
                && folder.equals(here)
                && (here.getParent() == null || !ProjectRoot.around(here).established())) {
            return access.chooseProject(here)
                    .map(chosen -> access.showWindow(ProjectRoot.around(chosen), console, noAddress))
                    .orElse(DONE);
        }
        if (where == null) {
            return access.showWindow(ProjectRoot.around(folder), console, noAddress);
        }

        // Compilers and other editors name a file by its full path, or from the current folder.
        String path = where.replaceFirst("(:\\d+)+$", "");
        Path file = console.fileAt(path).normalize();
        if (Files.isRegularFile(file) && (Path.of(path).isAbsolute() || !isFileOf(ProjectRoot.around(folder), path))) {
            return openFile(file, where.substring(path.length()), console, access);
        }
        ProjectRoot project = ProjectRoot.around(folder);
        // A mistyped folder must not turn the current one, perhaps the user's home, into a project.
        if (!project.established() && !isFileOf(project, path)) {
            throw new Refusal("There is no folder " + where + ", and " + project.root()
                    + " is not a project that could have such an address. Name a project's folder.");
        }
        return access.showWindow(project, console, new NavigationTarget(where, sheet));
    }

    private int openFile(Path file, String line, CliConsole console, ProjectAccess access) {
        Path parent = requireNonNull(file.getParent());
        ProjectRoot project = ProjectRoot.around(parent);
        if (!project.established()) {
            throw new Refusal(file + " is not in a Sheets project or a git work tree."
                    + " Run `sheets open` on the project's folder first.");
        }
        try {
            Path inside = project.root().relativize(parent.toRealPath().resolve(file.getFileName()));
            String address = inside.toString().replace(File.separatorChar, '/') + line;
            return access.showWindow(project, console, new NavigationTarget(address, sheet));
        } catch (IOException failure) {
            throw new IoRefusal("Cannot use the folder " + parent, failure);
        }
    }

    private static boolean isFileOf(ProjectRoot project, String path) {
        Path file = project.root().resolve(path).normalize();
        return file.startsWith(project.root()) && Files.isRegularFile(file);
    }
}
