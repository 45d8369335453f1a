package sheets.service;

import java.time.Clock;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.language.Experts;
import sheets.core.model.Progress;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;
import sheets.core.sync.SyncReport;

/** An open project, with the operations on it. Every front end works through one of these. Any thread may use it. */
public final class ProjectService implements AutoCloseable {
    private final Project project;
    private @Nullable CommandRegistry commands;

    /** It closes the project when it is closed itself. */
    public ProjectService(Project project) {
        this.project = project;
    }

    /**
     * Opens the project whose lock the caller has taken. It does not read the files yet.
     *
     * @param warnings is told of trouble that stopped nothing, on any thread
     */
    public static ProjectService open(
            StoreLock lock, Experts experts, Map<String, String> environment, Consumer<String> warnings) {
        return new ProjectService(new Project(lock, experts, environment, Clock.systemUTC(), warnings));
    }

    public Project project() {
        return project;
    }

    public synchronized CommandRegistry commands() {
        if (commands == null) {
            commands = new CommandRegistry(project.experts());
        }
        return commands;
    }

    /**
     * Reads what other programs have done to the files.
     *
     * @param news is told what a pull, merge or rebase has done to the user's sheets
     */
    public SyncReport syncWithFiles(Progress progress, Consumer<String> news) {
        SyncReport report = project.catchUp(progress);
        project.takePull().ifPresent(pull -> news.accept(pull.summary()));
        return report;
    }

    @Override
    public void close() {
        project.close();
    }
}
