package sheets.cli.command;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import sheets.cli.console.CliConsole;
import sheets.core.expert.LanguageExpert;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.files.sync.SyncReport;
import sheets.core.model.Progress;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.FailureMessages;
import sheets.core.project.Project;
import sheets.core.project.ProjectRoot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;
import sheets.service.build.BuildService;

@Command(
        name = "doctor",
        description =
                "Report on the JDK, the display, git, the experts, and the project's store, class path and trust, each with"
                        + " its remedy. It exits with 1 if something is broken.",
        footer = {"", "Example:", "  sheets doctor"})
final class DoctorCommand implements CliAction {
    private static final int MOST_LISTED = 5;

    private enum State {
        OK,
        NOTE,
        FAIL
    }

    private boolean broken;

    @Override
    public int run(Path folder, CliConsole console, ProjectAccess access) {
        boolean whole = Stream.of("jdk.compiler", "jdk.jshell", "java.sql")
                .allMatch(name -> ModuleLayer.boot().findModule(name).isPresent());
        String jdk = Runtime.version() + " in " + System.getProperty("java.home");
        String noCompiler = " has no compiler. Install a full JDK, and set JAVA_HOME to it.";
        report(console, whole ? State.OK : State.FAIL, "JDK", whole ? jdk : jdk + noCompiler);
        Optional<String> noDisplay = access.displayProblem();
        String remedy =
                ". Only the window needs one: run it on a desktop, with DISPLAY set and a JDK that is not headless.";
        String display = noDisplay.map(cause -> cause + remedy).orElse("The window can open.");
        note(console, noDisplay.isEmpty(), "display", display);
        boolean hasGit = SafeGitLauncher.isInstalled();
        String noGit =
                "It is not on the PATH. Install it to review changes, and to have every tracked file in a project.";
        note(console, hasGit, "git", hasGit ? "It is on the PATH." : noGit);
        List<String> warnings = new ArrayList<>();
        ExpertRegistry experts = ExpertRegistryFactory.load(access.environment(console), warnings::add);
        experts.all().forEach(ExpertsCommand::forceLoad);
        boolean sound = warnings.isEmpty() && !experts.all().isEmpty();
        String names = experts.all().stream().map(LanguageExpert::name).collect(Collectors.joining(", "));
        String faults = ". " + String.join(" ", warnings) + " `sheets --safe-mode` starts without your own.";
        report(console, sound ? State.OK : State.FAIL, "experts", sound ? names : names + faults);
        var lines = new ByteArrayOutputStream();
        try {
            ProjectRoot project = ProjectRoot.around(folder);
            if (!Files.isDirectory(project.storeFolder())) {
                String none = " has none, so its class path and trust are not known. `sheets sync` makes one.";
                report(console, State.NOTE, "store", project.root() + none);
                return broken ? REFUSED : DONE;
            }
            // Hold back the output so far, because a window that takes over the command prints it all again.
            console.drainTo(lines);
            return Math.max(broken ? REFUSED : DONE, access.withProject(project, console, experts, open -> {
                console.print(lines.toByteArray());
                lines.reset();
                examine(open.project(), console);
                return broken ? REFUSED : DONE;
            }));
        } catch (RuntimeException failure) {
            console.print(lines.toByteArray());
            report(console, State.FAIL, "store", FailureMessages.explain(failure));
            return REFUSED;
        }
    }

    private void examine(Project project, CliConsole console) {
        SyncReport found = project.catchUp(Progress.UNSEEN);
        List<String> faults = project.validate();
        String damaged = "The store is damaged. `sheets check --rebuild` repairs it.";
        String state = faults.isEmpty() ? found.summary() : damaged + EnglishPhrases.listing(faults, MOST_LISTED);
        report(console, faults.isEmpty() ? State.OK : State.FAIL, "store", state);
        found.skipped().forEach(skipped -> report(console, State.NOTE, "files", skipped));
        project.profile().mistakes().forEach(mistake -> report(console, State.NOTE, "profile", mistake.toString()));
        var builds = new BuildService(project);
        boolean trusted = builds.isTrusted();
        String built = builds.describe().stream().findFirst().orElse("No expert knows how this project is built.");
        note(console, trusted, "class path", built + " `sheets trust --status` lists it.");
        String trust = trusted
                ? "The project is trusted. `sheets trust` asks its build tool again."
                : "The project is not trusted, so its build tool is not asked for the libraries. `sheets trust` allows that.";
        note(console, trusted, "trust", trust);
    }

    /** Reports something that may be missing without being a failure. */
    private void note(CliConsole console, boolean isThere, String subject, String text) {
        report(console, isThere ? State.OK : State.NOTE, subject, text);
    }

    private void report(CliConsole console, State state, String subject, String text) {
        broken |= state == State.FAIL;
        console.println(String.format(
                Locale.ROOT, "%-4s  %-10s  %s", state.name().toLowerCase(Locale.ROOT), subject, text.strip()));
    }
}
