package sheets.core.sync;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import sheets.core.files.Listing;
import sheets.core.files.WorkingTree;
import sheets.core.language.Experts;
import sheets.core.model.Refusal;
import sheets.core.program.Ledger;
import sheets.core.program.ProgramWriter;
import sheets.core.program.Revision;
import sheets.core.store.FileRow;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.core.text.English;
import sheets.db.Batch;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;

/** One comparison of the working tree with the store, and the commits that close the gap. Runs as the writer. */
public final class CatchUp {
    /** Small enough that an import needs little memory, and large enough that syncing the disk is no part of its cost. */
    private static final long BATCH_BYTES = 8 << 20;

    private static final String LABEL = "Catch up with the files";

    private final WorkingTree tree;
    private final Experts experts;
    private final Writer writer;
    private final List<String> skipped = new ArrayList<>();
    private int added;
    private int changed;
    private int removed;
    private long tick;

    public CatchUp(WorkingTree tree, Experts experts, Writer writer) {
        this.tree = tree;
        this.experts = experts;
        this.writer = writer;
    }

    /** Catches up, reading the suspects whatever their stamps say. */
    public SyncReport run(Listing listing, Set<String> suspects, Progress progress) {
        skipped.addAll(listing.skipped());
        DeclaredEncodings encodings = new DeclaredEncodings(tree, listing, experts);
        int filesBefore;
        try (StoreSnapshot stored = writer.store().snapshot()) {
            Differences differences = new Differences(stored, listing, experts, encodings, suspects);
            filesBefore = differences.filesKnown();
            if (!differences.jobs().isEmpty()) {
                store(differences.jobs(), new FileReading(tree, experts, stored), progress);
            }
            try (Batch batch = writer.store().begin()) {
                differences.vanishedBinaries().forEach(path -> batch.remove(Tables.BINARIES, path));
                if (differences.encodingsChanged()) {
                    batch.put(Tables.STATE, Tables.ENCODING_INPUTS, encodings.inputs());
                }
                // Even with no change, since a sentinel may be new.
                writer.commit(new Ledger(batch, writer.now()), LABEL);
                long fragments = batch.get(Tables.STATE, Tables.FRAGMENT_COUNT).orElse(0L);
                return new SyncReport(added, changed, removed, filesBefore + added - removed, fragments, skipped);
            }
        }
    }

    private void store(List<FileReading.Job> jobs, FileReading reading, Progress progress) {
        try {
            tick = tree.tick();
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot write in " + tree.storeFolder() + ": " + English.causeOf(failure)
                            + ". Check the free space and the permissions there.",
                    failure);
        }
        try (InOrder<FileReading.Job, FileReading.Result> results = new InOrder<>(jobs, reading::read)) {
            for (int done = 0; done < jobs.size(); ) {
                try (Batch batch = writer.store().begin()) {
                    Ledger ledger = new Ledger(batch, writer.now());
                    ProgramWriter program = new ProgramWriter(ledger);
                    // Known files come first and go in one batch, so that code can move among them with its ids.
                    List<FileReading.Result> known = new ArrayList<>();
                    while (done < jobs.size() && jobs.get(done).known() != null) {
                        known.add(release(results.next(), program));
                        progress.report(++done, jobs.size());
                    }
                    known.forEach(result -> install(result, batch, program));
                    while (done < jobs.size() && batch.bytesWritten() < BATCH_BYTES) {
                        install(results.next(), batch, program);
                        progress.report(++done, jobs.size());
                    }
                    writer.commit(ledger, LABEL);
                }
            }
        }
    }

    private FileReading.Result release(FileReading.Result result, ProgramWriter program) {
        Revision revision = result.revision();
        if (revision == null) {
            return result;
        }
        program.release(revision);
        removed += revision.after() == null ? 1 : 0;
        changed += revision.after() == null ? 0 : 1;
        return new FileReading.Result(result.job(), result.finding(), revision.withoutTexts(), result.problem());
    }

    private void install(FileReading.Result result, Batch batch, ProgramWriter program) {
        FileReading.Job job = result.job();
        if (result.problem() != null) {
            skipped.add(result.problem());
        }
        switch (result.finding()) {
            case SAME -> {
                FileRow known = requireNonNull(job.known());
                FileRow row = new FileRow(known.id(), trusted(job), job.declaredCharset(), known.signature());
                batch.put(Tables.FILES, job.path(), row);
            }
            case TEXT -> {
                program.install(requireNonNull(result.revision()), trusted(job), job.declaredCharset());
                added += job.known() == null ? 1 : 0;
            }
            case BINARY -> batch.put(Tables.BINARIES, job.path(), trusted(job));
            case ABSENT -> {}
        }
    }

    private Stamp trusted(FileReading.Job job) {
        Stamp stamp = requireNonNull(job.stamp());
        return stamp.changed() < tick ? stamp : Stamp.unsure(stamp.modified());
    }

    /** What catching up needs from the project that it serves. */
    public interface Writer {
        ObjectStore store();

        /** In milliseconds. */
        long now();

        /** Commits the ledger's batch with its consequences, and tells the listeners. */
        void commit(Ledger ledger, String label);
    }
}
