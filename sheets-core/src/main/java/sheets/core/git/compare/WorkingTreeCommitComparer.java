package sheets.core.git.compare;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.text.DecodedFile;
import sheets.core.git.BaseCommit;
import sheets.core.git.GitBlob;
import sheets.core.git.GitCheckoutContentReader;
import sheets.core.git.GitClient;
import sheets.core.git.GitFileChange;
import sheets.core.git.SoftLruCache;
import sheets.core.project.language.CrashSafeExpertWrapper;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.db.StoreView;

/** Compares a project with its git commits, and caches the files and comparisons. Thread-safe. */
public final class WorkingTreeCommitComparer {
    private static final int VERSIONS_SEARCHED = 100;

    private final GitClient git;
    private final ExpertRegistry experts;
    private final SoftLruCache<VersionKey, ComparedFile> versions = new SoftLruCache<>(20_000);
    private final SoftLruCache<List<FilePair>, CommitComparison> comparisons = new SoftLruCache<>(8);

    /** Single-file comparisons, keyed by the committed side, so that an edit replaces its file's entry. */
    private final SoftLruCache<String, CachedComparison> singles = new SoftLruCache<>(20_000);

    private record CachedComparison(FilePair pair, CommitComparison comparison) {}

    /** The cache key: all that a file's version depends on. {@code stored} is null unless the store has the file. */
    private record VersionKey(
            String path,
            GitBlob blob,
            String declaredCharset,
            GitCheckoutContentReader.Conversion conversion,
            @Nullable StoredDigest stored) {}

    /** Distinguishes working-tree texts that share one blob, such as those with different line ends. */
    private record StoredDigest(int signature, long digest) {}

    /** The two versions of one path. */
    record FilePair(@Nullable ComparedFile before, @Nullable ComparedFile after) {}

    public WorkingTreeCommitComparer(GitClient git, ExpertRegistry experts) {
        this.git = git;
        this.experts = experts;
    }

    public GitClient git() {
        return git;
    }

    public ExpertRegistry experts() {
        return experts;
    }

    /** How the working tree, as the store has it, differs from a commit. */
    public CommitComparison since(BaseCommit base, StoreView store) {
        return compareTogether(pairsSince(base, store));
    }

    /**
     * Finds only which nodes differ. A live sheet asks after every edit, so files are compared separately where
     * possible. A member that went to another file differs whether it is seen as moved or as added. Files need to be
     * compared together only when a whole container may have moved.
     */
    public FragmentsChangedSinceCommit changedSince(BaseCommit base, StoreView store) {
        Map<String, Set<Integer>> changed = new HashMap<>();
        List<FilePair> pairs = pairsSince(base, store);
        boolean anyLost = false;
        boolean anyGained = false;
        for (FilePair pair : pairs) {
            CommitComparison alone = compareAlone(pair);
            changed.putAll(alone.changedNodes());
            anyLost |= alone.hasContainer(FragmentDifferenceKind.DELETED);
            anyGained |= pair.before() == null || alone.hasContainer(FragmentDifferenceKind.ADDED);
            if (anyLost && anyGained) {
                // Compare all files, since the matcher detects a rename from the files that use the name.
                return new FragmentsChangedSinceCommit(compareTogether(pairs).changedNodes());
            }
        }
        return new FragmentsChangedSinceCommit(changed);
    }

    private CommitComparison compareAlone(FilePair pair) {
        ComparedFile before = pair.before();
        String key = before == null
                ? requireNonNull(pair.after()).path()
                : before.blob().id() + before.path();
        CachedComparison known = singles.get(key);
        if (known == null || !known.pair().equals(pair)) {
            known = new CachedComparison(pair, new CommitComparison(List.of(pair), experts));
            singles.put(key, known);
        }
        return known.comparison();
    }

    private CommitComparison compareTogether(List<FilePair> pairs) {
        return comparisons.get(pairs, () -> new CommitComparison(pairs, experts));
    }

    /** Compares files whose new versions are the working tree's. */
    public CommitComparison withWorkingTree(List<GitFileChange> changes, StoreView store) {
        return compareTogether(pairsOf(changes, true, store));
    }

    /** Compares files whose old and new versions are both in the repository, as those in the index are. */
    public CommitComparison withinRepository(List<GitFileChange> changes, StoreView store) {
        return compareTogether(pairsOf(changes, false, store));
    }

    private List<FilePair> pairsSince(BaseCommit base, StoreView store) {
        return pairsOf(git.changesSince(base, store), true, store);
    }

    private List<FilePair> pairsOf(List<GitFileChange> changes, boolean toWorkingTree, StoreView store) {
        List<FilePair> pairs = new ArrayList<>();
        try (GitCheckoutContentReader blobs = git.blobReader()) {
            for (GitFileChange change : changes) {
                GitBlob before = change.before();
                GitBlob after = change.after();
                pairs.add(new FilePair(
                        before == null ? null : committed(change.path(), before, store, blobs),
                        after == null
                                ? null
                                : toWorkingTree
                                        ? working(change.path(), after, store, blobs)
                                        : committed(change.path(), after, store, blobs)));
            }
        }
        return pairs;
    }

    /** Uses git's history to find the fragment that last had an address in a file, and returns its current version. */
    public Optional<ComparedFragment> successorOf(String path, Predicate<String> address, StoreView store) {
        for (var version : git.versionsOf(path, VERSIONS_SEARCHED).entrySet()) {
            ComparedFile file = committed(path, version.getValue(), store);
            int size = file.hasText() ? file.split().size() : 0;
            List<Integer> fitting = IntStream.range(0, size)
                    .filter(node -> address.test(new ComparedFragment(file, node).address()))
                    .boxed()
                    .toList();
            if (!fitting.isEmpty()) {
                return fitting.size() > 1
                        ? Optional.empty()
                        : since(version.getKey(), store).successorOf(path, fitting.get(0));
            }
        }
        return Optional.empty();
    }

    /** A file as a commit has it, converted as a checkout would, and read in the encoding that is declared now. */
    public ComparedFile committed(String path, GitBlob blob, StoreView store) {
        try (GitCheckoutContentReader blobs = git.blobReader()) {
            return committed(path, blob, store, blobs);
        }
    }

    private ComparedFile committed(String path, GitBlob blob, StoreView store, GitCheckoutContentReader blobs) {
        GitCheckoutContentReader.Conversion conversion = blobs.conversionOf(path);
        return unstored(path, blob, conversion, store, () -> blobs.read(path, blob, conversion));
    }

    private ComparedFile working(String path, GitBlob blob, StoreView store, GitCheckoutContentReader blobs) {
        StoredFileMetadata row =
                blob.isFile() ? store.get(ProjectTables.FILES, path).orElse(null) : null;
        if (row == null) {
            GitCheckoutContentReader.Conversion conversion = blobs.conversionOf(path);
            return unstored(path, blob, conversion, store, () -> blobs.readWorking(path, blob, conversion));
        }
        var stored = new StoredDigest(row.signature(), row.digest());
        return versions.get(
                new VersionKey(path, blob, row.declaredCharset(), GitCheckoutContentReader.Conversion.NONE, stored),
                () -> read(path, blob, row, store));
    }

    private ComparedFile unstored(
            String path,
            GitBlob blob,
            GitCheckoutContentReader.Conversion conversion,
            StoreView store,
            Supplier<Optional<byte[]>> content) {
        String declared = declaredCharset(path, store);
        CrashSafeExpertWrapper language = experts.forPath(path);
        return versions.get(
                new VersionKey(path, blob, declared, conversion, null),
                () -> (blob.isFile() ? content.get() : Optional.<byte[]>empty())
                        .flatMap(bytes -> language.read(bytes, StoredFileMetadata.charsetNamed(declared)))
                        .map(text -> ComparedFile.split(path, blob, text, language))
                        .orElseGet(() -> new ComparedFile(path, blob)));
    }

    private static ComparedFile read(String path, GitBlob blob, StoredFileMetadata row, StoreView store) {
        FileOutline outline = store.get(ProjectTables.OUTLINES, row.id()).orElseThrow();
        DecodedFile text = outline.readText(store);
        return new ComparedFile(path, blob, text, new FileTextWithOutline(text.text(), outline.nodes()));
    }

    /** A deleted file has no row, so the encoding of the nearest file with the same extension is used. */
    public static String declaredCharset(String path, StoreView store) {
        Optional<StoredFileMetadata> own = store.get(ProjectTables.FILES, path);
        int dot = path.lastIndexOf('.');
        if (own.isPresent() || store.contains(ProjectTables.BINARIES, path) || dot <= path.lastIndexOf('/')) {
            return own.map(StoredFileMetadata::declaredCharset).orElse("");
        }
        String extension = path.substring(dot);
        for (int end = path.length(); end > 0; ) {
            end = path.lastIndexOf('/', end - 1);
            for (var row : store.scanPrefix(ProjectTables.FILES, path.substring(0, end + 1))) {
                if (row.key().endsWith(extension)) {
                    return row.value().declaredCharset();
                }
            }
        }
        return "";
    }
}
