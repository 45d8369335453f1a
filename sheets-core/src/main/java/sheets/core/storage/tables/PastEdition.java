package sheets.core.storage.tables;

import java.util.List;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;

/**
 * An earlier text of a fragment. A container stores only its own text and refers to its members' editions, so that
 * editing one method does not store its whole class again.
 *
 * @param since when it became the fragment's text, in milliseconds
 * @param until when it was last replaced
 * @param ownText the text before each member, and after the last
 * @param members each member's id and edition
 */
public record PastEdition(long since, long until, List<String> ownText, List<LongPair> members) {
    private static final int WORTH_PACKING = 256;

    static final RowCodec<PastEdition> CODEC = RowCodec.of(PastEdition::write, PastEdition::read);

    private static void write(RowWriter out, PastEdition edition) {
        byte[] text = new RowWriter().list(edition.ownText, RowWriter::string).toBytes();
        boolean packed = text.length >= WORTH_PACKING;
        out.number(edition.since).number(edition.until).flag(packed);
        out.block(packed ? DeflateCompression.pack(text) : text);
        out.list(edition.members, (sink, member) -> sink.number(member.first()).fixed(member.second()));
    }

    private static PastEdition read(RowReader in) {
        long since = in.number();
        long until = in.number();
        byte[] text = in.flag() ? DeflateCompression.unpack(in.block()) : in.block();
        List<LongPair> members = in.list(source -> new LongPair(source.number(), source.fixed()));
        return new PastEdition(since, until, new RowReader(text).list(RowReader::string), members);
    }
}
