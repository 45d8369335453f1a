package sheets.ui.inspect;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.column.SheetView;
import sheets.ui.dock.Part;
import sheets.ui.frame.Workspace;
import sheets.ui.text.Loaded;

/** A panel of rows about the fragment at the caret. It loads them only while it is visible. */
final class CaretPanel {
    /** The fragment at the caret, and the current sheet. */
    record Subject(Optional<FragmentId> fragment, Optional<FragmentId> sheet) {}

    private final Workspace workspace;
    private final LineList lines;
    private final Function<Subject, Function<Snapshot, List<Line>>> reader;
    private @Nullable Subject shown;
    private boolean outOfDate;
    private boolean reading;

    /** @param reader is called on the Swing thread, and returns a job that runs in the background */
    CaretPanel(
            Workspace workspace, String name, String hint, Function<Subject, Function<Snapshot, List<Line>>> reader) {
        this.workspace = workspace;
        this.reader = reader;
        lines = new LineList(name, hint, workspace);
        workspace.onCaretMoved(this::follow);
        workspace.backend().addListener(events -> readAgain());
        lines.component().addHierarchyListener(event -> SwingUtilities.invokeLater(this::follow));
    }

    Part.Content content() {
        return new Part.Content(lines.component(), () -> {
            follow();
            focusOnceRead();
        });
    }

    void readAgain() {
        outOfDate = true;
        follow();
    }

    private void focusOnceRead() {
        if (reading) {
            workspace.backend().afterReads(this::focusOnceRead);
        } else {
            lines.focus();
        }
    }

    /** One read at a time, so that a key held down does not queue one for each fragment that the caret passes. */
    private void follow() {
        Optional<SheetView> view = workspace.tabs().current();
        var subject = new Subject(
                view.flatMap(SheetView::cursor)
                        .map(cursor -> cursor.row().fragment())
                        .filter(fragment -> !fragment.isSeparator())
                        .map(Loaded::id),
                view.flatMap(each -> each.model().keptSheet()));
        boolean same = subject.equals(shown);
        if (reading || !lines.component().isShowing() || (same && !outOfDate)) {
            return;
        }
        reading = true;
        outOfDate = false;
        shown = subject;
        workspace.backend().read(reader.apply(subject), found -> lines.show(found, same));
        workspace.backend().afterReads(() -> {
            reading = false;
            follow();
        });
    }
}
