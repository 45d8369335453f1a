package sheets.core.project;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.editing.changes.ChangeApplier;
import sheets.core.editing.history.HistoryCleaner;
import sheets.core.editing.sentinel.CompilerLiveSheetUpdater;
import sheets.core.files.disk.FileUpdate;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.sync.SyncReport;
import sheets.core.files.text.GitPatchWriter;
import sheets.core.files.watch.FileWatcher;
import sheets.core.git.GitClient;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.git.review.GitPullImpactReport;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.project.profile.SettingDefinitions;
import sheets.core.project.profile.SettingsAndKeyBindings;
import sheets.core.project.profile.UserSettingsFileUpdater;
import sheets.core.storage.check.StoreValidator;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;

/**
 * An open project. Read it through {@link #snapshot}, and change it through {@link #apply}. Any thread may call any
 * method, and none may be interrupted while it does.
 */
public final class Project implements AutoCloseable {

    private static final long DAY_MILLIS = TimeUnit.DAYS.toMillis(1);

    private final StoreLock lock;

    private final WorkingTree tree;
    private final ExpertProjectEnvironment site;
    private final ExpertRegistry experts;
    private final Consumer<String> warnings;
    private final ObjectStore store;
    private final DraftRegistry drafts;
    private final DeletedStoreRestorer restorer;
    private final WorkingTreeCommitComparer comparer;
    private final ProjectWriter writer;
    /** A library may have changed while the project was closed, and no file would show it. */
    private final AtomicBoolean librariesUnchecked = new AtomicBoolean(true);

    private final GitRefAndPullTracker gitActivity;
    private final DraftStoreWriter draftSaver;
    private final ProjectSyncCoordinator syncing;
    private final IdleTimeIndexer indexer;
    private volatile Optional<Path> rescued;

    /**
     * Opens the project whose lock the caller has taken, and takes ownership of the lock. It does not yet synchronize
     * the store with the files.
     *
     * @param environment says where the user's own settings are
     * @param warnings receives non-fatal problems, on any thread
     */
    public Project(
            StoreLock lock,
            ExpertRegistry installed,
            Map<String, String> environment,
            Clock clock,
            Consumer<String> warnings) {
        this.lock = lock;
        this.warnings = warnings;
        tree = new WorkingTree(lock.root(), environment);

        site = new ExpertProjectEnvironment(tree, warnings);
        experts = installed.at(site);
        indexer = new IdleTimeIndexer(experts.all(), abandoned -> snapshot(abandoned, () -> {}), warnings);
        var backups = new UserDataBackups(
                tree.storeFolder(), tree.root(), userProfile().stateFolder(), clock, warnings);
        var copy = new UserDataRecoveryArchives(tree.storeFolder(), experts, backups, warnings);
        try {
            store = new StoreOpener(tree, experts.buildFileNames(), copy, clock.millis(), warnings).open();
        } catch (RuntimeException failure) {
            lock.close();
            throw failure;
        }
        store.trackChanges(ProjectTables.FILES);
        boolean storeWasEmpty;
        try (StoreSnapshot stored = store.snapshot()) {
            drafts = new DraftRegistry(stored, tree);
            storeWasEmpty = !stored.contains(ProjectTables.STATE, ProjectTables.FRAGMENT_COUNT);
            rescued = ArchiveRestorer.isUnused(stored) ? backups.preserveEarlierBackup() : Optional.empty();
        }
        restorer = new DeletedStoreRestorer(lock, store, copy, warnings);
        comparer = new WorkingTreeCommitComparer(new GitClient(tree, site::isTrusted), experts);
        writer = new ProjectWriter(tree, store, comparer, copy, restorer, clock, warnings);
        gitActivity = new GitRefAndPullTracker(tree, comparer, writer, warnings);
        syncing = new ProjectSyncCoordinator(writer, indexer, storeWasEmpty, this::afterSync);
        if (!SafeGitLauncher.isInstalled() && comparer.git().exists()) {
            warnings.accept(
                    "There is no git on the PATH, so Sheets cannot tell which files are tracked, and uses only the .gitignore files. Install git.");
        }
        // This must be the first listener, so that no other mistakes a checkout for an edit on the current branch.
        writer.addListener(commit -> drafts.followBranch());
        draftSaver = new DraftStoreWriter(drafts, writer, tree.storeFolder(), warnings);
        try (ProjectSnapshot snapshot = snapshot(() -> false)) {
            draftSaver.start(snapshot);
        }
    }

    /** Opens a project with the installed experts, making its store if it has none. */
    public static Project open(Path root, Consumer<String> warnings) {
        ExpertRegistry experts = ExpertRegistryFactory.load(warnings);
        StoreLock lock = StoreLock.tryAcquire(root)
                .orElseThrow(() -> new Refusal(root + " is open in another Sheets. Close that one, and try again."));
        return new Project(lock, experts, System.getenv(), Clock.systemUTC(), warnings);
    }

    public Path root() {
        return tree.root();
    }

    public WorkingTree tree() {
        return tree;
    }

    public ExpertRegistry experts() {
        return experts;
    }

    public GitClient git() {
        return comparer.git();
    }

    public DraftRegistry drafts() {
        return drafts;
    }

    /** The latest committed version. It never waits for the writer. */
    public Snapshot snapshot() {
        return snapshot(() -> false);
    }

    /** A snapshot for a reader that may cancel. Slow work then throws {@code CancellationException}. */
    public ProjectSnapshot snapshot(BooleanSupplier abandoned) {
        var open = new AtomicBoolean(true);
        ProjectSnapshot snapshot = snapshot(abandoned, () -> {
            if (open.getAndSet(false)) {
                indexer.readerLeft();
            }
        });
        indexer.readerCame();
        return snapshot;
    }

    private ProjectSnapshot snapshot(BooleanSupplier abandoned, Runnable closed) {
        StoreSnapshot stored = store.snapshot();
        return new ProjectSnapshot(stored, comparer, root() + "/", () -> {
                    closed.run();
                    stored.close();
                })
                .abandonedWhen(abandoned);
    }

    /**
     * For a process that stays running: from now on, lets the experts {@linkplain LanguageExpert#index index} the project
     * whenever nothing has read or changed it for this long. They stop as soon as something does.
     */
    public void indexWhenIdle(Duration idle) {
        if (indexer.start(idle)) {
            addListener(commit -> indexer.postpone());
        }
    }

    /**
     * Synchronizes the store with outside changes to the files and git's refs. It checks every file. Expires old history
     * once a day.
     */
    public SyncReport catchUp(Progress progress) {
        return syncing.checkEveryFile(progress);
    }

    /** Like {@link #catchUp}, but while the files are {@linkplain #watch watched}, it checks only the changed ones. */
    public SyncReport catchUpWithChanges(Progress progress) {
        return syncing.checkChangedFiles(progress);
    }

    /**
     * Returns once the store shows the changes made before the call. It takes no lock if the watcher knows of none. If
     * the watcher cannot be sure, as when it polls, this waits only for the first synchronization, since a walk for each
     * question would be too slow.
     */
    public void awaitSynced() {
        syncing.awaitSynced();
    }

    /**
     * Watches the files, from the next synchronization until the result is closed.
     *
     * @param onChange runs on the watcher's thread after each change, and should call {@link #catchUpWithChanges}
     */
    public FileWatcher watch(Runnable onChange) {
        FileWatcher started = FileWatcher.start(tree, experts.buildFileNames(), onChange, warnings);
        syncing.watchWith(started);
        return started;
    }

    /** Runs the work, with the first import paused, if that has not ended yet. The work must not wait for the import. */
    public <T> Optional<T> ifStillImporting(Supplier<Optional<T>> work) {
        return syncing.ifStillImporting(work);
    }

    /** Before closing: makes a synchronization that is reading files stop with a {@link CancellationException}. */
    public void cancelSyncing() {
        syncing.cancel();
    }

    /** Whether the project's folder has been moved or deleted. */
    public boolean hasLostItsFolder() {
        return writer.hasLostItsFolder();
    }

    private void afterSync() {
        drafts.followBranch();
        gitActivity.followRefs();
        long lastExpiry;
        try (StoreSnapshot stored = store.snapshot()) {
            lastExpiry = ProjectTables.stateOf(stored, ProjectTables.LAST_EXPIRY);
        }
        if (Math.abs(writer.now() - lastExpiry) > DAY_MILLIS) {
            expireHistory();
        }
    }

    /**
     * Reports how the pulls, merges and rebases since the last call affected the user's sheets. Each is reported once,
     * to whichever process asks first. Call {@link #catchUp} first.
     */
    public Optional<GitPullImpactReport> takePull() {
        return gitActivity.takePull();
    }

    /** Reruns the live sheets' queries that need the compiler, until all are up to date. It does not block commits. */
    public void updateSlowSheets(BooleanSupplier abandoned) {
        if (librariesUnchecked.getAndSet(false)) {
            try (ProjectSnapshot snapshot = snapshot(abandoned)) {
                List<Long> sheets = CompilerLiveSheetUpdater.showingLibraries(snapshot);
                if (!sheets.isEmpty()) {
                    writer.change(
                            "Update the live sheets",
                            log -> sheets.forEach(id -> CompilerLiveSheetUpdater.markOutdated(log, id)));
                }
            }
        }
        while (true) {
            Optional<CompilerLiveSheetUpdater.SlowQueryResult> answer;
            try (ProjectSnapshot snapshot = snapshot(abandoned)) {
                answer = CompilerLiveSheetUpdater.runNextQuery(snapshot);
            }
            if (answer.isEmpty()) {
                return;
            }
            writer.withChangeLog(changeLog -> {
                ProjectSnapshot project = ProjectSnapshot.over(changeLog.batch(), comparer);
                if (CompilerLiveSheetUpdater.store(answer.get(), changeLog, project)) {
                    writer.commit(changeLog, "Update a live sheet");
                }
                return changeLog;
            });
        }
    }

    /** Marks the live sheets that need the compiler as outdated, for example after the project is trusted. */
    public void rerunSlowSheets() {
        writer.change(
                "Update the live sheets",
                log -> CompilerLiveSheetUpdater.markAllOutdated(log, ProjectSnapshot.over(log.batch(), comparer)));
    }

    /** Frees what only history holds, where that is older than the profile's {@code history-days}. */
    public HistoryCleaner.Freed expireHistory() {
        int days = profile().get(SettingDefinitions.HISTORY_DAYS);
        return writer.withChangeLog(changeLog -> {
            HistoryCleaner.Freed freed =
                    new HistoryCleaner(changeLog, experts, changeLog.now() - days * DAY_MILLIS).run();
            changeLog.batch().put(ProjectTables.STATE, ProjectTables.LAST_EXPIRY, changeLog.now());
            writer.commit(changeLog, "Expire history");
            return freed;
        });
    }

    /** Reads the default, the user's and the project's profiles. */
    public SettingsAndKeyBindings profile() {
        return SettingsAndKeyBindings.load(root(), tree.environment(), System.getProperty("os.name"));
    }

    public UserSettingsFileUpdater userProfile() {
        return new UserSettingsFileUpdater(tree.environment(), System.getProperty("os.name"));
    }

    /** The backup of the user's data, if the store was missing when the project opened. Returned only once. */
    public Optional<Path> takeRescuedArchive() {
        Optional<Path> archive = rescued;
        rescued = Optional.empty();
        return archive;
    }

    public ArchiveDumpRestoreService archives() {
        return new ArchiveDumpRestoreService(tree, writer, experts, drafts, warnings);
    }

    /**
     * Applies every change of the transaction to the store and the files. A file that another program has changed is
     * read again first, so that its other fragments keep that program's changes.
     *
     * @throws Refusal if any change is refused, in which case none is made
     */
    public Commit apply(Transaction transaction) {
        return writer.withChangeLog(
                changeLog -> new TransactionExecutor(changeLog, new ChangeApplier(changeLog, tree, comparer), drafts)
                        .run(transaction, tree.branch(), writer));
    }

    /**
     * Says what a transaction would do to the files, as a unified diff, and does none of it.
     *
     * @throws Refusal as {@link #apply} would
     */
    public String preview(Transaction transaction) {
        return tryOut(transaction, applier -> {
            try (StoreSnapshot stored = store.snapshot()) {
                return FileUpdateDiffFormatter.of(
                        applier.fileUpdates(), ProjectSnapshot.over(stored, experts), applier.snapshot());
            }
        });
    }

    /**
     * Like {@link #preview}, but returns the bytes of a patch for {@code git apply}.
     *
     * @throws Refusal if {@link #apply} would refuse it
     */
    public byte[] patch(Transaction transaction) {
        var patch = new ByteArrayOutputStream();
        tryOut(transaction, ChangeApplier::fileUpdates).stream()
                .sorted(Comparator.comparing(FileUpdate::path))
                .forEach(update -> patch.writeBytes(GitPatchWriter.of(update.path(), update.before(), update.after())));
        return patch.toByteArray();
    }

    /** Makes the changes in a batch that is then dropped. */
    private <T> T tryOut(Transaction transaction, Function<ChangeApplier, T> read) {
        return writer.withChangeLog(changeLog -> {
            var applier = new ChangeApplier(changeLog, tree, comparer);
            new TransactionExecutor(changeLog, applier, drafts).make(transaction, tree.branch());
            return read.apply(applier);
        });
    }

    /** For process shutdown: returns once no file is half-written, and blocks all later writes. */
    public void stopWriting() {
        writer.stopWriting();
    }

    /** The listener is called for every commit, on the thread that made it. It must be quick, and must not write. */
    public void addListener(Consumer<Commit> listener) {
        writer.addListener(listener);
    }

    public void removeListener(Consumer<Commit> listener) {
        writer.removeListener(listener);
    }

    /** The listener also gets what experts tell the user, such as why a library is missing. It must be quick. */
    public void addNoticeListener(Consumer<String> listener) {
        site.listeners.add(listener);
    }

    public void removeNoticeListener(Consumer<String> listener) {
        site.listeners.remove(listener);
    }

    /** Waits briefly until the listeners know of the last commit, which a snapshot may already show. */
    public void awaitListeners() {
        writer.awaitListeners();
    }

    /** The listener is called when {@code .sheets/} has been deleted and restored. */
    public void whenFolderRecreated(Runnable listener) {
        restorer.addListener(listener);
    }

    /** What the project holds, and the space that it takes. It reads the whole store. */
    public ProjectStatistics statistics() {
        try (StoreSnapshot stored = store.snapshot()) {
            return ProjectStatistics.of(ProjectSnapshot.over(stored, experts), stored.usage(), store.bytesOnDisk());
        }
    }

    /** Writes the project's files into a folder, from the store alone, and returns how many there were. */
    public int export(Path folder) {
        try (StoreSnapshot stored = store.snapshot()) {
            return FileExporter.write(stored, folder, FileExporter.OnExistingFile.REFUSE);
        }
    }

    /** Checks the store, and compares all derived data with a fresh rebuild. Returns a line for each problem. */
    public List<String> validate() {
        return writer.withChangeLog(changeLog -> StoreValidator.run(changeLog.batch(), comparer));
    }

    /** Marks the store as damaged, so that the next opening rebuilds it from the files and the ASCII copy. */
    public void markStoreForRebuild() {
        try {
            StoreOpener.markDamaged(tree);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot write in " + tree.storeFolder(), failure);
        }
    }

    /** Stores the drafts, waits for any write in progress, and releases the store. */
    @Override
    public void close() {
        try (lock;
                site) {
            indexer.stop();
            writer.close(draftSaver::close);
        }
    }
}
