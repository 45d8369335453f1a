package sheets.ui.workbench.commands;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.swing.JPanel;
import javax.swing.JPasswordField;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.git.GitBranchReader;
import sheets.core.project.FailureMessages;
import sheets.core.project.Project;
import sheets.service.git.GitOperation;
import sheets.service.git.GitService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.look.CliMessageGuiAdapter;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** Runs one git operation at a time, asks the user its questions, and shows git's words if it fails. For Swing's thread. */
public final class WindowGitRunner {
    /** Git and ssh do not say which answers are secret, so all others are hidden. */
    private static final Pattern OPEN_QUESTION = Pattern.compile("^Username|\\(yes/no");

    private final AsyncProjectAccess backend;
    private final BackgroundTaskTracker tasks;
    private final ActionRegistry actions;
    private final PromptDialogs prompts;
    private final ReadOnlyEditors readers;
    private BackgroundTaskTracker.@Nullable Task running;
    private String lastOutput = "";

    /**
     * How an operation ended.
     *
     * @param branch the current branch afterwards
     * @param isUnfinished whether a merge or a rebase is waiting for the user
     */
    record Result(GitService.Outcome outcome, Optional<GitBranchReader.Branch> branch, boolean isUnfinished) {}

    public WindowGitRunner(
            AsyncProjectAccess backend,
            BackgroundTaskTracker tasks,
            ActionRegistry actions,
            PromptDialogs prompts,
            ReadOnlyEditors readers) {
        this.backend = backend;
        this.tasks = tasks;
        this.actions = actions;
        this.prompts = prompts;
        this.readers = readers;
    }

    void install() {
        var task = new CommandPrecondition<>(() -> Optional.ofNullable(running), "Git is not running.");
        actions.add(WindowCommandIds.STOP_GIT, "Stop Git", task, BackgroundTaskTracker.Task::cancel);
        var output = new CommandPrecondition<>(
                () -> Optional.of(lastOutput).filter(it -> !it.isEmpty()), "Git has printed nothing yet.");
        actions.add("show-git-output", "Git's Last Output", output, text -> prompts.report("Git's last output", text));
    }

    /** Whether another operation can start. If not, this says so. */
    boolean isFree() {
        if (running != null) {
            backend.say("Git is still running. " + actions.keyOrTitleOf(WindowCommandIds.STOP_GIT) + " stops it.");
        }
        return running == null;
    }

    /** @param done gives the message for the status bar, if it succeeds */
    void run(GitOperation operation, Function<Result, String> done) {
        run(operation, done, any -> List.of(), any -> {});
    }

    /**
     * @param remedies gives the buttons to offer, if it fails
     * @param ended is told whether it succeeded, however it ends
     */
    void run(
            GitOperation operation,
            Function<Result, String> done,
            Function<Result, List<LabeledAction>> remedies,
            Consumer<Boolean> ended) {
        if (!isFree()) {
            ended.accept(false);
            return;
        }
        BackgroundTaskTracker.Task task = tasks.begin(operation.title(), true);
        running = task;
        backend.notices().withdrawRefusals();
        backend.runTask(
                operation.isRemoteOnly() ? this : StagingCommands.INDEX,
                "",
                project -> attempt(project, operation, task),
                result -> {
                    running = null;
                    task.end();
                    GitService.Outcome outcome = result.outcome();
                    lastOutput = outcome.output();
                    if (outcome.succeeded()) {
                        backend.say(done.apply(result));
                    } else if (outcome.status().isEmpty()) {
                        backend.say("Git was stopped.");
                    } else {
                        String words = outcome.output().isEmpty()
                                ? "Git printed nothing, and ended with the status "
                                        + outcome.status().getAsInt() + "."
                                : outcome.output();
                        JTextArea text = readers.of("", words);
                        text.setCaretPosition(
                                text.getDocument().getLength() - (words.length() - words.lastIndexOf('\n') - 1));
                        prompts.report(operation.title() + " failed", text, remedies.apply(result));
                    }
                    ended.accept(outcome.succeeded());
                });
    }

    private Result attempt(Project project, GitOperation operation, BackgroundTaskTracker.Task task) {
        try {
            var git = new GitService(project);
            GitService.Outcome outcome =
                    git.run(operation, () -> task.isCancelled() || backend.isClosing(), question -> {
                        var answer = new CompletableFuture<Optional<String>>();
                        SwingUtilities.invokeLater(() -> ask(question, answer));
                        return answer;
                    });
            return new Result(
                    outcome,
                    git.branches().current(),
                    !project.tree().operationInProgress().isEmpty());
        } catch (RuntimeException failure) {
            // Whatever went wrong, the next operation must be able to run.
            return new Result(
                    new GitService.Outcome(
                            OptionalInt.of(1), CliMessageGuiAdapter.of(FailureMessages.explain(failure))),
                    Optional.empty(),
                    false);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The action only queues another.
    private void ask(String question, CompletableFuture<Optional<String>> answer) {
        JTextField field = OPEN_QUESTION.matcher(question).find() ? new JTextField() : new JPasswordField();
        field.setMargin(Widgets.insets(5, 8, 5, 8));
        field.getAccessibleContext().setAccessibleName(question);
        Runnable submit = () -> answer.complete(Optional.of(field.getText()));
        field.addActionListener(event -> prompts.closeThen(submit));
        var content = new JPanel(new BorderLayout(0, px(8)));
        content.add(Widgets.paragraph(question, ThemeColor.TEXT), BorderLayout.CENTER);
        content.add(field, BorderLayout.SOUTH);
        int lines = question.lines().mapToInt(line -> 1 + line.length() / 80).sum();
        prompts.dialog(
                "Git asks",
                content,
                new Dimension(640, 44 + 19 * lines),
                List.of(new LabeledAction("OK", submit)),
                field);
        // However the card goes away, git must get an answer.
        field.addHierarchyListener(event -> {
            if (!field.isDisplayable()) {
                SwingUtilities.invokeLater(() -> answer.complete(Optional.empty()));
            }
        });
        answer.thenRun(() -> SwingUtilities.invokeLater(() -> {
            if (field.isDisplayable()) {
                prompts.cancel();
            }
        }));
    }
}
