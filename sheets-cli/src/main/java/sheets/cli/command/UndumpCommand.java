package sheets.cli.command;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import sheets.cli.console.CliConsole;
import sheets.cli.console.TerminalProgressBar;
import sheets.core.archive.ValidatedArchive;
import sheets.core.project.ArchiveDumpRestoreService;
import sheets.core.project.ProjectRoot;
import sheets.core.project.language.ExpertRegistry;

@Command(
        name = "undump",
        description = {
            "Import an archive. It never overwrites a file.",
            "In an empty folder it recreates the project. Where there are files but no store, it restores the store."
                    + " Where there is a store, it adds the archive's sheets, attributes and editions to it."
        },
        footer = {"", "Example:", "  mkdir copy && sheets -C copy undump shop.archive"})
final class UndumpCommand implements CliAction {

    @Parameters(paramLabel = "FILE", description = "The archive; - is standard input.")
    String file = "";

    /** Reads the archive before opening the project, so that an invalid archive does not leave a new store behind. */
    @Override
    public int run(Path start, CliConsole console, ProjectAccess access) {
        ProjectRoot folder = ProjectRoot.around(start);
        ExpertRegistry experts = access.experts(console);
        Path source = file.equals("-") ? console.spoolInput() : console.fileAt(file);
        try (ValidatedArchive archive = ArchiveDumpRestoreService.read(source, experts)) {
            return access.withProject(folder, console, experts, service -> {
                var progress = new TerminalProgressBar(console, "Reading", System::nanoTime);
                console.println(
                        switch (service.project().archives().undump(archive, source, "", progress)) {
                            case RECREATED -> "Recreated the project in " + folder.root() + ".";
                            case RESTORED -> "Restored the store, and updated it from the files.";
                            case MERGED -> "Merged the archive into the store. `sheets undo` takes that back.";
                        });
                return DONE;
            });
        }
    }
}
