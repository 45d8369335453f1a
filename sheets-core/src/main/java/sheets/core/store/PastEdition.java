package sheets.core.store;

import java.util.List;
import sheets.db.ByteSink;
import sheets.db.ByteSource;
import sheets.db.Codec;

/**
 * An earlier text of a fragment. A container stores only its own text and refers to its members' editions, so that
 * editing one method does not store its whole class again.
 *
 * @param since when it became the fragment's text, in milliseconds
 * @param until when it was last replaced
 * @param ownText the text before each member, and after the last
 * @param members each member's id and edition
 */
public record PastEdition(long since, long until, List<String> ownText, List<Pair> members) {
    private static final int WORTH_PACKING = 256;

    static final Codec<PastEdition> CODEC = Codec.of(PastEdition::write, PastEdition::read);

    private static void write(ByteSink out, PastEdition edition) {
        byte[] text = new ByteSink().list(edition.ownText, ByteSink::string).toBytes();
        boolean packed = text.length >= WORTH_PACKING;
        out.number(edition.since).number(edition.until).flag(packed).block(packed ? Compression.pack(text) : text);
        out.list(edition.members, (sink, member) -> sink.number(member.first()).fixed(member.second()));
    }

    private static PastEdition read(ByteSource in) {
        long since = in.number();
        long until = in.number();
        byte[] text = in.flag() ? Compression.unpack(in.block()) : in.block();
        return new PastEdition(
                since,
                until,
                new ByteSource(text).list(ByteSource::string),
                in.list(source -> new Pair(source.number(), source.fixed())));
    }
}
