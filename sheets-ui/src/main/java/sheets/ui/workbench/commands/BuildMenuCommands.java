package sheets.ui.workbench.commands;

import static sheets.ui.look.CliMessageGuiAdapter.RETRY_HINT;
import static sheets.ui.look.CliMessageGuiAdapter.TRUST_HINT;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.project.Project;
import sheets.core.tool.Goal;
import sheets.service.build.BuildMessageSourceLocation;
import sheets.service.build.BuildService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.background.SystemClipboard;
import sheets.ui.look.FragmentKindIcon;
import sheets.ui.look.PickListItem;
import sheets.ui.panel.build.RunPanels;
import sheets.ui.panel.build.WindowBuildRunner.Order;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.WarningBar;

/** Building, the profile's commands, trust, and stack traces. */
public record BuildMenuCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts,
        WarningBar warningBar,
        RunPanels runs) {
    public void install() {
        actions.add(WindowCommandIds.BUILD, "Build", () -> run(Goal.BUILD.toString(), place()));

        actions.add("run-formatter", "Run the Build's Formatter", () -> run(Goal.FORMAT.toString(), place()));

        actions.add("run-command", "Run a Command…", this::choose);
        var last = new CommandPrecondition<>(runs.tracker()::last, "Nothing has been run yet.");
        actions.add(WindowCommandIds.RUN_AGAIN, "Run Again", last, Runnable::run);
        var running = new CommandPrecondition<>(runs.tracker()::running, "Nothing is running.");
        actions.add(WindowCommandIds.STOP_BUILD, "Stop", running, BackgroundTaskTracker.Task::cancel);
        actions.add("toggle-build-panel", "Go to or Hide the Build Panel", runs.builds()::togglePanel);
        actions.add("paste-stack-trace", "Paste a Stack Trace as a Sheet", this::pasteTrace);
        String question = "Trust " + backend.root()
                + "? Its build tool, its annotation processors, its git hooks and the commands"
                + " in its .sheetsrc will then run with your rights, the first two without being asked for.";
        Runnable askForTrust = () -> prompts.confirm(question, "Trust", () -> setTrusted(true));
        actions.add(WindowCommandIds.TRUST, "Trust This Project…", askForTrust);
        warningBar.offerRemedy(
                warning -> warning.contains(TRUST_HINT) && !warning.contains(RETRY_HINT),
                new LabeledAction("Trust…", () -> actions.run(WindowCommandIds.TRUST)));
        warningBar.offerRemedy(
                warning -> warning.contains(RETRY_HINT), new LabeledAction("Ask Again", () -> setTrusted(true)));
        actions.add("revoke-trust", "Stop Trusting This Project", () -> setTrusted(false));
    }

    private void run(String name, Optional<BuildService.CodePosition> at) {
        runs.builds().run(new Order(name, at));
    }

    private Optional<BuildService.CodePosition> place() {
        return selection.code().map(code -> new BuildService.CodePosition(code.id(), selection.line()));
    }

    private void choose() {
        Optional<BuildService.CodePosition> at = place();
        var icon = new FragmentKindIcon(Kind.TEXT, "");
        backend.typeAhead().holdWhileOpening();
        backend.write(
                project -> new BuildService(project).commands(),
                commands -> prompts.pickFrom(
                        "Run a command",
                        List.copyOf(commands.entrySet()),
                        Map.Entry::getKey,
                        it -> new PickListItem(icon, it.getKey(), it.getValue(), () -> run(it.getKey(), at))));
    }

    private void setTrusted(boolean trusted) {
        if (trusted) {
            backend.notices().withdrawRefusals();
            backend.say("Asking the project's build tool…");
        }
        Function<Project, List<String>> ask = project -> {
            try {
                return new BuildService(project).setTrusted(trusted, backend::isClosing);
            } catch (CancellationException windowClosed) {
                return List.of();
            }
        };
        backend.runTask("Asking the build tool", ask, trouble -> {
            warningBar.withdraw(old -> old.contains(TRUST_HINT) || old.startsWith("Waiting for the build tool"));
            trouble.forEach(backend.notices()::warn);
            backend.say(trusted ? "The project is trusted." : "The project is not trusted.");
        });
    }

    private void pasteTrace() {
        openTrace(backend, navigator, BuildMenuCommands::clipboard);
    }

    /** Makes a sheet of a stack trace, and opens it. The trace is fetched in the background. */
    static void openTrace(AsyncProjectAccess backend, FragmentNavigator navigator, Supplier<String> text) {
        backend.query(
                BuildMenuCommands.class,
                "Reading the stack trace",
                () -> true,
                snapshot -> BuildService.framesIn(text.get(), snapshot, backend.experts()),
                frames -> openFrames(backend, navigator, frames));
    }

    private static void openFrames(
            AsyncProjectAccess backend, FragmentNavigator navigator, List<BuildMessageSourceLocation> frames) {
        backend.typeAhead().holdWhileOpening();
        backend.write(
                project -> backend.steps()
                        .makeStep(origin -> new BuildService(project).createStackTraceSheet(frames, "", origin)),
                trace -> {
                    BuildMessageSourceLocation top = trace.mainFrame();
                    navigator.goTo(top.file() + ":" + top.line(), trace.name());
                });
    }

    /** Its owner may be slow to answer, so this is not for Swing's thread. */
    private static String clipboard() {
        return SystemClipboard.read()
                .orElseThrow(() -> new Refusal(
                        Refusal.Reason.NOTHING_TO_DO, "The clipboard holds no text. Copy a stack trace first."));
    }
}
