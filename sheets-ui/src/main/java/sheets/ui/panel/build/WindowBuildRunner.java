package sheets.ui.panel.build;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Progress;
import sheets.core.project.Project;
import sheets.service.build.BuildMessageSourceLocation;
import sheets.service.build.BuildRunResult;
import sheets.service.build.BuildService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.look.ThemeColor;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.PanelRegistry;

/** Runs one build command at a time, and shows it in the Build panel. For Swing's thread. */
public final class WindowBuildRunner {
    private final AsyncProjectAccess backend;
    private final ActionRegistry actions;
    private final RunTracker runs;
    private final DockManager docks;
    private final ConsoleOutputView.Factory consoles;
    private final DockableTab part;
    private @Nullable BuildOutputPanel panel;
    private boolean isRunning;

    /** What to run, as {@link BuildService#plan(String, Optional)} takes it. */
    public record Order(String name, Optional<BuildService.CodePosition> at) {}

    private record Outcome(String summary, ThemeColor ink, List<BuildMessageSourceLocation> locations) {}

    WindowBuildRunner(
            AsyncProjectAccess backend,
            ActionRegistry actions,
            DockManager docks,
            RunTracker runs,
            ConsoleOutputView.Factory consoles) {
        this.backend = backend;
        this.runs = runs;
        this.consoles = consoles;
        this.actions = actions;
        this.docks = docks;
        part = new PanelRegistry(actions, docks).add("build", "Build", () -> panel().content());
    }

    /** Goes to the panel, or from inside it closes it. */
    public void togglePanel() {
        if (docks.active().equals(Optional.of(part))) {
            docks.close(part);
        } else {
            docks.activate(part);
        }
    }

    public void run(Order order) {
        if (isRunning) {
            backend.say(
                    "A command is still running. " + actions.keyOrTitleOf(WindowCommandIds.STOP_BUILD) + " stops it.");
            return;
        }
        runs.afterSaving(project -> new BuildService(project).check(order.name(), order.at()), () -> {
            if (!isRunning) {
                start(order);
            }
        });
    }

    private void start(Order order) {
        isRunning = true;
        runs.remember(() -> run(order));
        BuildOutputPanel shown = panel();
        shown.showStart();
        docks.reveal(part);
        BackgroundTaskTracker.Task task = runs.start(
                "Running " + (order.name().isEmpty() ? "the code at the caret" : order.name()),
                (project, stopped) -> carryOut(project, order, stopped, shown),
                reason -> {
                    shown.output().append(reason.replace(". ", ".\n") + "\n");
                    return new Outcome(
                            "Nothing was run. " + reason.lines().findFirst().orElse(""), ThemeColor.ERROR, List.of());
                },
                outcome -> {
                    isRunning = false;
                    shown.showState(outcome.summary(), outcome.ink(), false, outcome.locations());
                });
        shown.header().setActions(task::cancel, () -> run(order));
    }

    private Outcome carryOut(Project project, Order order, BooleanSupplier stopped, BuildOutputPanel shown) {
        var builds = new BuildService(project);
        BuildService.PlannedCommand planned = builds.plan(order.name(), order.at());
        SwingUtilities.invokeLater(
                () -> shown.showState("Running " + planned.name() + "…", ThemeColor.MUTED, true, List.of()));
        shown.output().append("$ " + planned.launch() + "\n");
        Map<String, String> environment = project.experts().site().environment();
        var run = BuildRunResult.of(planned, project.experts(), environment, false, stopped, shown.output()::append);
        project.catchUp(Progress.UNSEEN);
        List<BuildMessageSourceLocation> locations = builds.placesIn(run.lines());
        if (run.isUnexplained(locations)) {
            run.toolsReason()
                    .ifPresent(reason ->
                            SwingUtilities.invokeLater(() -> backend.notices().refuse(reason)));
        }
        return new Outcome(run.summary(locations), inkOf(run), locations);
    }

    static ThemeColor inkOf(BuildRunResult run) {
        return run.status().isEmpty() ? ThemeColor.MUTED : run.succeeded() ? ThemeColor.CONTRACT : ThemeColor.ERROR;
    }

    private BuildOutputPanel panel() {
        if (panel == null) {
            panel = new BuildOutputPanel(actions, consoles);
        }
        return panel;
    }
}
