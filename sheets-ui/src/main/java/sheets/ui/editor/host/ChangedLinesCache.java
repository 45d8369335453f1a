package sheets.ui.editor.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sheets.core.git.review.ChangesSinceHead;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.model.SheetRow;

/** Caches which lines of the visible fragments differ from git's HEAD. They are computed in the background. */
public final class ChangedLinesCache {

    /** A longer draft is not compared after every keystroke. */
    private static final int LONGEST_DRAFT = 100_000;

    /** @param text the text that was compared with the original */
    private record HeadComparison(
            ChangesSinceHead.Original original, String text, List<ChangesSinceHead.ChangedLines> changes) {
        HeadComparison of(String newer) {
            return newer.equals(text) ? this : new HeadComparison(original, newer, original.changesIn(newer));
        }
    }

    private final VisibleFragmentCache<HeadComparison> known;

    public ChangedLinesCache(AsyncProjectAccess backend, Runnable repaint) {
        known = new VisibleFragmentCache<>(backend, ids -> snapshot -> compare(snapshot, ids), repaint);
    }

    /** Returns the changed lines, counted from the row's first line. */
    public List<ChangesSinceHead.ChangedLines> of(SheetRow row, OpenFragment text) {
        FragmentViewModel fragment = text.fragment();
        HeadComparison found = fragment.line() == 0 ? null : known.of(fragment).orElse(null);
        if (found == null) {
            return List.of();
        }
        if (text.text().length() <= LONGEST_DRAFT) {
            found = found.of(text.text());
            known.put(fragment.id(), found);
        }
        return found.text().equals(text.text())
                ? within(found.changes(), row.lines().firstInDraft(), row.lineCount())
                : List.of();
    }

    private static List<ChangesSinceHead.ChangedLines> within(
            List<ChangesSinceHead.ChangedLines> changes, int start, int count) {
        return changes.stream()
                .filter(it -> it.from() == it.to()
                        ? it.from() >= start && it.from() <= start + count
                        : it.to() > start && it.from() < start + count)
                .map(it -> new ChangesSinceHead.ChangedLines(
                        it.how(), Math.max(0, it.from() - start), Math.min(count, it.to() - start)))
                .toList();
    }

    private static Map<FragmentId, HeadComparison> compare(Snapshot snapshot, List<FragmentId> ids) {
        Map<FragmentId, HeadComparison> found = new HashMap<>();
        try {
            ChangesSinceHead head = ChangesSinceHead.of(snapshot);
            for (FragmentId id : ids) {
                snapshot.find(id).ifPresent(fragment -> {
                    String text = fragment.text();
                    head.originalOf(fragment)
                            .ifPresent(old -> found.put(id, new HeadComparison(old, text, old.changesIn(text))));
                });
            }
        } catch (Refusal unreadable) {
            // The marks are optional, so show none. The review page reports why the repository cannot be read.
            found.clear();
        }
        return found;
    }
}
