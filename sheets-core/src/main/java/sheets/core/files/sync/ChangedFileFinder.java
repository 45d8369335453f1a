package sheets.core.files.sync;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.disk.WorkingTreeLister;
import sheets.core.files.disk.WorkingTreeListing;
import sheets.core.files.sync.ChangedFileReader.Job;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** Compares the files' stamps with the store's rows, to find the files that must be read. It reads none itself. */
final class ChangedFileFinder {
    /** The files that the store knows and then the new ones, each in the order of their paths. */
    final List<Job> jobs = new ArrayList<>();

    final List<String> vanishedBinaries = new ArrayList<>();
    /** The rows of {@link ProjectTables#STATE} to write once the jobs are done. */
    final Map<String, Long> newState = new HashMap<>();

    final List<String> skipped;

    private final ExpertRegistry experts;
    private final DeclaredEncodings encodings;
    private final Map<String, FileStamp> unseen;

    private ChangedFileFinder(WorkingTreeListing listing, ExpertRegistry experts, DeclaredEncodings encodings) {
        this.experts = experts;
        this.encodings = encodings;
        unseen = new HashMap<>(listing.files());
        skipped = listing.skipped();
    }

    /** Compares every file. The {@code suspects} count as changed whatever their stamps are. */
    static ChangedFileFinder ofAll(
            WorkingTree tree,
            StoreView stored,
            WorkingTreeListing listing,
            ExpertRegistry experts,
            Set<String> suspects) {
        var encodings = new DeclaredEncodings(tree, listing.files()::containsKey, experts);
        var finder = new ChangedFileFinder(listing, experts, encodings);
        finder.newState.put(ProjectTables.ENCODING_INPUTS, encodings.inputs(listing));
        finder.newState.put(ProjectTables.ENCODING_VERSIONS, encodings.versions());
        finder.newState.entrySet().removeIf(row -> ProjectTables.stateOf(stored, row.getKey()) == row.getValue());
        finder.compare(
                stored.scan(ProjectTables.FILES),
                stored.scan(ProjectTables.BINARIES),
                suspects,
                finder.newState.containsKey(ProjectTables.ENCODING_INPUTS));
        return finder;
    }

    /** Compares only the changed paths. Empty if the encodings of other files may have changed with them. */
    static Optional<ChangedFileFinder> ofChanges(
            WorkingTree tree, StoreView stored, WorkingTreeLister.Changes changes, ExpertRegistry experts) {
        var encodings = new DeclaredEncodings(tree, path -> stored.contains(ProjectTables.FILES, path), experts);
        if (encodings.versions() != ProjectTables.stateOf(stored, ProjectTables.ENCODING_VERSIONS)) {
            return Optional.empty();
        }
        var finder = new ChangedFileFinder(changes.listing(), experts, encodings);
        finder.compare(
                rowsAt(changes.paths(), stored, ProjectTables.FILES),
                rowsAt(changes.paths(), stored, ProjectTables.BINARIES),
                Set.of(),
                false);
        return finder.jobs.stream().map(Job::path).anyMatch(encodings::isInput)
                ? Optional.empty()
                : Optional.of(finder);
    }

    private static <V> List<StoreTable.Row<String, V>> rowsAt(
            List<String> paths, StoreView stored, StoreTable<String, V> table) {
        List<StoreTable.Row<String, V>> rows = new ArrayList<>();
        for (String path : paths) {
            stored.get(table, path).ifPresent(value -> rows.add(new StoreTable.Row<>(path, value)));
            stored.scanPrefix(table, path + '/').forEach(rows::add);
        }
        rows.sort(Comparator.comparing(StoreTable.Row::key));
        return rows;
    }

    private void compare(
            Iterable<StoreTable.Row<String, StoredFileMetadata>> files,
            Iterable<StoreTable.Row<String, FileStamp>> binaries,
            Set<String> suspects,
            boolean encodingsChanged) {
        for (StoreTable.Row<String, StoredFileMetadata> row : files) {
            String path = row.key();
            StoredFileMetadata known = row.value();
            FileStamp stamp = unseen.remove(path);
            if (stamp == null) {
                jobs.add(new Job(path, null, known, ""));
            } else if (!stamp.matches(known.stamp())
                    || suspects.contains(path)
                    || known.signature() != experts.forPath(path).signature()
                    || (encodingsChanged && !encodings.of(path).equals(known.declaredCharset()))) {
                jobs.add(new Job(path, stamp, known, encodings.of(path)));
            }
        }
        for (StoreTable.Row<String, FileStamp> binary : binaries) {
            FileStamp stamp = unseen.get(binary.key());
            if (stamp == null) {
                vanishedBinaries.add(binary.key());
            } else if (stamp.matches(binary.value()) && !encodingsChanged) {
                unseen.remove(binary.key());
            }
        }
        new TreeMap<>(unseen).forEach((path, stamp) -> jobs.add(new Job(path, stamp, null, encodings.of(path))));
        unseen.clear();
    }
}
