package sheets.core.project;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Transaction;
import sheets.core.editing.changes.ChangeApplier;
import sheets.core.files.disk.FileUpdate;
import sheets.core.files.disk.WorkingTree;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.writer.TransactionChangeLog;

/**
 * What a transaction would do to one file.
 *
 * @param oldPath null for a new file
 * @param newPath null for a deleted file
 * @param newText with LF line ends; empty for a deleted file
 */
public record FileTextChange(
        @Nullable String oldPath, @Nullable String newPath, String newText) {
    /**
     * Works out what a transaction would do to the files of a snapshot, which may have {@link UnsavedFileOverlay}. It changes
     * nothing, and never waits for the writer.
     *
     * @throws Refusal if a change is refused
     */
    public static List<FileTextChange> of(Transaction transaction, ProjectSnapshot snapshot, WorkingTree tree) {
        var changeLog = new TransactionChangeLog(snapshot.view().scratch(), 0);
        var applier = ChangeApplier.onUnsavedText(changeLog, tree, snapshot.comparer());
        transaction.changes().forEach(applier::apply);
        applier.relink();

        ProjectSnapshot after = applier.snapshot();
        List<FileUpdate> updates = applier.fileUpdates();
        Set<String> moved = updates.stream()
                .filter(update -> !update.formerPath().equals(update.path()))
                .map(FileUpdate::formerPath)
                .collect(Collectors.toSet());
        List<FileTextChange> changes = new ArrayList<>();
        for (FileUpdate update : updates) {
            if (!moved.contains(update.path())) {
                Optional<String> text =
                        after.file(update.path()).map(file -> file.fragment(0).text());
                changes.add(new FileTextChange(
                        snapshot.fileVersion(update.formerPath()).isPresent() ? update.formerPath() : null,
                        text.isPresent() ? update.path() : null,
                        text.orElse("")));
            }
        }
        return changes;
    }
}
