package sheets.core.storage.tables;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;
import sheets.core.model.AttributeValue;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.db.RowCodec;
import sheets.db.RowReader;
import sheets.db.RowWriter;
import sheets.db.StoreException;

/** Packs one checkpoint's effects, each after a letter for its type. */
final class UndoEffectsCodec implements RowCodec<List<UndoableEffect>> {

    private static final RowCodec<List<StoredSheetEntry>> ENTRIES = RowCodec.listOf(StoredSheetEntry.CODEC);
    private static final RowCodec<List<ExpertRecord>> RECORDS = RowCodec.listOf(ExpertRecordStorage.CODEC);
    private static final RowCodec<AttributeValue> VALUE = StoredAttributes.VALUE_CODEC;

    @Override
    public void write(RowWriter out, List<UndoableEffect> effects) {
        byte[] plain = new RowWriter().list(effects, UndoEffectsCodec::writeOne).toBytes();
        out.block(DeflateCompression.pack(plain));
    }

    @Override
    public List<UndoableEffect> read(RowReader in) {
        return new RowReader(DeflateCompression.unpack(in.block())).list(UndoEffectsCodec::readOne);
    }

    private static void writeOne(RowWriter out, UndoableEffect effect) {
        if (effect instanceof UndoableEffect.Bytes it) {
            out.octet('b').number(it.anchor()).flag(it.fromEnd()).signed(it.offset());
            Stream.of(it.lead(), it.before(), it.after(), it.tail()).forEach(bytes -> write(out, bytes));
            out.list(it.written(), LongPair.CODEC::write);
            writeRanges(out, it.oldRanges());
        } else if (effect instanceof UndoableEffect.Patched it) {
            out.octet('p').list(it.files(), UndoEffectsCodec::writePatched);
        } else if (effect instanceof UndoableEffect.FileDeleted it) {
            write(out.octet('d').string(it.path()).string(it.declaredCharset()), it.bytes());
            out.list(it.ids(), RowWriter::number);
        } else if (effect instanceof UndoableEffect.FileCreated it) {
            out.octet('c').number(it.file()).fixed(it.edition().hash());
        } else if (effect instanceof UndoableEffect.Entries it) {
            out.octet('e').number(it.sheet()).number(it.index()).signed(it.previous());
            both(out, ENTRIES, it.before(), it.after());
        } else if (effect instanceof UndoableEffect.Sheet it) {
            both(out.octet('s').number(it.id()), StoredSheet.CODEC, it.before(), it.after());
        } else if (effect instanceof UndoableEffect.Note it) {
            both(out.octet('n').number(it.id()), StoredNote.CODEC, it.before(), it.after());
        } else if (effect instanceof UndoableEffect.AttributeSet it) {
            out.octet('a').number(it.fragment()).string(it.key());
            both(out, VALUE, it.before(), it.after());
        } else if (effect instanceof UndoableEffect.Rebound it) {
            RemovedFragmentRow.CODEC.write(out.octet('i').number(it.id()).number(it.replaced()), it.was());
            out.list(it.successors(), RowWriter::number);
        } else {
            UndoableEffect.RecordPut it = (UndoableEffect.RecordPut) effect;
            both(out.octet('r').string(it.type()).string(it.key()), RECORDS, it.before(), it.after());
        }
    }

    private static UndoableEffect readOne(RowReader in) {
        return switch (in.octet()) {
            case 'b' ->
                new UndoableEffect.Bytes(
                        in.number(),
                        in.flag(),
                        in.signed(),
                        bytes(in),
                        bytes(in),
                        bytes(in),
                        bytes(in),
                        in.list(LongPair.CODEC::read),
                        readRanges(in));
            case 'p' -> new UndoableEffect.Patched(in.list(UndoEffectsCodec::readPatched));
            case 'd' -> new UndoableEffect.FileDeleted(in.string(), in.string(), bytes(in), in.list(RowReader::number));
            case 'c' -> new UndoableEffect.FileCreated(in.number(), new Edition(in.fixed()));
            case 'e' ->
                new UndoableEffect.Entries(in.number(), in.integer(), in.signed(), ENTRIES.read(in), ENTRIES.read(in));
            case 's' -> new UndoableEffect.Sheet(in.number(), StoredSheet.CODEC.read(in), StoredSheet.CODEC.read(in));
            case 'n' -> new UndoableEffect.Note(in.number(), StoredNote.CODEC.read(in), StoredNote.CODEC.read(in));
            case 'a' -> new UndoableEffect.AttributeSet(in.number(), in.string(), VALUE.read(in), VALUE.read(in));
            case 'i' ->
                new UndoableEffect.Rebound(
                        in.number(), in.number(), RemovedFragmentRow.CODEC.read(in), in.list(RowReader::number));
            case 'r' -> new UndoableEffect.RecordPut(in.string(), in.string(), RECORDS.read(in), RECORDS.read(in));
            default -> throw StoreException.damaged("a step of the history has an effect of no known type");
        };
    }

    private static void writePatched(RowWriter out, UndoableEffect.PatchedFile file) {
        out.number(file.file()).string(file.oldPath()).string(file.newPath());
        out.list(file.hunks(), (sink, hunk) -> {
            sink.number(hunk.anchor()).flag(hunk.fromEnd());
            sink.number(hunk.distance()).number(hunk.lead());
            write(sink, hunk.before());
            write(sink, hunk.after());
            writeRanges(sink, hunk.oldRanges());
        });
        out.list(file.written(), LongPair.CODEC::write);
    }

    private static UndoableEffect.PatchedFile readPatched(RowReader in) {
        return new UndoableEffect.PatchedFile(
                in.number(),
                in.string(),
                in.string(),
                in.list(UndoEffectsCodec::readHunk),
                in.list(LongPair.CODEC::read));
    }

    private static UndoableEffect.Hunk readHunk(RowReader in) {
        return new UndoableEffect.Hunk(
                in.number(), in.flag(), in.integer(), in.number(), bytes(in), bytes(in), readRanges(in));
    }

    private static void writeRanges(RowWriter out, List<UndoableEffect.FragmentRange> ranges) {
        out.list(ranges, (sink, it) -> sink.number(it.id()).number(it.start()).number(it.end()));
    }

    private static List<UndoableEffect.FragmentRange> readRanges(RowReader in) {
        return in.list(it -> new UndoableEffect.FragmentRange(it.number(), it.integer(), it.integer()));
    }

    private static <T> void both(RowWriter out, RowCodec<T> codec, T before, T after) {
        codec.write(out, before);
        codec.write(out, after);
    }

    private static void write(RowWriter out, ByteBuffer bytes) {
        byte[] copy = new byte[bytes.remaining()];
        bytes.duplicate().get(copy);
        out.block(copy);
    }

    private static ByteBuffer bytes(RowReader in) {
        return ByteBuffer.wrap(in.block());
    }
}
