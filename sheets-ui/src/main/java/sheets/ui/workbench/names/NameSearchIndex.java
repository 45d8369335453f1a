package sheets.ui.workbench.names;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.service.names.GoToSearch;
import sheets.service.names.LibraryNameIndex;
import sheets.service.names.NameIndex;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;

/** Runs {@link GoToSearch} in the background. */
public final class NameSearchIndex {
    private static final Kind LIBRARY_TYPE = new Kind("type", Kind.Role.CONTAINER);

    private final AsyncProjectAccess backend;
    private final AtomicInteger lastQuestion = new AtomicInteger();
    private Runnable lastSearch = () -> {};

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
        updateLibraries();
    }

    /** Lists the libraries' types while searches go on, and answers the last search again if they have changed. */
    public void updateLibraries() {
        backend.lookUp(
                LibraryNameIndex.class,
                snapshot -> LibraryNameIndex.at(snapshot.site()).update(snapshot),
                changed -> {
                    if (changed) {
                        lastSearch.run();
                    }
                });
    }

    /** Like {@link #find}, with the libraries' types. It answers a second time if those arrive later. */
    public void findWithLibraries(String typed, Consumer<List<FragmentDisplayName>> then) {
        lastSearch = () -> ask(
                snapshot -> GoToSearch.search(snapshot, typed, FragmentDisplayName::of, NameSearchIndex::nameOf), then);
        lastSearch.run();
    }

    private static FragmentDisplayName nameOf(LibraryNameIndex.IndexedType type) {
        return FragmentDisplayName.at(type.id(), LIBRARY_TYPE, type.address(), type.path());
    }

    /** Passes the project's matches to {@code then}, the best first. The list is empty if a newer search has started. */
    public void find(String typed, Consumer<List<FragmentDisplayName>> then) {
        lastSearch = () -> {};
        ask(snapshot -> search(snapshot, typed), then);
    }

    private void ask(Function<Snapshot, List<FragmentDisplayName>> search, Consumer<List<FragmentDisplayName>> then) {
        int question = lastQuestion.incrementAndGet();
        backend.lookUp(
                this,
                snapshot -> question == lastQuestion.get() ? search.apply(snapshot) : List.<FragmentDisplayName>of(),
                then);
    }

    private static List<FragmentDisplayName> search(Snapshot snapshot, String typed) {
        return NameIndex.at(snapshot.site()).search(snapshot, typed).all().stream()
                .flatMap(id -> snapshot.find(id).stream())
                .map(FragmentDisplayName::of)
                .toList();
    }
}
