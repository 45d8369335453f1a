package sheets.service.documents;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotVersionToken;

/** The last file's resolved names and parameter hints. An editor asks for them each time that the caret moves. */
final class ResolvedNamesCache {
    private record Entry(
            String path, List<Document> unsaved, SnapshotVersionToken mark, Assistant.Explanation explanation) {}

    private @Nullable Entry last;

    /** Colouring and highlighting often ask at once, so the second waits for the first's answer. */
    synchronized Assistant.Explanation get(
            String path, List<Document> unsaved, Snapshot saved, Supplier<Assistant.Explanation> find) {
        if (last == null
                || !last.path().equals(path)
                || !last.unsaved().equals(unsaved)
                || !saved.pathsChangedSince(last.mark()).map(Set::isEmpty).orElse(false)) {
            last = new Entry(path, unsaved, saved.mark(), find.get());
        }
        return last.explanation();
    }
}
