package sheets.core.storage.writer;

import java.util.List;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.db.WriteBatch;

/** Stores a fragment's text as a past edition before it is replaced. */
public final class PastEditionWriter {

    private PastEditionWriter() {}

    /**
     * Stores a past edition.
     *
     * @param firstSeen the edition's start time, used if the fragment has never changed before
     * @param now in milliseconds
     */
    public static void recordPast(
            WriteBatch batch,
            LongPair idAndEdition,
            List<String> ownText,
            List<LongPair> members,
            long firstSeen,
            long now) {
        long id = idAndEdition.first();
        long since = batch.get(ProjectTables.CHANGE_TIMES, id).orElse(Math.min(firstSeen, now));
        // Editions are ordered by time, so the time must strictly increase.
        long until = Math.max(now, since + 1);
        batch.put(ProjectTables.EDITIONS, idAndEdition, new PastEdition(since, until, ownText, members));
        batch.put(ProjectTables.CHANGE_TIMES, id, until);
    }
}
