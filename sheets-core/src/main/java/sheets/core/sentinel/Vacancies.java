package sheets.core.sentinel;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import sheets.core.store.Pair;
import sheets.core.store.Tables;
import sheets.db.Batch;

/** Remembers a match's position in a hand-ordered sheet, so that it returns there after an undo or a checkout. */
record Vacancies(Batch batch, long sheet) {

    void remember(long fragment, long previous) {
        batch.put(Tables.VACANCIES, new Pair(sheet, fragment), previous);
    }

    /** After the entry that it followed, or that one's predecessor if it has left too; else at the end. */
    int placeOf(long fragment, List<Long> order) {
        Set<Long> tried = new HashSet<>();
        Optional<Long> previous = batch.get(Tables.VACANCIES, new Pair(sheet, fragment));
        while (previous.isPresent() && tried.add(previous.get())) {
            if (previous.get() == 0 || order.contains(previous.get())) {
                return order.indexOf(previous.get()) + 1;
            }
            previous = batch.get(Tables.VACANCIES, new Pair(sheet, previous.get()));
        }
        return order.size();
    }
}
