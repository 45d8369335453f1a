package sheets.core.store;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import sheets.core.model.Edition;
import sheets.db.ByteSink;
import sheets.db.ByteSource;
import sheets.db.Codec;
import sheets.db.StoreException;

/** Packs one checkpoint's effects, each after a letter for its type. */
final class EffectsCodec implements Codec<List<Effect>> {

    @Override
    public void write(ByteSink out, List<Effect> effects) {
        out.block(Compression.pack(
                new ByteSink().list(effects, EffectsCodec::writeOne).toBytes()));
    }

    @Override
    public List<Effect> read(ByteSource in) {
        return new ByteSource(Compression.unpack(in.block())).list(EffectsCodec::readOne);
    }

    private static void writeOne(ByteSink out, Effect effect) {
        if (effect instanceof Effect.Bytes it) {
            out.octet('b').number(it.anchor()).flag(it.fromEnd()).signed(it.offset());
            Stream.of(it.lead(), it.before(), it.after(), it.tail()).forEach(bytes -> write(out, bytes));
            out.list(it.written(), Pair.CODEC::write);
            out.list(it.seats(), EffectsCodec::writeSeat);
        } else if (effect instanceof Effect.Patched it) {
            out.octet('p').list(it.files(), EffectsCodec::writePatched);
        } else if (effect instanceof Effect.FileDeleted it) {
            write(out.octet('d').string(it.path()).string(it.declaredCharset()), it.bytes());
            out.list(it.ids(), ByteSink::number);
        } else if (effect instanceof Effect.FileCreated it) {
            out.octet('c').number(it.file()).fixed(it.edition().hash());
        } else if (effect instanceof Effect.Entries it) {
            out.octet('e').number(it.sheet()).number(it.index()).signed(it.previous());
            out.list(it.before(), StoredEntry.CODEC::write).list(it.after(), StoredEntry.CODEC::write);
        } else if (effect instanceof Effect.Sheet it) {
            both(out.octet('s').number(it.id()), StoredSheet.CODEC, it.before(), it.after());
        } else if (effect instanceof Effect.Note it) {
            both(out.octet('n').number(it.id()), StoredNote.CODEC, it.before(), it.after());
        } else if (effect instanceof Effect.AttributeSet it) {
            both(
                    out.octet('a').number(it.fragment()).string(it.key()),
                    StoredAttributes.VALUE_CODEC,
                    it.before(),
                    it.after());
        } else if (effect instanceof Effect.Rebound it) {
            Departed.CODEC.write(out.octet('i').number(it.id()).number(it.replaced()), it.was());
            out.list(it.successors(), ByteSink::number);
        } else {
            Effect.RecordPut it = (Effect.RecordPut) effect;
            out.octet('r').string(it.type()).string(it.key());
            out.list(it.before(), ExpertRecords.CODEC::write).list(it.after(), ExpertRecords.CODEC::write);
        }
    }

    private static Effect readOne(ByteSource in) {
        return switch (in.octet()) {
            case 'b' ->
                new Effect.Bytes(
                        in.number(),
                        in.flag(),
                        in.signed(),
                        bytes(in),
                        bytes(in),
                        bytes(in),
                        bytes(in),
                        in.list(Pair.CODEC::read),
                        in.list(EffectsCodec::readSeat));
            case 'p' -> new Effect.Patched(in.list(EffectsCodec::readPatched));
            case 'd' -> new Effect.FileDeleted(in.string(), in.string(), bytes(in), in.list(ByteSource::number));
            case 'c' -> new Effect.FileCreated(in.number(), new Edition(in.fixed()));
            case 'e' ->
                new Effect.Entries(
                        in.number(),
                        in.integer(),
                        in.signed(),
                        in.list(StoredEntry.CODEC::read),
                        in.list(StoredEntry.CODEC::read));
            case 's' -> new Effect.Sheet(in.number(), StoredSheet.CODEC.read(in), StoredSheet.CODEC.read(in));
            case 'n' -> new Effect.Note(in.number(), StoredNote.CODEC.read(in), StoredNote.CODEC.read(in));
            case 'a' ->
                new Effect.AttributeSet(
                        in.number(),
                        in.string(),
                        StoredAttributes.VALUE_CODEC.read(in),
                        StoredAttributes.VALUE_CODEC.read(in));
            case 'i' ->
                new Effect.Rebound(in.number(), in.number(), Departed.CODEC.read(in), in.list(ByteSource::number));
            case 'r' ->
                new Effect.RecordPut(
                        in.string(),
                        in.string(),
                        in.list(ExpertRecords.CODEC::read),
                        in.list(ExpertRecords.CODEC::read));
            default -> throw StoreException.damaged("a step of the history has an effect of no known type");
        };
    }

    private static void writePatched(ByteSink out, Effect.PatchedFile file) {
        out.number(file.file()).string(file.oldPath()).string(file.newPath());
        out.list(file.hunks(), (sink, hunk) -> {
            sink.number(hunk.anchor())
                    .flag(hunk.fromEnd())
                    .number(hunk.distance())
                    .number(hunk.lead());
            write(sink, hunk.before());
            write(sink, hunk.after());
            sink.list(hunk.seats(), EffectsCodec::writeSeat);
        });
        out.list(file.written(), Pair.CODEC::write);
    }

    private static Effect.PatchedFile readPatched(ByteSource in) {
        return new Effect.PatchedFile(
                in.number(),
                in.string(),
                in.string(),
                in.list(it -> new Effect.Hunk(
                        it.number(),
                        it.flag(),
                        it.integer(),
                        it.number(),
                        bytes(it),
                        bytes(it),
                        it.list(EffectsCodec::readSeat))),
                in.list(Pair.CODEC::read));
    }

    private static void writeSeat(ByteSink out, Effect.Seat seat) {
        out.number(seat.id()).number(seat.start()).number(seat.end());
    }

    private static Effect.Seat readSeat(ByteSource in) {
        return new Effect.Seat(in.number(), in.integer(), in.integer());
    }

    private static <T> void both(ByteSink out, Codec<T> codec, T before, T after) {
        codec.write(out, before);
        codec.write(out, after);
    }

    private static void write(ByteSink out, ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        bytes.duplicate().get(copy);
        out.block(copy);
    }

    private static ByteBuffer bytes(ByteSource in) {
        return ByteBuffer.wrap(in.block());
    }
}
