package sheets.service.names;

import java.util.BitSet;
import java.util.Locale;

/** Scores how well a few typed letters match a name. */
public final class FuzzyMatcher {
    static final int NO_MATCH = 0;

    private static final int EXACT = 1_000;
    private static final int PREFIX = 800;
    private static final int HUMPS_FROM_START = 600;
    private static final int HUMPS = 450;
    private static final int SUBSTRING = 300;
    private static final int SCATTERED = 150;
    private static final int FEWEST_SCATTERED = 3;
    private static final int SAME_CASE = 40;
    private static final int MOST_FOR_LENGTH = 60;

    /** No name scores more than this unless it starts with the typed text. */
    static final int BEST_WITHOUT_PREFIX = HUMPS_FROM_START;

    /** The lowest score of a name that contains the typed text, or fits it by camel case. */
    static final int WORST_WITHOUT_GAPS = SUBSTRING - MOST_FOR_LENGTH;

    private FuzzyMatcher() {}

    /** Higher is better. Among matches of one kind, the shorter name wins. Empty input matches every name. */
    public static int score(String typed, String name) {
        if (typed.isEmpty()) {
            return 1;
        }
        int sort = isScatteredIn(typed, name) ? sortOfFit(typed, name) : NO_MATCH;
        if (sort == NO_MATCH || (sort == SCATTERED && typed.length() < FEWEST_SCATTERED)) {
            return NO_MATCH;
        }
        int sameCase = name.startsWith(typed) ? SAME_CASE : 0;
        return sort + sameCase - Math.min(MOST_FOR_LENGTH, name.length() - typed.length());
    }

    static boolean isPrefix(String typed, String name) {
        return name.regionMatches(true, 0, typed, 0, typed.length());
    }

    private static int sortOfFit(String typed, String name) {
        if (isPrefix(typed, name)) {
            return name.length() == typed.length() ? EXACT : PREFIX;
        }
        if (fitsHumps(typed, name, false)) {
            return fitsHumps(typed, name, true) ? HUMPS_FROM_START : HUMPS;
        }
        return name.toLowerCase(Locale.ROOT).contains(typed.toLowerCase(Locale.ROOT)) ? SUBSTRING : SCATTERED;
    }

    private static boolean isScatteredIn(String typed, String name) {
        int found = 0;
        for (int i = 0; i < name.length() && found < typed.length(); i++) {
            found += same(name.charAt(i), typed.charAt(found)) ? 1 : 0;
        }
        return found == typed.length();
    }

    /** Camel-case matching: whether each typed letter either follows the previous one, or starts a later word. */
    private static boolean fitsHumps(String typed, String name, boolean fromStart) {
        var ends = new BitSet();
        for (int letter = 0; letter < typed.length(); letter++) {
            var next = new BitSet();
            for (int at = ends.nextSetBit(0) + 1; at < name.length(); at++) {
                boolean follows = letter > 0 && ends.get(at - 1);
                boolean starts = startsWord(name, at) && (letter > 0 || at == 0 || !fromStart);
                next.set(at, (follows || starts) && same(name.charAt(at), typed.charAt(letter)));
            }
            if (next.isEmpty()) {
                return false;
            }
            ends = next;
        }
        return true;
    }

    private static boolean startsWord(String name, int at) {
        return at == 0
                || Character.isUpperCase(name.charAt(at))
                || !Character.isLetter(name.charAt(at))
                || !Character.isLetter(name.charAt(at - 1));
    }

    private static boolean same(char a, char b) {
        return a == b || Character.toLowerCase(a) == Character.toLowerCase(b);
    }
}
