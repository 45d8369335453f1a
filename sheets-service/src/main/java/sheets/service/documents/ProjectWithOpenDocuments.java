package sheets.service.documents;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Place;
import sheets.core.model.Refusal;
import sheets.core.project.UnsavedFileOverlay;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.service.ProjectService;

/** The project with one client's documents on top, for one question. Not thread-safe. Close it promptly. */
public final class ProjectWithOpenDocuments implements AutoCloseable {
    private final ProjectService service;
    private final Map<String, OpenDocumentRegistry.OpenFile> open;
    private final ResolvedNamesCache names;
    private final BooleanSupplier isOutdated;
    private final Supplier<ProjectSnapshot> takeSnapshot;
    private final Map<String, Document> unopened = new HashMap<>();
    private @Nullable ProjectSnapshot saved;
    private @Nullable ProjectSnapshot overlay;

    ProjectWithOpenDocuments(
            ProjectService service,
            Map<String, OpenDocumentRegistry.OpenFile> open,
            ResolvedNamesCache names,
            BooleanSupplier isOutdated,
            Supplier<ProjectSnapshot> takeSnapshot) {
        this.service = service;
        this.open = open;
        this.names = names;
        this.isOutdated = isOutdated;
        this.takeSnapshot = takeSnapshot;
    }

    /** Whether one of its documents has since changed or lost its unsaved text, so that an answer should be dropped. */
    public boolean isOutdated() {
        return isOutdated.getAsBoolean();
    }

    /** Whether the path is that of a file of the project, or of an open document that would be one if saved. */
    public boolean has(String path) {
        OpenDocumentRegistry.OpenFile file = open.get(path);
        return saved().fileVersion(path).isPresent()
                || (file != null && file.saved().mayBeAdded(service.project(), saved()));
    }

    /**
     * The client's text of a file, or else the saved one.
     *
     * @throws Refusal unless it {@link #has} the file
     */
    public Document document(String path) {
        if (!has(path)) {
            throw new Refusal(
                    Refusal.Reason.NO_SUCH_ADDRESS,
                    path + " is not in the project. It is missing, ignored, or the output of a build.");
        }
        OpenDocumentRegistry.OpenFile file = open.get(path);
        return file != null
                ? file.document()
                : unopened.computeIfAbsent(path, any -> {
                    FragmentId id = saved().fileVersion(path).orElseThrow().id();
                    return Document.ofStore(
                            path,
                            saved().get(id).text(),
                            saved().formatOf(id).orElseThrow().lineEnd());
                });
    }

    /** An open document, whether or not the project has its file. */
    public Optional<Document> openDocument(String path) {
        return Optional.ofNullable(open.get(path)).map(OpenDocumentRegistry.OpenFile::document);
    }

    /** See {@link Assistant#completionsBeforeImport}. It leaves the view's own snapshot to be taken after the import. */
    Optional<List<Assistant.Completion>> completionsBeforeImport(Document document, int offset) {
        return service.project().ifStillImporting(() -> {
            Map<String, String> texts = new HashMap<>();
            open.forEach((path, file) -> texts.put(path, file.document().text()));
            try (ProjectSnapshot partial = takeSnapshot.get()) {
                return experts()
                        .assistantFor(document.path())
                        .completionsBeforeImport(partial, texts, document.path(), offset);
            }
        });
    }

    /** The name of a document's language, such as {@code java}. */
    public String languageOf(String path) {
        return experts().forPath(path).name();
    }

    /** The project as it would be if the client saved its documents. Build files and plain text stay as saved. */
    ProjectSnapshot overlay() {
        if (overlay == null) {
            overlay = UnsavedFileOverlay.overlay(
                    saved(), unsaved().stream().map(Document::unsaved).toList());
        }
        return overlay;
    }

    /** Prepares to ask about fragments of the {@link #overlay}, as the window does. */
    DocumentFragmentOffsetMapper askByMember(Document document) {
        requireCounted(document);
        return new DocumentFragmentOffsetMapper(this, document, new Assistant.Editing(overlay(), Map.of()));
    }

    /** Prepares to ask in the quickest way that the document's assistant supports. */
    DocumentFragmentOffsetMapper ask(Document document) {
        if (!experts().assistantFor(document.path()).readsWholeFiles()) {
            return askByMember(document);
        }
        requireCounted(document);
        // A draft needs a fragment, so only the files that are not saved at all are split and indexed.
        Map<FragmentId, String> drafts = new HashMap<>();
        List<UnsavedFileOverlay> added = new ArrayList<>();
        for (Document each : unsaved()) {
            saved().fileVersion(each.path())
                    .ifPresentOrElse(file -> drafts.put(file.id(), each.text()), () -> added.add(each.unsaved()));
        }
        return new DocumentFragmentOffsetMapper(
                this, document, new Assistant.Editing(UnsavedFileOverlay.overlay(saved(), added), drafts, true));
    }

    Assistant.Explanation explanationOf(Document document) {
        return names.get(document.path(), unsaved(), saved(), () -> {
            DocumentFragmentOffsetMapper question = ask(document);
            return question.explanation();
        });
    }

    /** Where a fragment is in its document. It must be a whole file, or come from the {@link #overlay}. */
    DocumentRange rangeOf(Fragment fragment) {
        if (fragment.id().isOfLibrary()) {
            return Document.rangeInLibrary(fragment);
        }
        Place place = fragment.place().orElseThrow();
        Document document = document(place.file());
        var code = (CodeFragment) fragment;
        if (code.index() == 0) {
            return new DocumentRange(document, 0, document.text().length());
        }
        int start = document.lines().start(place.line() - 1) + code.column();
        return new DocumentRange(document, start, start + fragment.text().length());
    }

    /** Converts a range of a fragment's text, which is cut to fit its document. */
    DocumentRange rangeOf(Fragment fragment, int start, int end) {
        DocumentRange whole = rangeOf(fragment);
        int length = whole.document().text().length();
        return new DocumentRange(
                whole.document(), Math.min(length, whole.start() + start), Math.min(length, whole.start() + end));
    }

    /** The innermost fragment of the {@link #overlay} that contains a range. */
    Fragment fragmentAround(DocumentRange range) {
        List<Fragment> all = overlay()
                .fragmentsOf(overlay()
                        .fileVersion(range.document().path())
                        .orElseThrow()
                        .id());
        int line = range.document().lines().lineAt(range.start());
        for (int index = all.size() - 1; index > 0; index--) {
            Place place = all.get(index).place().orElseThrow();
            if (place.line() <= line && line <= place.endLine()) {
                DocumentRange own = rangeOf(all.get(index));
                if (own.start() <= range.start() && range.end() <= own.end()) {
                    return all.get(index);
                }
            }
        }
        return all.get(0);
    }

    ProjectService service() {
        return service;
    }

    ExpertRegistry experts() {
        return service.project().experts();
    }

    /** Throws a {@link Refusal} if a document has unsaved text that snapshots leave out. */
    void requireCounted(Document document) {
        OpenDocumentRegistry.OpenFile file = open.get(document.path());
        if (file != null && !countsUnsaved(document.path()) && differs(file)) {
            throw new Refusal(
                    document.path()
                            + " has unsaved edits, which count only once they are saved. Nothing was changed. Save it, and try again.");
        }
    }

    private List<Document> unsaved() {
        return open.values().stream()
                .filter(file -> countsUnsaved(file.document().path()) && differs(file))
                .map(OpenDocumentRegistry.OpenFile::document)
                .toList();
    }

    /** Any file that no expert claims may configure the build, and an expert may run the build tool for each version. */
    private boolean countsUnsaved(String path) {
        return !experts().forPath(path).isPlainText()
                && !experts().buildFileNames().contains(path.substring(path.lastIndexOf('/') + 1));
    }

    private boolean differs(OpenDocumentRegistry.OpenFile file) {
        return saved().fileVersion(file.document().path())
                .map(version -> !file.saved().hasText(saved(), version, file.document()))
                .orElseGet(() -> file.saved().mayBeAdded(service.project(), saved()));
    }

    ProjectSnapshot saved() {
        if (saved == null) {
            saved = takeSnapshot.get();
        }
        return saved;
    }

    @Override
    public void close() {
        if (saved != null) {
            saved.close();
        }
    }
}
