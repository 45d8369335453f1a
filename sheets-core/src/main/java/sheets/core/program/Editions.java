package sheets.core.program;

import java.util.List;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.Tables;
import sheets.db.Batch;

/** Records the text that a fragment is about to lose. */
public final class Editions {

    private Editions() {}

    /**
     * Stores a past edition.
     *
     * @param firstSeen when the text began, if the fragment has never had another
     * @param now in milliseconds
     */
    public static void retire(
            Batch batch, Pair idAndEdition, List<String> ownText, List<Pair> members, long firstSeen, long now) {
        long id = idAndEdition.first();
        long since = batch.get(Tables.CHANGE_TIMES, id).orElse(Math.min(firstSeen, now));
        // Editions are ordered by time, so it must not stand still or run backwards.
        long until = Math.max(now, since + 1);
        batch.put(Tables.EDITIONS, idAndEdition, new PastEdition(since, until, ownText, members));
        batch.put(Tables.CHANGE_TIMES, id, until);
    }
}
