package sheets.core.text;

/** Scores how well typed letters match a name, as a prefix or as a camel-case abbreviation. */
public final class CamelCaseMatcher {
    public static final int NO_FIT = Integer.MAX_VALUE;

    private CamelCaseMatcher() {}

    /** Lower is better. In order: the exact name, a prefix, a prefix ignoring case, and a camel-case match such as {@code SBu}. */
    public static int fit(String typed, String name) {
        if (name.startsWith(typed)) {
            return name.length() == typed.length() ? 0 : 1;
        } else if (name.regionMatches(true, 0, typed, 0, typed.length())) {
            return 2;
        }
        return !name.isEmpty() && typed.charAt(0) == name.charAt(0) && fitsHumps(typed, name) ? 3 : NO_FIT;
    }

    private static boolean fitsHumps(String typed, String name) {
        int at = 1;
        for (int index = 1; index < typed.length(); index++, at++) {
            char letter = typed.charAt(index);
            if (at >= name.length() || name.charAt(at) != letter) {
                at = name.indexOf(Character.toUpperCase(letter), at);
            }
            if (at < 0) {
                return false;
            }
        }
        return true;
    }
}
