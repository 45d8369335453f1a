package sheets.ui.workbench.commands;

import static sheets.core.text.EnglishPhrases.count;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import sheets.core.command.CoreCommands;
import sheets.core.command.Plan;
import sheets.core.git.stage.ChangeSelection;
import sheets.core.git.stage.StageState;
import sheets.core.git.stage.UncommittedChange;
import sheets.core.git.stage.UncommittedChanges;
import sheets.core.git.stage.UncommittedChanges.ChangedFile;
import sheets.core.model.Progress;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.model.BranchReviewChangeEntry;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.PromptDialogs;

/** Stages, unstages and rolls back what is chosen in the review of uncommitted work. */
public record StagingCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        OpenFragments texts,
        WindowDraftSaver draftSaver) {

    /** The owner of the jobs that change git's index or the files, so that they run in the order asked for. */
    static final Object INDEX = new Object();

    /**
     * What a command acts on.
     *
     * @param covers whether it has changes in a file
     */
    private record Target(
            String name,
            boolean isStaged,
            Predicate<String> covers,
            Function<UncommittedChanges, ChangeSelection> select) {}

    public void install() {
        String otherwise = "Put the caret in a change of the review of uncommitted work first.";
        var change = new CommandPrecondition<>(() -> chosenFiles().or(this::chosenChanges), otherwise);
        var hunk = new CommandPrecondition<>(this::hunkAtCaret, otherwise);
        var file = new CommandPrecondition<>(() -> chosenFiles().or(this::fileAtCaret), otherwise);
        var all = new Target("all changes", false, any -> true, changes -> changes.selectAddresses(List.of(".")));
        actions.add(WindowCommandIds.TOGGLE_STAGED, "Stage or Unstage", change, it -> setStaged(it, !it.isStaged()));
        actions.add(
                WindowCommandIds.TOGGLE_HUNK_STAGED,
                "Stage or Unstage the Hunk",
                hunk,
                it -> setStaged(it, !it.isStaged()));
        actions.add("toggle-file-staged", "Stage or Unstage the File", file, it -> setStaged(it, !it.isStaged()));
        actions.add(WindowCommandIds.STAGE_ALL, "Stage All", () -> setStaged(all, true));
        actions.add(WindowCommandIds.UNSTAGE_ALL, "Unstage All", () -> setStaged(all, false));
        actions.add("roll-back", "Roll Back", change, this::rollBack);
        actions.add("roll-back-hunk", "Roll Back the Hunk", hunk, this::rollBack);
        actions.add("roll-back-file", "Roll Back the File", file, this::rollBack);
        actions.add(
                "roll-back-all",
                "Roll Back All…",
                () -> prompts.confirm(
                        "Give every file its text in the last commit, and delete the new files? Undo brings the changes back.",
                        "Roll Back",
                        () -> rollBack(all)));
    }

    private Optional<Target> chosenFiles() {
        return tabs.commitPanel()
                .map(panel -> panel.chosenFiles(selection.focus()))
                .filter(files -> !files.isEmpty())
                .map(StagingCommands::targetOf);
    }

    private Optional<Target> fileAtCaret() {
        return changeAtCaret()
                .flatMap(change -> tabs.commitPanel()
                        .flatMap(panel ->
                                panel.fileAt(change.item().subject().place().file())))
                .map(file -> targetOf(List.of(file)));
    }

    private static Target targetOf(List<ChangedFile> files) {
        List<String> paths = files.stream().map(ChangedFile::path).toList();
        return new Target(
                paths.size() == 1
                        ? paths.get(0).substring(paths.get(0).lastIndexOf('/') + 1)
                        : count(paths.size(), "file"),
                files.stream().allMatch(it -> it.state() == StageState.STAGED),
                paths::contains,
                changes -> changes.selectFiles(paths));
    }

    private Optional<UncommittedChange> changeAtCaret() {
        return tabs.caret().flatMap(caret -> caret.entry().change()).map(BranchReviewChangeEntry::uncommitted);
    }

    private String nameAtCaret() {
        return tabs.caret().orElseThrow().entry().fragment().caption().qualifiedName();
    }

    /** The entries that are selected as a whole, or else the caret's. */
    private Optional<Target> chosenChanges() {
        List<UncommittedChange> picked = tabs.current().stream()
                .flatMap(view -> view.fragmentSelection().stream()
                        .flatMap(it -> it.fragments().stream())
                        .flatMap(id -> view.listing().changeOf(id).map(BranchReviewChangeEntry::uncommitted).stream()))
                .toList();
        List<UncommittedChange> chosen =
                picked.isEmpty() ? changeAtCaret().stream().toList() : picked;
        return Optional.of(chosen)
                .filter(any -> !chosen.isEmpty())
                .map(any -> new Target(
                        picked.isEmpty() ? nameAtCaret() : count(chosen.size(), "change"),
                        chosen.stream().allMatch(it -> it.state() == StageState.STAGED),
                        path -> chosen.stream().anyMatch(it -> it.paths().contains(path)),
                        changes -> changes.select(chosen)));
    }

    /** A fragment that was added or deleted is one hunk. */
    private Optional<Target> hunkAtCaret() {
        return changeAtCaret().flatMap(change -> {
            if (change.hunks().isEmpty()) {
                return chosenChanges();
            }
            SheetCaret caret = tabs.caret().orElseThrow();
            InlineDiff diff = caret.entry().change().orElseThrow().diff();
            int line = caret.row().diff() != null
                    ? caret.lineInRow()
                    : (int) diff.lines().stream()
                            .takeWhile(it -> it.number() < caret.line())
                            .count();
            int hunk = diff.hunkNear(line);
            return Optional.of(new Target(
                    "a hunk of " + nameAtCaret(),
                    change.hunks().get(hunk) == StageState.STAGED,
                    change.paths()::contains,
                    changes -> changes.select(change, hunk)));
        });
    }

    private void setStaged(Target target, boolean staged) {
        if (staged) {
            afterSaving(
                    target,
                    () -> change(
                            target,
                            (project, changes, chosen) -> changes.stage(chosen),
                            any -> backend.say("Staged " + target.name() + ".")));
        } else {
            change(
                    target,
                    (project, changes, chosen) -> changes.unstage(chosen),
                    any -> backend.say("Unstaged " + target.name() + "."));
        }
    }

    /** The drafts are saved first, so that Undo brings them back too. What is rolled back is also unstaged. */
    private void rollBack(Target target) {
        Job<Plan.Ready> job = (project, changes, chosen) -> {
            Plan.Ready plan = changes.planRollback("Roll back " + target.name(), chosen);
            if (!plan.transaction().changes().isEmpty()) {
                backend.steps().apply(project, plan.transaction());
            }
            changes.unstage(chosen);
            return plan;
        };
        afterSaving(
                target,
                () -> change(target, job, plan -> {
                    plan.notes().forEach(backend.notices()::warn);
                    backend.say(
                            plan.transaction().changes().isEmpty()
                                    ? "No file had to change."
                                    : "Rolled back " + target.name() + ". " + actions.keyOrTitleOf(CoreCommands.UNDO)
                                            + " brings it back.");
                }));
    }

    private void afterSaving(Target target, Runnable then) {
        draftSaver.saveFirst(
                texts.withDrafts().stream()
                        .filter(text -> target.covers().test(text.fragment().file()))
                        .toList(),
                saved -> {
                    if (saved) {
                        then.run();
                    } else {
                        backend.notices()
                                .refuse(
                                        "Nothing was changed, since a draft in that file cannot be saved. Fix it or revert it.");
                    }
                });
    }

    private interface Job<T> {
        T run(Project project, UncommittedChanges changes, ChangeSelection chosen);
    }

    private <T> void change(Target target, Job<T> job, Consumer<T> then) {
        backend.notices().withdrawRefusals();
        Function<Project, T> task = project -> {
            project.catchUpWithChanges(Progress.UNSEEN);
            try (Snapshot snapshot = project.snapshot()) {
                var changes = new UncommittedChanges(snapshot);
                return job.run(project, changes, target.select().apply(changes));
            } finally {
                project.catchUpWithChanges(Progress.UNSEEN);
            }
        };
        backend.runTask(INDEX, "Changing " + target.name(), task, then);
    }
}
