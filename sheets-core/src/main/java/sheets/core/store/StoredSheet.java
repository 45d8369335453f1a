package sheets.core.store;

import sheets.db.Codec;

/**
 * One of the user's sheets, or the root. Its entries are a list of the same id.
 *
 * @param kept false once it has been deleted
 */
public record StoredSheet(String title, boolean kept) {

    static final Codec<StoredSheet> CODEC = Codec.of(
            (out, sheet) -> out.string(sheet.title).flag(sheet.kept), in -> new StoredSheet(in.string(), in.flag()));
}
