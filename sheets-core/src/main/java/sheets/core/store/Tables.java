package sheets.core.store;

import java.util.List;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.db.Codec;
import sheets.db.ListTable;
import sheets.db.ObjectType;
import sheets.db.Schema;
import sheets.db.Table;

/** Every table, type of object and list in a project's store. */
public final class Tables {
    public static final int FORMAT = 1;

    /** The name of the root sheet's root. */
    public static final String PROJECTS = "projects";

    /** The project's files, by path. */
    public static final Table<String, FileRow> FILES = new Table<>("files", Codec.TEXT, FileRow.CODEC);
    /** Binary files, by path, so that they are not read again. */
    public static final Table<String, Stamp> BINARIES = new Table<>("binaries", Codec.TEXT, Stamp.CODEC);
    /** Each file's bytes, compressed, by the file's id. */
    public static final Table<Long, byte[]> CONTENTS = new Table<>("contents", Codec.LONG, Codec.BYTES);

    public static final Table<Long, FileOutline> OUTLINES = new Table<>("outlines", Codec.LONG, new OutlineCodec());
    /** See {@link Homes}. */
    static final Table<Long, Long> HOMES = new Table<>("homes", Codec.LONG, Codec.LONG);
    /** See {@link Scopes}. */
    static final Table<String, Long> SCOPES = new Table<>("scopes", Codec.TEXT, Codec.LONG);

    /** The id of every folder that ever held a file, by path. */
    public static final Table<String, Long> FOLDER_IDS = new Table<>("folder-ids", Codec.TEXT, Codec.LONG);

    public static final ObjectType<String> FOLDER = new ObjectType<>("folders", Codec.TEXT);

    /** Code that has left the program, by id. */
    public static final Table<Long, Departed> DEPARTED = new Table<>("departed", Codec.LONG, Departed.CODEC);
    /** See {@link FormerAddresses}. */
    static final Table<String, Long> FORMER_ADDRESSES = new Table<>("former-addresses", Codec.TEXT, Codec.LONG);
    /** Texts that a fragment once had, by its id and the edition. The present text is in its file. */
    public static final Table<Pair, PastEdition> EDITIONS = new Table<>("editions", Pair.CODEC, PastEdition.CODEC);
    /** When a fragment's present edition began, for those that have had another. */
    public static final Table<Long, Long> CHANGE_TIMES = new Table<>("change-times", Codec.LONG, Codec.LONG);

    public static final ObjectType<StoredSheet> SHEET = new ObjectType<>("sheets", StoredSheet.CODEC);
    public static final ObjectType<StoredNote> NOTE = new ObjectType<>("notes", StoredNote.CODEC);
    /** Each sheet's entries, by the sheet's id. The root sheet's are the user's sheets. */
    public static final ListTable<StoredEntry> ENTRIES = new ListTable<>("entries", StoredEntry.CODEC);
    /** A fragment's id and the id of a sheet that lists it. */
    public static final Table<Pair, Boolean> MENTIONS = new Table<>("mentions", Pair.CODEC, Codec.PRESENT);

    public static final Table<Long, Draft> DRAFTS = new Table<>(
            "drafts",
            Codec.LONG,
            Codec.of(
                    (out, draft) -> out.number(draft.fragment().value())
                            .fixed(draft.base().hash())
                            .string(draft.text()),
                    in -> new Draft(new FragmentId(in.number()), new Edition(in.fixed()), in.string())));

    /** Single numbers, by the names below. */
    public static final Table<String, Long> STATE = new Table<>("state", Codec.TEXT, Codec.LONG);

    public static final String FRAGMENT_COUNT = "fragments";
    /** The last write to the files whose transaction was committed. */
    public static final String COMMITTED_WRITE = "committed-write";
    /** A digest of the files that declare encodings. */
    public static final String ENCODING_INPUTS = "encoding-inputs";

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
                        EDITIONS,
                        CHANGE_TIMES,
                        MENTIONS,
                        DRAFTS,
                        STATE),
                List.of(FOLDER, SHEET, NOTE),
                List.of(ENTRIES));
    }
}
