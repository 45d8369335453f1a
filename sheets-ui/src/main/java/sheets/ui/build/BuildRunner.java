package sheets.ui.build;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Failures;
import sheets.core.project.Project;
import sheets.core.tool.Clue;
import sheets.service.build.Builds;
import sheets.service.build.Lead;
import sheets.service.build.Transcript;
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
                                .refuse("Nothing was run, since a draft cannot be committed. Mend it or revert it.");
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
            shown.output().append(Failures.explain(failure).replace(". ", ".\n") + "\n");
            return new Outcome("It could not be run.", Ink.ERROR, List.of());
        }
    }

    private Outcome carryOut(Project project, Order order, Tasks.Task stop, BuildPanel shown) {
        Builds builds = new Builds(project);
        project.catchUp(Progress.UNSEEN);
        Builds.Planned planned = builds.plan(order.name(), order.at());
        String name = planned.name();
        SwingUtilities.invokeLater(() -> shown.showState(name + " is running…", Ink.MUTED, true, List.of()));
        shown.output().append("$ " + planned.launch() + "\n");
        Transcript transcript = new Transcript(project.experts(), planned);
        OptionalInt status = planned.launch()
                .run(
                        project.experts().site().environment(),
                        false,
                        () -> stop.isCancelled() || backend.isClosing(),
                        transcript.andThen(shown.output()::append));
        // It may have formatted files, generated sources or downloaded libraries.
        project.catchUp(Progress.UNSEEN);
        project.rerunSlowSheets();
        List<Lead> leads;
        try (Snapshot snapshot = project.snapshot()) {
            leads = Lead.in(transcript.lines(), snapshot, project.experts());
        }
        Optional<String> logged = status.orElse(1) == 0 ? transcript.failureInOutput() : Optional.empty();
        if (logged.isPresent()) {
            return new Outcome(name + " failed. " + logged.get(), Ink.ERROR, leads);
        }
        // Warnings are not why it failed.
        boolean isUnexplained =
                status.orElse(0) != 0 && leads.stream().allMatch(lead -> lead.sort() == Clue.Sort.WARNING);
        if (isUnexplained) {
            transcript
                    .reasonOfFailure()
                    .ifPresent(reason ->
                            SwingUtilities.invokeLater(() -> backend.notices().refuse(reason)));
        }
        String found = isUnexplained ? "" : Lead.summary(leads);
        String end = status.isEmpty() ? " was stopped" : status.getAsInt() == 0 ? " succeeded" : " failed";
        String why = !found.isEmpty() ? ": " + found : status.orElse(0) != 0 ? " with status " + status.getAsInt() : "";
        return new Outcome(
                name + end + why + ".",
                status.isEmpty() ? Ink.MUTED : status.getAsInt() == 0 ? Ink.CONTRACT : Ink.ERROR,
                leads);
    }

    private BuildPanel panel() {
        if (panel == null) {
            panel = new BuildPanel(workspace);
        }
        return panel;
    }
}
