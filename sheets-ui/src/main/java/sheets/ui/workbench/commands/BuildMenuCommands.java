package sheets.ui.workbench.commands;

import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.tool.Goal;
import sheets.service.build.BuildOutputLocation;
import sheets.service.build.BuildService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.panel.build.WindowBuildRunner;
import sheets.ui.panel.build.WindowBuildRunner.Order;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.WindowContext;

/** Building, testing and running, trust, and stack traces. */
final class BuildMenuCommands {
    /** Every warning that trust would end names this command. */
    private static final String TRUST_HINT = "`sheets trust`";

    private static final String RETRY_HINT = TRUST_HINT + " asks again";

    private final WindowContext workspace;
    private final AsyncProjectAccess backend;
    private final WindowBuildRunner runner;

    BuildMenuCommands(WindowContext workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
        runner = new WindowBuildRunner(workspace);
    }

    void install() {
        ActionRegistry actions = workspace.host().actions();
        actions.add(WindowCommandIds.BUILD, "Build", () -> run(Goal.BUILD.toString(), place()));
        actions.add(WindowCommandIds.TEST_ALL, "Run All Tests", () -> run(Goal.TEST.toString(), Optional.empty()));
        actions.add(WindowCommandIds.FORMAT, "Run the Formatter", () -> run(Goal.FORMAT.toString(), place()));
        actions.add(
                WindowCommandIds.RUN_HERE,
                "Run the Test or Program Here",
                new CommandPrecondition<>(this::place, "Put the caret in a test, or in a class with a main method."),
                at -> run("", Optional.of(at)));
        actions.add(WindowCommandIds.RUN_COMMAND, "Run a Command…", this::choose);
        actions.add(
                WindowCommandIds.RUN_AGAIN,
                "Run Again",
                new CommandPrecondition<>(runner::last, "Nothing has been run yet."),
                runner::run);
        actions.add(
                WindowCommandIds.STOP_BUILD,
                "Stop",
                new CommandPrecondition<>(runner::running, "Nothing is running."),
                BackgroundTaskTracker.Task::cancel);
        actions.add(WindowCommandIds.TOGGLE_BUILD_PANEL, "Go to or Hide the Build Panel", runner::togglePanel);
        actions.add(WindowCommandIds.PASTE_STACK_TRACE, "Paste a Stack Trace as a Sheet", this::pasteTrace);
        actions.add(
                WindowCommandIds.TRUST,
                "Trust This Project…",
                () -> workspace
                        .prompts()
                        .confirm(
                                "Trust " + backend.root()
                                        + "? Its build tool, its annotation processors and the commands in its"
                                        + " .sheetsrc will then run with your rights, the first two without being"
                                        + " asked for.",
                                "Trust",
                                () -> setTrusted(true)));
        workspace.offerRemedy(
                warning -> warning.contains(TRUST_HINT) && !warning.contains(RETRY_HINT),
                new LabeledAction("Trust…", () -> actions.run(WindowCommandIds.TRUST)));
        workspace.offerRemedy(
                warning -> warning.contains(RETRY_HINT), new LabeledAction("Ask Again", () -> setTrusted(true)));
        actions.add(WindowCommandIds.REVOKE_TRUST, "Stop Trusting This Project", () -> setTrusted(false));
    }

    private void run(String name, Optional<BuildService.CodePosition> at) {
        runner.run(new Order(name, at));
    }

    private Optional<BuildService.CodePosition> place() {
        CommandTargetSelection selection = workspace.selection();
        return selection
                .fragment()
                .filter(code -> !code.file().isEmpty())
                .map(code -> new BuildService.CodePosition(
                        code.id(), selection.cursor().map(SheetCaret::line).orElse(0)));
    }

    private void choose() {
        Optional<BuildService.CodePosition> at = place();
        var icon = new FragmentKindIcon(Kind.TEXT, "");
        backend.typeAhead().hold();
        backend.write(
                project -> new BuildService(project).commands(),
                commands -> workspace
                        .prompts()
                        .pick(
                                "Run a command",
                                (typed, answer) -> answer.accept(commands.entrySet().stream()
                                        .filter(command -> command.getKey().contains(typed.strip()))
                                        .map(command -> new PickListItem(
                                                icon,
                                                command.getKey(),
                                                command.getValue(),
                                                () -> run(command.getKey(), at)))
                                        .toList())));
    }

    private void setTrusted(boolean trusted) {
        if (trusted) {
            backend.notices().withdrawRefusals();
            backend.notices().say("Asking the project's build tool…");
        }
        backend.runTask(
                "Asking the build tool",
                project -> {
                    try {
                        return new BuildService(project).setTrusted(trusted, backend::isClosing);
                    } catch (CancellationException windowClosed) {
                        return List.<String>of();
                    }
                },
                trouble -> {
                    workspace.withdrawWarnings(
                            old -> old.contains(TRUST_HINT) || old.startsWith("Waiting for the build tool"));
                    trouble.forEach(backend.notices()::warn);
                    backend.notices().say(trusted ? "The project is trusted." : "The project is not trusted.");
                });
    }

    private void pasteTrace() {
        backend.typeAhead().hold();
        backend.write(
                project -> backend.steps()
                        .makeStep(origin -> new BuildService(project).createStackTraceSheet(clipboard(), "", origin)),
                trace -> {
                    BuildOutputLocation top = trace.frames().get(0);
                    workspace.navigator().goTo(top.file() + ":" + top.line(), trace.name());
                });
    }

    /** Its owner may be slow to answer, so this is not for Swing's thread. */
    private static String clipboard() {
        try {
            return (String) Toolkit.getDefaultToolkit().getSystemClipboard().getData(DataFlavor.stringFlavor);
        } catch (UnsupportedFlavorException | IOException | IllegalStateException noText) {
            throw new Refusal(Refusal.Reason.NOTHING_TO_DO, "The clipboard holds no text. Copy a stack trace first.");
        }
    }
}
