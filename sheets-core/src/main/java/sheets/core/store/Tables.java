package sheets.core.store;

import java.util.List;
import sheets.core.model.Draft;
import sheets.core.model.ExpertRecord;
import sheets.db.ByteSink;
import sheets.db.ByteSource;
import sheets.db.Codec;
import sheets.db.ListTable;
import sheets.db.ObjectType;
import sheets.db.Schema;
import sheets.db.Table;

/** Every table, type of object and list in a project's store. */
public final class Tables {
    public static final int FORMAT = 1;

    /** The name under which the store records the root sheet. */
    public static final String PROJECTS = "projects";

    private static final Codec<List<Long>> NUMBERS =
            Codec.of((out, numbers) -> out.list(numbers, ByteSink::number), in -> in.list(ByteSource::number));

    /** The project's files, by path. */
    public static final Table<String, FileRow> FILES = new Table<>("files", Codec.TEXT, FileRow.CODEC);
    /** Binary files, by path, so that they are not read again. */
    public static final Table<String, Stamp> BINARIES = new Table<>("binaries", Codec.TEXT, Stamp.CODEC);
    /** Each file's bytes, compressed, by the file's id. */
    public static final Table<Long, byte[]> CONTENTS = new Table<>("contents", Codec.LONG, Codec.BYTES);

    public static final Table<Long, FileOutline> OUTLINES = new Table<>("outlines", Codec.LONG, new OutlineCodec());
    /** See {@link Homes}. */
    public static final Table<Long, Long> HOMES = new Table<>("homes", Codec.LONG, Codec.LONG);
    /** See {@link Scopes}. */
    public static final Table<String, Long> SCOPES = new Table<>("scopes", Codec.TEXT, Codec.LONG);

    /** The id of every folder that ever held a file, by path. */
    public static final Table<String, Long> FOLDER_IDS = new Table<>("folder-ids", Codec.TEXT, Codec.LONG);

    public static final ObjectType<String> FOLDER = new ObjectType<>("folders", Codec.TEXT);

    /** Code that has left the program, by id. */
    public static final Table<Long, Departed> DEPARTED = new Table<>("departed", Codec.LONG, Departed.CODEC);
    /** See {@link FormerAddresses}. */
    public static final Table<String, Long> FORMER_ADDRESSES = new Table<>("former-addresses", Codec.TEXT, Codec.LONG);
    /** The fragments that outside changes recently removed or added, by id. */
    public static final Table<Long, Recent> RECENT = new Table<>("recent", Codec.LONG, Recent.CODEC);
    /** For each removed fragment, the ids of the most similar new fragments, best first. */
    public static final Table<Long, List<Long>> SUCCESSORS = new Table<>("successors", Codec.LONG, NUMBERS);
    /** Texts that a fragment once had, by its id and the edition. The present text is in its file. */
    public static final Table<Pair, PastEdition> EDITIONS = new Table<>("editions", Pair.CODEC, PastEdition.CODEC);
    /** When a fragment's present edition began, for those that have had another. */
    public static final Table<Long, Long> CHANGE_TIMES = new Table<>("change-times", Codec.LONG, Codec.LONG);

    public static final ObjectType<StoredSheet> SHEET = new ObjectType<>("sheets", StoredSheet.CODEC);
    public static final ObjectType<StoredNote> NOTE = new ObjectType<>("notes", StoredNote.CODEC);
    /** Each sheet's entries, by the sheet's id. The root sheet's are the user's sheets. */
    public static final ListTable<StoredEntry> ENTRIES = new ListTable<>("entries", StoredEntry.CODEC);
    /** By a fragment's id and its holder's: see {@link Mentions}. */
    public static final Table<Pair, Long> MENTIONS =
            new Table<>("mentions", Pair.CODEC, Codec.of(ByteSink::number, ByteSource::number));
    /** By a live sheet's id and that of a former match: the entry that the match followed, or 0. */
    public static final Table<Pair, Long> VACANCIES = new Table<>("vacancies", Pair.CODEC, Codec.LONG);
    /** Why a live sheet is not up to date. */
    public static final Table<Long, String> SHEET_PROBLEMS = new Table<>("sheet-problems", Codec.LONG, Codec.TEXT);

    /** The live sheets whose slow queries are outdated, each with a serial number that every further change raises. */
    public static final Table<Long, Long> SHEETS_BEHIND = new Table<>("sheets-behind", Codec.LONG, Codec.LONG);

    /** The entries of a live sheet that match by name alone. */
    public static final Table<Long, List<Long>> NAME_MATCHES = new Table<>("name-matches", Codec.LONG, NUMBERS);

    /** The caveats of a slow live sheet's last result, one sentence per line. */
    public static final Table<Long, String> SHEET_CAVEATS = new Table<>("sheet-caveats", Codec.LONG, Codec.TEXT);

    public static final Table<Long, StoredAttributes> ATTRIBUTES =
            new Table<>("attributes", Codec.LONG, StoredAttributes.CODEC);
    /** The records that experts store, by type and key. */
    public static final Table<String, ExpertRecord> RECORDS = new Table<>("records", Codec.TEXT, ExpertRecords.CODEC);

    /** The steps of the history, by their numbers. */
    public static final Table<Long, StoredCheckpoint> CHECKPOINTS =
            new Table<>("checkpoints", Codec.LONG, StoredCheckpoint.CODEC);
    /** The effects of each step. For an undone step, these are the effects of the undo. */
    public static final Table<Long, List<Effect>> EFFECTS = new Table<>("effects", Codec.LONG, new EffectsCodec());
    /** The steps that each origin has undone, the latest last. */
    public static final Table<String, List<Long>> REDO = new Table<>("redo", Codec.TEXT, NUMBERS);

    /** A fragment's drafts, one for each branch. No row is empty. */
    public static final Table<Long, List<Draft>> DRAFTS = new Table<>("drafts", Codec.LONG, new DraftCodec());

    /** Single numbers, by the names below. */
    public static final Table<String, Long> STATE = new Table<>("state", Codec.TEXT, Codec.LONG);

    public static final String FRAGMENT_COUNT = "fragments";
    /** The last write to the files whose transaction was committed. */
    public static final String COMMITTED_WRITE = "committed-write";
    /** A digest of the files that declare encodings. */
    public static final String ENCODING_INPUTS = "encoding-inputs";

    /** Set while matching of some {@link #RECENT} changes is deferred until git finishes. */
    public static final String MATCHING_DEFERRED = "matching-deferred";

    public static final String LAST_CHECKPOINT = "last-checkpoint";
    /** In milliseconds. */
    public static final String LAST_EXPIRY = "last-expiry";
    /** Counts the commits that changed what the ASCII copy holds. */
    public static final String COPY_SERIAL = "copy-serial";

    private Tables() {}

    /** The rows of one index sentinel, by the file's id. */
    public static Table<Long, byte[]> index(String sentinel) {
        return new Table<>("index." + sentinel, Codec.LONG, Codec.BYTES);
    }

    public static Schema schema() {
        return new Schema(
                List.of(
                        FILES,
                        BINARIES,
                        CONTENTS,
                        OUTLINES,
                        HOMES,
                        SCOPES,
                        FOLDER_IDS,
                        DEPARTED,
                        FORMER_ADDRESSES,
                        RECENT,
                        SUCCESSORS,
                        EDITIONS,
                        CHANGE_TIMES,
                        MENTIONS,
                        VACANCIES,
                        SHEET_PROBLEMS,
                        SHEETS_BEHIND,
                        NAME_MATCHES,
                        SHEET_CAVEATS,
                        ATTRIBUTES,
                        RECORDS,
                        CHECKPOINTS,
                        EFFECTS,
                        REDO,
                        DRAFTS,
                        STATE),
                List.of(FOLDER, SHEET, NOTE),
                List.of(ENTRIES));
    }
}
