package sheets.ui.build;

import java.util.List;
import java.util.Optional;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Progress;
import sheets.core.project.Failures;
import sheets.core.project.Project;
import sheets.service.build.BuildRun;
import sheets.service.build.Builds;
import sheets.service.build.Lead;
import sheets.ui.action.WindowCommands;
import sheets.ui.dock.Part;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Ink;
import sheets.ui.work.Backend;
import sheets.ui.work.Tasks;

/** Runs one command at a time, and shows it in the Build panel. For Swing's thread. */
public final class BuildRunner {
    private final Workspace workspace;
    private final Backend backend;
    private @Nullable BuildPanel panel;
    private @Nullable Order last;
    private Tasks.@Nullable Task running;
    private final Part part;

    /** What to run, as {@link Builds#plan} takes it. */
    public record Order(String name, Optional<Builds.At> at) {}

    private record Outcome(String summary, Ink ink, List<Lead> leads) {}

    public BuildRunner(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
        part = workspace.addPanel("build", "Build", () -> panel().content());
    }

    public Optional<Order> last() {
        return Optional.ofNullable(last);
    }

    public Optional<Tasks.Task> running() {
        return Optional.ofNullable(running);
    }

    /** Goes to the panel, or from inside it closes it. */
    public void togglePanel() {
        if (workspace.docks().active().equals(Optional.of(part))) {
            workspace.docks().close(part);
        } else {
            workspace.docks().activate(part);
        }
    }

    public void run(Order order) {
        if (running != null) {
            backend.notices()
                    .say("A command is still running. "
                            + workspace.host().actions().howToRun(WindowCommands.STOP_BUILD) + " stops it.");
            return;
        }
        backend.typeAhead().hold();
        backend.write(
                project -> {
                    new Builds(project).check(order.name(), order.at());
                    return order;
                },
                allowed -> workspace.host().committer().commitFirst(committed -> {
                    if (!committed) {
                        backend.notices()
                                .refuse("Nothing was run, since a draft cannot be saved. Fix it or revert it.");
                    } else if (running == null) {
                        start(order);
                    }
                }));
    }

    private void start(Order order) {
        Tasks.Task stop = backend.tasks()
                .begin("Running " + (order.name().isEmpty() ? "the code at the caret" : order.name()), true);
        running = stop;
        last = order;
        BuildPanel shown = panel();
        shown.showStart();
        backend.notices().withdrawRefusals();
        workspace.docks().reveal(part);
        backend.runTool(project -> attempt(project, order, stop, shown), outcome -> {
            running = null;
            stop.end();
            shown.showState(outcome.summary(), outcome.ink(), false, outcome.leads());
        });
    }

    private Outcome attempt(Project project, Order order, Tasks.Task stop, BuildPanel shown) {
        try {
            return carryOut(project, order, stop, shown);
        } catch (RuntimeException failure) {
            // Whatever went wrong, the next command must be able to run.
            String reason = Failures.explain(failure);
            shown.output().append(reason.replace(". ", ".\n") + "\n");
            return new Outcome("Nothing was run. " + reason.lines().findFirst().orElse(""), Ink.ERROR, List.of());
        }
    }

    private Outcome carryOut(Project project, Order order, Tasks.Task stop, BuildPanel shown) {
        Builds builds = new Builds(project);
        project.catchUp(Progress.UNSEEN);
        Builds.Planned planned = builds.plan(order.name(), order.at());
        SwingUtilities.invokeLater(
                () -> shown.showState("Running " + planned.name() + "…", Ink.MUTED, true, List.of()));
        shown.output().append("$ " + planned.launch() + "\n");
        BuildRun run = BuildRun.of(
                planned,
                project.experts(),
                project.experts().site().environment(),
                false,
                () -> stop.isCancelled() || backend.isClosing(),
                shown.output()::append);
        project.catchUp(Progress.UNSEEN);
        List<Lead> leads = builds.placesIn(run.lines());
        if (run.isUnexplained(leads)) {
            run.toolsReason()
                    .ifPresent(reason ->
                            SwingUtilities.invokeLater(() -> backend.notices().refuse(reason)));
        }
        return new Outcome(
                run.summary(leads),
                run.status().isEmpty() ? Ink.MUTED : run.succeeded() ? Ink.CONTRACT : Ink.ERROR,
                leads);
    }

    private BuildPanel panel() {
        if (panel == null) {
            panel = new BuildPanel(workspace);
        }
        return panel;
    }
}
