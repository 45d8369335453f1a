package sheets.ui.editor.buffer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Draft;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.project.ExpertRegistryFactory;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;
import sheets.service.ProjectService;
import sheets.ui.RecordingNotifier;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.background.TypeAheadBuffer;

/** A file that is open as a document, with no display. */
abstract class DocumentTestBase {
    static final String START = """
            package shop;

            import java.util.Set;

            /** A box. */
            class Box {
                int a;
                int b; // two

                enum Hue { RED, BLUE }

                // ---
                void one() {
                    int a;
                }

                // ---

                class Inner {
                    int a;

                    void two() {}
                }
            }
            """;

    final List<String> messages = new CopyOnWriteArrayList<>();
    Project project;
    TypeAheadBuffer jobs;
    AsyncProjectAccess backend;
    OpenFragments texts;
    WindowDraftSaver saver;
    OpenDocument file;
    Path path;

    @BeforeEach
    void openTheFile(@TempDir Path root) throws IOException {
        path = Files.writeString(root.resolve("Box.java"), START);
        project = new Project(
                StoreLock.tryAcquire(root).orElseThrow(),
                ExpertRegistryFactory.load(messages::add),
                Map.of("XDG_CONFIG_HOME", root.resolve(".settings").toString()),
                Clock.systemUTC(),
                messages::add);
        project.catchUp((done, all) -> {});
        var notices = new RecordingNotifier(messages);
        jobs = new TypeAheadBuffer(JFrame::new, notices);
        backend = new AsyncProjectAccess(new ProjectService(project), notices, jobs, new BackgroundTaskTracker());
        FragmentViewModel saved = savedFile();
        onSwing(() -> {
            texts = new OpenFragments(backend, id -> Optional.empty());
            saver = new WindowDraftSaver(backend, texts, () -> false, refused -> {});
            file = texts.acquire(saved);
        });
    }

    @AfterEach
    void close() {
        backend.close();
        project.close();
    }

    void awaitIdle() {
        var isIdle = new AtomicBoolean();
        while (!isIdle.get()) {
            onSwing(() -> isIdle.set(jobs.isIdle()));
        }
    }

    FragmentViewModel savedFile() {
        try (Snapshot snapshot = project.snapshot()) {
            return FragmentViewModel.of(snapshot, snapshot.resolve("Box.java").id());
        }
    }

    Map<FragmentId, String> storedDrafts() {
        return project.drafts().all().stream().collect(Collectors.toMap(Draft::fragment, Draft::text));
    }

    static void onSwing(Runnable job) {
        try {
            CompletableFuture.runAsync(job, SwingUtilities::invokeLater).join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof AssertionError wrong) {
                throw wrong;
            }
            throw failure;
        }
    }
}
