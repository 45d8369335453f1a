package sheets.core.sync;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import sheets.core.files.Listing;
import sheets.core.files.WorkingTree;
import sheets.core.language.Experts;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.program.Ledger;
import sheets.core.program.ProgramWriter;
import sheets.core.program.Revision;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.Stamp;
import sheets.core.store.Tables;
import sheets.core.text.English;
import sheets.db.Batch;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;

/** Synchronizes the store with the working tree: finds the changed files, and commits them. It runs as the writer. */
public final class CatchUp {
    /** Small enough that an import needs little memory, and large enough that flushing the disk costs little. */
    private static final long BATCH_BYTES = 8 << 20;

    /** Git may start on something else as soon as it has finished, as in a rebase. */
    private static final int MOST_PASSES = 3;

    private static final String LABEL = "Reload changed files";

    private final WorkingTree tree;
    private final Experts experts;
    private final Writer writer;
    private final List<String> skipped = new ArrayList<>();
    private int added;
    private int changed;
    private int removed;
    private long tick;
    private boolean deferred;

    public CatchUp(WorkingTree tree, Experts experts, Writer writer) {
        this.tree = tree;
        this.experts = experts;
        this.writer = writer;
    }

    /** Synchronizes. The {@code suspects} are read even if their stamps are unchanged. */
    public SyncReport run(Set<String> suspects, Progress progress) {
        for (int pass = 1; ; pass++) {
            GitActivity git = new GitActivity(tree.root());
            SyncReport report = pass(git, suspects, progress);
            if (!deferred || pass == MOST_PASSES || !git.awaitEnd()) {
                return report;
            }
        }
    }

    private SyncReport pass(GitActivity git, Set<String> suspects, Progress progress) {
        Listing listing = tree.list(experts.buildFileNames());
        skipped.clear();
        skipped.addAll(listing.skipped());
        deferred = false;
        DeclaredEncodings encodings = new DeclaredEncodings(tree, listing, experts);
        try (StoreSnapshot stored = writer.store().snapshot()) {
            Differences differences = new Differences(stored, listing, experts, encodings, suspects);
            int filesBefore = differences.filesKnown() - added + removed;
            if (!differences.jobs().isEmpty() || (Recents.anyWaiting(stored) && !git.any())) {
                store(differences.jobs(), stored, git, progress);
            }
            try (Batch batch = writer.store().begin()) {
                differences.vanishedBinaries().forEach(path -> batch.remove(Tables.BINARIES, path));
                if (differences.encodingsChanged()) {
                    batch.put(Tables.STATE, Tables.ENCODING_INPUTS, differences.encodingInputs());
                }
                // Commit even if nothing changed, since a newly installed sentinel may need to
                // build its tables.
                writer.commit(new Ledger(batch, writer.now()), LABEL);
                long fragments = batch.get(Tables.STATE, Tables.FRAGMENT_COUNT).orElse(0L);
                return new SyncReport(added, changed, removed, filesBefore + added - removed, fragments, skipped);
            }
        }
    }

    private void store(List<FileReading.Job> jobs, StoreSnapshot stored, GitActivity git, Progress progress) {
        try {
            tick = tree.tick();
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot write in " + tree.storeFolder() + ": " + English.causeOf(failure)
                            + ". Check the free space and the permissions there.",
                    failure);
        }
        try (InOrder<FileReading.Job, FileReading.Result> results = new InOrder<>(
                jobs,
                job -> Optional.ofNullable(job.stamp()).map(Stamp::size).orElse(0L),
                new FileReading(tree, experts, stored)::read)) {
            // A first import has nothing to be matched with.
            boolean anyPast = stored.contains(Tables.STATE, Tables.FRAGMENT_COUNT);
            int done = anyPast ? storeTogether(jobs, results, new Specimens(stored, experts), git, progress) : 0;
            while (done < jobs.size()) {
                try (Batch batch = writer.store().begin()) {
                    Ledger ledger = new Ledger(batch, writer.now());
                    ProgramWriter program = new ProgramWriter(ledger);
                    while (done < jobs.size() && batch.bytesWritten() < BATCH_BYTES) {
                        install(results.next(), batch, program, UnaryOperator.identity());
                        progress.report(++done, jobs.size());
                    }
                    writer.commit(ledger, LABEL);
                }
            }
        }
    }

    /** Stores the known files and the first new ones in one batch, to find moves among them. Returns their count. */
    private int storeTogether(
            List<FileReading.Job> jobs,
            InOrder<FileReading.Job, FileReading.Result> results,
            Specimens specimens,
            GitActivity git,
            Progress progress) {
        try (Batch batch = writer.store().begin()) {
            Ledger ledger = new Ledger(batch, writer.now());
            ProgramWriter program = new ProgramWriter(ledger);
            Reunion reunion = new Reunion(ledger, specimens);
            List<FileReading.Result> read = new ArrayList<>();
            long newText = 0;
            while (read.size() < jobs.size() && newText < Reunion.MOST_TEXT) {
                FileReading.Result result = results.next();
                if (result.job().known() != null) {
                    result = release(result, program);
                } else {
                    newText += requireNonNull(result.job().stamp()).size();
                }
                Optional.ofNullable(result.revision()).ifPresent(reunion::add);
                read.add(result);
                progress.report(read.size(), jobs.size());
            }
            reunion.plan(program, git::any);
            for (FileReading.Result result : read) {
                install(result, batch, program, reunion::withClaims).ifPresent(reunion::noteInstalled);
            }
            deferred = reunion.finish();
            writer.commit(ledger, LABEL);
            return read.size();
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

    private Optional<FileOutline> install(
            FileReading.Result result, Batch batch, ProgramWriter program, UnaryOperator<Revision> withClaims) {
        FileReading.Job job = result.job();
        if (result.problem() != null) {
            skipped.add(result.problem());
        }
        switch (result.finding()) {
            case SAME -> {
                FileRow known = requireNonNull(job.known());
                FileRow row =
                        new FileRow(known.id(), trusted(job), job.declaredCharset(), known.signature(), known.digest());
                batch.put(Tables.FILES, job.path(), row);
            }
            case TEXT -> {
                added += job.known() == null ? 1 : 0;
                Revision revision = withClaims.apply(requireNonNull(result.revision()));
                return Optional.of(program.install(revision, trusted(job), job.declaredCharset()));
            }
            case BINARY -> batch.put(Tables.BINARIES, job.path(), trusted(job));
            case ABSENT -> {}
        }
        return Optional.empty();
    }

    private Stamp trusted(FileReading.Job job) {
        Stamp stamp = requireNonNull(job.stamp());
        return stamp.changed() < tick ? stamp : Stamp.unsure(stamp.modified());
    }

    /** What synchronization needs from the project. */
    public interface Writer {
        ObjectStore store();

        /** In milliseconds. */
        long now();

        /** Commits the ledger's batch with its consequences, and tells the listeners. */
        void commit(Ledger ledger, String label);
    }
}
