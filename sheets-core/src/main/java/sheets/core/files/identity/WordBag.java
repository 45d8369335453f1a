package sheets.core.files.identity;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A multiset of the hashes of a text's words and word pairs, for measuring similarity. */
final class WordBag {
    static final WordBag EMPTY = new WordBag(new int[0], 0);

    /** Only this many words are used, since the start of a very long text is enough to identify it. */
    private static final int MOST_WORDS = 20_000;

    private final int[] sorted;
    private final int words;

    private WordBag(int[] sorted, int words) {
        this.sorted = sorted;
        this.words = words;
    }

    static WordBag of(List<String> text) {
        int words = Math.min(MOST_WORDS, text.size());
        if (words == 0) {
            return EMPTY;
        }
        int[] hashes = new int[2 * words - 1];
        for (int word = 0; word < words; word++) {
            hashes[word] = hash(text.get(word));
        }
        for (int word = 1; word < words; word++) {
            hashes[words + word - 1] = mix(Integer.rotateLeft(hashes[word - 1], 11) * 31 + hashes[word]);
        }
        Arrays.sort(hashes);
        return new WordBag(hashes, words);
    }

    /** A bag without word pairs, for short texts whose word order means little. */
    static WordBag unordered(List<String> text) {
        return new WordBag(text.stream().mapToInt(WordBag::hash).sorted().toArray(), text.size());
    }

    static WordBag sum(List<WordBag> bags) {
        int[] all = new int[bags.stream().mapToInt(bag -> bag.sorted.length).sum()];
        int filled = 0;
        int words = 0;
        for (WordBag bag : bags) {
            System.arraycopy(bag.sorted, 0, all, filled, bag.sorted.length);
            filled += bag.sorted.length;
            words += bag.words;
        }
        Arrays.sort(all);
        return new WordBag(all, words);
    }

    int words() {
        return words;
    }

    boolean holds(String word) {
        return Arrays.binarySearch(sorted, hash(word)) >= 0;
    }

    /** Equal for equal bags. */
    int fingerprint() {
        return mix(Arrays.hashCode(sorted));
    }

    /** The lowest distinct hashes (a MinHash sample). Similar bags have similar samples, however large they are. */
    int[] sample(int most) {
        return IntStream.range(0, sorted.length)
                .filter(at -> at == 0 || sorted[at] != sorted[at - 1])
                .limit(most)
                .map(at -> sorted[at])
                .toArray();
    }

    /** Dice's coefficient: 0 for nothing in common, and 1 for equal bags. */
    double likeness(WordBag other) {
        int total = sorted.length + other.sorted.length;
        return total == 0 ? 1 : 2.0 * shared(other) / total;
    }

    private int shared(WordBag other) {
        int shared = 0;
        int i = 0;
        int j = 0;
        while (i < sorted.length && j < other.sorted.length) {
            int order = Integer.compare(sorted[i], other.sorted[j]);
            shared += order == 0 ? 1 : 0;
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        return shared;
    }

    private static int hash(String word) {
        return mix(word.hashCode());
    }

    private static int mix(int value) {
        int spread = (value ^ (value >>> 16)) * 0x9E3779B1;
        return spread ^ (spread >>> 15);
    }
}
