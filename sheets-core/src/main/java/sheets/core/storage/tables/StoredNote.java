package sheets.core.storage.tables;

import sheets.db.RowCodec;

/**
 * Prose that lives on a sheet.
 *
 * @param owner the id of that sheet, or 0 once the note has been destroyed
 */
public record StoredNote(String text, long owner) {

    static final RowCodec<StoredNote> CODEC = RowCodec.of(
            (out, note) -> out.string(note.text).number(note.owner), in -> new StoredNote(in.string(), in.number()));
}
