package sheets.core.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.edit.Workspace;
import sheets.core.history.History;
import sheets.core.merge.ThreeWay;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.program.Ledger;
import sheets.core.program.UserData;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Tables;
import sheets.core.text.English;

/** Executes one attempt at a transaction: applies its changes, records its undo step, and drops saved drafts. */
final class Application {
    private final Ledger ledger;
    private final Workspace workspace;
    private final Drafts drafts;
    private final List<Runnable> onceDurable = new ArrayList<>();

    Application(Ledger ledger, Workspace workspace, Drafts drafts) {
        this.ledger = ledger;
        this.workspace = workspace;
        this.drafts = drafts;
    }

    Commit run(Transaction transaction, String branch, Committer committer) {
        Commit made = make(transaction, branch);
        committer.persist(ledger, workspace.fileUpdates());
        onceDurable.forEach(Runnable::run);
        return committer.announce(ledger, made.label(), made.results());
    }

    /** Applies the changes to the batch without committing it. The result has no events yet. */
    Commit make(Transaction transaction, String branch) {
        History history = new History(ledger, transaction.origin(), branch);
        List<FragmentId> results = new ArrayList<>();
        String label = transaction.label();
        if (transaction.changes().size() == 1 && transaction.changes().get(0) instanceof Change.Travel travel) {
            label = switch (travel) {
                case UNDO -> "Undid \"" + history.undo(workspace) + '"';
                case SKIP -> "Skipped \"" + history.skip() + '"';
                case REDO -> "Redid \"" + history.redo(workspace) + '"';
            };
            ledger.effects().stream()
                    .flatMap(effect -> effect.subjects().stream())
                    .distinct()
                    .forEach(id -> results.add(new FragmentId(id)));
        } else if (transaction.changes().size() == 1 && transaction.changes().get(0) instanceof Change.UndoTo back) {
            label = "Undid " + English.count(history.undoTo(back.checkpoint(), workspace), "step");
        } else {
            for (Change change : transaction.changes()) {
                if (change instanceof Change.Patch) {
                    requireNoDrafts();
                }
                results.addAll(
                        change instanceof Change.CommitDraft draft ? commitDraft(draft) : workspace.apply(change));
            }
            workspace.relink();
            history.record(label);
        }
        return new Commit(label, results, List.of());
    }

    private void requireNoDrafts() {
        drafts.followBranch();
        ProjectSnapshot now = workspace.snapshot();
        List<String> open = drafts.all().stream()
                .filter(draft -> draft.belongsOn(drafts.branch()))
                .flatMap(draft -> now.code(draft.fragment()).stream())
                .map(Fragment::address)
                .toList();
        if (!open.isEmpty()) {
            throw new Refusal("This change cannot be made while there are unsaved edits. Nothing was changed."
                    + " Save or discard these drafts in the window first:" + English.listing(open, 10));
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
        if (!change.force() && ThreeWay.hasMarks(draft.text())) {
            throw new Refusal(
                    Refusal.Reason.SYNTAX,
                    "The draft still has a merge conflict. Keep the lines that you want, and delete the conflict markers.");
        }
        Fragment present = workspace.snapshot().get(id);
        Edition expected = drafts.expectedEdition(draft, present.edition());
        Optional<String> merged = expected.equals(present.edition()) ? Optional.empty() : merge(draft, present);
        String text = merged.orElse(draft.text());
        List<FragmentId> results = workspace.apply(
                new Change.Replace(id, text, merged.isPresent() ? present.edition() : expected, change.force()));

        Edition edition = results.equals(List.of(id)) && text.equals(draft.text())
                ? workspace.snapshot().get(id).edition()
                : null;
        List<Draft> stored = ledger.batch().get(Tables.DRAFTS, id.value()).orElse(List.of());
        new UserData(ledger).putDrafts(id, draft.removedFrom(stored));
        onceDurable.add(() -> drafts.committed(draft, edition));
        return results;
    }

    /** Merges the draft with the changes made elsewhere since it began. Returns empty if they conflict. */
    private Optional<String> merge(Draft draft, Fragment present) {
        String base =
                workspace.snapshot().textOf(draft.fragment(), draft.base()).orElse(null);
        return ThreeWay.of(base, draft.text(), present.text()).cleanResult();
    }
}
