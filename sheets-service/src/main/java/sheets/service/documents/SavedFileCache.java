package sheets.service.documents;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FileVersion;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotVersionToken;
import sheets.core.project.Project;

/** What the project has at an open document's path. It is kept so that a keystroke need not read the file again. */
final class SavedFileCache {
    private final String path;
    private @Nullable FileVersion version;
    private String text = "";
    private @Nullable Document compared;
    private boolean isSame;
    private boolean mayBeAdded;
    private @Nullable SnapshotVersionToken askedAt;

    SavedFileCache(String path) {
        this.path = path;
    }

    synchronized boolean hasText(Snapshot snapshot, FileVersion present, Document document) {
        if (!present.equals(version)) {
            text = snapshot.get(present.id()).text();
            version = present;
            compared = null;
        }
        if (!document.equals(compared)) {
            isSame = text.equals(document.text());
            compared = document;
        }
        return isSame;
    }

    synchronized boolean lastHadText(String other) {
        return text.equals(other);
    }

    /** Whether a file saved at this path would be in the project, and not ignored. */
    synchronized boolean mayBeAdded(Project project, Snapshot saved) {
        // The ignore files and the build files decide it.
        if (askedAt == null
                || !saved.pathsChangedSince(askedAt).map(Set::isEmpty).orElse(false)) {
            askedAt = saved.mark();
            try {
                project.tree().requireValidNewPath(path, project.experts().buildFileNames());
                mayBeAdded = true;
            } catch (Refusal leftOut) {
                mayBeAdded = false;
            }
        }
        return mayBeAdded;
    }
}
