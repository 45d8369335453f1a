package sheets.cli;

import static java.util.Objects.requireNonNull;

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
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import sheets.cli.command.CliAction;
import sheets.cli.command.ProjectAccess;
import sheets.cli.console.CliConsole;
import sheets.cli.remote.RemoteCommandServer;
import sheets.core.change.Commit;
import sheets.core.document.DocumentFinder;
import sheets.core.files.disk.IoRefusal;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.FailureMessages;
import sheets.core.project.ProjectRoot;
import sheets.core.project.StoreLock;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;
import sheets.service.ProjectService;
import sheets.ui.NavigationTarget;
import sheets.ui.ProjectWindow;
import sheets.ui.WindowOptions;

/** The process that has a project's window open. It holds the store, and runs other processes' commands for them. */
final class WindowHostProcess implements ProjectAccess {
    private final StoreLock lock;
    private final Map<String, String> environment;
    private final CompletableFuture<ProjectService> project = new CompletableFuture<>();
    private final CompletableFuture<ProjectWindow> window = new CompletableFuture<>();

    WindowHostProcess(StoreLock lock, Map<String, String> environment) {
        this.lock = lock;
        this.environment = environment;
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
        Optional<RemoteCommandServer> server =
                RemoteCommandServer.start(lock.storeFolder(), asked -> CliRunner.run(asked, this), console::warn);
        Runnable close = () -> {
            server.ifPresent(RemoteCommandServer::close);
            closeProject();
        };
        // Save the last half second of typing on Ctrl+C or logout.
        Runtime.getRuntime().addShutdownHook(new Thread(close, "sheets-shutdown"));
        server.ifPresent(listening -> advertiseAgainWhenNeeded(listening, console));
        try {
            window.complete(ProjectWindow.open(
                    new WindowOptions(lock.root(), environment, destination, WindowHostProcess::openAnother),
                    this::openProject));
            window.join().awaitClose();
        } finally {
            close.run();
        }
        return project.isCompletedExceptionally() ? CliAction.REFUSED : CliAction.DONE;
    }

    @Override
    public ExpertRegistry experts(CliConsole console) {
        return opened().project().experts();
    }

    @Override
    public Map<String, String> environment(CliConsole console) {
        return environment;
    }

    @Override
    public int withProject(
            ProjectRoot folder, CliConsole console, ExpertRegistry experts, ToIntFunction<ProjectService> work) {
        return work.applyAsInt(opened());
    }

    private ProjectService opened() {
        try {
            return project.join();
        } catch (CompletionException failure) {
            throw new Refusal(FailureMessages.explain(requireNonNull(failure.getCause())), failure);
        }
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

    @SuppressWarnings("FutureReturnValueIgnored") // If the project does not open, there is nothing to listen to.
    private void advertiseAgainWhenNeeded(RemoteCommandServer server, CliConsole console) {
        project.thenAccept(open -> open.project().whenFolderRecreated(() -> {
            try {
                server.writeOwnerFile();
            } catch (IOException failure) {
                console.warn("Other sheets commands will wait until this window is closed: "
                        + EnglishPhrases.causeOf(failure) + ".");
            }
        }));
    }

    @Override
    public void offerReview(Commit step, Map<FragmentId, String> before, boolean atOnce) {
        window.join().offerReview(step, before, atOnce);
    }

    @Override
    public void runInWindow(List<Runnable> commands) {
        window.join().run(commands);
    }

    /** This process already has a project, so it does not ask. */
    @Override
    public Optional<Path> chooseProject(Path here) {
        return Optional.of(lock.root());
    }

    private ProjectService openProject(Consumer<String> warnings) {
        try {
            project.complete(ProjectService.open(
                    lock, ExpertRegistryFactory.load(environment, warnings), environment, warnings));
        } catch (RuntimeException failure) {
            project.completeExceptionally(failure);
            throw failure;
        }
        return project.join();
    }

    private void closeProject() {
        if (project.isDone() && !project.isCompletedExceptionally()) {
            project.join().close();
        }
    }
}
