package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import javax.swing.JFrame;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.command.Command;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.service.ProjectService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.background.TypeAheadBuffer;

class AsyncProjectAccessTest extends WindowTestBase {
    private final CompletableFuture<String> mayPlan = new CompletableFuture<>();
    private final List<String> happened = new CopyOnWriteArrayList<>();
    private AsyncProjectAccess backend;

    @BeforeEach
    void connect() {
        var notices = new RecordingNotifier(happened);
        backend = new AsyncProjectAccess(
                new ProjectService(user.project()),
                notices,
                new TypeAheadBuffer(JFrame::new, notices),
                new BackgroundTaskTracker());
        backend.commands()
                .register(new Command(
                        "slow",
                        "Slow",
                        (snapshot, request) -> backend.commands()
                                .plan(
                                        CoreCommands.NEW_SHEET,
                                        snapshot,
                                        Request.on().withText(mayPlan.join()))));
    }

    @Test
    void aSlowPlanDoesNotHoldUpTheWriterAndIsAppliedLater() {
        SwingUtilities.invokeLater(() -> {
            backend.run("slow", Request.on(), commit -> happened.add(commit.label()));
            backend.write(project -> "written", happened::add);
        });
        user.await("the write", () -> happened.contains("written"));
        mayPlan.complete("Late");
        user.await("the command", () -> happened.size() == 2);
        backend.close();
        assertThat(happened).containsExactly("written", "New Sheet: Late");
    }

    @Test
    void closingFinishesTheCommandsInOrderAndRecordsTheirSteps() throws Exception {
        long before = System.nanoTime();
        SwingUtilities.invokeAndWait(() -> {
            backend.run(CoreCommands.NEW_SHEET, Request.on().withText("Kept"), commit -> {});
            backend.run(CoreCommands.NEW_SHEET, Request.on().withText("Undone"), commit -> {});
            backend.run(CoreCommands.UNDO, Request.on(), commit -> {});
        });
        backend.close();
        List<String> sheets = user.read(
                snapshot -> snapshot.sheets().stream().map(Fragment::name).toList());
        assertThat(sheets).containsExactly("Kept");
        assertThat(backend.steps().isAfterLatestStep(before)).isFalse();
    }

    @Test
    void closingWaitsForAChangeThatIsStillBeingPlanned() {
        SwingUtilities.invokeLater(() -> {
            backend.run("slow", Request.on(), commit -> {});
            backend.write(project -> "written", happened::add);
        });
        user.await("the write", () -> happened.contains("written"));
        mayPlan.completeOnTimeout("Late", 300, TimeUnit.MILLISECONDS);

        backend.close();

        List<String> sheets = user.read(
                snapshot -> snapshot.sheets().stream().map(Fragment::name).toList());
        assertThat(sheets).containsExactly("Late");
    }
}
