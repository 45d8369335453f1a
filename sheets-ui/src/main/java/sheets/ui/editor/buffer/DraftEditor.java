package sheets.ui.editor.buffer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.model.FragmentId;
import sheets.core.model.Splice;
import sheets.ui.background.UserNotifier;

/** Makes every change to a window's drafts: it applies edits, records them for undo, and updates the documents. */
public final class DraftEditor {
    private final OpenFragments texts;
    private final UserNotifier notices;
    private final Function<FragmentId, Optional<FragmentId>> sheetAtCaret;
    private final TypingHistory history = new TypingHistory();

    DraftEditor(OpenFragments texts, UserNotifier notices, Function<FragmentId, Optional<FragmentId>> sheetAtCaret) {
        this.texts = texts;
        this.notices = notices;
        this.sheetAtCaret = sheetAtCaret;
    }

    public TypingHistory history() {
        return history;
    }

    /** Runs a change that follows from the latest typing, such as adding its imports. One Undo takes back both. */
    public void asPartOfLatestStep(Runnable change) {
        history.continueStep();
        change.run();
        history.endStep();
        history.dropLatestIfEmpty();
    }

    /** Replaces a fragment's draft, unless its text differs from {@code expected}. Returns whether it did. */
    public boolean replaceOwnText(FragmentViewModel fragment, String expected, String newer) {
        OpenFragment text = texts.open(fragment);
        boolean fits =
                text.text().equals(expected) && text.fragment().isEditable() && (text.hasDraft() || mayEdit(fragment));
        if (fits) {
            recording(text, () -> text.setText(newer, sheetAtCaret.apply(text.id()), false));
        }
        return fits;
    }

    /**
     * Makes a change that was worked out for an earlier text of a fragment with its members, as if it were typed.
     *
     * @return false if it conflicts with what has been typed since, in which case nothing is changed
     */
    public boolean change(FragmentViewModel fragment, String before, String after) {
        OpenFragment document = texts.open(fragment);
        String old = texts.compose(document.fragment()).text();
        Optional<List<FragmentViewModel>> edited = merge(document, before, after, false);
        edited.filter(all -> !all.isEmpty()).ifPresent(all -> {
            String now = texts.compose(document.fragment()).text();
            history.record(new TypingHistory.Change(document, old, now), all, null);
            texts.followDrafts(all);
        });
        return edited.isPresent();
    }

    /** Takes back a step, and removes it from the history. Returns false if later changes are in the way. */
    public boolean undo(TypingHistory.Step step) {
        history.forget(step::equals);
        boolean isDone = true;
        for (int index = step.changes().size() - 1; index >= 0 && isDone; index--) {
            TypingHistory.Change change = step.changes().get(index);
            isDone = replay(change.document(), change.after(), change.before());
        }
        return isDone;
    }

    /** Makes a step again that was undone. Returns false if later changes are in the way. */
    public boolean redo(TypingHistory.Step step) {
        history.restore(step);
        return step.changes().stream().allMatch(change -> replay(change.document(), change.before(), change.after()));
    }

    private boolean replay(OpenFragment document, String before, String after) {
        Optional<List<FragmentViewModel>> edited = merge(document, before, after, true);
        edited.ifPresentOrElse(
                texts::followDrafts,
                () -> history.forget(step -> step.changes().stream()
                        .anyMatch(change -> change.document().equals(document))));
        return edited.isPresent();
    }

    void replaceDraft(OpenFragment text, String newer) {
        history.endStep();
        recording(text, () -> text.replaceDraft(newer));
        history.endStep();
    }

    /** Records the change for the nearest open document around the fragment, which outlasts the fragment itself. */
    void recording(OpenFragment text, Runnable change) {
        OpenFragment document = Stream.concat(text.fragment().owners().stream(), Stream.of(text.id()))
                .flatMap(id -> texts.documentOf(id).stream())
                .filter(it -> it.text().rangeOf(text.id()).isPresent())
                .reduce((outer, inner) -> inner)
                .map(it -> texts.open(it.fragment()))
                .orElse(text);
        String before = texts.compose(document.fragment()).text();
        change.run();
        String after = texts.compose(document.fragment()).text();
        if (!after.equals(before)) {
            history.record(new TypingHistory.Change(document, before, after), List.of(text.fragment()), null);
        }
        texts.followDrafts(List.of(text.fragment()));
    }

    /** Applies what the user types in a document's buffer. Returns false to reject it. */
    boolean typed(OpenDocument document, Splice splice) {
        DraftedText before = document.text();
        var edit = new DraftEdit(before, splice);
        if (!document.fragment().isEditable() || !mayEdit(document.fragment()) || !apply(edit, false)) {
            return false;
        }
        String expected = Splice.applyAll(before.text(), List.of(splice));
        document.setEdited(edit.after());
        history.record(
                new TypingHistory.Change(texts.open(document.fragment()), before.text(), expected),
                edit.fragments(),
                splice);
        texts.followDrafts(edit.fragments(), document);
        if (!edit.after().hasSameLinesAs(before)) {
            texts.fireStructureChanged();
        }
        if (!edit.after().text().equals(expected)) {
            // The edit has brought back a member that has a draft from another tab.
            SwingUtilities.invokeLater(() -> texts.followDrafts(edit.fragments()));
        }
        return true;
    }

    /** Merges a change into a fragment's present text. Returns the fragments that changed, or empty on a conflict. */
    Optional<List<FragmentViewModel>> merge(OpenFragment document, String before, String after, boolean isUndoOrRedo) {
        String now = texts.compose(document.fragment()).text();
        Optional<String> wanted = now.equals(before)
                ? Optional.of(after)
                : ThreeWayMerge.of(before, now, after).cleanResult();
        return wanted.filter(any -> mayEdit(document.fragment())).map(text -> {
            List<FragmentViewModel> edited = new ArrayList<>();
            List<Splice> splices = document.fragment().members().isEmpty()
                    ? List.of(TextDiff.single(now, text))
                    : TextDiff.lastFirst(now, text);
            for (Splice splice : now.equals(text) ? List.<Splice>of() : splices) {
                var edit = new DraftEdit(texts.compose(document.fragment()), splice);
                edited.addAll(apply(edit, isUndoOrRedo) ? edit.fragments() : List.of());
            }
            return edited;
        });
    }

    /** Refuses to edit a member that a container's draft has taken over, since one text would then replace the other. */
    private boolean mayEdit(FragmentViewModel fragment) {
        Optional<OpenFragment> holder = fragment.owners().stream()
                .flatMap(id -> texts.find(id).stream())
                .filter(owner -> owner.hasDraft() && owner.merge().isEmpty())
                .filter(owner -> owner.fragment().find(fragment.id()).isPresent())
                .filter(owner ->
                        texts.compose(owner.fragment()).rangeOf(fragment.id()).isEmpty())
                .reduce((outer, inner) -> inner);
        holder.ifPresent(
                owner -> notices.refuse("The draft of " + owner.fragment().qualifiedName()
                        + " has a newer text of this code. Edit it there, or save that draft first."));
        return holder.isEmpty();
    }

    private boolean apply(DraftEdit edit, boolean isUndoOrRedo) {
        // In its container's draft, such a draft would overwrite the other change without a word.
        Optional<OpenFragment> stale = edit.absorbed().stream()
                .flatMap(id -> texts.find(id).stream())
                .filter(text -> text.merge().isPresent())
                .findFirst();
        if (stale.isPresent()) {
            notices.refuse(stale.get().fragment().qualifiedName()
                    + " was also changed elsewhere. Merge or discard its draft before you edit across its border.");
            return false;
        }
        for (FragmentViewModel fragment : edit.fragments()) {
            String draft = requireNonNull(edit.drafts().get(fragment.id()));
            texts.open(fragment).setText(draft, sheetAtCaret.apply(fragment.id()), isUndoOrRedo);
        }
        return true;
    }
}
