package sheets.ui.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JTabbedPane;
import org.jspecify.annotations.Nullable;
import sheets.core.command.CoreCommands;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.SheetView;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;
import sheets.ui.text.Loaded;

/** The panels at the right, and the commands that reach them. */
public final class Inspector {
    private static final Line GAP = Line.of(Line.Rank.FAINT, "", "");
    private static final Line NO_CARET = Line.of(Line.Rank.FAINT, "Put the caret in a fragment.", "");

    /** What the page in front is to show. */
    private record Subject(boolean history, Optional<FragmentId> fragment, Optional<FragmentId> sheet) {}

    private final Workspace workspace;
    private final AttributesPage attributes;
    private final HistoryPage history;
    private final LineList attributeLines;
    private final LineList historyLines;
    private final JTabbedPane pane = tabbedPane();
    private final DraftsPanel drafts;
    private final LastCommits lastCommits;
    private @Nullable Subject shown;
    private boolean outOfDate;
    private boolean reading;

    private Inspector(Workspace workspace) {
        this.workspace = workspace;
        attributes = new AttributesPage(workspace);
        history = new HistoryPage(workspace);
        attributeLines = new LineList("Attributes", workspace.host().fonts(), workspace.tabs()::takeFocus);
        historyLines = new LineList("History", workspace.host().fonts(), workspace.tabs()::takeFocus);
        drafts = new DraftsPanel(workspace, tabbedPane());
        lastCommits = new LastCommits(workspace.backend(), this::readAgain);
        pane.addTab("Attributes", attributeLines.component());
        pane.addTab("History", historyLines.component());
    }

    public static void install(Workspace workspace) {
        var inspector = new Inspector(workspace);
        workspace.setSidePanel(inspector.pane, inspector.drafts.component());
        workspace.onCaretMoved(inspector::follow);
        inspector.pane.addChangeListener(event -> inspector.follow());
        workspace.backend().addListener(events -> inspector.readAgain());
        inspector.addCommands();
        inspector.follow();
    }

    private static JTabbedPane tabbedPane() {
        var tabs = new JTabbedPane();
        tabs.setFocusable(false);
        return Widgets.styled(
                tabs,
                "selectedBackground: " + Ink.PANEL.reference() + "; inactiveUnderlineColor: " + Ink.FAINT.reference()
                        + "; underlineColor: " + Ink.FAINT.reference());
    }

    private void addCommands() {
        Actions actions = workspace.host().actions();
        actions.add(WindowCommands.FOCUS_ATTRIBUTES, "Attributes", () -> focus(attributeLines));
        actions.add(WindowCommands.FOCUS_HISTORY, "History", () -> focus(historyLines));
        actions.add(WindowCommands.FOCUS_DRAFTS, "Drafts", () -> {
            workspace.showSidePanel(true);
            follow();
            drafts.focus();
        });
        actions.add(WindowCommands.TOGGLE_SIDE_PANEL, "Show or Hide the Right Panels", () -> {
            workspace.showSidePanel(!workspace.showsSidePanel());
            workspace.tabs().takeFocus();
            follow();
        });
        actions.add(
                CoreCommands.SET_ATTRIBUTES,
                "Set an Attribute…",
                new Need<>(
                        () -> workspace.selection().fragment().or(workspace.selection()::sheet),
                        "Put the caret in a fragment first."),
                attributes::askForNew);
    }

    private void focus(LineList page) {
        workspace.showSidePanel(true);
        pane.setSelectedComponent(page.component());
        follow();
        workspace.backend().typeAhead().hold();
        focusOnceRead(page);
    }

    private void focusOnceRead(LineList page) {
        if (reading) {
            workspace.backend().afterReads(() -> focusOnceRead(page));
        } else {
            page.focus();
        }
    }

    private void readAgain() {
        outOfDate = true;
        follow();
    }

    /** One read at a time, so that a key held down does not queue one for each fragment that the caret passes. */
    private void follow() {
        Subject subject = subject();
        boolean same = subject.equals(shown);
        if (reading || !workspace.showsSidePanel() || (same && !outOfDate)) {
            return;
        }
        reading = true;
        outOfDate = false;
        shown = subject;
        LineList page = subject.history() ? historyLines : attributeLines;
        List<Line> lastCommit = subject.fragment()
                .filter(any -> !subject.history())
                .map(lastCommits::of)
                .orElse(List.of());
        workspace.backend().read(snapshot -> linesOf(snapshot, subject, lastCommit), lines -> page.show(lines, same));
        workspace.backend().afterReads(() -> {
            reading = false;
            follow();
        });
    }

    private Subject subject() {
        Optional<SheetView> view = workspace.tabs().current();
        return new Subject(
                historyLines.component().equals(pane.getSelectedComponent()),
                view.flatMap(SheetView::cursor)
                        .map(cursor -> cursor.row().fragment())
                        .filter(fragment -> !fragment.isSeparator())
                        .map(Loaded::id),
                view.flatMap(each -> each.model().keptSheet()));
    }

    private List<Line> linesOf(Snapshot snapshot, Subject subject, List<Line> lastCommit) {
        List<Line> lines = new ArrayList<>(subject.fragment()
                .flatMap(snapshot::find)
                .map(it -> subject.history()
                        ? history.editionsOf(snapshot, it)
                        : attributes.linesOf(snapshot, it, lastCommit))
                .orElse(List.of(NO_CARET)));
        List<Line> below = subject.history()
                ? history.steps(snapshot)
                : subject.sheet()
                        .flatMap(snapshot::find)
                        .map(sheet -> attributes.linesOf(snapshot, sheet, List.of()))
                        .orElse(List.of());
        if (!below.isEmpty()) {
            lines.add(GAP);
            lines.addAll(below);
        }
        return lines;
    }
}
