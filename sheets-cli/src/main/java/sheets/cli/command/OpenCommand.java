package sheets.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sheets.cli.console.Console;
import sheets.core.model.Refusal;
import sheets.core.project.ProjectFolder;
import sheets.ui.Destination;

@Command(
        name = "open",
        description = "Open the window, or go somewhere in the one that is open.",
        footer = {
            "",
            "Examples:",
            "  sheets open ~/code/shop",
            "  sheets open src/main/java/shop/Cart.java:26",
            "  sheets open --sheet 'Rounding bug'"
        })
final class OpenCommand implements Action {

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
    public int run(Path folder, Console console, Access access) {
        Path named = console.invocation().folder().resolve(where == null ? "" : where);
        if (where != null && Files.isDirectory(named)) {
            return access.showWindow(ProjectFolder.around(named), console, new Destination(null, sheet));
        }
        ProjectFolder project = ProjectFolder.around(folder);
        // A mistyped folder must not turn the current one, perhaps the user's home, into a project.
        if (where != null && !project.established() && !namesFileIn(project.root(), where)) {
            throw new Refusal("There is no folder " + where + ", and " + project.root()
                    + " is not a project that could have such an address. Name a project's folder.");
        }
        return access.showWindow(project, console, new Destination(where, sheet));
    }

    private static boolean namesFileIn(Path root, String address) {
        Path file = root.resolve(address.replaceFirst("(:\\d+)+$", "")).normalize();
        return file.startsWith(root) && Files.isRegularFile(file);
    }
}
