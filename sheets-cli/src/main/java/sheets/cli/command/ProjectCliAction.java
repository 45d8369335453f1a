package sheets.cli.command;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import sheets.cli.console.CliConsole;
import sheets.cli.console.TerminalProgressBar;
import sheets.core.files.sync.SyncReport;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.project.ProjectRoot;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.ProjectService;

/** A command that works on a project. The project is synchronised with its files before the command runs. */
abstract class ProjectCliAction implements CliAction {

    @CommandLine.Spec
    CommandLine.Model.@Nullable CommandSpec spec;

    /** Returns the exception to throw for arguments that parse but cannot be combined. */
    final RuntimeException usage(String mistake) {
        return new CommandLine.ParameterException(requireNonNull(spec).commandLine(), mistake);
    }

    /** Does the work that needs no store, such as reading standard input, before waiting for the store's lock. */
    void prepare(CliConsole console, ExpertRegistry experts) {}

    /** Whether it may make a store in a folder that is not a git work tree. */
    boolean startsProjects() {
        return false;
    }

    /** Whether the command reads live sheets, and so must wait until the slow ones are up to date. */
    boolean readsSheets() {
        return false;
    }

    /** Whether it checks every file, even in a process that watches them. */
    boolean checksEveryFile() {
        return false;
    }

    /** Whether it may change the project's files. */
    boolean changesCode() {
        return false;
    }

    /** Whether {@link #prepare} reads standard input. The wait for that may outlast the project's holder. */
    boolean readsInput() {
        return false;
    }

    abstract int run(CliCommandContext context);

    @Override
    public final boolean needsOnlyTheProject() {
        return !readsInput();
    }

    @Override
    public final int run(Path start, CliConsole console, ProjectAccess access) {
        ExpertRegistry experts = access.experts(console);
        prepare(console, experts);
        ProjectRoot folder = ProjectRoot.around(start);
        if (!folder.established() && !startsProjects()) {
            throw new Refusal(folder.root() + " is not in a Sheets project or a git work tree."
                    + " Run `sheets sync` there to make it a project, or name another folder with -C.");
        }
        return access.withProject(
                folder,
                console,
                experts,
                service -> changesCode()
                        ? access.inTurn(() -> syncAndRun(service, console, access))
                        : syncAndRun(service, console, access));
    }

    private int syncAndRun(ProjectService service, CliConsole console, ProjectAccess access) {
        Project project = service.project();
        Optional<Path> rescued = project.takeRescuedArchive();
        rescued.ifPresent(file -> console.warn("This project's store is gone, but a copy of your sheets, notes and"
                + " drafts is not. To bring them back: sheets undump '" + file + "'"));
        var reading = new TerminalProgressBar(console, "Reading", System::nanoTime);
        SyncReport report = checksEveryFile()
                ? service.syncWithFiles(reading, console::warn)
                : service.syncWithChanges(reading, console::warn);
        if (readsSheets()) {
            project.updateSlowSheets(console::isAbandoned);
        }
        try (Snapshot snapshot = project.snapshot(console::isAbandoned)
                .reportingTo(new TerminalProgressBar(console, "Compiling", System::nanoTime))) {
            return run(new CliCommandContext(service, snapshot, report, console, access));
        }
    }
}
