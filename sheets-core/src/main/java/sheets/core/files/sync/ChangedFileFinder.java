package sheets.core.files.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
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
    /** A digest that changes whenever the same bytes might be decoded differently. */
    final long encodingInputs;

    final boolean encodingsChanged;
    final int filesKnown;

    ChangedFileFinder(
            StoreView stored,
            WorkingTreeListing listing,
            ExpertRegistry experts,
            DeclaredEncodings encodings,
            Set<String> suspects) {
        // Whether a file with a NUL is binary depends on whether an expert claims it.
        long claimants =
                experts.all().stream().mapToLong(it -> it.name().hashCode()).sum();
        encodingInputs = encodings.inputs() + claimants;
        encodingsChanged = ProjectTables.stateOf(stored, ProjectTables.ENCODING_INPUTS) != encodingInputs;
        Map<String, FileStamp> unseen = new HashMap<>(listing.files());
        int files = 0;
        for (StoreTable.Row<String, StoredFileMetadata> row : stored.scan(ProjectTables.FILES)) {
            files++;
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
        filesKnown = files;
        for (StoreTable.Row<String, FileStamp> binary : stored.scan(ProjectTables.BINARIES)) {
            FileStamp stamp = unseen.get(binary.key());
            if (stamp == null) {
                vanishedBinaries.add(binary.key());
            } else if (stamp.matches(binary.value()) && !encodingsChanged) {
                unseen.remove(binary.key());
            }
        }
        new TreeMap<>(unseen).forEach((path, stamp) -> jobs.add(new Job(path, stamp, null, encodings.of(path))));
    }
}
