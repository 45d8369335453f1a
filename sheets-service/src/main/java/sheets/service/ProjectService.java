package sheets.service;

import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.files.sync.SyncReport;
import sheets.core.model.Progress;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;
import sheets.core.project.language.ExpertRegistry;
import sheets.service.format.FormattingService;

/** An open project and the operations on it. Every front end works through this class. Thread-safe. */
public final class ProjectService implements AutoCloseable {
    /** Longer than the pauses within typing. */
    private static final Duration IDLE = Duration.ofSeconds(5);

    private final Project project;
    private @Nullable CommandRegistry commands;

    /** Takes ownership of the project, and closes it in {@link #close}. */
    public ProjectService(Project project) {
        this.project = project;
    }

    /** Opens the project whose lock the caller holds. Reads no files yet. Warnings may arrive on any thread. */
    public static ProjectService open(
            StoreLock lock, ExpertRegistry experts, Map<String, String> environment, Consumer<String> warnings) {
        return new ProjectService(new Project(lock, experts, environment, Clock.systemUTC(), warnings));
    }

    public Project project() {
        return project;
    }

    public FormattingService formatting() {
        return new FormattingService(project.experts());
    }

    public synchronized CommandRegistry commands() {
        if (commands == null) {
            commands = new CommandRegistry(project.experts());
        }
        return commands;
    }

    /** Checks every file for outside changes. {@code news} is told how a pull, merge or rebase affected sheets. */
    public SyncReport syncWithFiles(Progress progress, Consumer<String> news) {
        return withNews(project.catchUp(progress), news);
    }

    /** Like {@link #syncWithFiles}, but while the files are watched, it checks only the changed ones. */
    public SyncReport syncWithChanges(Progress progress, Consumer<String> news) {
        return withNews(project.catchUpWithChanges(progress), news);
    }

    private SyncReport withNews(SyncReport report, Consumer<String> news) {
        project.takePull().ifPresent(pull -> news.accept(pull.summary()));
        return report;
    }

    /** For a server to call before each answer. See {@link Project#awaitSynced}. */
    public void awaitSynced() {
        project.awaitSynced();
    }

    /** For a process that stays running: finds the project's problems and references whenever it has been idle a while. */
    public void indexWhenIdle() {
        project.indexWhenIdle(IDLE);
    }

    @Override
    public void close() {
        project.close();
    }
}
