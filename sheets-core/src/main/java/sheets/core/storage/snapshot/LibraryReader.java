package sheets.core.storage.snapshot;

import java.lang.ref.SoftReference;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Libraries;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredLibraryAddress;
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.db.WriteBatch;

/**
 * Reads the libraries' fragments for one snapshot. The experts supply the texts, and none of them enters the store. A
 * file is asked for once, so it stays the same for as long as the snapshot is open. Thread-safe.
 */
public final class LibraryReader {
    private final ProjectSnapshot snapshot;
    private final boolean hasLibraries;
    private final Map<String, Optional<SplitLibraryFile>> files = new ConcurrentHashMap<>();

    /** What an open project remembers between snapshots. */
    private static final class Cache {
        final Map<String, SoftReference<SplitLibraryFile>> byPath = new ConcurrentHashMap<>();
        /** See {@link LibraryReader#adopt}. */
        final Map<String, Libraries.File> adopted = new ConcurrentHashMap<>();
    }

    /** @param hasLibraries false for a store without a working tree, such as an archive. Every fragment is then missing. */
    LibraryReader(ProjectSnapshot snapshot, boolean hasLibraries) {
        this.snapshot = snapshot;
        this.hasLibraries = hasLibraries;
    }

    /** The types of every expert's libraries: one list for each expert. */
    public List<List<Libraries.Type>> types() {
        return suppliers().map(it -> it.types(committed())).toList();
    }

    /** The fragments that best match an address. It needs a full scope or a library file's path. */
    public List<Fragment> bestMatches(String address) {
        return new AddressResolver(snapshot).inLibraries(address);
    }

    /** The file that would have this full address. The address itself may not exist. */
    public Optional<Fragment> fileDeclaring(String address) {
        String scope = TypeNameToFileIndex.of(address);
        return scope.startsWith(Libraries.PATH_PREFIX)
                ? file(scope)
                : suppliers()
                        .flatMap(it -> it.pathOf(committed(), scope).stream())
                        .findFirst()
                        .flatMap(this::file);
    }

    /**
     * Makes a file of a text that no {@link Libraries} supplies, such as code that exists only in a compiler's memory. It
     * lasts until the project is closed.
     */
    public Fragment adopt(String name, String text) {
        String path = Libraries.PATH_PREFIX + Edition.of(text) + "/" + name;
        cache().adopted.put(path, new Libraries.File("outside the project", text, false));
        files.remove(path);
        return file(path).orElseThrow();
    }

    /** Whether a fragment is a library's, or is a sheet that lists one. It reads no library. */
    public boolean isOrLists(FragmentId id) {
        return id.isOfLibrary()
                || snapshot.view().keys(ProjectTables.LIBRARY_ADDRESSES).stream()
                        .anyMatch(library ->
                                (BackReferenceIndex.of(snapshot.view(), library, id.value()) & BackReferenceIndex.LISTS)
                                        != 0);
    }

    /** Records the addresses of those of the fragments that are libraries', before a batch that refers to them commits. */
    public void remember(Collection<Long> ids, WriteBatch batch) {
        for (long id : ids) {
            if (new FragmentId(id).isOfLibrary() && !batch.contains(ProjectTables.LIBRARY_ADDRESSES, id)) {
                Fragment it = snapshot.get(new FragmentId(id));
                String path = it.lastFile().orElseThrow();
                var row = new StoredLibraryAddress(it.kind(), it.flavor(), it.names(), it.address(), path);
                batch.put(ProjectTables.LIBRARY_ADDRESSES, id, row);
            }
        }
    }

    Optional<Fragment> file(String path) {
        return split(path).map(file -> new LibraryFragment(file, 0, snapshot.experts()));
    }

    List<Fragment> fragmentsOf(FragmentId file) {
        return find(file).orElse(null) instanceof LibraryFragment found && found.index() == 0
                ? IntStream.range(0, found.file().nodes.size())
                        .<Fragment>mapToObj(index -> new LibraryFragment(found.file(), index, snapshot.experts()))
                        .toList()
                : List.of();
    }

    Optional<Fragment> find(FragmentId id) {
        StoredLibraryAddress stored =
                snapshot.view().get(ProjectTables.LIBRARY_ADDRESSES, id.value()).orElse(null);
        if (stored != null) {
            return among(Stream.of(stored.path()), id)
                    .or(() -> inAnotherFile(id, stored.address()))
                    .or(() -> Optional.of(new MissingLibraryFragment(id, stored)));
        } else if (!hasLibraries) {
            return Optional.empty();
        }
        // The last source is for an id from Go To, or from an earlier process.
        return among(files.keySet().stream(), id)
                .or(() -> among(cache().byPath.keySet().stream(), id))
                .or(() -> among(types().stream().flatMap(List::stream).map(Libraries.Type::path), id));
    }

    private Optional<Fragment> among(Stream<String> paths, FragmentId id) {
        return paths.filter(path -> LibraryIds.mayBeIn(id, path)).distinct().toList().stream()
                .flatMap(path -> split(path).stream())
                .<Fragment>flatMap(file ->
                        file.indexOf(id).map(index -> new LibraryFragment(file, index, snapshot.experts())).stream())
                .findFirst();
    }

    private Optional<Fragment> inAnotherFile(FragmentId id, String address) {
        return fileDeclaring(address)
                .flatMap(Fragment::lastFile)
                .flatMap(this::split)
                .flatMap(file -> file.indexOf(LibraryIds.of(file.path, address))
                        .map(index -> new LibraryFragment(id, file, index, snapshot.experts())));
    }

    private Optional<SplitLibraryFile> split(String path) {
        if (!hasLibraries || !path.startsWith(Libraries.PATH_PREFIX)) {
            return Optional.empty();
        }
        Optional<SplitLibraryFile> known = files.get(path);
        if (known != null) {
            return known;
        }
        // The expert may be slow, and may read this snapshot, so it is not called under the map's lock.
        Optional<SplitLibraryFile> read = Optional.ofNullable(cache().adopted.get(path))
                .or(() -> snapshot.experts().expertFor(path).libraries().flatMap(it -> it.read(committed(), path)))
                .map(source -> splitOnce(path, source));
        return Objects.requireNonNullElse(files.putIfAbsent(path, read), read);
    }

    private SplitLibraryFile splitOnce(String path, Libraries.File source) {
        SoftReference<SplitLibraryFile> kept = cache().byPath.get(path);
        SplitLibraryFile file = kept == null ? null : kept.get();
        if (file == null || !file.source.equals(source)) {
            file = new SplitLibraryFile(path, source, snapshot.experts().forPath(path));
            cache().byPath.put(path, new SoftReference<>(file));
        }
        return file;
    }

    private Stream<Libraries> suppliers() {
        return snapshot.experts().all().stream().filter(any -> hasLibraries).flatMap(it -> it.libraries().stream());
    }

    /** Experts cache what they learn from a snapshot, so they must not see a batch, which may never be committed. */
    private Snapshot committed() {
        return snapshot.view() instanceof WriteBatch batch ? snapshot.withView(batch.base()) : snapshot;
    }

    private Cache cache() {
        return snapshot.site().service(Cache.class, site -> new Cache());
    }
}
