package sheets.core.editing.sentinel;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.WriteBatch;

/** Remembers a match's position in a hand-ordered sheet, so that it returns there after an undo or a checkout. */
record RememberedEntryPositions(WriteBatch batch, long sheet) {

    void remember(long fragment, long previous) {
        batch.put(ProjectTables.VACANCIES, new LongPair(sheet, fragment), previous);
    }

    /** After the entry that it followed, or that one's predecessor if it has left too; else at the end. */
    int placeOf(long fragment, List<Long> order) {
        Set<Long> tried = new HashSet<>();
        Optional<Long> previous = batch.get(ProjectTables.VACANCIES, new LongPair(sheet, fragment));
        while (previous.isPresent() && tried.add(previous.get())) {
            if (previous.get() == 0 || order.contains(previous.get())) {
                return order.indexOf(previous.get()) + 1;
            }
            previous = batch.get(ProjectTables.VACANCIES, new LongPair(sheet, previous.get()));
        }
        return order.size();
    }
}
