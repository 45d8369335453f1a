package sheets.ui.panel.inspect;

import java.util.List;
import sheets.ui.background.BackgroundTaskTracker;
import sheets.ui.workbench.dock.DockableTab;

/** Lists the running background tasks, with their progress and a Cancel button for those that support it. */
public final class BackgroundTasksPanel {
    private final BackgroundTaskTracker tasks;
    private final SidePanelList lines;
    private List<String> shown = List.of();

    public BackgroundTasksPanel(BackgroundTaskTracker tasks, SidePanelListFactory sidePanels) {
        this.tasks = tasks;

        lines = sidePanels.list(
                "Tasks", "Nothing is running. Builds and other long tasks are listed here while they run.");
        tasks.addListener(this::follow);
        follow();
    }

    public DockableTab.Content content() {
        return lines.content();
    }

    private void follow() {
        List<SidePanelRow> now =
                tasks.shown().stream().map(BackgroundTasksPanel::lineOf).toList();
        List<String> texts =
                now.stream().map(line -> line.text() + line.detail()).toList();
        if (!texts.equals(shown)) {
            shown = texts;
            lines.show(now, true);
            lines.choose();
        }
    }

    private static SidePanelRow lineOf(BackgroundTaskTracker.Task task) {
        String progress = task.isCancelled()
                ? "stopping…"
                : (task.all() > 0 ? 100L * task.done() / task.all() + "% · " : "") + task.seconds() + " s";
        SidePanelRow line = SidePanelRow.plain(task.title(), progress);
        return task.canBeCancelled() ? line.withAction("Cancel", task::cancel) : line;
    }
}
