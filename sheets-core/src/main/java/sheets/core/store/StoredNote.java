package sheets.core.store;

import sheets.db.Codec;

/**
 * Prose that lives on a sheet.
 *
 * @param owner the id of that sheet, or 0 once the note has been destroyed
 */
public record StoredNote(String text, long owner) {

    static final Codec<StoredNote> CODEC = Codec.of(
            (out, note) -> out.string(note.text).number(note.owner), in -> new StoredNote(in.string(), in.number()));
}
