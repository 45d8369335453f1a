package sheets.ui.commands;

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
import sheets.service.build.Builds;
import sheets.service.build.Lead;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.build.BuildRunner;
import sheets.ui.build.BuildRunner.Order;
import sheets.ui.column.Cursor;
import sheets.ui.frame.Offer;
import sheets.ui.frame.Selection;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.look.KindIcon;
import sheets.ui.work.Backend;
import sheets.ui.work.Tasks;

/** Building, testing and running, trust, and stack traces. */
final class BuildCommands {
    /** Every warning that trust would end names this command. */
    private static final String TRUST_HINT = "`sheets trust`";

    private static final String RETRY_HINT = TRUST_HINT + " asks again";

    private final Workspace workspace;
    private final Backend backend;
    private final BuildRunner runner;

    BuildCommands(Workspace workspace) {
        this.workspace = workspace;
        backend = workspace.backend();
        runner = new BuildRunner(workspace);
    }

    void install() {
        Actions actions = workspace.host().actions();
        actions.add(WindowCommands.BUILD, "Build", () -> run(Goal.BUILD.toString(), place()));
        actions.add(WindowCommands.TEST_ALL, "Run All Tests", () -> run(Goal.TEST.toString(), Optional.empty()));
        actions.add(WindowCommands.FORMAT, "Run the Formatter", () -> run(Goal.FORMAT.toString(), place()));
        actions.add(
                WindowCommands.RUN_HERE,
                "Run the Test or Program Here",
                new Need<>(this::place, "Put the caret in a test, or in a class with a main method."),
                at -> run("", Optional.of(at)));
        actions.add(WindowCommands.RUN_COMMAND, "Run a Command…", this::choose);
        actions.add(
                WindowCommands.RUN_AGAIN,
                "Run Again",
                new Need<>(runner::last, "Nothing has been run yet."),
                runner::run);
        actions.add(
                WindowCommands.STOP_BUILD,
                "Stop",
                new Need<>(runner::running, "Nothing is running."),
                Tasks.Task::cancel);
        actions.add(WindowCommands.TOGGLE_BUILD_PANEL, "Go to or Hide the Build Panel", runner::togglePanel);
        actions.add(WindowCommands.PASTE_STACK_TRACE, "Paste a Stack Trace as a Sheet", this::pasteTrace);
        actions.add(
                WindowCommands.TRUST,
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
                new Offer("Trust…", () -> actions.run(WindowCommands.TRUST)));
        workspace.offerRemedy(warning -> warning.contains(RETRY_HINT), new Offer("Ask Again", () -> setTrusted(true)));
        actions.add(WindowCommands.REVOKE_TRUST, "Stop Trusting This Project", () -> setTrusted(false));
    }

    private void run(String name, Optional<Builds.At> at) {
        runner.run(new Order(name, at));
    }

    private Optional<Builds.At> place() {
        Selection selection = workspace.selection();
        return selection
                .fragment()
                .filter(code -> !code.file().isEmpty())
                .map(code -> new Builds.At(
                        code.id(), selection.cursor().map(Cursor::line).orElse(0)));
    }

    private void choose() {
        Optional<Builds.At> at = place();
        var icon = new KindIcon(Kind.TEXT, "");
        backend.typeAhead().hold();
        backend.write(
                project -> new Builds(project).commands(),
                commands -> workspace
                        .prompts()
                        .pick(
                                "Run a command",
                                (typed, answer) -> answer.accept(commands.entrySet().stream()
                                        .filter(command -> command.getKey().contains(typed.strip()))
                                        .map(command -> new Choice(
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
        backend.chore(
                "Asking the build tool",
                project -> {
                    try {
                        return new Builds(project).setTrusted(trusted, backend::isClosing);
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
        backend.write(project -> new Builds(project).sheetOf(clipboard(), "", backend.origin()), trace -> {
            backend.noteStep();
            Lead top = trace.frames().get(0);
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
