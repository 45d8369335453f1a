package sheets.core.git.compare;

import java.util.Arrays;

/** Distinguishes reformatting from editing, in any language. When in doubt, it reports an edit. */
final class ReformattingDetector {

    private ReformattingDetector() {}

    /** White space is still significant where it separates two words, ends a line comment, or is inside quotes. */
    static boolean differOnlyInWhitespace(String a, String b) {
        return haveSameOtherCharacters(a, b) && squeezed(a).equals(squeezed(b));
    }

    /** Rules out most edits at their first character, since the texts may be whole files. */
    private static boolean haveSameOtherCharacters(String a, String b) {
        int common = Math.max(0, Arrays.mismatch(a.toCharArray(), b.toCharArray()));
        int inA = skipWhitespace(a, common);
        int inB = skipWhitespace(b, common);
        while (inA < a.length() && inB < b.length() && a.charAt(inA) == b.charAt(inB)) {
            inA = skipWhitespace(a, inA + 1);
            inB = skipWhitespace(b, inB + 1);
        }
        return inA == a.length() && inB == b.length();
    }

    private static int skipWhitespace(String text, int from) {
        int at = from;
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static String squeezed(String text) {
        if (text.contains("\"\"\"")) {
            // In a text block, even indentation and line ends are content.
            return text;
        }
        var kept = new StringBuilder(text.length());
        char quote = 0;
        boolean spaced = false;
        boolean inComment = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '\n') {
                kept.append(inComment ? "\n" : "");
                quote = 0;
                inComment = false;
            }
            inComment |= quote == 0 && text.startsWith("//", at);
            if (quote == 0 && Character.isWhitespace(c)) {
                spaced = true;
                continue;
            }
            if (spaced && !kept.isEmpty() && wouldJoin(kept.charAt(kept.length() - 1), c)) {
                kept.append(' ');
            }
            spaced = false;
            kept.append(c);
            if (quote != 0 && c == '\\' && at + 1 < text.length()) {
                kept.append(text.charAt(++at));
            } else if (c == '"' || c == '\'') {
                quote = quote == 0 ? c : quote == c ? 0 : quote;
            }
        }
        return kept.toString();
    }

    private static boolean wouldJoin(char before, char after) {
        return (Character.isJavaIdentifierPart(before) && Character.isJavaIdentifierPart(after))
                || (before == after && (after == '+' || after == '-'));
    }
}
