package sheets.db;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.h2.mvstore.WriteBuffer;
import org.h2.mvstore.type.BasicDataType;
import org.h2.mvstore.type.ByteArrayDataType;

/** Keys that sort as unsigned bytes, so that numbers and UTF-8 keep their order. */
final class UnsignedBytesKeyOrdering extends BasicDataType<byte[]> {

    @Override
    public int compare(byte[] a, byte[] b) {
        return Arrays.compareUnsigned(a, b);
    }

    @Override
    public int getMemory(byte[] key) {
        return ByteArrayDataType.INSTANCE.getMemory(key);
    }

    @Override
    public void write(WriteBuffer out, byte[] key) {
        ByteArrayDataType.INSTANCE.write(out, key);
    }

    @Override
    public byte[] read(ByteBuffer in) {
        return ByteArrayDataType.INSTANCE.read(in);
    }

    @Override
    public byte[][] createStorage(int size) {
        return new byte[size][];
    }
}
