package sheets.service.documents;

import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import sheets.core.model.Progress;
import sheets.service.ProjectService;

/** The files that one client has open, with their present texts. Thread-safe, and no method waits for the store. */
public final class OpenDocumentRegistry {
    private final ProjectService service;
    private final ResolvedNamesCache names = new ResolvedNamesCache();
    private volatile Map<String, OpenFile> open = Map.of();

    record OpenFile(Document document, SavedFileCache saved) {}

    public OpenDocumentRegistry(ProjectService service) {
        this.service = service;
    }

    /** Opens a file, which need not exist, or replaces its text. The text may have any line ends. */
    public synchronized void put(String path, int version, String text) {
        Map<String, OpenFile> next = new TreeMap<>(open);
        OpenFile old = next.get(path);
        next.put(
                path,
                new OpenFile(
                        Document.ofClient(path, version, text), old == null ? new SavedFileCache(path) : old.saved()));
        open = next;
    }

    public synchronized void close(String path) {
        Map<String, OpenFile> next = new TreeMap<>(open);
        next.remove(path);
        open = next;
    }

    public Set<String> paths() {
        return Set.copyOf(open.keySet());
    }

    /**
     * The documents as they are now, for one question. The view takes its snapshot when it is first used.
     *
     * @param cancelled stops slow work, as does a later change to one of the documents
     */
    public ProjectWithOpenDocuments view(BooleanSupplier cancelled, Progress progress) {
        Map<String, OpenFile> seen = open;
        BooleanSupplier isOutdated = () -> seen.values().stream().anyMatch(this::hasChanged);
        return new ProjectWithOpenDocuments(
                service,
                seen,
                names,
                isOutdated,
                () -> service.project()
                        .snapshot(() -> cancelled.getAsBoolean() || isOutdated.getAsBoolean())
                        .reportingTo(progress));
    }

    private boolean hasChanged(OpenFile earlier) {
        OpenFile now = open.get(earlier.document().path());
        return now == null ? !earlier.saved().lastHadText(earlier.document().text()) : !now.equals(earlier);
    }
}
