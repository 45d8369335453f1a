package sheets.core.storage.snapshot;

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
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredUndoStep;
import sheets.core.storage.tables.UndoableEffect;
import sheets.db.StoreException;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** Reads the history: a fragment's editions, and the checkpoints. */
final class HistoryReader {

    private HistoryReader() {}

    static List<EditionInfo> editionsOf(ProjectSnapshot project, Fragment fragment) {
        if (fragment.id().isOfLibrary()) {
            return List.of();
        }
        StoreView view = project.view();
        long id = fragment.id().value();
        List<StoreTable.Row<LongPair, PastEdition>> past = new ArrayList<>();
        LongPair.scan(view, ProjectTables.EDITIONS, id).forEach(past::add);
        past.sort(Comparator.comparingLong(row -> -row.value().until()));
        Map<Edition, Long> times = new LinkedHashMap<>();
        if (!(fragment instanceof RemovedFragment)) {
            long since = view.get(ProjectTables.CHANGE_TIMES, id)
                    .or(() -> fragment.lastFile()
                            .flatMap(path -> view.get(ProjectTables.FILES, path))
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
        var row = view.floor(ProjectTables.CHECKPOINTS, Long.MAX_VALUE);
        while (row.isPresent() && found.size() < most) {
            long number = row.get().key();
            StoredUndoStep step = row.get().value();
            List<UndoableEffect> effects =
                    view.get(ProjectTables.EFFECTS, number).orElse(List.of());
            List<FragmentId> fragments = UndoableEffect.subjectsOf(effects);
            Instant time = Instant.ofEpochMilli(step.time());
            found.add(new Checkpoint(number, step.label(), time, step.origin(), step.state(), fragments));
            row = view.floor(ProjectTables.CHECKPOINTS, number - 1);
        }
        return found;
    }

    /** The text of a present or earlier edition. */
    static Optional<String> textOf(ProjectSnapshot snapshot, FragmentId id, Edition edition) {
        Optional<PastEdition> past = snapshot.view().get(ProjectTables.EDITIONS, LongPair.of(id.value(), edition));
        if (past.isPresent()) {
            return Optional.of(join(snapshot, past.get()));
        }
        return snapshot.find(id)
                .filter(present -> !(present instanceof RemovedFragment))
                .map(Fragment::text)
                .filter(text -> Edition.of(text).hash() == edition.hash());
    }

    private static String join(ProjectSnapshot snapshot, PastEdition edition) {
        var text = new StringBuilder(edition.ownText().get(0));
        for (int i = 0; i < edition.members().size(); i++) {
            LongPair member = edition.members().get(i);
            text.append(textOf(snapshot, new FragmentId(member.first()), new Edition(member.second()))
                    .orElseThrow(() -> StoreException.damaged("an earlier edition has lost one of its members")));
            text.append(edition.ownText().get(i + 1));
        }
        return text.toString();
    }
}
