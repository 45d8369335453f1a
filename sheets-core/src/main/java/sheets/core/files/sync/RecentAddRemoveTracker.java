package sheets.core.files.sync;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.PendingFragmentMoveCandidate;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredUndoStep;
import sheets.core.storage.tables.UndoableEffect;
import sheets.db.StoreTable;
import sheets.db.StoreView;
import sheets.db.WriteBatch;

/** Tracks recently removed and added fragments, since a move can take two saves: a cut and a paste, in either order. */
final class RecentAddRemoveTracker {
    private static final Duration AFTER_LEAVING = Duration.ofDays(1);
    private static final Duration AFTER_ARRIVING = Duration.ofMinutes(10);
    private static final Duration PROBATION = Duration.ofMinutes(1);
    /** A limit, since each is reread whenever code appears or vanishes. Those the user refers to are kept first. */
    private static final int MOST = 1000;

    private final WriteBatch batch;
    private final long now;
    private final Map<Long, PendingFragmentMoveCandidate> stored = new HashMap<>();
    private final Map<Long, PendingFragmentMoveCandidate> rows = new TreeMap<>();

    RecentAddRemoveTracker(WriteBatch batch, long now) {
        this.batch = batch;
        this.now = now;
        for (StoreTable.Row<Long, PendingFragmentMoveCandidate> row : batch.scan(ProjectTables.RECENT)) {
            PendingFragmentMoveCandidate recent = row.value();
            stored.put(row.key(), recent);
            if (recent.waiting()
                    || Math.abs(now - recent.time()) < lifeOf(recent.way()).toMillis()) {
                rows.put(row.key(), recent);
            }
        }
    }

    static boolean anyWaiting(StoreView view) {
        return view.contains(ProjectTables.STATE, ProjectTables.MATCHING_DEFERRED);
    }

    void note(long id, PendingFragmentMoveCandidate.ChangeType way, boolean waiting) {
        rows.put(id, new PendingFragmentMoveCandidate(way, now, waiting));
    }

    void forget(long id) {
        rows.remove(id);
    }

    boolean is(long id, PendingFragmentMoveCandidate.ChangeType way) {
        PendingFragmentMoveCandidate recent = rows.get(id);
        return recent != null && recent.way() == way;
    }

    boolean isWaiting(long id) {
        PendingFragmentMoveCandidate recent = rows.get(id);
        return recent != null && recent.waiting();
    }

    /** The recently removed fragments that are still removed. */
    List<Long> departures() {
        return where(
                id -> requireNonNull(rows.get(id)).way().isDeparture() && batch.contains(ProjectTables.DEPARTED, id));
    }

    /** The recently added fragments that still exist. */
    List<Long> arrivals() {
        return where(id ->
                is(id, PendingFragmentMoveCandidate.ChangeType.ARRIVED) && !batch.contains(ProjectTables.DEPARTED, id));
    }

    /** Whether the user has listed, annotated or begun to edit it. */
    boolean isReferredTo(long id) {
        return batch.contains(ProjectTables.DRAFTS, id) || BackReferenceIndex.isInUserData(batch, id);
    }

    /** The fragments that the latest steps changed. Undo finds them by id, so they must keep theirs. */
    Set<Long> recentlyEdited() {
        Set<Long> edited = new HashSet<>();
        long number = ProjectTables.stateOf(batch, ProjectTables.LAST_CHECKPOINT);
        for (; isRecent(batch.get(ProjectTables.CHECKPOINTS, number)); number--) {
            batch.get(ProjectTables.EFFECTS, number).orElse(List.of()).stream()
                    .filter(effect ->
                            effect instanceof UndoableEffect.Bytes || effect instanceof UndoableEffect.Patched)
                    .forEach(effect -> edited.addAll(effect.referencedIds()));
        }
        return edited;
    }

    /** @param stillWaiting whether matching has been deferred again */
    void save(boolean stillWaiting) {
        if (!stillWaiting) {
            rows.replaceAll((id, recent) ->
                    recent.waiting() ? new PendingFragmentMoveCandidate(recent.way(), now, false) : recent);
        }
        List<Long> settled = where(id -> !isWaiting(id));
        if (settled.size() > MOST) {
            Set<Long> referredTo = new HashSet<>(where(this::isReferredTo));
            settled.stream()
                    .sorted(Comparator.<Long, Boolean>comparing(id -> !referredTo.contains(id))
                            .thenComparing(id -> -requireNonNull(rows.get(id)).time())
                            .thenComparing(id -> requireNonNull(rows.get(id)).way()))
                    .skip(MOST)
                    .toList()
                    .forEach(rows::remove);
        }
        stored.keySet().stream()
                .filter(id -> !rows.containsKey(id))
                .forEach(id -> batch.remove(ProjectTables.RECENT, id));
        rows.forEach((id, recent) -> {
            if (!recent.equals(stored.get(id))) {
                batch.put(ProjectTables.RECENT, id, recent);
            }
        });
        boolean waiting = rows.values().stream().anyMatch(PendingFragmentMoveCandidate::waiting);
        batch.putOrRemove(ProjectTables.STATE, ProjectTables.MATCHING_DEFERRED, waiting ? now : null);
    }

    private boolean isRecent(Optional<StoredUndoStep> step) {
        return step.isPresent() && now - step.get().lastUsed() < AFTER_ARRIVING.toMillis();
    }

    private List<Long> where(Predicate<Long> test) {
        return rows.keySet().stream().filter(test).toList();
    }

    private static Duration lifeOf(PendingFragmentMoveCandidate.ChangeType way) {
        return way.isDeparture()
                ? AFTER_LEAVING
                : way == PendingFragmentMoveCandidate.ChangeType.ARRIVED ? AFTER_ARRIVING : PROBATION;
    }
}
