package sheets.cli;

import java.awt.AWTError;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import sheets.cli.command.CliAction;
import sheets.cli.command.GlobalOptionScanner;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.core.change.Commit;
import sheets.core.document.DocumentFinder;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.ProjectRoot;
import sheets.core.project.StoreLock;
import sheets.service.ProjectService;
import sheets.ui.NavigationTarget;
import sheets.ui.ProjectWindow;
import sheets.ui.WindowOptions;

/** Holds a project for as long as its window is open. */
final class WindowHostProcess extends ProjectHostProcess {
    private final CompletableFuture<ProjectWindow> window = new CompletableFuture<>();

    WindowHostProcess(StoreLock lock, Map<String, String> environment) {
        super(lock, environment);
    }

    static void requireDisplay() {
        whyNoDisplay().ifPresent(cause -> {
            throw new Refusal(cause + ", so the window cannot open. Every other command works without it:"
                    + " try `sheets sync` and `sheets query kind:method`, or see `sheets --help`.");
        });
    }

    static Optional<String> whyNoDisplay() {
        try {
            if (GraphicsEnvironment.isHeadless()) {
                return Optional.of(
                        System.getenv("DISPLAY") == null ? "There is no display" : "This JDK is a headless one");
            }
            GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
            return Optional.empty();
        } catch (AWTError | LinkageError unusable) {
            return Optional.of("The display cannot be used (" + unusable.getMessage() + ")");
        }
    }

    /** Opens a project in a new process. Uses the launcher, because that project may need another JDK. */
    private static void openAnother(Path folder) {
        List<String> command = new ArrayList<>();
        String launcher = System.getProperty("sheets.launcher");
        if (launcher != null) {
            command.add(launcher);
        } else {
            command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
            command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        }
        command.addAll(List.of("open", ProjectRoot.around(folder).root().toString()));
        try {
            new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
        } catch (IOException failure) {
            throw new IoRefusal("Cannot start another window", failure, "Run `sheets open` there.");
        }
    }

    int run(CliConsole console, NavigationTarget destination) {
        listen(console::warn);
        Runnable close = () -> {
            stopServing();
            projectIfOpen().ifPresent(ProjectService::close);
        };
        // Save the last half second of typing on Ctrl+C or logout.
        Runtime.getRuntime().addShutdownHook(new Thread(close, "sheets-shutdown"));

        try {
            window.complete(ProjectWindow.open(
                    new WindowOptions(lock.root(), environment, destination, WindowHostProcess::openAnother),
                    warnings ->
                            openProject(() -> ExpertRegistryFactory.load(environment, warnings), warnings, any -> {})));
            window.join().awaitClose();
        } finally {
            close.run();
        }
        return project.isCompletedExceptionally() ? CliAction.REFUSED : CliAction.DONE;
    }

    @Override
    public int showWindow(ProjectRoot folder, CliConsole console, NavigationTarget destination) {
        return withProject(folder, console, experts(console), open -> {
            // Resolve the destination here, so that an error reaches the caller and not only the window.
            open.project().catchUpWithChanges(Progress.UNSEEN);
            try (Snapshot snapshot = open.project().snapshot()) {
                Stream.ofNullable(destination.address()).forEach(snapshot::resolve);
                Stream.ofNullable(destination.sheet()).forEach(name -> DocumentFinder.sheet(snapshot, name));
            }
            window.join().goTo(destination);
            return CliAction.DONE;
        });
    }

    @Override
    public void offerReview(Commit step, Map<FragmentId, String> before, boolean atOnce) {
        window.join().offerReview(step, before, atOnce);
    }

    @Override
    public void runInWindow(List<Runnable> commands) {
        window.join().run(commands);
    }

    /** A window cannot give up its store. */
    @Override
    int makeWayOrRun(CliInvocation command) {
        Optional<String> stream = GlobalOptionScanner.of(command.args()).namedStream();
        if (stream.isEmpty()) {
            return CliRunner.run(command, this);
        }
        new CliConsole(command)
                .warn("The window has this project open, and cannot use this command's " + stream.get()
                        + ". Nothing was changed. Name an ordinary file, or close the window.");
        return CliAction.REFUSED;
    }
}
