package sheets.core.files.sync;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.disk.WorkingTreeLister;
import sheets.core.files.sync.ChangedFileReader.Job;
import sheets.core.files.sync.ChangedFileReader.Result;
import sheets.core.model.Progress;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.writer.MatchedFileChange;
import sheets.core.storage.writer.MatchedFileChangeWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;
import sheets.db.WriteBatch;

/** Synchronizes the store with the working tree: finds the changed files, and commits them. It runs as the writer. */
public final class FileSynchronizer {
    /** Small enough that an import needs little memory, and large enough that flushing the disk costs little. */
    private static final long BATCH_BYTES = 8 << 20;

    /** Git may start on something else as soon as it has finished, as in a rebase. */
    private static final int MOST_PASSES = 3;

    private static final String LABEL = "Reload changed files";

    private final WorkingTree tree;
    private final WorkingTreeLister scanner;
    private final ExpertRegistry experts;
    private final Writer writer;
    private final List<String> skipped = new ArrayList<>();
    private int added;
    private int changed;
    private int removed;
    private long tick;
    private boolean deferred;
    private boolean isLastPass;
    private boolean passWasDropped;

    public FileSynchronizer(WorkingTree tree, WorkingTreeLister scanner, ExpertRegistry experts, Writer writer) {
        this.tree = tree;
        this.scanner = scanner;
        this.experts = experts;
        this.writer = writer;
    }

    /** Checks every file. The {@code suspects} are read even if their stamps are unchanged. */
    public SyncReport checkAll(Set<String> suspects, Progress progress) {
        return run(false, suspects, progress);
    }

    /** Checks only the paths that the scanner says have changed, or every file if it cannot say. */
    public SyncReport checkChanges(Progress progress) {
        return run(true, Set.of(), progress);
    }

    private SyncReport run(boolean changesOnly, Set<String> suspects, Progress progress) {
        for (int pass = 1; ; pass++) {
            var git = new GitLockMonitor(tree.root());
            isLastPass = pass == MOST_PASSES;
            SyncReport report = pass(git, changesOnly && pass == 1, suspects, progress);
            if (!passWasDropped && (!deferred || isLastPass || !git.awaitEnd())) {
                scanner.confirm();
                return report;
            }
        }
    }

    private SyncReport pass(GitLockMonitor git, boolean changesOnly, Set<String> suspects, Progress progress) {
        deferred = false;
        passWasDropped = false;
        try (StoreSnapshot stored = writer.store().snapshot()) {
            ChangedFileFinder differences = (changesOnly
                            ? scanner.listChanges()
                            : Optional.<WorkingTreeLister.Changes>empty())
                    .flatMap(changes -> ChangedFileFinder.ofChanges(tree, stored, changes, experts))
                    .orElseGet(() -> ChangedFileFinder.ofAll(tree, stored, scanner.listAll(), experts, suspects));
            skipped.clear();
            skipped.addAll(differences.skipped);
            if (!differences.jobs.isEmpty() || (RecentAddRemoveTracker.anyWaiting(stored) && !git.wasActive())) {
                store(differences.jobs, stored, git, progress);
            }
            try (WriteBatch batch = writer.store().begin()) {
                differences.vanishedBinaries.forEach(path -> batch.remove(ProjectTables.BINARIES, path));
                if (!passWasDropped) {
                    differences.newState.forEach((name, value) -> batch.put(ProjectTables.STATE, name, value));
                }
                // Commit even if nothing changed, since a newly installed sentinel may need to build its tables.
                writer.commit(new TransactionChangeLog(batch, writer.now()), LABEL);
                long fragments = ProjectTables.stateOf(batch, ProjectTables.FRAGMENT_COUNT);
                int files = (int) writer.store().count(ProjectTables.FILES);
                return new SyncReport(added, changed, removed, files, fragments, skipped);
            }
        }
    }

    private void store(List<Job> jobs, StoreSnapshot stored, GitLockMonitor git, Progress progress) {
        try {
            tick = tree.fileSystemTime();
        } catch (IOException failure) {
            throw new IoRefusal("Cannot write in " + tree.storeFolder(), failure, IoRefusal.CHECK_THE_DISK);
        }
        ToLongFunction<Job> sizeOf =
                job -> job.stamp() == null ? 0 : job.stamp().size();
        var reader = new ChangedFileReader(tree, experts, stored);
        Function<Job, Result> read = job -> {
            writer.readingPause().awaitEnd();
            return reader.read(job);
        };
        try (var results = new OrderedParallelMapper<>(jobs, sizeOf, read)) {
            // A first import has nothing to be matched with.
            boolean anyPast = stored.contains(ProjectTables.STATE, ProjectTables.FRAGMENT_COUNT);
            int done = anyPast
                    ? storeTogether(jobs, results, new MatchCandidateFactory(stored, experts), git, progress)
                    : 0;
            while (done < jobs.size()) {
                try (WriteBatch batch = writer.store().begin()) {
                    var changeLog = new TransactionChangeLog(batch, writer.now());
                    var revisions = new MatchedFileChangeWriter(changeLog);
                    while (done < jobs.size() && batch.bytesWritten() < BATCH_BYTES) {
                        install(results.next(), batch, revisions, UnaryOperator.identity());
                        progress.report(++done, jobs.size());
                    }
                    writer.commit(changeLog, LABEL);
                }
            }
        }
    }

    /** Stores the known files and the first new ones in one batch, to find moves among them. Returns how many jobs are dealt with. */
    private int storeTogether(
            List<Job> jobs,
            OrderedParallelMapper<Job, Result> results,
            MatchCandidateFactory candidates,
            GitLockMonitor git,
            Progress progress) {
        try (WriteBatch batch = writer.store().begin()) {
            var changeLog = new TransactionChangeLog(batch, writer.now());
            var revisions = new MatchedFileChangeWriter(changeLog);
            var crossFileMatcher = new CrossFileMatcher(changeLog, candidates);
            List<Result> read = new ArrayList<>();
            int changedBefore = changed;
            int removedBefore = removed;
            long newText = 0;
            while (read.size() < jobs.size() && newText < CrossFileMatcher.MOST_TEXT) {
                Result result = results.next();
                if (result.job().known() != null) {
                    result = release(result, revisions);
                } else {
                    newText += requireNonNull(result.job().stamp()).size();
                }
                Optional.ofNullable(result.revision()).ifPresent(crossFileMatcher::add);
                read.add(result);
                progress.report(read.size(), jobs.size());
            }
            // Git deletes a file before it writes the new version. Storing that moment would close the file's tab.
            if (removed > removedBefore && !isLastPass && git.wasActive() && git.awaitEnd()) {
                changed = changedBefore;
                removed = removedBefore;
                passWasDropped = true;
                return jobs.size();
            }
            crossFileMatcher.plan(revisions, git::wasActive);
            for (Result result : read) {
                install(result, batch, revisions, crossFileMatcher::withClaims)
                        .ifPresent(crossFileMatcher::noteInstalled);
            }
            deferred = crossFileMatcher.finish();
            writer.commit(changeLog, LABEL);
            return read.size();
        }
    }

    private Result release(Result result, MatchedFileChangeWriter revisions) {
        MatchedFileChange revision = result.revision();
        if (revision == null) {
            return result;
        }
        revisions.release(revision);
        removed += revision.after() == null ? 1 : 0;
        changed += revision.after() == null ? 0 : 1;
        return new Result(result.job(), result.finding(), revision.withoutTexts(), result.problem());
    }

    private Optional<FileOutline> install(
            Result result,
            WriteBatch batch,
            MatchedFileChangeWriter revisions,
            UnaryOperator<MatchedFileChange> withClaims) {
        Job job = result.job();
        if (result.problem() != null) {
            skipped.add(result.problem());
        }
        switch (result.finding()) {
            case SAME -> {
                StoredFileMetadata known = requireNonNull(job.known());
                var row = new StoredFileMetadata(
                        known.id(), trusted(job), job.declaredCharset(), known.signature(), known.digest());
                batch.put(ProjectTables.FILES, job.path(), row);
            }
            case TEXT -> {
                added += job.known() == null ? 1 : 0;
                MatchedFileChange revision = withClaims.apply(requireNonNull(result.revision()));
                return Optional.of(revisions.install(revision, trusted(job), job.declaredCharset()));
            }
            case BINARY -> batch.put(ProjectTables.BINARIES, job.path(), trusted(job));
            case ABSENT -> {}
        }
        return Optional.empty();
    }

    private FileStamp trusted(Job job) {
        FileStamp stamp = requireNonNull(job.stamp());
        return stamp.changed() < tick ? stamp : FileStamp.invalid(stamp.modified());
    }

    /** What synchronization needs from the project. */
    public interface Writer {
        ObjectStore store();

        ImportPauseLock readingPause();

        /** In milliseconds. */
        long now();

        /** Commits the log's batch with its consequences, and tells the listeners. */
        void commit(TransactionChangeLog changeLog, String label);
    }
}
