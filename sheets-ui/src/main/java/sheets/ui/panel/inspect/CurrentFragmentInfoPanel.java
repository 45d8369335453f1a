package sheets.ui.panel.inspect;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.dock.DockableTab;
import sheets.ui.workbench.frame.EditorTabManager;

/** A panel of rows about the fragment at the caret. It loads them only while it is visible. */
final class CurrentFragmentInfoPanel {
    /** The fragment at the caret, and the current sheet. */
    record Subject(Optional<FragmentId> fragment, Optional<FragmentId> sheet) {}

    private final AsyncProjectAccess backend;
    private final EditorTabManager tabs;
    private final SidePanelList lines;
    private final Function<Subject, Function<Snapshot, List<SidePanelRow>>> reader;
    private @Nullable Subject shown;
    private boolean outOfDate;
    private boolean reading;

    CurrentFragmentInfoPanel(
            AsyncProjectAccess backend,
            EditorTabManager tabs,
            SidePanelList lines,
            Function<Subject, Function<Snapshot, List<SidePanelRow>>> reader) {
        this.backend = backend;
        this.tabs = tabs;
        this.reader = reader;
        this.lines = lines;
        backend.addListener(events -> readAgain());
        lines.component().addHierarchyListener(event -> SwingUtilities.invokeLater(this::follow));
    }

    DockableTab.Content content() {
        return new DockableTab.Content(lines.component(), () -> {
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
            backend.afterReads(this::focusOnceRead);
        } else {
            lines.focus();
        }
    }

    /** One read at a time, so that a key held down does not queue one for each fragment that the caret passes. */
    void follow() {
        Optional<SheetView> view = tabs.current();
        var subject = new Subject(
                view.flatMap(SheetView::cursor)
                        .map(cursor -> cursor.fragment())
                        .filter(fragment -> !fragment.isSeparator())
                        .map(FragmentViewModel::id),
                view.flatMap(each -> each.model().userSheet()));
        boolean same = subject.equals(shown);
        if (reading || !lines.component().isShowing() || (same && !outOfDate)) {
            return;
        }
        reading = true;
        outOfDate = false;
        shown = subject;
        backend.read(reader.apply(subject), found -> lines.show(found, same));
        backend.afterReads(() -> {
            reading = false;
            follow();
        });
    }
}
