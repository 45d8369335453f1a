package sheets.ui.panel.build;

import static java.util.Objects.requireNonNull;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Component;
import java.io.Writer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import javax.swing.JTabbedPane;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.project.Project;
import sheets.core.tool.Goal;
import sheets.core.tool.RunConfiguration;
import sheets.service.build.BuildRunResult;
import sheets.service.build.BuildService;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.dock.DockManager;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.PanelRegistry;

/** Runs programs, several at once, each in a console of the Run panel. For Swing's thread. */
public final class WindowProgramRunner {
    private final RunTracker runs;
    private final ConsoleOutputView.Factory consoles;
    private final DockManager docks;
    private final DockableTab part;
    private final Map<Component, ProgramConsole> open = new HashMap<>();
    private final Map<Component, Runnable> stops = new HashMap<>();
    private @Nullable JTabbedPane tabs;

    private record Outcome(String summary, ThemeColor ink) {}

    WindowProgramRunner(
            ActionRegistry actions, DockManager docks, RunTracker runs, ConsoleOutputView.Factory consoles) {
        this.runs = runs;
        this.consoles = consoles;
        this.docks = docks;
        part = new PanelRegistry(actions, docks)
                .add(
                        "run",
                        "Run",
                        () -> new DockableTab.Content(
                                tabs(),
                                () -> Optional.ofNullable(open.get(tabs().getSelectedComponent()))
                                        .ifPresentOrElse(ProgramConsole::focus, tabs()::requestFocusInWindow)));
    }

    /** Runs a program in the console of its name, or in a new one if that is in use. */
    public void run(String name, RunConfiguration program) {
        runs.afterSaving(
                project -> new BuildService(project).check(Goal.RUN.toString(), Optional.empty()),
                () -> start(name, program));
    }

    private void start(String name, RunConfiguration program) {
        ProgramConsole console = consoleFor(name);
        Runnable again = () -> run(name, program);
        runs.remember(again);
        CompletableFuture<Writer> input = console.showStart();
        docks.reveal(part);
        BackgroundTaskTracker.Task task = runs.start(
                "Running " + name,
                (project, stopped) -> carryOut(project, program, stopped, console, input),
                reason -> new Outcome(
                        reason.isEmpty() ? "It was stopped." : "Nothing was run. " + reason, ThemeColor.ERROR),
                outcome -> console.showEnd(outcome.summary(), outcome.ink()));
        console.header().setActions(task::cancel, again);
        stops.put(console.component(), task::cancel);
    }

    private static Outcome carryOut(
            Project project,
            RunConfiguration program,
            BooleanSupplier stopped,
            ProgramConsole console,
            CompletableFuture<Writer> input) {
        List<BuildService.PlannedCommand> steps = new BuildService(project).plan(program);
        Map<String, String> environment = new HashMap<>(project.experts().site().environment());
        var compiled = BuildRunResult.of(
                steps.get(0), project.experts(), environment, false, stopped, console.output()::append);
        if (compiled.status().orElse(1) != 0) {
            return new Outcome(
                    compiled.status().isEmpty() ? "It was stopped." : "The code does not compile, so nothing was run.",
                    WindowBuildRunner.inkOf(compiled));
        }
        environment.putAll(program.environment());
        SwingUtilities.invokeLater(
                () -> console.header().show("Running " + program.main() + "…", ThemeColor.MUTED, true));
        var run = BuildRunResult.of(
                steps.get(1),
                project.experts(),
                console.output()::append,
                output -> steps.get(1).launch().runWithInput(environment, input::complete, stopped, output));
        String summary = run.status().isEmpty()
                ? "It was stopped."
                : "It ended with status " + run.status().getAsInt() + "."
                        + run.failureInOutput().map(" "::concat).orElse("");
        return new Outcome(summary, WindowBuildRunner.inkOf(run));
    }

    private ProgramConsole consoleFor(String name) {
        JTabbedPane all = tabs();
        ProgramConsole console = IntStream.range(0, all.getTabCount())
                .filter(index -> all.getTitleAt(index).equals(Widgets.plain(name)))
                .mapToObj(index -> requireNonNull(open.get(all.getComponentAt(index))))
                .filter(it -> !it.isRunning())
                .findFirst()
                .orElseGet(() -> new ProgramConsole(consoles));
        if (open.put(console.component(), console) == null) {
            all.addTab(Widgets.plain(name), console.component());
        }
        all.setSelectedComponent(console.component());
        return console;
    }

    /** Closing a console stops its program. */
    private JTabbedPane tabs() {
        if (tabs == null) {
            var made = new JTabbedPane();
            made.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSABLE, true);
            made.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_HEIGHT, 24);
            IntConsumer close = index -> {
                Optional.ofNullable(stops.remove(made.getComponentAt(index))).ifPresent(Runnable::run);
                open.remove(made.getComponentAt(index));
                made.removeTabAt(index);
            };
            made.putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSE_CALLBACK, close);
            made.getAccessibleContext().setAccessibleName("Programs");
            tabs = made;
        }
        return tabs;
    }
}
