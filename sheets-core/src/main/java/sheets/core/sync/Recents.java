package sheets.core.sync;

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
import sheets.core.store.Effect;
import sheets.core.store.Mentions;
import sheets.core.store.Recent;
import sheets.core.store.StoredCheckpoint;
import sheets.core.store.Tables;
import sheets.db.Batch;
import sheets.db.StoreView;
import sheets.db.Table;

/** Tracks recently removed and added fragments, since a move can take two saves: a cut and a paste, in either order. */
final class Recents {
    private static final Duration AFTER_LEAVING = Duration.ofDays(1);
    private static final Duration AFTER_ARRIVING = Duration.ofMinutes(10);
    private static final Duration PROBATION = Duration.ofMinutes(1);
    /** A limit, since each is reread whenever code appears or vanishes. Those the user refers to are kept first. */
    private static final int MOST = 1000;

    private final Batch batch;
    private final long now;
    private final Map<Long, Recent> stored = new HashMap<>();
    private final Map<Long, Recent> rows = new TreeMap<>();

    Recents(Batch batch, long now) {
        this.batch = batch;
        this.now = now;
        for (Table.Row<Long, Recent> row : batch.scan(Tables.RECENT)) {
            Recent recent = row.value();
            stored.put(row.key(), recent);
            if (recent.waiting()
                    || Math.abs(now - recent.time()) < lifeOf(recent.way()).toMillis()) {
                rows.put(row.key(), recent);
            }
        }
    }

    static boolean anyWaiting(StoreView view) {
        return view.contains(Tables.STATE, Tables.MATCHING_DEFERRED);
    }

    void note(long id, Recent.Way way, boolean waiting) {
        rows.put(id, new Recent(way, now, waiting));
    }

    void forget(long id) {
        rows.remove(id);
    }

    Optional<Recent> of(long id) {
        return Optional.ofNullable(rows.get(id));
    }

    boolean is(long id, Recent.Way way) {
        return of(id).filter(recent -> recent.way() == way).isPresent();
    }

    boolean isWaiting(long id) {
        return of(id).filter(Recent::waiting).isPresent();
    }

    /** The recently removed fragments that are still removed. */
    List<Long> departures() {
        return where(id -> requireNonNull(rows.get(id)).way().isDeparture() && batch.contains(Tables.DEPARTED, id));
    }

    /** The recently added fragments that still exist. */
    List<Long> arrivals() {
        return where(id -> is(id, Recent.Way.ARRIVED) && !batch.contains(Tables.DEPARTED, id));
    }

    /** Whether the user has listed, annotated or begun to edit it. */
    boolean isReferredTo(long id) {
        return batch.contains(Tables.DRAFTS, id)
                || batch.contains(Tables.ATTRIBUTES, id)
                || !Mentions.holdersOf(batch, id, Mentions.HOLDS).isEmpty();
    }

    /** The fragments that the latest steps changed. Undo finds them by id, so they must keep theirs. */
    Set<Long> editedLately() {
        Set<Long> edited = new HashSet<>();
        long number = batch.get(Tables.STATE, Tables.LAST_CHECKPOINT).orElse(0L);
        for (; isLate(batch.get(Tables.CHECKPOINTS, number)); number--) {
            batch.get(Tables.EFFECTS, number).orElse(List.of()).stream()
                    .filter(effect -> effect instanceof Effect.Bytes || effect instanceof Effect.Patched)
                    .forEach(effect -> edited.addAll(effect.holds()));
        }
        return edited;
    }

    /** @param stillWaiting whether matching has been deferred again */
    void save(boolean stillWaiting) {
        if (!stillWaiting) {
            rows.replaceAll((id, recent) -> recent.waiting() ? new Recent(recent.way(), now, false) : recent);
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
        stored.keySet().stream().filter(id -> !rows.containsKey(id)).forEach(id -> batch.remove(Tables.RECENT, id));
        rows.forEach((id, recent) -> {
            if (!recent.equals(stored.get(id))) {
                batch.put(Tables.RECENT, id, recent);
            }
        });
        if (rows.values().stream().anyMatch(Recent::waiting)) {
            batch.put(Tables.STATE, Tables.MATCHING_DEFERRED, now);
        } else {
            batch.remove(Tables.STATE, Tables.MATCHING_DEFERRED);
        }
    }

    private boolean isLate(Optional<StoredCheckpoint> step) {
        return step.isPresent() && now - step.get().lastUsed() < AFTER_ARRIVING.toMillis();
    }

    private List<Long> where(Predicate<Long> test) {
        return rows.keySet().stream().filter(test).toList();
    }

    private static Duration lifeOf(Recent.Way way) {
        return way.isDeparture() ? AFTER_LEAVING : way == Recent.Way.ARRIVED ? AFTER_ARRIVING : PROBATION;
    }
}
