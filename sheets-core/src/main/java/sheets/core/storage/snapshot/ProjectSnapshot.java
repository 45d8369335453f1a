package sheets.core.storage.snapshot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeValue;
import sheets.core.model.Checkpoint;
import sheets.core.model.Edition;
import sheets.core.model.EditionInfo;
import sheets.core.model.ExpertRecord;
import sheets.core.model.Facts;
import sheets.core.model.FileFormat;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotVersionToken;
import sheets.core.model.WordIndex;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.ExpertRecordStorage;
import sheets.core.storage.tables.FragmentFileIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.SentinelTableStorage;
import sheets.core.storage.tables.StoredAttributes;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.SpellingSuggestions;
import sheets.db.ObjectHandle;
import sheets.db.StoreException;
import sheets.db.StoreVersionToken;
import sheets.db.StoreView;

/** Reads the project from one view of the store. Over a batch, it is valid only until the batch's next write. */
public final class ProjectSnapshot implements Snapshot {
    private static final int FILES_KEPT = 64;

    private final StoreView view;
    private final ExpertRegistry experts;
    private final @Nullable WorkingTreeCommitComparer comparer;
    private final String rootPrefix;
    private final Runnable release;
    private final LibraryReader libraries;
    private volatile BooleanSupplier abandoned = () -> false;
    private volatile Progress progress = Progress.UNSEEN;
    private final Map<Long, SnapshotFile> recentFiles = new LinkedHashMap<>(FILES_KEPT, 0.75f, true);

    /** Addresses may start with {@code rootPrefix}, like the absolute paths that compilers print. */
    public ProjectSnapshot(StoreView view, WorkingTreeCommitComparer comparer, String rootPrefix, Runnable release) {
        this(view, comparer.experts(), comparer, rootPrefix, release);
    }

    private ProjectSnapshot(
            StoreView view,
            ExpertRegistry experts,
            @Nullable WorkingTreeCommitComparer comparer,
            String rootPrefix,
            Runnable release) {
        this.comparer = comparer;
        this.rootPrefix = rootPrefix;
        this.view = view;
        this.experts = experts;
        this.release = release;
        libraries = new LibraryReader(this, comparer != null);
    }

    /** Wraps a view that the caller will close. The snapshot can run any query. */
    public static ProjectSnapshot over(StoreView view, WorkingTreeCommitComparer comparer) {
        return new ProjectSnapshot(view, comparer, "", () -> {});
    }

    /** Wraps a view that may have no working tree. The snapshot cannot be compared with git commits. */
    public static ProjectSnapshot over(StoreView view, ExpertRegistry experts) {
        return new ProjectSnapshot(view, experts, null, "", () -> {});
    }

    /** Reads another view, such as a batch on top of this one, for the same reader. Closing the result does nothing. */
    public ProjectSnapshot withView(StoreView other) {
        return new ProjectSnapshot(other, experts, comparer, rootPrefix, () -> {})
                .abandonedWhen(abandoned)
                .reportingTo(progress);
    }

    public StoreView view() {
        return view;
    }

    public ExpertRegistry experts() {
        return experts;
    }

    public LibraryReader libraries() {
        return libraries;
    }

    @Override
    public Optional<Fragment> libraryFile(String path) {
        return libraries.file(path);
    }

    public boolean hasRepository() {
        return comparer != null && comparer.git().exists();
    }

    public WorkingTreeCommitComparer comparer() {
        if (comparer == null) {
            throw new IllegalStateException("This snapshot was made without its repository");
        }
        return comparer;
    }

    @Override
    public Fragment root() {
        return new SheetFragment(this, rootHandle());
    }

    @Override
    public Optional<Fragment> find(FragmentId id) {
        long key = id.value();
        if (key < 0) {
            return Optional.of(new SeparatorFragment(this, key));
        } else if (id.isOfLibrary()) {
            return libraries.find(id);
        }
        Optional<CodeFragment> code = code(id);
        if (code.isPresent()) {
            return Optional.of(code.get());
        }
        return view.lookup(ProjectTables.SHEET, key)
                .<Fragment>map(sheet -> new SheetFragment(this, sheet))
                .or(() -> view.lookup(ProjectTables.NOTE, key).map(note -> new NoteFragment(this, note)))
                .or(() -> view.get(ProjectTables.DEPARTED, key).map(gone -> new RemovedFragment(this, id, gone)))
                .or(() -> view.lookup(ProjectTables.FOLDER, key).map(folder -> new FolderFragment(this, folder)));
    }

    /** Describes a current or removed fragment, in the form that is stored once it leaves its file. */
    public RemovedFragmentRow describe(FragmentId id) {
        return code(id).map(it -> RemovedFragmentRow.of(it.file().outline(), it.index(), it.edition()))
                .or(() -> view.get(ProjectTables.DEPARTED, id.value()))
                .orElseThrow(() -> StoreException.damaged("it refers to @" + id + ", which is lost"));
    }

    public Optional<StoredSheet> storedSheet(long id) {
        return view.get(ProjectTables.SHEET.table(), id);
    }

    public boolean isKeptSheet(long id) {
        return storedSheet(id).filter(StoredSheet::kept).isPresent();
    }

    /** When a fragment's present edition began, or 0 if it has had no other. */
    public long changeTime(long id) {
        return view.get(ProjectTables.CHANGE_TIMES, id).orElse(0L);
    }

    public boolean hasFileBelow(String folder) {
        return view.scanPrefix(ProjectTables.FILES, folder + "/").iterator().hasNext();
    }

    /** Whether an edition's text is there, and still has that edition's hash. */
    public boolean hasIntactText(long id, Edition edition) {
        return textOf(new FragmentId(id), edition).map(Edition::of).equals(Optional.of(edition));
    }

    /** Finds a fragment that is in a file now. */
    public Optional<CodeFragment> code(FragmentId id) {
        return FragmentFileIndex.of(view, id.value()).flatMap(this::file).flatMap(file -> file.withId(id));
    }

    @Override
    public Fragment resolve(String address) {
        return resolve(address, true);
    }

    /** Like {@link #resolve(String)}. Without libraries, only an id can name a fragment of theirs. */
    public Fragment resolve(String address, boolean withLibraries) {
        String relative = address.startsWith(rootPrefix) ? address.substring(rootPrefix.length()) : address;
        return new AddressResolver(this).resolve(relative, withLibraries);
    }

    /**
     * Gets back the store's own snapshot from one that has passed through the public API, as to a term or an attribute.
     * Every snapshot is one of these.
     */
    public static ProjectSnapshot of(Snapshot snapshot) {
        return (ProjectSnapshot) snapshot;
    }

    @Override
    public Fragment sheetOrDocument(String name) {
        return experts.core().sheetNamed(this, name);
    }

    @Override
    public List<Fragment> bestMatches(String address) {
        return new AddressResolver(this).candidates(address);
    }

    @Override
    public Fragment resolveAmong(List<FragmentId> fragments, String address) {
        return new AddressResolver(this).among(fragments, address).orElseGet(() -> resolve(address));
    }

    @Override
    public Optional<Fragment> asOf(FragmentId id, Edition edition) {
        return textOf(id, edition).map(text -> new PastEditionFragment(get(id), text, experts));
    }

    @Override
    public Optional<String> textOf(FragmentId id, Edition edition) {
        return HistoryReader.textOf(this, id, edition);
    }

    @Override
    public List<FragmentId> files() {
        List<FragmentId> files = new ArrayList<>();
        view.scan(ProjectTables.FILES)
                .forEach(row -> files.add(new FragmentId(row.value().id())));
        return files;
    }

    @Override
    public List<FileVersion> fileVersions() {
        return fileVersionsBelow("");
    }

    @Override
    public List<FileVersion> fileVersionsBelow(String folder) {
        List<FileVersion> files = new ArrayList<>();
        view.scanPrefix(ProjectTables.FILES, folder.isEmpty() || folder.endsWith("/") ? folder : folder + "/")
                .forEach(row -> files.add(versionOf(row.key(), row.value())));
        return files;
    }

    @Override
    public Optional<FileVersion> fileVersion(String path) {
        return view.get(ProjectTables.FILES, path).map(row -> versionOf(path, row));
    }

    private static FileVersion versionOf(String path, StoredFileMetadata row) {
        return new FileVersion(new FragmentId(row.id()), path, row.digest());
    }

    @Override
    public List<String> scopesOf(FragmentId file) {
        return view.get(ProjectTables.OUTLINES, file.value())
                .map(TypeNameToFileIndex::inOrder)
                .orElse(List.of());
    }

    private record Mark(StoreVersionToken stored) implements SnapshotVersionToken {}

    @Override
    public SnapshotVersionToken mark() {
        return new Mark(view.mark());
    }

    @Override
    public Optional<Set<String>> pathsChangedSince(SnapshotVersionToken mark) {
        return view.mark().keysChangedSince(((Mark) mark).stored(), ProjectTables.FILES);
    }

    @Override
    public Map<FragmentId, List<String>> scopes() {
        return TypeNameToFileIndex.byFile(view);
    }

    /** Sets the test that tells slow work on this snapshot to stop. */
    public ProjectSnapshot abandonedWhen(BooleanSupplier test) {
        abandoned = test;
        return this;
    }

    /** Says where slow work on it reports its progress. */
    public ProjectSnapshot reportingTo(Progress listener) {
        progress = listener;
        return this;
    }

    @Override
    public Progress progress() {
        return progress;
    }

    @Override
    public List<Fragment> query(String query) {
        return experts.core().query(this, experts, query);
    }

    @Override
    public boolean isAbandoned() {
        return abandoned.getAsBoolean();
    }

    @Override
    public Site site() {
        return experts.site();
    }

    @Override
    public List<Fragment> fragmentsOf(FragmentId file) {
        return file.isOfLibrary()
                ? libraries.fragmentsOf(file)
                : file(file.value()).map(SnapshotFile::fragments).orElse(List.of());
    }

    @Override
    public Optional<FileFormat> formatOf(FragmentId id) {
        return code(id).map(fragment -> fragment.file().content().format());
    }

    @Override
    public List<Fragment> sheets() {
        List<Fragment> sheets = new ArrayList<>();
        for (StoredSheetEntry entry :
                ProjectTables.ENTRIES.all(view, rootHandle().id())) {
            view.lookup(ProjectTables.SHEET, entry.fragment())
                    .ifPresent(sheet -> sheets.add(new SheetFragment(this, sheet)));
        }
        return sheets;
    }

    @Override
    public Fragment sheet(String name) {
        return sheetNamed(name).orElseThrow(() -> {
            List<String> names = sheets().stream().map(Fragment::name).toList();
            String remedy = names.isEmpty()
                    ? " There are no sheets yet: make one with `sheets sheet new NAME`."
                    : SpellingSuggestions.didYouMean(name, names) + " The sheets are:"
                            + EnglishPhrases.listing(names, 20);
            return new Refusal("There is no sheet named \"" + name + "\"." + remedy);
        });
    }

    public Optional<Fragment> sheetNamed(String name) {
        return sheets().stream()
                .filter(sheet -> sheet.name().equals(name.strip()))
                .findFirst();
    }

    @Override
    public List<FragmentId> sheetsShowing(FragmentId id) {
        return BackReferenceIndex.referrersOf(view, id.value(), id.value() < 0 ? 0 : BackReferenceIndex.LISTS).stream()
                .filter(sheet -> sheet != rootHandle().id() && isKeptSheet(sheet))
                .map(FragmentId::new)
                .toList();
    }

    @Override
    public Optional<SheetState> stateOf(FragmentId id) {
        return view.lookup(ProjectTables.SHEET, id.value())
                .map(handle -> SheetFragment.stateOf(view, id.value(), handle.in(view)));
    }

    @Override
    public List<String> caveatsOf(FragmentId sheet) {
        Optional<String> text = view.get(ProjectTables.SHEET_CAVEATS, sheet.value());
        boolean live = storedSheet(sheet.value()).filter(StoredSheet::isLive).isPresent();
        return live ? text.orElse("").lines().toList() : List.of();
    }

    @Override
    public List<Fragment> successorsOf(FragmentId id) {
        return view.get(ProjectTables.SUCCESSORS, id.value()).orElse(List.of()).stream()
                .<Fragment>flatMap(other -> code(new FragmentId(other)).stream())
                .toList();
    }

    @Override
    public List<Fragment> unowned() {
        return FragmentLivenessResolver.unowned(this);
    }

    @Override
    public List<Attribute> attributes(FragmentId id) {
        return new AttributeReader(this).all(id);
    }

    @Override
    public Optional<Attribute> attribute(FragmentId id, String key, BooleanSupplier cancelled) {
        return new AttributeReader(this).one(id, key, cancelled);
    }

    @Override
    public AttributeValue userAttribute(FragmentId id, String key) {
        return StoredAttributes.of(view, id.value()).get(key);
    }

    @Override
    public List<FragmentId> withUserAttribute(String key) {
        return view.stream(ProjectTables.ATTRIBUTES)
                .filter(row -> row.value().get(key).isSet())
                .map(row -> new FragmentId(row.key()))
                .toList();
    }

    @Override
    public List<FragmentId> withUserAttributes() {
        return view.keys(ProjectTables.ATTRIBUTES).stream().map(FragmentId::new).toList();
    }

    @Override
    public List<EditionInfo> editions(FragmentId id) {
        return HistoryReader.editionsOf(this, get(id));
    }

    @Override
    public List<Checkpoint> checkpoints(int most) {
        return HistoryReader.checkpoints(view, most);
    }

    @Override
    public String changesOf(Checkpoint step) {
        return new UndoStepDiff(this, step.state() == Checkpoint.State.UNDONE)
                .of(view.get(ProjectTables.EFFECTS, step.number()).orElse(List.of()));
    }

    @Override
    public List<ExpertRecord> records(String type) {
        List<ExpertRecord> records = new ArrayList<>();
        view.scanPrefix(ProjectTables.RECORDS, ExpertRecordStorage.rowKey(type, ""))
                .forEach(row -> records.add(row.value()));
        return records;
    }

    @Override
    public Facts facts(String sentinel) {
        return new SentinelTableStorage(view, sentinel);
    }

    @Override
    public WordIndex index(String sentinel) {
        return new StoredWordIndex(view, sentinel);
    }

    @Override
    public long fragmentCount() {
        return ProjectTables.stateOf(view, ProjectTables.FRAGMENT_COUNT);
    }

    @Override
    public void close() {
        release.run();
    }

    ObjectHandle<StoredSheet> rootHandle() {
        return view.root(ProjectTables.PROJECTS, ProjectTables.SHEET)
                .orElseThrow(() -> StoreException.damaged("its root sheet is missing"));
    }

    /** The folder at this path, or the root for {@code ""}. */
    Optional<Fragment> folder(String path) {
        return path.isEmpty()
                ? Optional.of(root())
                : view.get(ProjectTables.FOLDER_IDS, path)
                        .flatMap(id -> view.lookup(ProjectTables.FOLDER, id))
                        .map(folder -> new FolderFragment(this, folder));
    }

    public Optional<SnapshotFile> file(String path) {
        return view.get(ProjectTables.FILES, path).flatMap(row -> file(row.id()));
    }

    public Optional<SnapshotFile> file(long id) {
        synchronized (recentFiles) {
            SnapshotFile known = recentFiles.get(id);
            if (known != null) {
                return Optional.of(known);
            }
        }
        Optional<SnapshotFile> loaded =
                view.get(ProjectTables.OUTLINES, id).map(outline -> new SnapshotFile(this, outline));
        synchronized (recentFiles) {
            loaded.ifPresent(file -> recentFiles.put(id, file));
            if (recentFiles.size() > FILES_KEPT) {
                recentFiles.remove(recentFiles.keySet().iterator().next());
            }
        }
        return loaded;
    }
}
