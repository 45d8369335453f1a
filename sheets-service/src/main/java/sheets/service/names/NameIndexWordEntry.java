package sheets.service.names;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A word, and the names that have it as their name, or else as their scope. A search scores each word only once. */
final class NameIndexWordEntry {
    final String word;
    final long letters;

    /** In the order of {@link IndexedName#BY_PLACE}. */
    final List<IndexedName> members = new ArrayList<>(1);

    /** No member is more important than this. */
    int importance;

    /** The search that last scored this word, and its scores against the whole typed text and against one part. */
    int scoredBy;

    int wholeScore;
    int partScore;

    NameIndexWordEntry(String word) {
        this.word = word;
        letters = lettersIn(word);
    }

    void add(IndexedName member) {
        // The first reading goes through the files in order, and a common name has many thousands of members.
        boolean isLast = members.isEmpty() || IndexedName.BY_PLACE.compare(members.get(members.size() - 1), member) < 0;
        members.add(
                isLast ? members.size() : -Collections.binarySearch(members, member, IndexedName.BY_PLACE) - 1, member);
        importance = Math.max(importance, member.importance());
    }

    /** A bit for each character, ignoring case. A word can match only if it has all the bits of what was typed. */
    static long lettersIn(String word) {
        long letters = 0;
        for (int index = 0; index < word.length(); index++) {
            letters |= 1L << (Character.toLowerCase(word.charAt(index)) % Long.SIZE);
        }
        return letters;
    }
}
