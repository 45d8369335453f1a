package sheets.core.git.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.FragmentId;
import sheets.core.storage.tables.ExpertRecordStorage;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.StoreView;

/**
 * Marks one edition of a fragment as reviewed. A stored mark applies if the edition and either the place or the id
 * match. The id lets a mark survive a class rename, and the place lets it be moved to another store.
 *
 * @param place the file, and the address within it
 * @param id null if the item is not a fragment of the working tree
 */
public record ReviewMark(
        Edition edition, String place, @Nullable FragmentId id) {
    private static final String TYPE = "reviewed";
    private static final String ID = "fragment";

    static ReviewMark of(Edition edition, String path, String address, @Nullable FragmentId id) {
        return new ReviewMark(edition, path + "::" + address, id);
    }

    static boolean anyIn(StoreView store) {
        return store.scanPrefix(ProjectTables.RECORDS, ExpertRecordStorage.rowKey(TYPE, ""))
                .iterator()
                .hasNext();
    }

    boolean isIn(StoreView store) {
        return !recordsIn(store).isEmpty();
    }

    Change changeToSet() {
        Map<String, String> fields = id == null ? Map.of() : Map.of(ID, id.toString());
        return new Change.PutRecord(new ExpertRecord(TYPE, key(), new TreeMap<>(fields), ""));
    }

    List<Change> changesToClear(StoreView store) {
        return recordsIn(store).stream()
                .<Change>map(record -> new Change.DropRecord(TYPE, record.key()))
                .toList();
    }

    private String key() {
        return edition + " " + place;
    }

    private List<ExpertRecord> recordsIn(StoreView store) {
        List<ExpertRecord> records = new ArrayList<>();
        store.scanPrefix(ProjectTables.RECORDS, ExpertRecordStorage.rowKey(TYPE, edition + " "))
                .forEach(row -> records.add(row.value()));
        records.removeIf(record -> !record.key().equals(key())
                && (id == null || !id.toString().equals(record.fields().get(ID))));
        return records;
    }
}
