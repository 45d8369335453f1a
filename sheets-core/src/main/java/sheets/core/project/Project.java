package sheets.core.project;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.check.Check;
import sheets.core.compare.Comparer;
import sheets.core.edit.Workspace;
import sheets.core.files.FileUpdate;
import sheets.core.files.GitCommand;
import sheets.core.files.WorkingTree;
import sheets.core.git.Git;
import sheets.core.history.Expiry;
import sheets.core.language.Experts;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.profile.Profile;
import sheets.core.profile.UserProfile;
import sheets.core.profile.Variables;
import sheets.core.review.Pull;
import sheets.core.sentinel.SlowSheets;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Tables;
import sheets.core.sync.SyncReport;
import sheets.core.text.BytePatch;
import sheets.core.text.English;
import sheets.db.ObjectStore;
import sheets.db.StoreSnapshot;

/**
 * An open project. Read it through {@link #snapshot}, and change it through {@link #apply}. Any thread may call any
 * method, and none may be interrupted while it does.
 */
public final class Project implements AutoCloseable {

    private static final long DAY_MILLIS = TimeUnit.DAYS.toMillis(1);

    private final StoreLock lock;
    private final Map<String, String> environment;
    private final WorkingTree tree;
    private final ProjectSite site;
    private final Experts experts;
    private final Consumer<String> warnings;
    private final ObjectStore store;
    private final Drafts drafts;
    private final StoreKeeper keeper;
    private final Comparer comparer;
    private final Committer committer;
    private final GitNews gitNews;
    private final DraftSaver draftSaver;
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
            Experts installed,
            Map<String, String> environment,
            Clock clock,
            Consumer<String> warnings) {
        this.lock = lock;
        this.warnings = warnings;
        tree = new WorkingTree(lock.root(), environment);
        this.environment = environment;
        site = new ProjectSite(tree, environment, warnings);
        experts = installed.at(site);
        var backups = new Backups(tree.storeFolder(), tree.root(), userProfile().stateFolder(), clock, warnings);
        AsciiCopy copy = new AsciiCopy(tree.storeFolder(), experts, backups, warnings);
        try {
            store = new StoreOpener(tree, experts.buildFileNames(), copy, clock.millis(), warnings).open();
        } catch (RuntimeException failure) {
            lock.close();
            throw failure;
        }
        try (StoreSnapshot stored = store.snapshot()) {
            drafts = new Drafts(stored, tree);
            rescued = Undumping.isVirgin(stored) ? backups.rescue() : Optional.empty();
        }
        keeper = new StoreKeeper(lock, store, copy, warnings);
        comparer = new Comparer(new Git(tree, site::isTrusted), experts);
        committer = new Committer(tree, store, comparer, copy, keeper, clock, warnings);
        gitNews = new GitNews(tree, comparer, committer, warnings);
        if (!GitCommand.isInstalled() && comparer.git().exists()) {
            warnings.accept(
                    "There is no git on the PATH, so Sheets cannot tell which files are tracked, and uses only the .gitignore files. Install git.");
        }
        // This must be the first listener, so that no other mistakes a checkout for an edit on the
        // current branch.
        committer.addListener(commit -> drafts.followBranch());
        draftSaver = new DraftSaver(drafts, committer, tree.storeFolder(), warnings);
        try (ProjectSnapshot snapshot = snapshot(() -> false)) {
            draftSaver.start(snapshot);
        }
    }

    /** Opens a project with the installed experts, making its store if it has none. */
    public static Project open(Path root, Consumer<String> warnings) {
        Experts experts = InstalledExperts.load(warnings);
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

    public Experts experts() {
        return experts;
    }

    public Drafts drafts() {
        return drafts;
    }

    /** The latest committed version. It never waits for the writer. */
    public Snapshot snapshot() {
        return snapshot(() -> false);
    }

    /** A snapshot for a reader that may cancel. Slow work then throws {@code CancellationException}. */
    public ProjectSnapshot snapshot(BooleanSupplier abandoned) {
        StoreSnapshot stored = store.snapshot();
        return new ProjectSnapshot(stored, comparer, root() + "/", stored::close).abandonedWhen(abandoned);
    }

    /** Synchronizes the store with outside changes to the files and git's refs. Expires old history once a day. */
    public SyncReport catchUp(Progress progress) {
        SyncReport report = committer.catchUp(Set.of(), progress);
        drafts.followBranch();
        gitNews.followRefs();
        long lastExpiry;
        try (StoreSnapshot stored = store.snapshot()) {
            lastExpiry = stored.get(Tables.STATE, Tables.LAST_EXPIRY).orElse(0L);
        }
        if (Math.abs(committer.now() - lastExpiry) > DAY_MILLIS) {
            expireHistory();
        }
        return report;
    }

    /**
     * Reports how the pulls, merges and rebases since the last call affected the user's sheets. Each is reported once,
     * to whichever process asks first. Call {@link #catchUp} first.
     */
    public Optional<Pull> takePull() {
        return gitNews.takePull();
    }

    /** Reruns the live sheets' queries that need the compiler, until all are up to date. It does not block commits. */
    public void updateSlowSheets(BooleanSupplier abandoned) {
        while (true) {
            Optional<SlowSheets.Answer> answer;
            try (ProjectSnapshot snapshot = snapshot(abandoned)) {
                answer = SlowSheets.answerNext(snapshot);
            }
            if (answer.isEmpty()) {
                return;
            }
            committer.withLedger(ledger -> {
                if (SlowSheets.store(answer.get(), ledger, ProjectSnapshot.over(ledger.batch(), comparer))) {
                    committer.commit(ledger, "Update a live sheet");
                }
                return ledger;
            });
        }
    }

    /** Marks the live sheets that need the compiler as outdated, for example after the project is trusted. */
    public void rerunSlowSheets() {
        committer.withLedger(ledger -> {
            SlowSheets.putAllBehind(ledger, ProjectSnapshot.over(ledger.batch(), comparer));
            committer.commit(ledger, "Update the live sheets");
            return ledger;
        });
    }

    /** Frees what only history holds, where that is older than the profile's {@code history-days}. */
    public Expiry.Freed expireHistory() {
        int days = profile().get(Variables.HISTORY_DAYS);
        return committer.withLedger(ledger -> {
            Expiry.Freed freed = new Expiry(ledger, experts, ledger.now() - days * DAY_MILLIS).run();
            ledger.batch().put(Tables.STATE, Tables.LAST_EXPIRY, ledger.now());
            committer.commit(ledger, "Expire history");
            return freed;
        });
    }

    /** Reads the default, the user's and the project's profiles. */
    public Profile profile() {
        return Profile.load(root(), environment, System.getProperty("os.name"));
    }

    public UserProfile userProfile() {
        return new UserProfile(environment, System.getProperty("os.name"));
    }

    /** The backup of the user's data, if the store was missing when the project opened. Returned only once. */
    public Optional<Path> takeRescuedArchive() {
        Optional<Path> archive = rescued;
        rescued = Optional.empty();
        return archive;
    }

    public Archives archives() {
        return new Archives(tree, committer, experts, drafts, warnings);
    }

    /**
     * Applies every change of the transaction to the store and the files. A file that another program has changed is
     * read again first, so that its other fragments keep that program's changes.
     *
     * @throws Refusal if any change is refused, in which case none is made
     */
    public Commit apply(Transaction transaction) {
        return committer.withLedger(ledger -> new Application(ledger, new Workspace(ledger, tree, comparer), drafts)
                .run(transaction, tree.branch(), committer));
    }

    /**
     * Says what a transaction would do to the files, as a unified diff, and does none of it.
     *
     * @throws Refusal as {@link #apply} would
     */
    public String preview(Transaction transaction) {
        return committer.withLedger(ledger -> {
            Workspace workspace = new Workspace(ledger, tree, comparer);
            new Application(ledger, workspace, drafts).make(transaction, tree.branch());
            try (StoreSnapshot stored = store.snapshot()) {
                return Preview.of(workspace.fileUpdates(), ProjectSnapshot.over(stored, experts), workspace.snapshot());
            }
        });
    }

    /**
     * Like {@link #preview}, as bytes for {@code git apply}.
     *
     * @throws Refusal as {@link #apply} would
     */
    public byte[] patch(Transaction transaction) {
        return committer.withLedger(ledger -> {
            Workspace workspace = new Workspace(ledger, tree, comparer);
            new Application(ledger, workspace, drafts).make(transaction, tree.branch());
            var patch = new ByteArrayOutputStream();
            workspace.fileUpdates().stream()
                    .sorted(Comparator.comparing(FileUpdate::path))
                    .forEach(update -> patch.writeBytes(BytePatch.of(update.path(), update.before(), update.after())));
            return patch.toByteArray();
        });
    }

    /** For process shutdown: returns once no file is half-written, and blocks all later writes. */
    public void stopWriting() {
        committer.stopWriting();
    }

    /** The listener is called for every commit, on the thread that made it. It must be quick, and must not write. */
    public void addListener(Consumer<Commit> listener) {
        committer.addListener(listener);
    }

    /** Waits briefly until the listeners know of the last commit, which a snapshot may already show. */
    public void awaitListeners() {
        committer.awaitAnnouncement();
    }

    /** The listener is called when {@code .sheets/} has been deleted and restored. */
    public void whenFolderRecreated(Runnable listener) {
        keeper.addListener(listener);
    }

    /** What the project holds, and the space that it takes. It reads the whole store. */
    public Statistics statistics() {
        try (StoreSnapshot stored = store.snapshot()) {
            return Statistics.of(ProjectSnapshot.over(stored, experts), stored.usage(), store.bytesOnDisk());
        }
    }

    /** Writes the project's files into a folder, from the store alone, and returns how many there were. */
    public int export(Path folder) {
        try (StoreSnapshot stored = store.snapshot()) {
            return Export.write(stored, folder, Export.InTheWay.REFUSE);
        }
    }

    /** Checks the store, and compares all derived data with a fresh rebuild. Returns a line for each problem. */
    public List<String> validate() {
        return committer.withLedger(ledger -> Check.run(ledger.batch(), comparer));
    }

    /** Marks the store as damaged, so that the next opening rebuilds it from the files and the ASCII copy. */
    public void condemnStore() {
        try {
            StoreOpener.markDamaged(tree);
        } catch (IOException failure) {
            throw new Refusal("Cannot write in " + tree.storeFolder() + ": " + English.causeOf(failure) + ".", failure);
        }
    }

    /** Stores the drafts, waits for any write in progress, and releases the store. */
    @Override
    public void close() {
        try (lock;
                site) {
            committer.close(draftSaver::close);
        }
    }
}
