package sheets.ui.panel.build;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Progress;
import sheets.core.project.FailureMessages;
import sheets.core.project.Project;
import sheets.service.build.BuildMessageSourceLocation;
import sheets.service.build.BuildRunResult;
import sheets.service.build.BuildService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.look.CliMessageGuiAdapter;
import sheets.ui.look.ThemeColor;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PanelRegistry;

/** Runs one command at a time, and shows it in the Build panel. For Swing's thread. */
public final class WindowBuildRunner {
    private final AsyncProjectAccess backend;
    private final BackgroundTaskTracker tasks;
    private final ActionRegistry actions;
    private final EditorTabManager tabs;
    private final FragmentNavigator navigator;
    private final WindowDraftSaver draftSaver;
    private final EditorSettings state;
    private final DockManager docks;
    private @Nullable BuildOutputPanel panel;
    private @Nullable Order last;
    private BackgroundTaskTracker.@Nullable Task running;
    private final DockableTab part;

    /** What to run, as {@link BuildService#plan} takes it. */
    public record Order(String name, Optional<BuildService.CodePosition> at) {}

    private record Outcome(String summary, ThemeColor ink, List<BuildMessageSourceLocation> locations) {}

    public WindowBuildRunner(
            AsyncProjectAccess backend,
            BackgroundTaskTracker tasks,
            ActionRegistry actions,
            EditorTabManager tabs,
            FragmentNavigator navigator,
            WindowDraftSaver draftSaver,
            EditorSettings state,
            DockManager docks,
            PanelRegistry panels) {
        this.backend = backend;
        this.tasks = tasks;
        this.actions = actions;
        this.tabs = tabs;
        this.navigator = navigator;
        this.draftSaver = draftSaver;
        this.state = state;
        this.docks = docks;

        part = panels.add("build", "Build", () -> panel().content());
    }

    public Optional<Order> last() {
        return Optional.ofNullable(last);
    }

    public Optional<BackgroundTaskTracker.Task> running() {
        return Optional.ofNullable(running);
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
        if (running != null) {
            backend.say(
                    "A command is still running. " + actions.keyOrTitleOf(WindowCommandIds.STOP_BUILD) + " stops it.");
            return;
        }

        Function<Project, Order> check = project -> {
            new BuildService(project).check(order.name(), order.at());
            return order;
        };
        backend.write(
                check,
                allowed -> draftSaver.saveFirst(saved -> {
                    if (!saved) {
                        backend.notices()
                                .refuse("Nothing was run, since a draft cannot be saved. Fix it or revert it.");
                    } else if (running == null) {
                        start(order);
                    }
                }));
    }

    private void start(Order order) {
        BackgroundTaskTracker.Task stop =
                tasks.begin("Running " + (order.name().isEmpty() ? "the code at the caret" : order.name()), true);
        running = stop;
        last = order;
        BuildOutputPanel shown = panel();
        shown.showStart();
        backend.notices().withdrawRefusals();
        docks.reveal(part);
        backend.runTask(this, "", project -> attempt(project, order, stop, shown), outcome -> {
            running = null;
            stop.end();
            shown.showState(outcome.summary(), outcome.ink(), false, outcome.locations());
        });
    }

    private Outcome attempt(Project project, Order order, BackgroundTaskTracker.Task stop, BuildOutputPanel shown) {
        try {
            return carryOut(project, order, stop, shown);
        } catch (RuntimeException failure) {
            // Whatever went wrong, the next command must be able to run.
            String reason = CliMessageGuiAdapter.of(FailureMessages.explain(failure));
            shown.output().append(reason.replace(". ", ".\n") + "\n");
            return new Outcome(
                    "Nothing was run. " + reason.lines().findFirst().orElse(""), ThemeColor.ERROR, List.of());
        }
    }

    private Outcome carryOut(Project project, Order order, BackgroundTaskTracker.Task stop, BuildOutputPanel shown) {
        var builds = new BuildService(project);
        project.catchUp(Progress.UNSEEN);
        BuildService.PlannedCommand planned = builds.plan(order.name(), order.at());
        SwingUtilities.invokeLater(
                () -> shown.showState("Running " + planned.name() + "…", ThemeColor.MUTED, true, List.of()));
        shown.output().append("$ " + planned.launch() + "\n");
        BooleanSupplier cancelled = () -> stop.isCancelled() || backend.isClosing();
        Map<String, String> environment = project.experts().site().environment();
        var run = BuildRunResult.of(planned, project.experts(), environment, false, cancelled, shown.output()::append);
        project.catchUp(Progress.UNSEEN);
        List<BuildMessageSourceLocation> locations = builds.placesIn(run.lines());
        if (run.isUnexplained(locations)) {
            run.toolsReason()
                    .ifPresent(reason ->
                            SwingUtilities.invokeLater(() -> backend.notices().refuse(reason)));
        }
        ThemeColor ink =
                run.status().isEmpty() ? ThemeColor.MUTED : run.succeeded() ? ThemeColor.CONTRACT : ThemeColor.ERROR;
        return new Outcome(run.summary(locations), ink, locations);
    }

    private BuildOutputPanel panel() {
        if (panel == null) {
            panel = new BuildOutputPanel(backend, actions, tabs, navigator, state);
        }
        return panel;
    }
}
