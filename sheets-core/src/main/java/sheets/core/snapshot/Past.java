package sheets.core.snapshot;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.Checkpoint;
import sheets.core.model.Edition;
import sheets.core.model.EditionInfo;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.StoredCheckpoint;
import sheets.core.store.Tables;
import sheets.db.StoreView;
import sheets.db.Table;

/** Reads the history: a fragment's editions, and the checkpoints. */
final class Past {

    private Past() {}

    static List<EditionInfo> editionsOf(ProjectSnapshot project, Fragment fragment) {
        StoreView view = project.view();
        long id = fragment.id().value();
        List<Table.Row<Pair, PastEdition>> past = new ArrayList<>();
        Pair.scan(view, Tables.EDITIONS, id).forEach(past::add);
        past.sort(Comparator.comparingLong(row -> -row.value().until()));
        Map<Edition, Long> times = new LinkedHashMap<>();
        if (!(fragment instanceof DepartedFragment)) {
            long since = view.get(Tables.CHANGE_TIMES, id)
                    .or(() -> fragment.lastFile()
                            .flatMap(path -> view.get(Tables.FILES, path))
                            .map(file -> file.stamp().modifiedMillis()))
                    .orElse(0L);
            times.put(fragment.edition(), since);
        }
        past.forEach(row ->
                times.putIfAbsent(new Edition(row.key().second()), row.value().since()));
        return times.entrySet().stream()
                .map(edition -> new EditionInfo(edition.getKey(), Instant.ofEpochMilli(edition.getValue())))
                .toList();
    }

    static List<Checkpoint> checkpoints(StoreView view, int most) {
        List<Checkpoint> found = new ArrayList<>();
        Optional<Table.Row<Long, StoredCheckpoint>> row = view.floor(Tables.CHECKPOINTS, Long.MAX_VALUE);
        for (;
                row.isPresent() && found.size() < most;
                row = view.floor(Tables.CHECKPOINTS, row.get().key() - 1)) {
            StoredCheckpoint step = row.get().value();
            List<FragmentId> fragments = view.get(Tables.EFFECTS, row.get().key()).orElse(List.of()).stream()
                    .flatMap(effect -> effect.subjects().stream())
                    .distinct()
                    .map(FragmentId::new)
                    .toList();
            found.add(new Checkpoint(
                    row.get().key(),
                    step.label(),
                    Instant.ofEpochMilli(step.time()),
                    step.origin(),
                    step.state(),
                    fragments));
        }
        return found;
    }
}
