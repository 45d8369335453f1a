package sheets.core.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Suggests corrections for a mistyped word. */
public final class SpellingSuggestions {
    private static final int LONGEST_COMPARED = 200;

    private SpellingSuggestions() {}

    /** A sentence with a space before it, or {@code ""} when nothing is close. */
    public static String didYouMean(String typed, Collection<String> known) {
        List<String> nearest = nearest(typed, known, 1);
        return nearest.isEmpty() ? "" : " Did you mean " + nearest.get(0) + "?";
    }

    /** The known words that are close, nearest first. */
    public static List<String> nearest(String typed, Collection<String> known, int most) {
        if (typed.length() > LONGEST_COMPARED) {
            return List.of();
        }
        String wanted = typed.toLowerCase(Locale.ROOT);
        int allowed = Math.max(1, (wanted.length() + 1) / 3);
        Map<String, Integer> close = new TreeMap<>();
        for (String word : known) {
            String lower = word.toLowerCase(Locale.ROOT);
            if (Math.abs(lower.length() - wanted.length()) <= allowed && distance(wanted, lower) <= allowed) {
                close.put(word, distance(wanted, lower));
            } else if (wanted.length() > 2 && lower.startsWith(wanted)) {
                close.put(word, allowed + 1);
            }
        }
        return close.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The edit distance, counting insertions, deletions, substitutions, and swaps of adjacent characters. */
    public static int distance(String a, String b) {
        int[][] cost = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int substitution = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(substitution, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[a.length()][b.length()];
    }
}
