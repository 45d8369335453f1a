package sheets.core.project;

import java.util.ArrayList;
import java.util.List;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.edit.Workspace;
import sheets.core.history.History;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.program.Ledger;
import sheets.core.program.UserData;

/** One attempt at one transaction: its changes, its checkpoint, and the drafts that it uses up. */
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
        } else {
            for (Change change : transaction.changes()) {
                results.addAll(
                        change instanceof Change.CommitDraft draft ? commitDraft(draft) : workspace.apply(change));
            }
            history.record(label);
        }
        committer.persist(ledger, workspace.fileUpdates());
        onceDurable.forEach(Runnable::run);
        return committer.announce(ledger, label, results);
    }

    private List<FragmentId> commitDraft(Change.CommitDraft change) {
        Draft draft = change.draft();
        FragmentId id = draft.fragment();
        Fragment present = workspace.snapshot().get(id);
        // A draft that says just what the fragment does now has nothing to overwrite.
        Edition expected = present.text().equals(draft.text())
                ? present.edition()
                : drafts.expectedEdition(draft, present.edition());
        List<FragmentId> results = workspace.apply(new Change.Replace(id, draft.text(), expected, change.force()));
        Edition edition =
                results.equals(List.of(id)) ? workspace.snapshot().get(id).edition() : null;
        new UserData(ledger).putDraft(id, null);
        onceDurable.add(() -> drafts.committed(draft, edition));
        return results;
    }
}
