package sheets.ui.workbench.frame;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.JTextArea;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.files.text.UnifiedDiff;
import sheets.core.model.Draft;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.row.ReadOnlyEditors;

/** The dialogs for a draft that conflicts with an outside change, or that is parked. */
public record DraftDialogs(
        AsyncProjectAccess backend, OpenFragments texts, ReadOnlyEditors readers, PromptDialogs prompts) {
    public void show(Draft draft) {
        texts.find(draft.fragment()).ifPresent(text -> {
            Optional<ThreeWayMerge> clash = text.merge().filter(merge -> !merge.isClean());
            if (clash.isPresent() && !text.isParked(draft)) {
                showBothSides(text, clash.get());
            } else {
                showChanges(text, draft);
            }
        });
    }

    /** Moves a draft from another branch to this one, where it is an ordinary draft. */
    public void moveToThisBranch(Draft parked) {
        if (backend.drafts().unpark(parked)) {
            texts.refreshDrafts();
        } else {
            backend.notices().refuse("This branch has its own draft of that code. Save or discard it first.");
        }
    }

    /** Asks first, since undo cannot reach a draft that is not under the caret. */
    public void discard(OpenFragment text, Draft draft) {
        String name = text.fragment().qualifiedName();
        String question = "Discard the draft of " + name + "? What you typed there will be lost.";
        prompts.confirm(question, "Discard", () -> texts.discard(text, draft));
    }

    private void showBothSides(OpenFragment text, ThreeWayMerge merge) {
        FragmentViewModel fragment = text.fragment();
        prompts.compare(
                "The marked lines of " + fragment.qualifiedName()
                        + " conflict. Your choice changes only the draft, and keeps both sides' other changes.",
                new PromptDialogs.Pane("Your draft", side(fragment, merge, ThreeWayMerge.Side.MINE)),
                new PromptDialogs.Pane("Changed elsewhere", side(fragment, merge, ThreeWayMerge.Side.THEIRS)),
                List.of(
                        new LabeledAction(
                                "Keep Mine", () -> settle(text, merge, merge.preferring(ThreeWayMerge.Side.MINE))),
                        new LabeledAction(
                                "Take Theirs", () -> settle(text, merge, merge.preferring(ThreeWayMerge.Side.THEIRS))),
                        new LabeledAction("Edit Both", () -> settle(text, merge, merge.withConflictMarkers()))));
    }

    private JTextArea side(FragmentViewModel fragment, ThreeWayMerge merge, ThreeWayMerge.Side side) {
        return readers.marking(fragment.file(), merge.preferring(side), merge.conflictingLines(side));
    }

    private void settle(OpenFragment text, ThreeWayMerge shown, String settled) {
        if (text.merge().equals(Optional.of(shown))) {
            texts.resolveDraft(text, settled);
        } else {
            backend.notices().refuse("The code changed again while you were choosing. Your draft is unchanged.");
        }
    }

    private void showChanges(OpenFragment text, Draft draft) {
        List<LabeledAction> offers = new ArrayList<>();
        if (text.canBringOver(draft)) {
            offers.add(new LabeledAction("Bring to This Branch", () -> moveToThisBranch(draft)));
        }
        offers.add(new LabeledAction("Discard…", () -> discard(text, draft)));
        String title = "The draft of " + text.fragment().qualifiedName()
                + (draft.branch().isEmpty() ? "" : ", begun on " + draft.branch());
        Function<Snapshot, String> compare = snapshot -> {
            String base = snapshot.textOf(draft.fragment(), draft.base()).orElse("");
            return UnifiedDiff.of("as it was", base, "your draft", draft.text());
        };
        backend.read(compare, diff -> prompts.report(title, readers.ofDiff(diff), offers));
    }
}
