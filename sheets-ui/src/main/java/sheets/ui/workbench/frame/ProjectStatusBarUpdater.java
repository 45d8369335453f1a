package sheets.ui.workbench.frame;

import java.util.function.Function;
import javax.swing.SwingUtilities;
import sheets.core.change.Event;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;

/** Keeps the status bar's facts about the project, and the slow live sheets, up to date. */
public record ProjectStatusBarUpdater(
        Project project, AsyncProjectAccess backend, StatusBar status, OpenFragments texts) {
    public void install() {
        texts.addListener(() -> status.showDrafts(backend.drafts().all().size(), texts.parkedCount()));
        showBranch();
        backend.drafts().addBranchListener(() -> SwingUtilities.invokeLater(this::showBranch));
        backend.addListener(events -> {
            countFragments();
            if (events.stream().anyMatch(Event.Modified.class::isInstance)) {
                updateSlowSheets();
            }
        });
    }

    public void filesReloaded() {
        countFragments();
        backend.lookUp(status, any -> project.tree().operationInProgress(), status::showUnfinished);
        updateSlowSheets();
    }

    private void showBranch() {
        status.showBranch(backend.drafts().branch());
    }

    private void countFragments() {
        backend.read(Snapshot::fragmentCount, status::showFragments);
    }

    /** Runs the queries of the live sheets that are updating. Their new entries come as events. */
    private void updateSlowSheets() {
        Function<Snapshot, Project> update = snapshot -> {
            project.updateSlowSheets(snapshot::isAbandoned);
            return project;
        };
        backend.query(this, "Updating live sheets", () -> true, update, done -> {});
    }
}
