package sheets.core.sentinel;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import sheets.core.change.Event;
import sheets.core.compare.Comparer;
import sheets.core.expert.Sentinel;
import sheets.core.language.Experts;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.program.EntryList;
import sheets.core.program.Ledger;
import sheets.core.query.Query;
import sheets.core.query.Search;
import sheets.core.snapshot.Planes;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Mentions;
import sheets.core.store.SentinelFacts;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.core.term.TermDeclaration;
import sheets.db.Batch;
import sheets.db.StoreException;

/** Runs everything that derives data from a project's commits: planes, the experts' sentinels, and live sheets. */
public final class Sentinels {
    /** Stops the updates if a sentinel and a live sheet keep changing each other. */
    private static final int MOST_ROUNDS = 5;

    private final Comparer comparer;
    private final Experts experts;
    private final Consumer<String> warnings;
    private final LiveSheets liveSheets;
    /** The sentinels that failed to rebuild. They are tried again when the project is next opened. */
    private final Set<String> switchedOff = new HashSet<>();

    public Sentinels(Comparer comparer, Consumer<String> warnings) {
        this.comparer = comparer;
        experts = comparer.experts();
        this.warnings = warnings;
        liveSheets = new LiveSheets(warnings);
    }

    /** Adds the derived changes to a batch, just before it is committed. */
    public void settle(Ledger ledger) {
        ProjectSnapshot project = ProjectSnapshot.over(ledger.batch(), comparer);
        reportPlanes(ledger, project);
        // A query may read a sentinel's facts, and a sentinel may follow a live sheet's entries.
        runWatchers(0, ledger, project);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int followed = ledger.events().size();
            liveSheets.update(ledger, project);
            if (!runWatchers(followed, ledger, project)) {
                return;
            }
        }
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
    public static boolean isUpToDate(Ledger scratch, ProjectSnapshot project, long id) {
        StoredSheet sheet = project.view().get(Tables.SHEET.table(), id).orElseThrow();
        Search search =
                Query.parse(sheet.constraint().query(), project.experts()).on(project);
        new LiveList(EntryList.derived(scratch, id), sheet, search, project).rerun();
        return scratch.events().isEmpty();
    }

    /** The name of the row that says at which version a sentinel's tables were built. */
    private static String versionKey(Sentinel sentinel) {
        return "sentinel " + sentinel.name();
    }

    private void reportPlanes(Ledger ledger, ProjectSnapshot project) {
        ProjectSnapshot before = ProjectSnapshot.over(ledger.batch().base(), experts);
        long firstNewId = before.view().nextId();
        Deque<Long> waiting = new ArrayDeque<>(ledger.touched());
        while (!waiting.isEmpty()) {
            long id = waiting.remove();
            Plane from = id >= firstNewId ? Plane.WAY_TOTALLY_DEAD : Planes.of(before, id);
            Plane to = Planes.of(project, id);
            if (from == to) {
                continue;
            }
            FragmentId fragment = new FragmentId(id);
            ledger.events()
                    .add(
                            to.isAbove(from)
                                    ? new Event.Ascended(fragment, from, to)
                                    : new Event.Descended(fragment, from, to));
            // The planes of the fragments that it refers to may change with it.
            for (long held : Mentions.madeBy(ledger.batch(), id).keySet()) {
                if (held > 0 && ledger.touched().add(held)) {
                    waiting.add(held);
                }
            }
        }
    }

    /** Gives the experts' sentinels the events from an index on, and says whether any facts changed. */
    private boolean runWatchers(int firstEvent, Ledger ledger, ProjectSnapshot project) {
        boolean changed = false;
        for (Sentinel sentinel : experts.watchers()) {
            if (!switchedOff.contains(sentinel.name())) {
                changed |= run(sentinel, firstEvent, ledger, project);
            }
        }
        return changed;
    }

    private boolean run(Sentinel sentinel, int firstEvent, Ledger ledger, ProjectSnapshot project) {
        Batch batch = ledger.batch();
        SentinelFacts facts = new SentinelFacts(batch, sentinel.name());
        if (batch.get(Tables.STATE, versionKey(sentinel)).equals(Optional.of((long) sentinel.version()))) {
            List<Event> events = ledger.events().stream().skip(firstEvent).toList();
            if (events.isEmpty()
                    || survives(sentinel, "is being rebuilt", () -> sentinel.follow(events, project, facts))) {
                return facts.isWritten();
            }
        }
        ledger.sheetsToRerun().addAll(SheetOrder.ofLiveSheets(project).keySet());
        batch.clear(SentinelFacts.tableOf(sentinel.name()));
        if (survives(sentinel, "is switched off", () -> sentinel.rebuild(project, facts))) {
            batch.put(Tables.STATE, versionKey(sentinel), (long) sentinel.version());
        } else {
            batch.clear(SentinelFacts.tableOf(sentinel.name()));
            batch.remove(Tables.STATE, versionKey(sentinel));
            switchedOff.add(sentinel.name());
        }
        return true;
    }

    private boolean survives(Sentinel sentinel, String otherwise, Runnable work) {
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
