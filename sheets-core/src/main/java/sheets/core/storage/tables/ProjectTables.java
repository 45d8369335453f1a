package sheets.core.storage.tables;

import java.util.List;
import sheets.core.model.Draft;
import sheets.core.model.ExpertRecord;
import sheets.db.PersistentListTable;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;
import sheets.db.StoreSchema;
import sheets.db.StoreTable;
import sheets.db.StoreView;
import sheets.db.StoredObjectType;

/** Every table, type of object and list in a project's store. */
public final class ProjectTables {
    public static final int FORMAT = 1;

    /** The name under which the store records the root sheet. */
    public static final String PROJECTS = "projects";

    private static final RowCodec<List<Long>> NUMBERS =
            RowCodec.of((out, numbers) -> out.list(numbers, RowWriter::number), in -> in.list(RowReader::number));

    /** The project's files, by path. */
    public static final StoreTable<String, StoredFileMetadata> FILES =
            new StoreTable<>("files", RowCodec.TEXT, StoredFileMetadata.CODEC);
    /** Binary files, by path, so that they are not read again. */
    public static final StoreTable<String, FileStamp> BINARIES =
            new StoreTable<>("binaries", RowCodec.TEXT, FileStamp.CODEC);
    /** Each file's bytes, compressed, by the file's id. */
    public static final StoreTable<Long, byte[]> CONTENTS = new StoreTable<>("contents", RowCodec.LONG, RowCodec.BYTES);

    public static final StoreTable<Long, FileOutline> OUTLINES =
            new StoreTable<>("outlines", RowCodec.LONG, new OutlineCodec());
    /** See {@link FragmentFileIndex}. */
    public static final StoreTable<Long, Long> HOMES = new StoreTable<>("homes", RowCodec.LONG, RowCodec.LONG);
    /** See {@link TypeNameToFileIndex}. */
    public static final StoreTable<String, Long> SCOPES = new StoreTable<>("scopes", RowCodec.TEXT, RowCodec.LONG);

    /** The id of every folder that ever held a file, by path. */
    public static final StoreTable<String, Long> FOLDER_IDS =
            new StoreTable<>("folder-ids", RowCodec.TEXT, RowCodec.LONG);

    public static final StoredObjectType<String> FOLDER = new StoredObjectType<>("folders", RowCodec.TEXT);

    /** Code that has left the program, by id. */
    public static final StoreTable<Long, RemovedFragmentRow> DEPARTED =
            new StoreTable<>("departed", RowCodec.LONG, RemovedFragmentRow.CODEC);
    /** The libraries' fragments that the user's data refers to, by id. */
    public static final StoreTable<Long, StoredLibraryAddress> LIBRARY_ADDRESSES =
            new StoreTable<>("library-addresses", RowCodec.LONG, StoredLibraryAddress.CODEC);

    /** See {@link FormerAddressIndex}. */
    public static final StoreTable<String, Long> FORMER_ADDRESSES =
            new StoreTable<>("former-addresses", RowCodec.TEXT, RowCodec.LONG);
    /** The fragments that outside changes recently removed or added, by id. */
    public static final StoreTable<Long, PendingFragmentMoveCandidate> RECENT =
            new StoreTable<>("recent", RowCodec.LONG, PendingFragmentMoveCandidate.CODEC);
    /** For each removed fragment, the ids of the most similar new fragments, best first. */
    public static final StoreTable<Long, List<Long>> SUCCESSORS =
            new StoreTable<>("successors", RowCodec.LONG, NUMBERS);
    /** Texts that a fragment once had, by its id and the edition. The present text is in its file. */
    public static final StoreTable<LongPair, PastEdition> EDITIONS =
            new StoreTable<>("editions", LongPair.CODEC, PastEdition.CODEC);
    /** When a fragment's present edition began, for those that have had another. */
    public static final StoreTable<Long, Long> CHANGE_TIMES =
            new StoreTable<>("change-times", RowCodec.LONG, RowCodec.LONG);

    public static final StoredObjectType<StoredSheet> SHEET = new StoredObjectType<>("sheets", StoredSheet.CODEC);
    public static final StoredObjectType<StoredNote> NOTE = new StoredObjectType<>("notes", StoredNote.CODEC);
    /** Each sheet's entries, by the sheet's id. The root sheet's are the user's sheets. */
    public static final PersistentListTable<StoredSheetEntry> ENTRIES =
            new PersistentListTable<>("entries", StoredSheetEntry.CODEC);
    /** By a fragment's id and its holder's: see {@link BackReferenceIndex}. */
    public static final StoreTable<LongPair, Long> MENTIONS =
            new StoreTable<>("mentions", LongPair.CODEC, RowCodec.of(RowWriter::number, RowReader::number));
    /** By a live sheet's id and that of a former match: the entry that the match followed, or 0. */
    public static final StoreTable<LongPair, Long> VACANCIES =
            new StoreTable<>("vacancies", LongPair.CODEC, RowCodec.LONG);
    /** Why a live sheet is not up to date. */
    public static final StoreTable<Long, String> SHEET_PROBLEMS =
            new StoreTable<>("sheet-problems", RowCodec.LONG, RowCodec.TEXT);

    /** The live sheets whose slow queries are outdated, each with a serial number that every further change raises. */
    public static final StoreTable<Long, Long> SHEETS_BEHIND =
            new StoreTable<>("sheets-behind", RowCodec.LONG, RowCodec.LONG);

    /** The entries of a live sheet that match by name alone. */
    public static final StoreTable<Long, List<Long>> NAME_MATCHES =
            new StoreTable<>("name-matches", RowCodec.LONG, NUMBERS);

    /** The caveats of a slow live sheet's last result, one sentence per line. */
    public static final StoreTable<Long, String> SHEET_CAVEATS =
            new StoreTable<>("sheet-caveats", RowCodec.LONG, RowCodec.TEXT);

    public static final StoreTable<Long, StoredAttributes> ATTRIBUTES =
            new StoreTable<>("attributes", RowCodec.LONG, StoredAttributes.CODEC);
    /** The records that experts store, by type and key. */
    public static final StoreTable<String, ExpertRecord> RECORDS =
            new StoreTable<>("records", RowCodec.TEXT, ExpertRecordStorage.CODEC);

    /** The steps of the history, by their numbers. */
    public static final StoreTable<Long, StoredUndoStep> CHECKPOINTS =
            new StoreTable<>("checkpoints", RowCodec.LONG, StoredUndoStep.CODEC);
    /** The effects of each step. For an undone step, these are the effects of the undo. */
    public static final StoreTable<Long, List<UndoableEffect>> EFFECTS =
            new StoreTable<>("effects", RowCodec.LONG, new UndoEffectsCodec());
    /** The steps that each origin has undone, the latest last. */
    public static final StoreTable<String, List<Long>> REDO = new StoreTable<>("redo", RowCodec.TEXT, NUMBERS);

    /** A fragment's drafts, one for each branch. No row is empty. */
    public static final StoreTable<Long, List<Draft>> DRAFTS =
            new StoreTable<>("drafts", RowCodec.LONG, new DraftCodec());

    /** Single numbers, by the names below. */
    public static final StoreTable<String, Long> STATE = new StoreTable<>("state", RowCodec.TEXT, RowCodec.LONG);

    public static final String FRAGMENT_COUNT = "fragments";
    /** The last write to the files whose transaction was committed. */
    public static final String COMMITTED_WRITE = "committed-write";
    /** A digest of the files that declare encodings. */
    public static final String ENCODING_INPUTS = "encoding-inputs";

    /** The part of {@link #ENCODING_INPUTS} that comes from no file. */
    public static final String ENCODING_VERSIONS = "encoding-versions";

    /** Set while matching of some {@link #RECENT} changes is deferred until git finishes. */
    public static final String MATCHING_DEFERRED = "matching-deferred";

    public static final String LAST_CHECKPOINT = "last-checkpoint";
    /** In milliseconds. */
    public static final String LAST_EXPIRY = "last-expiry";
    /** Counts the commits that changed what the ASCII copy holds. */
    public static final String COPY_SERIAL = "copy-serial";

    private ProjectTables() {}

    /** The rows of one index sentinel, by the file's id. */
    public static StoreTable<Long, byte[]> index(String sentinel) {
        return new StoreTable<>("index." + sentinel, RowCodec.LONG, RowCodec.BYTES);
    }

    /** One of the numbers in {@link #STATE}, or 0 if it was never set. */
    public static long stateOf(StoreView view, String name) {
        return view.get(STATE, name).orElse(0L);
    }

    public static StoreSchema schema() {
        return new StoreSchema(
                List.of(
                        FILES,
                        BINARIES,
                        CONTENTS,
                        OUTLINES,
                        HOMES,
                        SCOPES,
                        FOLDER_IDS,
                        DEPARTED,
                        LIBRARY_ADDRESSES,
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
