package sheets.core.files.identity;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import sheets.core.text.WordSplitter;

/**
 * Detects renames from the words that were replaced in otherwise matching code. For a field or a getter, the change in
 * the code that uses it is the only evidence of a rename.
 */
public final class IdentifierRenameDetector {
    private final Set<String> differences = new HashSet<>();

    /** The function gives the new node for an old one, or {@link SameFileFragmentMatcher#NONE}. */
    public void learnFrom(FileTextWithOutline before, FileTextWithOutline after, IntUnaryOperator successorOf) {
        for (int old = 1; old < before.size(); old++) {
            int successor = successorOf.applyAsInt(old);
            if (successor != SameFileFragmentMatcher.NONE
                    && before.membersOf(old).isEmpty()
                    && !before.node(old).isNameless()
                    && !before.textOf(old).equals(after.textOf(successor))) {
                learnFrom(WordSplitter.in(before.textOf(old)), WordSplitter.in(after.textOf(successor)));
            }
        }
    }

    /** Whether a detected rename explains the two names. Renaming name to title also explains getName to getTitle. */
    boolean explain(String oldName, String newName) {
        return differences.contains(difference(oldName, newName));
    }

    private void learnFrom(List<String> was, List<String> now) {
        Set<String> oldWords = new HashSet<>(was);
        Set<String> newWords = new HashSet<>(now);
        Map<String, String> lost = new HashMap<>();
        for (int at = 0; at < was.size(); at++) {
            if (!newWords.contains(was.get(at))) {
                lost.put(surroundings(was, at, newWords), was.get(at));
            }
        }
        for (int at = 0; at < now.size() && !lost.isEmpty(); at++) {
            String replaced = oldWords.contains(now.get(at)) ? null : lost.get(surroundings(now, at, oldWords));
            if (replaced != null) {
                differences.add(difference(replaced, now.get(at)));
            }
        }
    }

    /** The two words on each side. A word that the other text lacks may be renamed too, so it is a wildcard. */
    private static String surroundings(List<String> words, int at, Set<String> otherText) {
        var around = new StringBuilder();
        for (int near = Math.max(0, at - 2); near <= Math.min(words.size() - 1, at + 2); near++) {
            around.append(near == at ? "^" : otherText.contains(words.get(near)) ? words.get(near) : "*")
                    .append(' ');
        }
        return around.toString();
    }

    private static String difference(String oldName, String newName) {
        List<String> was = WordSplitter.ofName(oldName);
        List<String> now = WordSplitter.ofName(newName);
        int shortest = Math.min(was.size(), now.size());
        int front = 0;
        while (front < shortest - 1 && was.get(front).equals(now.get(front))) {
            front++;
        }
        int back = 0;
        while (front + back < shortest - 1 && was.get(was.size() - 1 - back).equals(now.get(now.size() - 1 - back))) {
            back++;
        }
        return was.subList(front, was.size() - back) + " " + now.subList(front, now.size() - back);
    }
}
