package sheets.core.storage.tables;

import java.util.Arrays;
import sheets.core.expert.IndexSentinel;
import sheets.db.RowWriter;

/**
 * Collects one file's words into the index row that {@link WordIndexSearcher} reads. It runs for every identifier of an import,
 * so it uses its own hash table in plain arrays, and allocates no object per word.
 */
public final class WordIndexBuilder implements IndexSentinel.Words {
    private static final int EVERY_NODE = -1;

    /** A word's number plus one, by hash; zero is free. */
    private int[] slots = new int[512];

    private int wordCount;
    private int[] hashes = new int[128];
    /** Where each word starts in {@link #letters}, and one more for the end. Its facet is its first letter. */
    private int[] starts = new int[129];

    private int[] lastPosting = new int[128];
    private char[] letters = new char[2048];

    /** Posting 0 ends every chain. */
    private int postingCount = 1;

    private int[] postingNode = new int[512];
    private int[] previousPosting = new int[512];

    @Override
    public void add(int part, char facet, String text, int start, int end) {
        post(wordFor(facet, text, start, end), part + 1);
    }

    @Override
    public void addToAll(char facet, String word) {
        post(wordFor(facet, word, 0, word.length()), EVERY_NODE);
    }

    /** For each word: its facet and UTF-8, then its nodes plus one, each block after its length. */
    public byte[] toRow() {
        var out = new RowWriter(starts[wordCount] + 2 * (wordCount + postingCount));
        for (int word = 0; word < wordCount; word++) {
            out.string(new String(letters, starts[word], starts[word + 1] - starts[word]));
            int length = 0;
            for (int posting = lastPosting[word]; posting != 0; posting = previousPosting[posting]) {
                length += 1 + (31 - Integer.numberOfLeadingZeros((postingNode[posting] + 1) | 1)) / 7;
            }
            out.number(length);
            for (int posting = lastPosting[word]; posting != 0; posting = previousPosting[posting]) {
                out.number(postingNode[posting] + 1L);
            }
        }
        return out.toBytes();
    }

    private void post(int word, int node) {
        int last = lastPosting[word];
        if (last != 0 && postingNode[last] == node) {
            return;
        }
        if (postingCount == postingNode.length) {
            postingNode = Arrays.copyOf(postingNode, postingCount * 2);
            previousPosting = Arrays.copyOf(previousPosting, postingCount * 2);
        }
        postingNode[postingCount] = node;
        previousPosting[postingCount] = last;
        lastPosting[word] = postingCount++;
    }

    private int wordFor(char facet, String text, int start, int end) {
        // Copy the word to where it would go if it is new, so that it can be compared as an array range.
        int from = starts[wordCount];
        int to = from + 1 + end - start;
        if (to > letters.length) {
            letters = Arrays.copyOf(letters, to * 2);
        }
        letters[from] = facet;
        text.getChars(start, end, letters, from + 1);
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + letters[i]) * 0x9E3779B1;
        }
        hash ^= hash >>> 16;
        int slot = hash & (slots.length - 1);
        for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
            int word = slots[slot] - 1;
            if (hashes[word] == hash && Arrays.equals(letters, starts[word], starts[word + 1], letters, from, to)) {
                return word;
            }
        }
        slots[slot] = wordCount + 1;
        hashes[wordCount] = hash;
        starts[++wordCount] = to;
        if (wordCount == hashes.length) {
            grow();
        }
        return wordCount - 1;
    }

    private void grow() {
        hashes = Arrays.copyOf(hashes, wordCount * 2);
        starts = Arrays.copyOf(starts, wordCount * 2 + 1);
        lastPosting = Arrays.copyOf(lastPosting, wordCount * 2);
        slots = new int[wordCount * 8];
        for (int word = 0; word < wordCount; word++) {
            int slot = hashes[word] & (slots.length - 1);
            while (slots[slot] != 0) {
                slot = (slot + 1) & (slots.length - 1);
            }
            slots[slot] = word + 1;
        }
    }
}
