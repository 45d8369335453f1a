package sheets.ui.text;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Snapshot;

/**
 * A class's draft, laid over what was changed elsewhere since it began. The draft holds its members' old texts, so
 * committing it as it is would undo those changes.
 *
 * @param draft based on the present edition; where both changed the same lines, it has the draft's
 * @param onlyMembersChanged whether it overwrites nothing, and so needs no consent
 * @param undone the changed members that it would still take back
 */
record CarriedDraft(Draft draft, boolean onlyMembersChanged, List<Caption> undone) {
    /** Lines {@code from} up to {@code to} of the base become these. */
    private record Hunk(int from, int to, List<String> lines) {
        boolean clashesWith(Hunk other) {
            return from < other.to && other.from < to;
        }
    }

    /** Reads the snapshot. Empty unless this is the stale draft of a container whose base is still known. */
    static Optional<CarriedDraft> of(Snapshot snapshot, Draft draft, Loaded present) {
        if (present.members().isEmpty() || draft.base().equals(Edition.of(present.text()))) {
            return Optional.empty();
        }
        return snapshot.textOf(draft.fragment(), draft.base()).map(base -> of(base, draft, present));
    }

    private static CarriedDraft of(String base, Draft draft, Loaded present) {
        List<String> lines = linesOf(base);
        List<Hunk> mine = hunks(lines, linesOf(draft.text()));
        List<Hunk> theirs = new ArrayList<>(hunks(lines, linesOf(present.text())));
        theirs.removeAll(mine);
        boolean clashed = theirs.removeIf(hunk -> mine.stream().anyMatch(hunk::clashesWith));

        List<String> merged = new ArrayList<>();
        int copied = 0;
        for (Hunk hunk : Stream.concat(mine.stream(), theirs.stream())
                .sorted(Comparator.comparingInt(Hunk::from).thenComparingInt(Hunk::to))
                .toList()) {
            merged.addAll(lines.subList(copied, hunk.from()));
            merged.addAll(hunk.lines());
            copied = hunk.to();
        }
        merged.addAll(lines.subList(copied, lines.size()));
        String text = String.join("\n", merged);

        List<Caption> undone = present.members().stream()
                .filter(member -> !base.contains(member.text()) && !text.contains(member.text()))
                .map(Loaded::caption)
                .toList();
        boolean ownTextKept = present.ownText().stream().map(String::strip).allMatch(base::contains);
        return new CarriedDraft(
                new Draft(draft.fragment(), Edition.of(present.text()), text),
                !clashed && ownTextKept && undone.isEmpty(),
                undone);
    }

    /** Changed lines are paired off where they can be, so that a class's head and the field below it do not clash. */
    private static List<Hunk> hunks(List<String> base, List<String> changed) {
        List<Hunk> hunks = new ArrayList<>();
        for (AbstractDelta<String> delta : DiffUtils.diff(base, changed).getDeltas()) {
            int from = delta.getSource().getPosition();
            List<String> lines = delta.getTarget().getLines();
            if (lines.size() == delta.getSource().size()) {
                for (int i = 0; i < lines.size(); i++) {
                    hunks.add(new Hunk(from + i, from + i + 1, List.of(lines.get(i))));
                }
            } else {
                hunks.add(new Hunk(from, from + delta.getSource().size(), lines));
            }
        }
        return hunks;
    }

    private static List<String> linesOf(String text) {
        return List.of(text.split("\n", -1));
    }
}
