package sheets.ui.workbench.commands;

import static sheets.core.text.EnglishPhrases.count;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JTextArea;
import sheets.core.git.GitBranchReader.Branch;
import sheets.core.git.review.BranchReview;
import sheets.core.git.stage.StageState;
import sheets.core.git.stage.UncommittedChanges;
import sheets.core.git.stage.UncommittedChanges.ChangedFile;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.service.git.GitOperation;
import sheets.service.git.GitOperation.PullMode;
import sheets.service.git.GitService;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.look.PickListItem;
import sheets.ui.look.Widgets;
import sheets.ui.panel.query.CommitPanel;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** Commits, switches and creates branches, fetches, pulls and pushes. */
public record GitCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        ReadOnlyEditors readers,
        OpenFragments texts,
        WindowDraftSaver draftSaver,
        WindowGitRunner runner) {

    /** What decides whether a commit can go ahead. */
    private record Readiness(List<ChangedFile> files, boolean hasSomethingToCommit) {}

    /** What a push would send. */
    private record Outgoing(Branch branch, Optional<String> firstRemote, List<String> commits) {}

    public void install() {
        runner.install();
        var panel = new CommandPrecondition<>(tabs::commitPanel, "Open the review of uncommitted work first.");
        actions.add(WindowCommandIds.OPEN_COMMIT, "Commit…", this::openCommit);
        actions.add(WindowCommandIds.COMMIT_STAGED, "Commit What Is Staged", panel, it -> commit(it, () -> {}));
        actions.add(WindowCommandIds.COMMIT_AND_PUSH, "Commit and Push…", panel, it -> commit(it, this::push));
        actions.overrideWhen(
                WindowCommandIds.TOGGLE_REVIEWED,
                panel.where(it -> selection.focus().filter(it::isAncestorOf).isPresent(), ""),
                it -> commit(it, () -> {}));
        actions.add(
                WindowCommandIds.SWITCH_BRANCH,
                "Switch Branch…",
                () -> whenTrusted(git -> git.branches().all(), this::chooseBranch));
        actions.add("new-branch", "New Branch…", () -> whenTrusted(git -> git, any -> askForBranch()));
        actions.add(
                "git-fetch",
                "Fetch",
                () -> whenTrusted(
                        git -> git, any -> runner.run(GitOperation.fetch(), result -> "Fetched." + standing(result))));
        actions.add("git-pull", "Pull", () -> whenTrusted(git -> git, any -> pull(PullMode.CONFIGURED)));
        actions.add("git-push", "Push…", this::push);
        actions.add(
                "mark-resolved",
                "Mark Conflicts as Resolved",
                () -> whenTrusted(git -> git, any -> afterSaving(this::markResolved)));
        actions.add(
                "git-continue",
                "Continue the Merge or Rebase",
                () -> whenTrusted(
                        git -> git.finishing(false),
                        operation -> afterSaving(() -> runner.run(operation, any -> "Git has finished."))));
        actions.add(
                "git-abort",
                "Abort the Merge or Rebase…",
                () -> whenTrusted(
                        git -> git.finishing(true),
                        operation -> prompts.confirm(
                                "Go back to where git started? The conflicts that you have resolved since are lost, and Undo cannot bring them back.",
                                "Abort",
                                () -> afterSaving(() -> runner.run(operation, any -> "Aborted.")))));
    }

    /** The review shows only saved text. */
    private void openCommit() {
        tabs.openCommit();
        draftSaver.saveFirst(any -> {});
    }

    private <T> void whenTrusted(Function<GitService, T> read, Consumer<T> then) {
        if (runner.isFree()) {
            backend.plan(
                    (project, snapshot) -> {
                        var git = new GitService(project);
                        git.requireTrust();
                        return read.apply(git);
                    },
                    then);
        }
    }

    private void afterSaving(Runnable then) {
        draftSaver.saveFirst(saved -> {
            if (saved) {
                then.run();
            } else {
                backend.notices().refuse("Git was not run, since a draft cannot be saved. Fix it or revert it.");
            }
        });
    }

    private void commit(CommitPanel panel, Runnable then) {
        if (panel.message().isBlank()) {
            actions.fail("Write the commit's message first.");
            panel.focusMessage();
            return;
        }
        long drafts = texts.withDrafts().stream()
                .filter(text -> !text.fragment().file().isEmpty())
                .count();
        Runnable commit = () -> commitStaged(panel, then);
        whenTrusted(git -> git, any -> {
            if (drafts == 0) {
                commit.run();
            } else {
                draftSaver.saveFirst(saved -> prompts.confirm(
                        (drafts == 1 ? "A draft" : count(drafts, "draft"))
                                + (saved
                                        ? " had to be saved just now. What you typed is not staged."
                                        : " cannot be saved, and so cannot be staged.")
                                + " Commit without it?",
                        "Commit Without It",
                        commit));
            }
        });
    }

    /** Asks git only after the staging that was asked for before it, since the panel may not show that yet. */
    private void commitStaged(CommitPanel panel, Runnable then) {
        GitOperation operation = GitOperation.commit(panel.message(), panel.amends());
        boolean amends = panel.amends();
        Runnable run = () -> {
            panel.setCommitting(true);
            runner.run(
                    operation,
                    result -> (amends ? "Amended: " : "Committed: ")
                            + Widgets.shortened(
                                    operation
                                            .message()
                                            .strip()
                                            .lines()
                                            .findFirst()
                                            .orElse(""),
                                    72),
                    any -> List.of(),
                    succeeded -> {
                        panel.setCommitting(false);
                        if (succeeded) {
                            panel.committed(operation.message());
                            then.run();
                        }
                    });
        };
        backend.runTask(StagingCommands.INDEX, "", GitCommands::readiness, ready -> {
            if (amends || ready.hasSomethingToCommit()) {
                run.run();
            } else if (ready.files().isEmpty()) {
                backend.say("There is nothing to commit.");
            } else {
                prompts.confirm(
                        "Nothing is staged. Stage all the changes, in "
                                + count(ready.files().size(), "file") + ", and commit them?",
                        "Stage All and Commit",
                        () -> backend.runTask(
                                StagingCommands.INDEX, "Staging", GitCommands::stageAll, any -> run.run()));
            }
        });
    }

    private static Readiness readiness(Project project) {
        try (Snapshot snapshot = project.snapshot()) {
            var changes = new UncommittedChanges(snapshot);
            return new Readiness(
                    changes.files(),
                    changes.files().stream().anyMatch(file -> file.state() != StageState.UNSTAGED)
                            || !changes.stagedOutside().isEmpty()
                            || project.tree().operationInProgress().equals("merging"));
        }
    }

    private static List<BranchReview.Item> stageAll(Project project) {
        try (Snapshot snapshot = project.snapshot()) {
            var changes = new UncommittedChanges(snapshot);
            return changes.stage(changes.selectAddresses(List.of(".")));
        }
    }

    private void chooseBranch(List<Branch> branches) {
        List<PickListItem> choices = new ArrayList<>();
        for (Branch branch : branches) {
            if (!branch.isCurrent()) {
                choices.add(new PickListItem(
                        null,
                        branch.name(),
                        Widgets.shortened(branch.subject(), 60),
                        () -> afterSaving(() -> runner.run(GitOperation.switchTo(branch), GitCommands::nowOn))));
            }
        }
        choices.add(new PickListItem(null, "New Branch…", "", this::askForBranch));
        prompts.pickFrom("Switch to a branch", choices, PickListItem::text, it -> it);
    }

    /** A draft is parked when the branch changes, so it is saved first, and goes along as a saved edit does. */
    private void askForBranch() {
        prompts.ask(
                "Name of the new branch",
                "",
                name -> afterSaving(() -> runner.run(GitOperation.createBranch(name), GitCommands::nowOn)));
    }

    private void pull(PullMode mode) {
        Function<WindowGitRunner.Result, List<LabeledAction>> remedies = result -> mode == PullMode.CONFIGURED
                        && result.branch()
                                .filter(it -> it.ahead() > 0 && it.behind() > 0)
                                .isPresent()
                        && !result.isUnfinished()
                ? List.of(
                        new LabeledAction("Merge", () -> pull(PullMode.MERGE)),
                        new LabeledAction("Rebase", () -> pull(PullMode.REBASE)))
                : List.of();
        afterSaving(
                () -> runner.run(GitOperation.pull(mode), result -> "Pulled." + standing(result), remedies, any -> {}));
    }

    private void push() {
        whenTrusted(GitCommands::outgoing, outgoing -> {
            String title = "Push " + outgoing.branch().name() + " to "
                    + outgoing.firstRemote()
                            .map(remote -> "a new branch on " + remote)
                            .orElse(
                                    outgoing.branch().upstream().isEmpty()
                                            ? "its remote"
                                            : outgoing.branch().upstream());
            Runnable push =
                    () -> runner.run(GitOperation.push(outgoing.firstRemote()), result -> "Pushed." + standing(result));
            JTextArea commits = readers.of(
                    "",
                    outgoing.commits().isEmpty() ? "There is no new commit." : String.join("\n", outgoing.commits()));
            Widgets.onKey(commits, "ENTER", () -> prompts.closeThen(push));
            prompts.report(title, commits, List.of(new LabeledAction("Push", push)));
        });
    }

    private static Outgoing outgoing(GitService git) {
        Branch branch = git.branches()
                .current()
                .orElseThrow(() -> new Refusal(
                        "There is nothing to push, since HEAD is on no branch, or on one with no commit yet."));
        return new Outgoing(
                branch,
                branch.upstream().isEmpty() ? git.branches().remoteFor(branch.name()) : Optional.empty(),
                git.branches().outgoing(branch));
    }

    /** Acts on the files that are selected in the commit panel, or else on all that have a conflict. */
    private void markResolved() {
        List<String> chosen = tabs.commitPanel().stream()
                .flatMap(panel -> panel.chosenFiles(selection.focus()).stream())
                .map(ChangedFile::path)
                .toList();
        backend.plan(
                (project, snapshot) -> {
                    List<String> paths = new UncommittedChanges(snapshot)
                            .files().stream()
                                    .filter(file -> file.state() == StageState.UNMERGED)
                                    .map(ChangedFile::path)
                                    .filter(path -> chosen.isEmpty() || chosen.contains(path))
                                    .toList();
                    if (paths.isEmpty()) {
                        throw new Refusal(Refusal.Reason.NOTHING_TO_DO, "There is no merge conflict to resolve.");
                    }
                    return new GitService(project).markResolved(snapshot, paths);
                },
                operation -> runner.run(operation, any -> "Marked as resolved."));
    }

    private static String nowOn(WindowGitRunner.Result result) {
        return "Switched" + result.branch().map(it -> " to " + it.name()).orElse("") + ".";
    }

    /** How the branch stands to its upstream, as a sentence after a space. */
    private static String standing(WindowGitRunner.Result result) {
        return result.branch()
                .filter(it -> !it.upstream().isEmpty())
                .map(it -> {
                    String ahead = count(it.ahead(), "commit") + " ahead of ";
                    String behind = count(it.behind(), "commit") + " behind ";
                    String how = it.behind() == 0
                            ? (it.ahead() == 0 ? "up to date with " : ahead)
                            : it.ahead() == 0 ? behind : ahead + "and " + behind;
                    return " " + it.name() + " is " + how + it.upstream() + ".";
                })
                .orElse("");
    }
}
