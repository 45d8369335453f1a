package sheets.ui.column;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.review.SinceHead;
import sheets.ui.sheet.Row;
import sheets.ui.text.Buffer;
import sheets.ui.text.Loaded;
import sheets.ui.text.OpenText;
import sheets.ui.work.Backend;

/**
 * Caches which lines of the visible fragments differ from git's HEAD. Missing results are computed in the background.
 */
public final class HeadMarks {

    /** A longer draft is not compared after every keystroke. */
    private static final int LONGEST_DRAFT = 100_000;

    /** @param text the text that was compared with the original */
    private record Known(SinceHead.Original original, String text, List<SinceHead.Lines> changes) {
        Known of(String newer) {
            return newer.equals(text) ? this : new Known(original, newer, original.changesIn(newer));
        }
    }

    private final OnScreen<Known> known;

    public HeadMarks(Backend backend, Runnable repaint) {
        known = new OnScreen<>(
                backend,
                (fragments, then) -> backend.askGit(
                        snapshot -> compare(
                                snapshot, fragments.stream().map(Loaded::id).toList()),
                        then),
                repaint);
    }

    /** Returns the changed lines, counted from the row's first line. */
    List<SinceHead.Lines> of(Row row, OpenText text, Buffer buffer) {
        Loaded fragment = text.fragment();
        if (fragment.line() == 0) {
            return List.of();
        }
        Known found = known.of(fragment).orElse(null);
        if (found == null) {
            return List.of();
        }
        if (text.template().isWhole() && buffer.document().getLength() <= LONGEST_DRAFT) {
            found = found.of(buffer.text());
            known.put(fragment.id(), found);
            return found.changes();
        }
        return text.hasDraft() ? List.of() : within(found.changes(), row.line() - fragment.line(), row.lineCount());
    }

    private static List<SinceHead.Lines> within(List<SinceHead.Lines> changes, int start, int count) {
        return changes.stream()
                .filter(it -> it.from() == it.to()
                        ? it.from() >= start && it.from() <= start + count
                        : it.to() > start && it.from() < start + count)
                .map(it ->
                        new SinceHead.Lines(it.how(), Math.max(0, it.from() - start), Math.min(count, it.to() - start)))
                .toList();
    }

    private static Map<FragmentId, Known> compare(Snapshot snapshot, List<FragmentId> ids) {
        Map<FragmentId, Known> found = new HashMap<>();
        try {
            SinceHead head = SinceHead.of(snapshot);
            for (FragmentId id : ids) {
                snapshot.find(id)
                        .ifPresent(fragment -> head.originalOf(fragment)
                                .ifPresent(old -> found.put(
                                        id, new Known(old, fragment.text(), old.changesIn(fragment.text())))));
            }
        } catch (Refusal unreadable) {
            // The marks are optional, so show none. The review page reports why the repository cannot be read.
            found.clear();
        }
        return found;
    }
}
