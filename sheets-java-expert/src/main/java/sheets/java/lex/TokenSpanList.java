package sheets.java.lex;

import java.util.Arrays;

/** An ordered list of typed text ranges. It uses primitive arrays, since a large project has many millions. */
public sealed class TokenSpanList permits JavaTokenList {

    /** The type at any index outside the list, so that looking ahead needs no check. */
    public static final int NOTHING = 0;

    private byte[] types;
    private int[] bounds;
    private int count;

    TokenSpanList(int expected) {
        types = new byte[expected + 8];
        bounds = new int[types.length * 2];
    }

    final void add(int type, int start, int end) {
        if (count == types.length) {
            types = Arrays.copyOf(types, count * 2);
            bounds = Arrays.copyOf(bounds, count * 4);
        }
        types[count] = (byte) type;
        bounds[count * 2] = start;
        bounds[count * 2 + 1] = end;
        count++;
    }

    /** Inserts an empty span at the index, positioned at the end of the previous span. */
    public final void insertEmpty(int index, int type) {
        int offset = end(index - 1);
        add(type, offset, offset);
        System.arraycopy(types, index, types, index + 1, count - 1 - index);
        System.arraycopy(bounds, index * 2, bounds, index * 2 + 2, (count - 1 - index) * 2);
        types[index] = (byte) type;
        Arrays.fill(bounds, index * 2, index * 2 + 2, offset);
    }

    /** Changes a span's type to junk, and keeps its range. */
    public final void makeJunk(int index) {
        types[index] = JavaLexer.JUNK;
    }

    public final int indexOf(int type) {
        for (int index = 0; index < count; index++) {
            if (types[index] == type) {
                return index;
            }
        }
        return -1;
    }

    public final int count() {
        return count;
    }

    /** One of the constants of {@link JavaLexer}, or {@link #NOTHING}. */
    public final int type(int index) {
        return index >= 0 && index < count ? types[index] : NOTHING;
    }

    public final int start(int index) {
        return bounds[index * 2];
    }

    public final int end(int index) {
        return bounds[index * 2 + 1];
    }
}
