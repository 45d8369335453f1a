package sheets.core.compare;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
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
import sheets.core.git.Base;
import sheets.core.git.Blob;
import sheets.core.git.BlobReader;
import sheets.core.git.FileChange;
import sheets.core.git.Git;
import sheets.core.git.Recent;
import sheets.core.identity.SplitText;
import sheets.core.language.Experts;
import sheets.core.language.Language;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.Tables;
import sheets.core.text.FileText;
import sheets.db.StoreView;
import sheets.db.Table;

/** Compares a project with its git commits, and caches the files and comparisons. Thread-safe. */
public final class Comparer {
    private static final int VERSIONS_SEARCHED = 100;

    private final Git git;
    private final Experts experts;
    private final Recent<Reading, Version> versions = new Recent<>(20_000);
    private final Recent<List<FilePair>, Comparison> comparisons = new Recent<>(4);

    /** Single-file comparisons, keyed by the committed side, so that an edit replaces its file's entry. */
    private final Recent<String, Single> singles = new Recent<>(20_000);

    private record Single(FilePair pair, Comparison comparison) {}

    /** The cache key: all that a file's version depends on. {@code stored} is null unless the store has the file. */
    private record Reading(
            String path,
            Blob blob,
            String declaredCharset,
            BlobReader.Conversion conversion,
            @Nullable Stored stored) {}

    /** Distinguishes working-tree texts that share one blob, such as those with different line ends. */
    private record Stored(int signature, long digest) {}

    /** The two versions of one path. */
    record FilePair(@Nullable Version before, @Nullable Version after) {}

    public Comparer(Git git, Experts experts) {
        this.git = git;
        this.experts = experts;
    }

    public Git git() {
        return git;
    }

    public Experts experts() {
        return experts;
    }

    /** How the working tree, as the store has it, differs from a commit. */
    public Comparison since(Base base, StoreView store) {
        return together(pairsSince(base, store));
    }

    /**
     * Finds only which nodes differ. A live sheet asks after every edit, so files are compared separately where
     * possible. A member that went to another file differs whether it is seen as moved or as added. Files need to be
     * compared together only when a whole container may have moved.
     */
    public ChangedNodes changedSince(Base base, StoreView store) {
        Map<String, Set<Integer>> changed = new HashMap<>();
        List<FilePair> pairs = pairsSince(base, store);
        boolean anyLost = false;
        boolean anyGained = false;
        for (FilePair pair : pairs) {
            Comparison alone = alone(pair);
            changed.putAll(alone.changedNodes());
            anyLost |= alone.hasContainer(Aspect.DELETED);
            anyGained |= pair.before() == null || alone.hasContainer(Aspect.ADDED);
            if (anyLost && anyGained) {
                // Compare all files, since the matcher detects a rename from the files that use the
                // name.
                return new ChangedNodes(together(pairs).changedNodes());
            }
        }
        return new ChangedNodes(changed);
    }

    private Comparison alone(FilePair pair) {
        Version before = pair.before();
        String key = before == null
                ? requireNonNull(pair.after()).path()
                : before.blob().id() + before.path();
        Single known = singles.get(key);
        if (known == null || !known.pair().equals(pair)) {
            known = new Single(pair, new Comparison(List.of(pair), experts));
            singles.put(key, known);
        }
        return known.comparison();
    }

    private Comparison together(List<FilePair> pairs) {
        Comparison comparison = comparisons.get(pairs);
        if (comparison == null) {
            comparison = new Comparison(pairs, experts);
            comparisons.put(pairs, comparison);
        }
        return comparison;
    }

    private List<FilePair> pairsSince(Base base, StoreView store) {
        List<FilePair> pairs = new ArrayList<>();
        try (BlobReader blobs = git.blobReader()) {
            for (FileChange change : git.changesSince(base, store)) {
                Blob before = change.before();
                Blob after = change.after();
                pairs.add(new FilePair(
                        before == null ? null : committed(change.path(), before, store, blobs),
                        after == null ? null : working(change.path(), after, store, blobs)));
            }
        }
        return pairs;
    }

    /** Uses git's history to find the fragment that last had an address in a file, and returns its current version. */
    public Optional<Piece> heirOf(String path, Predicate<String> address, StoreView store) {
        for (Map.Entry<Base, Blob> version :
                git.versionsOf(path, VERSIONS_SEARCHED).entrySet()) {
            Version file = committed(path, version.getValue(), store);
            List<Integer> fitting = IntStream.range(
                            0, file.hasText() ? file.split().size() : 0)
                    .filter(node -> address.test(new Piece(file, node).address()))
                    .boxed()
                    .toList();
            if (!fitting.isEmpty()) {
                return fitting.size() > 1
                        ? Optional.empty()
                        : since(version.getKey(), store).heirOf(path, fitting.get(0));
            }
        }
        return Optional.empty();
    }

    /** A file as a commit has it, converted as a checkout would, and read in the encoding that is declared now. */
    public Version committed(String path, Blob blob, StoreView store) {
        try (BlobReader blobs = git.blobReader()) {
            return committed(path, blob, store, blobs);
        }
    }

    private Version committed(String path, Blob blob, StoreView store, BlobReader blobs) {
        BlobReader.Conversion conversion = blobs.conversionOf(path);
        return unstored(path, blob, conversion, store, () -> blobs.read(path, blob, conversion));
    }

    private Version working(String path, Blob blob, StoreView store, BlobReader blobs) {
        FileRow row = blob.isFile() ? store.get(Tables.FILES, path).orElse(null) : null;
        if (row == null) {
            BlobReader.Conversion conversion = blobs.conversionOf(path);
            return unstored(path, blob, conversion, store, () -> blobs.readWorking(path, blob, conversion));
        }
        Stored stored = new Stored(row.signature(), row.digest());
        return remembered(
                new Reading(path, blob, row.declaredCharset(), BlobReader.Conversion.NONE, stored),
                () -> read(path, blob, row, store));
    }

    private Version unstored(
            String path,
            Blob blob,
            BlobReader.Conversion conversion,
            StoreView store,
            Supplier<Optional<byte[]>> content) {
        String declared = declaredCharset(path, store);
        Language language = experts.forPath(path);
        return remembered(
                new Reading(path, blob, declared, conversion, null),
                () -> (blob.isFile() ? content.get() : Optional.<byte[]>empty())
                        .flatMap(bytes -> language.read(bytes, declared.isEmpty() ? null : Charset.forName(declared)))
                        .map(text -> Version.split(path, blob, text, language))
                        .orElseGet(() -> new Version(path, blob)));
    }

    private Version remembered(Reading reading, Supplier<Version> reader) {
        Version version = versions.get(reading);
        if (version == null) {
            version = reader.get();
            versions.put(reading, version);
        }
        return version;
    }

    private static Version read(String path, Blob blob, FileRow row, StoreView store) {
        FileOutline outline = store.get(Tables.OUTLINES, row.id()).orElseThrow();
        FileText text = outline.readText(store);
        return new Version(path, blob, text, new SplitText(text.text(), outline.nodes()));
    }

    /** A deleted file has no row, so the encoding of the nearest file with the same extension is used. */
    private static String declaredCharset(String path, StoreView store) {
        Optional<FileRow> own = store.get(Tables.FILES, path);
        int dot = path.lastIndexOf('.');
        if (own.isPresent() || store.contains(Tables.BINARIES, path) || dot <= path.lastIndexOf('/')) {
            return own.map(FileRow::declaredCharset).orElse("");
        }
        String extension = path.substring(dot);
        for (int end = path.length(); end > 0; ) {
            end = path.lastIndexOf('/', end - 1);
            for (Table.Row<String, FileRow> row : store.scanPrefix(Tables.FILES, path.substring(0, end + 1))) {
                if (row.key().endsWith(extension)) {
                    return row.value().declaredCharset();
                }
            }
        }
        return "";
    }
}
