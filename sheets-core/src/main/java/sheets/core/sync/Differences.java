package sheets.core.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import sheets.core.files.Listing;
import sheets.core.language.Experts;
import sheets.core.store.FileRow;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.db.StoreView;
import sheets.db.Table;

/** Compares the files' stamps with the store's rows, to find the files that must be read. It reads none itself. */
final class Differences {
    private final List<FileReading.Job> jobs = new ArrayList<>();
    private final List<String> vanishedBinaries = new ArrayList<>();
    private final long encodingInputs;
    private final boolean encodingsChanged;
    private int filesKnown;

    Differences(StoreView stored, Listing listing, Experts experts, DeclaredEncodings encodings, Set<String> suspects) {
        // Whether a file with a NUL is binary depends on whether an expert claims it.
        encodingInputs = encodings.inputs()
                + experts.all().stream()
                        .mapToLong(expert -> expert.name().hashCode())
                        .sum();
        encodingsChanged = stored.get(Tables.STATE, Tables.ENCODING_INPUTS).orElse(0L) != encodingInputs;
        Map<String, Stamp> unseen = new HashMap<>(listing.files());
        for (Table.Row<String, FileRow> row : stored.scan(Tables.FILES)) {
            filesKnown++;
            String path = row.key();
            FileRow known = row.value();
            Stamp stamp = unseen.remove(path);
            if (stamp == null) {
                jobs.add(new FileReading.Job(path, null, known, ""));
            } else if (!stamp.matches(known.stamp())
                    || suspects.contains(path)
                    || known.signature() != experts.forPath(path).signature()
                    || (encodingsChanged && !encodings.of(path).equals(known.declaredCharset()))) {
                jobs.add(new FileReading.Job(path, stamp, known, encodings.of(path)));
            }
        }
        for (Table.Row<String, Stamp> binary : stored.scan(Tables.BINARIES)) {
            Stamp stamp = unseen.get(binary.key());
            if (stamp == null) {
                vanishedBinaries.add(binary.key());
            } else if (stamp.matches(binary.value()) && !encodingsChanged) {
                unseen.remove(binary.key());
            }
        }
        new TreeMap<>(unseen)
                .forEach((path, stamp) -> jobs.add(new FileReading.Job(path, stamp, null, encodings.of(path))));
    }

    /** The files that the store knows and then the new ones, each in the order of their paths. */
    List<FileReading.Job> jobs() {
        return jobs;
    }

    List<String> vanishedBinaries() {
        return vanishedBinaries;
    }

    /** A digest that changes whenever the same bytes might be decoded differently. */
    long encodingInputs() {
        return encodingInputs;
    }

    boolean encodingsChanged() {
        return encodingsChanged;
    }

    int filesKnown() {
        return filesKnown;
    }
}
