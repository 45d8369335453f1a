package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.editing.merge.ThreeWayMerge;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;

/**
 * A class's draft, rebased onto changes made elsewhere since the draft began. The draft contains its members' old
 * texts, so saving it unchanged would undo those changes.
 *
 * @param draft based on the current edition; where both sides changed the same lines, the draft's lines win
 * @param onlyMembersChanged whether it overwrites nothing, so that the user need not be asked
 * @param undone the members whose changes it would still undo
 */
record RebasedDraft(Draft draft, boolean onlyMembersChanged, List<FragmentDisplayName> undone) {
    /** Reads the snapshot. Empty unless this is the stale draft of a container whose base is still known. */
    static Optional<RebasedDraft> of(Snapshot snapshot, Draft draft, FragmentViewModel present) {
        if (present.members().isEmpty() || draft.base().equals(Edition.of(present.text()))) {
            return Optional.empty();
        }
        return snapshot.textOf(draft.fragment(), draft.base()).map(base -> of(base, draft, present));
    }

    private static RebasedDraft of(String base, Draft draft, FragmentViewModel present) {
        ThreeWayMerge merge = ThreeWayMerge.of(base, draft.text(), present.text());
        String text = merge.preferring(ThreeWayMerge.Side.MINE);
        List<FragmentDisplayName> undone = present.members().stream()
                .filter(member -> !base.contains(member.text()) && !text.contains(member.text()))
                .map(FragmentViewModel::caption)
                .toList();
        boolean ownTextKept = present.ownText().stream().map(String::strip).allMatch(base::contains);
        boolean onlyMembersChanged = merge.isClean() && ownTextKept && undone.isEmpty();
        return new RebasedDraft(draft.with(Edition.of(present.text()), text), onlyMembersChanged, undone);
    }

    /** Carries a container's draft over to a newer version. Empty if more than its members has changed. */
    static Optional<Draft> afterMembersChanged(Draft draft, FragmentViewModel old, FragmentViewModel newer) {
        return withNewMembers(draft, old, newer)
                .map(text -> draft.with(Edition.of(newer.text()), text))
                .or(() -> Optional.of(of(old.text(), draft, newer))
                        .filter(RebasedDraft::onlyMembersChanged)
                        .map(RebasedDraft::draft));
    }

    /** Swaps the members' texts. Unlike a merge of lines, this cannot conflict with typing right beside a member. */
    private static Optional<String> withNewMembers(Draft draft, FragmentViewModel old, FragmentViewModel newer) {
        if (!old.ownText().equals(newer.ownText())) {
            return Optional.empty();
        }
        DraftedText located = DraftedText.of(old, Map.of(old.id(), draft.text()));
        List<Splice> swaps = new ArrayList<>();
        for (int index = 0; index < old.members().size(); index++) {
            FragmentViewModel member = old.members().get(index);
            String now = newer.members().get(index).text();
            Optional<FragmentRange> range = located.rangeOf(member.id());
            if (range.isEmpty() && !now.equals(member.text())) {
                return Optional.empty();
            }
            range.ifPresent(it -> swaps.add(new Splice(it.startInOwner(), it.endInOwner(), now)));
        }
        return Optional.of(Splice.applyAll(draft.text(), swaps));
    }
}
