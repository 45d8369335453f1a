package sheets.ui.workbench.frame;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.JTextArea;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.command.Conflict;
import sheets.core.command.Plan;
import sheets.core.model.Snapshot;
import sheets.core.text.EnglishPhrases;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.background.TypeAheadBuffer;
import sheets.ui.editor.buffer.WindowDraftSaver;
import sheets.ui.editor.row.ReadOnlyEditors;

/** Previews a change to many files, such as a refactoring, and applies it if the user agrees. */
public record MultiFileChangePreviewer(
        AsyncProjectAccess backend,
        FragmentNavigator navigator,
        PromptDialogs prompts,
        WindowDraftSaver draftSaver,
        ReadOnlyEditors readers) {
    /** Longer diffs are cut off: nobody reads them, and each changed line needs a highlight. */
    private static final int MOST_LINES_SHOWN = 5_000;

    /** Saves all drafts, and then runs an action that opens a prompt. */
    public void afterSavingAll(Runnable action) {
        TypeAheadBuffer.Job opening = backend.typeAhead().beginOpening();
        draftSaver.saveFirst(allSaved -> {
            opening.end();
            if (opening.isGivenUp()) {
                return;
            }
            if (allSaved) {
                action.run();
            } else {
                backend.notices()
                        .refuse("All drafts must be saved first. Fix or discard those that could not be saved.");
            }
        });
    }

    /** Plans in the background, and shows the change. {@code then} runs if the user applies it. */
    public void propose(Function<Snapshot, Plan> planner, Consumer<Commit> then) {
        backend.notices().withdrawRefusals();
        backend.plan(
                (project, snapshot) -> {
                    Plan plan = planner.apply(snapshot);
                    List<Conflict> conflicts = plan instanceof Plan.Conflicted it ? it.conflicts() : List.of();
                    Plan.Ready ready = plan instanceof Plan.Conflicted it ? it.anyway() : plan.ready("");
                    String diff = project.preview(ready.transaction());
                    return (Runnable) () -> show(ready, conflicts, diff, then);
                },
                Runnable::run);
    }

    private void show(Plan.Ready plan, List<Conflict> conflicts, String diff, Consumer<Commit> then) {
        Transaction transaction = plan.transaction();
        List<String> notes = plan.notes();
        if (diff.isEmpty() && transaction.changes().stream().noneMatch(Change.Replace.class::isInstance)) {
            Consumer<String> tell = notes.size() > 1 ? backend.notices()::warn : backend::say;
            tell.accept(String.join("\n", notes));
            return;
        }
        List<String> lines = diff.lines().toList();
        long files = lines.stream().filter(line -> line.startsWith("+++ b/")).count();
        String shown = lines.size() <= MOST_LINES_SHOWN
                ? diff
                : String.join("\n", lines.subList(0, MOST_LINES_SHOWN)) + "\n… and "
                        + EnglishPhrases.count(lines.size() - MOST_LINES_SHOWN, "more line");
        String text = notes.isEmpty() ? shown : String.join("\n", notes) + "\n\n" + shown;
        String title = transaction.label() + " (" + EnglishPhrases.count(files, "file") + ")";
        JTextArea reader = readers.ofDiff(text);
        if (conflicts.isEmpty()) {
            prompts.preview(title, reader, () -> apply(transaction, then));
        } else {
            showConflicts(title, conflicts, reader, () -> apply(transaction, then));
        }
    }

    /** Enter goes to the selected conflict. To apply the change anyway, the user must choose that button. */
    private void showConflicts(String title, List<Conflict> conflicts, JTextArea diff, Runnable apply) {
        var list = new RefactoringConflictList(
                conflicts,
                PromptDialogs.REPORT_WIDTH - 70,
                conflict -> prompts.closeThen(() -> navigator.goTo(conflict.file() + ":" + conflict.line(), null)));
        var offers = List.of(
                new LabeledAction("Refactor Anyway", apply), new LabeledAction("Go to Conflict", list::openChosen));
        String heading = title + " has " + EnglishPhrases.count(conflicts.size(), "conflict");
        prompts.previewWith(heading, list.component(), list.focus(), diff, offers);
    }

    private void apply(Transaction transaction, Consumer<Commit> then) {
        backend.apply(snapshot -> new Plan.Ready(transaction), commit -> {
            backend.say(commit.label() + ": done.");
            then.accept(commit);
        });
    }
}
