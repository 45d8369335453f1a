package sheets.core.term;

/** A pattern with {@code *} and {@code ?}. Matching never backtracks, so no pattern is slow. */
public final class Glob {
    private final String pattern;
    private final boolean overPaths;

    private Glob(String pattern, boolean overPaths) {
        this.pattern = pattern;
        this.overPaths = overPaths;
    }

    /** A glob in which {@code *} is any text. */
    public static Glob forNames(String pattern) {
        return new Glob(pattern, false);
    }

    /** A glob in which one star stays within a folder, and two stars cross any number of folders. */
    public static Glob forPaths(String pattern) {
        return new Glob(pattern, true);
    }

    public static boolean hasWildcards(String pattern) {
        return pattern.indexOf('*') >= 0 || pattern.indexOf('?') >= 0;
    }

    public boolean matches(String text) {
        // Whether the pattern so far can match the first i characters.
        boolean[] reached = new boolean[text.length() + 1];
        reached[0] = true;
        int at = 0;
        while (at < pattern.length()) {
            if (overPaths && pattern.startsWith("**/", at)) {
                skipFolders(text, reached);
                at += 3;
            } else if (pattern.charAt(at) == '*') {
                boolean twoStars = pattern.startsWith("**", at);
                skipAny(text, reached, twoStars || !overPaths);
                at += twoStars ? 2 : 1;
            } else if (!skipOne(text, reached, pattern.charAt(at++))) {
                return false;
            }
        }
        return reached[text.length()];
    }

    private static void skipFolders(String text, boolean[] reached) {
        boolean begun = false;
        for (int i = 0; i < text.length(); i++) {
            begun |= reached[i];
            reached[i + 1] |= begun && text.charAt(i) == '/';
        }
    }

    private static void skipAny(String text, boolean[] reached, boolean slashesToo) {
        for (int i = 0; i < text.length(); i++) {
            reached[i + 1] |= reached[i] && (slashesToo || text.charAt(i) != '/');
        }
    }

    private boolean skipOne(String text, boolean[] reached, char wanted) {
        boolean any = false;
        for (int i = text.length(); i > 0; i--) {
            char found = text.charAt(i - 1);
            reached[i] = reached[i - 1] && (wanted == '?' ? !overPaths || found != '/' : wanted == found);
            any |= reached[i];
        }
        reached[0] = false;
        return any;
    }
}
