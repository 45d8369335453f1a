package sheets.ui.workbench.names;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.model.Snapshot;
import sheets.service.names.NameIndex;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;

/** Searches the project's {@link NameIndex} in the background. */
public final class NameSearchIndex {
    private final AsyncProjectAccess backend;
    private final AtomicInteger lastQuestion = new AtomicInteger();

    public NameSearchIndex(AsyncProjectAccess backend) {
        this.backend = backend;
    }

    /** Reads the names now, so that the first search need not. */
    public void warmUp() {
        Function<Snapshot, Boolean> read = snapshot -> {
            NameIndex.at(snapshot.site()).update(snapshot);
            return true;
        };
        backend.lookUp(this, read, done -> {});
    }

    /** Passes the matches to {@code then}, the best first. The list is empty if a newer search has started. */
    public void find(String typed, Consumer<List<FragmentDisplayName>> then) {
        int question = lastQuestion.incrementAndGet();
        backend.lookUp(
                this,
                snapshot -> question == lastQuestion.get() ? search(snapshot, typed) : List.<FragmentDisplayName>of(),
                then);
    }

    private static List<FragmentDisplayName> search(Snapshot snapshot, String typed) {
        return NameIndex.at(snapshot.site()).search(snapshot, typed).stream()
                .flatMap(id -> snapshot.find(id).stream())
                .map(FragmentDisplayName::of)
                .toList();
    }
}
