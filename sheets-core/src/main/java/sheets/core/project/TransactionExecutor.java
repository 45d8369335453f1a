package sheets.core.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.editing.changes.ChangeApplier;
import sheets.core.editing.history.UndoHistory;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.storage.writer.UserDataWriter;
import sheets.core.text.EnglishPhrases;

/** Executes one attempt at a transaction: applies its changes, records its undo step, and drops saved drafts. */
final class TransactionExecutor {
    private final TransactionChangeLog changeLog;
    private final ChangeApplier applier;
    private final DraftRegistry drafts;
    private final List<Runnable> onceDurable = new ArrayList<>();

    TransactionExecutor(TransactionChangeLog changeLog, ChangeApplier applier, DraftRegistry drafts) {
        this.changeLog = changeLog;
        this.applier = applier;
        this.drafts = drafts;
    }

    Commit run(Transaction transaction, String branch, ProjectWriter writer) {
        Commit made = make(transaction, branch);
        writer.persist(changeLog, applier.fileUpdates());
        onceDurable.forEach(Runnable::run);
        return writer.notifyListeners(changeLog, made.label(), made.results());
    }

    /** Applies the changes to the batch without committing it. The result has no events yet. */
    Commit make(Transaction transaction, String branch) {
        var history = new UndoHistory(changeLog, transaction.origin(), branch);
        List<FragmentId> results = new ArrayList<>();
        String label = transaction.label();
        Change only = transaction.changes().size() == 1 ? transaction.changes().get(0) : null;
        if (only instanceof Change.Travel travel) {
            label = switch (travel) {
                case UNDO -> "Undid \"" + history.undo(applier) + '"';
                case SKIP -> "Skipped \"" + history.skip() + '"';
                case REDO -> "Redid \"" + history.redo(applier) + '"';
            };
            results.addAll(UndoableEffect.subjectsOf(changeLog.effects()));
        } else if (only instanceof Change.UndoTo back) {
            label = "Undid " + EnglishPhrases.count(history.undoTo(back.checkpoint(), applier), "step");
        } else {
            for (Change change : transaction.changes()) {
                // A window saves its drafts before it plans a patch. What is typed after that is merged later.
                if (change instanceof Change.Patch && transaction.origin().isEmpty()) {
                    requireNoDrafts();
                }
                results.addAll(change instanceof Change.CommitDraft draft ? commitDraft(draft) : applier.apply(change));
            }
            applier.relink();
            history.record(label);
        }
        return new Commit(label, results, List.of());
    }

    private void requireNoDrafts() {
        drafts.followBranch();
        ProjectSnapshot now = applier.snapshot();
        List<String> open = drafts.all().stream()
                .filter(draft -> draft.belongsOn(drafts.branch()))
                .flatMap(draft -> now.code(draft.fragment()).stream())
                .map(Fragment::address)
                .toList();
        if (!open.isEmpty()) {
            throw new Refusal("This change cannot be made while there are unsaved edits. Nothing was changed."
                    + " Save or discard these drafts in the window first:" + EnglishPhrases.listing(open, 10));
        }
    }

    private List<FragmentId> commitDraft(Change.CommitDraft change) {
        Draft draft = change.draft();
        FragmentId id = draft.fragment();
        drafts.followBranch();
        if (!draft.belongsOn(drafts.branch())) {
            throw new Refusal("This draft was started on " + draft.branch() + ", so it is parked. Nothing was changed."
                    + " Switch back to that branch, or move the draft to this one in the Drafts panel.");
        }
        if (!change.force() && ThreeWayMerge.hasConflictMarkers(draft.text())) {
            throw new Refusal(
                    Refusal.Reason.SYNTAX,
                    "The draft still has a merge conflict. Keep the lines that you want, and delete the conflict markers.");
        }
        Fragment present = applier.snapshot().get(id);
        Edition expected = drafts.expectedEdition(draft, present.edition());
        Optional<String> merged = expected.equals(present.edition()) ? Optional.empty() : merge(draft, present);
        String text = merged.orElse(draft.text());
        List<FragmentId> results = applier.applyDraft(
                new Change.Replace(id, text, merged.isPresent() ? present.edition() : expected, change.force()));

        Edition edition = results.equals(List.of(id)) && text.equals(draft.text())
                ? applier.snapshot().get(id).edition()
                : null;
        List<Draft> stored =
                changeLog.batch().get(ProjectTables.DRAFTS, id.value()).orElse(List.of());
        new UserDataWriter(changeLog).putDrafts(id, draft.removedFrom(stored));
        onceDurable.add(() -> drafts.committed(draft, edition));
        return results;
    }

    /** Merges the draft with the changes made elsewhere since it began. Returns empty if they conflict. */
    private Optional<String> merge(Draft draft, Fragment present) {
        String base = applier.snapshot().textOf(draft.fragment(), draft.base()).orElse(null);
        return ThreeWayMerge.of(base, draft.text(), present.text()).cleanResult();
    }
}
