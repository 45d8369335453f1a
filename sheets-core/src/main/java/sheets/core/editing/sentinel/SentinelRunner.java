package sheets.core.editing.sentinel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import sheets.core.change.Event;
import sheets.core.expert.Sentinel;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.query.Query;
import sheets.core.query.QueryOnSnapshot;
import sheets.core.storage.snapshot.FragmentLivenessResolver;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.SentinelTableStorage;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.term.TermDeclaration;
import sheets.db.StoreException;
import sheets.db.WriteBatch;

/** Runs everything that derives data from a project's commits: planes, the experts' sentinels, and live sheets. */
public final class SentinelRunner {
    /** Stops the updates if a sentinel and a live sheet keep changing each other. */
    private static final int MOST_ROUNDS = 5;

    private final WorkingTreeCommitComparer comparer;
    private final ExpertRegistry experts;
    private final Consumer<String> warnings;
    private final LiveSheetUpdater liveSheets;
    /** The sentinels that failed to rebuild. They are tried again when the project is next opened. */
    private final Set<String> switchedOff = new HashSet<>();

    public SentinelRunner(WorkingTreeCommitComparer comparer, Consumer<String> warnings) {
        this.comparer = comparer;
        experts = comparer.experts();
        this.warnings = warnings;
        liveSheets = new LiveSheetUpdater(warnings);
    }

    /** Adds the derived changes to a batch, just before it is committed. */
    public void updateDerivedData(TransactionChangeLog changeLog) {
        ProjectSnapshot project = ProjectSnapshot.over(changeLog.batch(), comparer);
        reportPlanes(changeLog, project);
        // A query may read a sentinel's facts, and a sentinel may follow a live sheet's entries.
        runSentinels(0, changeLog, project);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int followed = changeLog.events().size();
            liveSheets.update(changeLog, project);
            if (!runSentinels(followed, changeLog, project)) {
                break;
            }
        }
        project.libraries().remember(changeLog.touched(), changeLog.batch());
    }

    /** Whether a live sheet's query finds a fragment, as far as that can be told in the middle of a batch. */
    public static boolean surelyFinds(String text, ProjectSnapshot project, FragmentId fragment) {
        try {
            Query query = Query.parse(text, project.experts());
            return !query.isSlowOn(project)
                    && !query.dependsOn(TermDeclaration.Dependency.OTHER_FRAGMENTS)
                    && query.on(project).fits(project.get(fragment));
        } catch (StoreException notItsFault) {
            throw notItsFault;
        } catch (RuntimeException | StackOverflowError failure) {
            // The sheet reports the failure when it is updated.
            return false;
        }
    }

    /** Whether running a live sheet's query in full changes nothing. Any change is written to the scratch log. */
    public static boolean isUpToDate(TransactionChangeLog scratch, ProjectSnapshot project, long id) {
        StoredSheet sheet = project.storedSheet(id).orElseThrow();
        QueryOnSnapshot search =
                Query.parse(sheet.constraint().query(), project.experts()).on(project);
        new QueryResultToEntriesMerger(SheetEntryWriter.derived(scratch, id), sheet, search, project)
                .setMatches(search.results());
        return scratch.events().isEmpty();
    }

    /** The name of the row that says at which version a sentinel's tables were built. */
    private static String versionKey(Sentinel sentinel) {
        return "sentinel " + sentinel.name();
    }

    private void reportPlanes(TransactionChangeLog changeLog, ProjectSnapshot project) {
        ProjectSnapshot before = ProjectSnapshot.over(changeLog.batch().base(), experts);
        long firstNewId = before.view().nextId();
        Deque<Long> waiting = new ArrayDeque<>(changeLog.touched());
        while (!waiting.isEmpty()) {
            long id = waiting.remove();
            if (new FragmentId(id).isOfLibrary()) {
                // No transaction moves it to another plane.
                continue;
            }
            Plane from = id >= firstNewId ? Plane.WAY_TOTALLY_DEAD : FragmentLivenessResolver.of(before, id);
            Plane to = FragmentLivenessResolver.of(project, id);
            if (from == to) {
                continue;
            }
            var fragment = new FragmentId(id);
            Event moved =
                    to.isAbove(from) ? new Event.Ascended(fragment, from, to) : new Event.Descended(fragment, from, to);
            changeLog.events().add(moved);
            // The planes of the fragments that it refers to may change with it.
            for (long held :
                    BackReferenceIndex.referencesFrom(changeLog.batch(), id).keySet()) {
                if (held > 0 && changeLog.touched().add(held)) {
                    waiting.add(held);
                }
            }
        }
    }

    /** Gives the experts' sentinels the events from an index on, and says whether any facts changed. */
    private boolean runSentinels(int firstEvent, TransactionChangeLog changeLog, ProjectSnapshot project) {
        boolean changed = false;
        for (Sentinel sentinel : experts.sentinels()) {
            if (!switchedOff.contains(sentinel.name())) {
                changed |= run(sentinel, firstEvent, changeLog, project);
            }
        }
        return changed;
    }

    private boolean run(Sentinel sentinel, int firstEvent, TransactionChangeLog changeLog, ProjectSnapshot project) {
        WriteBatch batch = changeLog.batch();
        var facts = new SentinelTableStorage(batch, sentinel.name());
        if (batch.get(ProjectTables.STATE, versionKey(sentinel)).equals(Optional.of((long) sentinel.version()))) {
            List<Event> events = changeLog.events().stream().skip(firstEvent).toList();
            if (events.isEmpty()
                    || runSafely(sentinel, "is being rebuilt", () -> sentinel.follow(events, project, facts))) {
                return facts.isWritten();
            }
        }
        Set<Long> live = SheetDependencyOrder.ofLiveSheets(project).keySet();
        changeLog.sheetsToRerun().addAll(live);
        batch.clear(SentinelTableStorage.tableOf(sentinel.name()));
        if (runSafely(sentinel, "is switched off", () -> sentinel.rebuild(project, facts))) {
            batch.put(ProjectTables.STATE, versionKey(sentinel), (long) sentinel.version());
        } else {
            batch.clear(SentinelTableStorage.tableOf(sentinel.name()));
            batch.remove(ProjectTables.STATE, versionKey(sentinel));
            switchedOff.add(sentinel.name());
        }
        return true;
    }

    private boolean runSafely(Sentinel sentinel, String otherwise, Runnable work) {
        try {
            work.run();
            return true;
        } catch (StoreException notItsFault) {
            throw notItsFault;
        } catch (RuntimeException | StackOverflowError | LinkageError crash) {
            warnings.accept("The sentinel " + sentinel.name() + " failed (" + crash + "), and " + otherwise
                    + ". Please report this to its expert's authors.");
            return false;
        }
    }
}
