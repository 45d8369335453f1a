package sheets.ui.editor.host;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import javax.swing.SwingUtilities;
import sheets.core.git.history.LineAuthorFinder;
import sheets.core.git.history.LineAuthors;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.workbench.action.ActionRegistry;

/** Whether the gutter shows who wrote each line, and the authors of the visible fragments, read in the background. */
public final class BlameCache {
    /** A longer draft is not compared after every keystroke. */
    private static final int LONGEST_DRAFT = 100_000;

    private final VisibleFragmentCache<Authors> known;
    private final Runnable refresh;
    private final AsyncProjectAccess backend;
    private volatile boolean shown;

    /** @param typed the authors of the text that was last painted */
    private record Authors(LineAuthors saved, LineAuthors typed) {}

    /** @param refresh lays the sheets out again, since the gutter's width changes */
    public BlameCache(AsyncProjectAccess backend, Runnable repaint, Runnable refresh) {
        this.backend = backend;
        this.refresh = refresh;
        known = new VisibleFragmentCache<>(backend, ids -> snapshot -> read(snapshot, ids), repaint);
    }

    public void install(ActionRegistry actions) {
        actions.add("toggle-blame", "Git Blame in the Gutter", () -> show(!shown));
        actions.setCheckedWhen("toggle-blame", this::isShown);
    }

    public boolean isShown() {
        return shown;
    }

    /** The authors of a row's lines. Empty while they are loading, and for a row that does not show the text as it is. */
    public List<LineAuthors.Line> of(SheetRow row, OpenFragment text) {
        FragmentViewModel fragment = text.fragment();
        Authors found = !shown || row.isFixed() || fragment.line() == 0
                ? null
                : known.of(fragment).orElse(null);
        if (found == null) {
            return List.of();
        }
        if (!found.typed().text().equals(text.text())) {
            if (text.text().length() > LONGEST_DRAFT) {
                return List.of();
            }
            LineAuthors.Line changed = text.hasDraft() ? LineAuthors.Line.UNSAVED : LineAuthors.Line.UNCOMMITTED;
            found = new Authors(found.saved(), found.saved().after(text.text(), changed));
            known.put(fragment.id(), found);
        }
        List<LineAuthors.Line> lines = found.typed().lines();
        int first = Math.min(row.lines().firstInDraft(), lines.size());
        return lines.subList(first, Math.min(first + row.lineCount(), lines.size()));
    }

    private void show(boolean on) {
        shown = on;
        known.invalidate();
        refresh.run();
    }

    private Map<FragmentId, Authors> read(Snapshot snapshot, List<FragmentId> ids) {
        Map<FragmentId, Authors> found = new HashMap<>();
        try {
            var finder = new LineAuthorFinder(snapshot, () -> !shown || snapshot.isAbandoned());
            snapshot.findAll(ids)
                    .forEach(fragment -> finder.authorsOf(fragment)
                            .ifPresent(authors -> found.put(fragment.id(), new Authors(authors, authors))));
        } catch (Refusal unreadable) {
            SwingUtilities.invokeLater(() -> {
                show(false);
                backend.notices().refuse(unreadable.getMessage());
            });
        } catch (CancellationException hidden) {
            // They are asked for again when blame is next shown.
            found.clear();
        }
        return found;
    }
}
