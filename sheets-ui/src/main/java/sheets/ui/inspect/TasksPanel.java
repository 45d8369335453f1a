package sheets.ui.inspect;

import java.util.List;
import sheets.ui.dock.Part;
import sheets.ui.frame.Workspace;
import sheets.ui.work.Tasks;

/** Lists the running background tasks, with their progress and a Cancel button for those that support it. */
final class TasksPanel {
    private final Tasks tasks;
    private final LineList lines;
    private List<String> shown = List.of();

    TasksPanel(Workspace workspace) {
        tasks = workspace.backend().tasks();
        lines = new LineList(
                "Tasks", "Nothing is running. Builds and other long tasks are listed here while they run.", workspace);
        tasks.addListener(this::follow);
        follow();
    }

    Part.Content content() {
        return new Part.Content(lines.component(), lines::focus);
    }

    private void follow() {
        List<Line> now = tasks.shown().stream().map(TasksPanel::lineOf).toList();
        List<String> texts =
                now.stream().map(line -> line.text() + line.detail()).toList();
        if (!texts.equals(shown)) {
            shown = texts;
            lines.show(now, true);
            lines.choose();
        }
    }

    private static Line lineOf(Tasks.Task task) {
        String progress = task.isCancelled()
                ? "stopping…"
                : (task.all() > 0 ? 100L * task.done() / task.all() + "% · " : "") + task.seconds() + " s";
        Line line = Line.of(Line.Rank.PLAIN, task.title(), progress);
        return task.canBeCancelled() ? line.offering("Cancel", task::cancel) : line;
    }
}
