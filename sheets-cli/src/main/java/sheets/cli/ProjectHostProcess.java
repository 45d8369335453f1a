package sheets.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import sheets.cli.command.GlobalOptionScanner;
import sheets.cli.command.ProjectAccess;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.cli.remote.ConnectionStreams;
import sheets.cli.remote.RemoteCommandServer;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.model.Refusal;
import sheets.core.project.FailureMessages;
import sheets.core.project.Project;
import sheets.core.project.ProjectRoot;
import sheets.core.project.StoreLock;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.EnglishPhrases;
import sheets.server.lsp.LanguageServerSession;
import sheets.service.ProjectService;

/** The process that holds a project's store, and runs other processes' commands and sessions for them. */
abstract class ProjectHostProcess implements ProjectAccess, RemoteCommandServer.Handler {
    static final String LSP_SESSION = "lsp";

    /** A session that sends one byte once the files have been read, and then only waits for its connection to end. */
    static final String WAITING_SESSION = "wait";

    final StoreLock lock;
    final Map<String, String> environment;
    final CompletableFuture<ProjectService> project = new CompletableFuture<>();

    private final Set<ConnectionStreams> sessions = new HashSet<>();
    private final Lock changing = new ReentrantLock(true);
    private volatile Optional<RemoteCommandServer> server = Optional.empty();
    private volatile boolean closing;

    ProjectHostProcess(StoreLock lock, Map<String, String> environment) {
        this.lock = lock;
        this.environment = environment;
    }

    /** Requests that come before the project is open wait for it. */
    @SuppressWarnings("FutureReturnValueIgnored") // If the project does not open, there is nothing to listen to.
    final void listen(Consumer<String> warnings) {
        server = RemoteCommandServer.start(lock.storeFolder(), this, warnings);
        server.ifPresent(listening -> project.thenAccept(open -> open.project().whenFolderRecreated(() -> {
            try {
                listening.writeOwnerFile();
            } catch (IOException failure) {
                warnings.accept("Other sheets commands will wait until this one ends: "
                        + EnglishPhrases.causeOf(failure) + ".");
            }
        })));
    }

    /** @param prepare runs before any request is given the project */
    final ProjectService openProject(
            Supplier<ExpertRegistry> experts, Consumer<String> warnings, Consumer<Project> prepare) {
        try {
            ProjectService service = ProjectService.open(lock, experts.get(), environment, warnings);
            prepare.accept(service.project());
            service.indexWhenIdle();
            project.complete(service);
        } catch (RuntimeException failure) {
            project.completeExceptionally(failure);
            throw failure;
        }
        return project.join();
    }

    final Optional<ProjectService> projectIfOpen() {
        return project.isDone() && !project.isCompletedExceptionally() ? Optional.of(project.join()) : Optional.empty();
    }

    /**
     * Lets the commands under way finish, and then cuts the sessions off. Call it before closing the project, so that no
     * client is sent an error in place of the answer that the next holder can give.
     */
    final void stopServing() {
        server.ifPresent(RemoteCommandServer::close);
        synchronized (sessions) {
            closing = true;
            sessions.forEach(ConnectionStreams::close);
        }
    }

    final boolean isClosing() {
        return closing;
    }

    @Override
    public final int run(CliInvocation command) {
        return GlobalOptionScanner.of(command.args()).needsItsOwnProcess()
                ? makeWayOrRun(command)
                : CliRunner.run(command, this);
    }

    /** Handles a command that {@linkplain GlobalOptionScanner#needsItsOwnProcess should run in its caller}. */
    abstract int makeWayOrRun(CliInvocation command);

    @Override
    public final int runOffered(CliInvocation command) {
        return CliRunner.runIfItNeedsOnlyTheProject(command, this).orElse(RemoteCommandServer.DECLINED);
    }

    @Override
    public final void startSession(List<String> args, ConnectionStreams client) {
        synchronized (sessions) {
            if (closing) {
                client.close();
                return;
            }
            sessions.add(client);
        }
        DaemonThreads.start("sheets-session", () -> {
            try (client) {
                runSession(args, client);
            } catch (IOException clientLeft) {
                // That ends a session.
            } catch (RuntimeException failure) {
                if (!closing && !project.isCompletedExceptionally()) {
                    throw failure;
                }
            } finally {
                synchronized (sessions) {
                    sessions.remove(client);
                }
            }
        });
    }

    private void runSession(List<String> args, ConnectionStreams client) throws IOException {
        ProjectService service = opened();
        if (args.equals(List.of(LSP_SESSION))) {
            LanguageServerSession.run(service, client.in(), client.out());
        } else if (args.equals(List.of(WAITING_SESSION))) {
            service.awaitSynced();
            client.out().write(0);
            client.out().flush();
            client.in().transferTo(OutputStream.nullOutputStream());
        }
    }

    @Override
    public final ExpertRegistry experts(CliConsole console) {
        return opened().project().experts();
    }

    @Override
    public final Map<String, String> environment(CliConsole console) {
        return environment;
    }

    @Override
    public int withProject(
            ProjectRoot folder, CliConsole console, ExpertRegistry experts, ToIntFunction<ProjectService> work) {
        ProjectService service = opened();
        Consumer<String> notices = console::warn;
        service.project().addNoticeListener(notices);
        try {
            return work.applyAsInt(service);
        } finally {
            service.project().removeNoticeListener(notices);
        }
    }

    @Override
    public final int inTurn(IntSupplier change) {
        changing.lock();
        try {
            return change.getAsInt();
        } finally {
            changing.unlock();
        }
    }

    /** This process already has a project, so it does not ask. */
    @Override
    public final Optional<Path> chooseProject(Path here) {
        return Optional.of(lock.root());
    }

    private ProjectService opened() {
        try {
            return project.join();
        } catch (CompletionException failure) {
            throw new Refusal(FailureMessages.explain(requireNonNull(failure.getCause())), failure);
        }
    }
}
