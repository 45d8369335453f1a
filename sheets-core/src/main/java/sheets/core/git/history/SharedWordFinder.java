package sheets.core.git.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.BitSet;

/**
 * Finds which of a text's words a file has, in one pass over its bytes. Words are runs of ASCII letters and digits, so
 * the file need not be decoded. They are compared by hash, which is enough to rank files.
 */
final class SharedWordFinder {
    private static final int HASH_MASK = (1 << 16) - 1;

    private final BitSet wanted;

    SharedWordFinder(String text) {
        wanted = hashesOf(text.getBytes(UTF_8));
    }

    /** The hashes of the words that the file shares with the text. */
    BitSet in(byte[] file) {
        BitSet found = hashesOf(file);
        found.and(wanted);
        return found;
    }

    private static BitSet hashesOf(byte[] bytes) {
        var hashes = new BitSet(HASH_MASK + 1);
        int hash = 0;
        for (byte next : bytes) {
            if ((next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z') || (next >= '0' && next <= '9')) {
                hash = 31 * hash + next;
            } else if (hash != 0) {
                hashes.set(hash & HASH_MASK);
                hash = 0;
            }
        }
        return hashes;
    }
}
