package sheets.core.storage.tables;

import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import sheets.db.RowReader;
import sheets.db.RowWriter;
import sheets.db.StoreException;

/** Compresses with Deflate at its fastest level. It is native code, so it is fast even in a short-lived process. */
public final class DeflateCompression {

    private DeflateCompression() {}

    public static byte[] pack(byte[] bytes) {
        var deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(bytes);
            deflater.finish();
            var out = new RowWriter(bytes.length / 3).number(bytes.length);
            byte[] buffer = new byte[Math.min(bytes.length / 3 + 64, 1 << 16)];
            while (!deflater.finished()) {
                out.raw(buffer, 0, deflater.deflate(buffer));
            }
            return out.toBytes();
        } finally {
            deflater.end();
        }
    }

    /** Decompresses. The stream has a checksum, so corruption is reported and never returned as text. */
    public static byte[] unpack(byte[] packed) {
        var in = new RowReader(packed);
        int length = in.integer();
        int start = in.skip(0);
        // Deflate cannot compress by much more than a factor of a thousand.
        if (length < 0 || length / 1100 > packed.length) {
            throw StoreException.damaged("some text has an impossible length");
        }
        var inflater = new Inflater();
        try {
            inflater.setInput(packed, start, packed.length - start);
            byte[] bytes = new byte[length];
            if (inflater.inflate(bytes) != length || inflater.inflate(new byte[1]) != 0 || !inflater.finished()) {
                throw new DataFormatException("wrong length");
            }
            return bytes;
        } catch (DataFormatException failure) {
            throw StoreException.damaged("some text cannot be unpacked (" + failure.getMessage() + ")");
        } finally {
            inflater.end();
        }
    }
}
