package sheets.core.program;

import java.util.List;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.Tables;
import sheets.db.Batch;

/** Stores a fragment's text as a past edition before it is replaced. */
public final class Editions {

    private Editions() {}

    /**
     * Stores a past edition.
     *
     * @param firstSeen the edition's start time, used if the fragment has never changed before
     * @param now in milliseconds
     */
    public static void retire(
            Batch batch, Pair idAndEdition, List<String> ownText, List<Pair> members, long firstSeen, long now) {
        long id = idAndEdition.first();
        long since = batch.get(Tables.CHANGE_TIMES, id).orElse(Math.min(firstSeen, now));
        // Editions are ordered by time, so the time must strictly increase.
        long until = Math.max(now, since + 1);
        batch.put(Tables.EDITIONS, idAndEdition, new PastEdition(since, until, ownText, members));
        batch.put(Tables.CHANGE_TIMES, id, until);
    }
}
