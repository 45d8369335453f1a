package sheets.core.files.text;

/** Escapes text for XML and HTML. */
public final class XmlEscaper {
    private XmlEscaper() {}

    /** The result is safe in an element or an attribute. A character that XML cannot represent becomes U+FFFD. */
    public static String escape(String text) {
        var escaped = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            switch (c) {
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '&' -> escaped.append("&amp;");
                case '"' -> escaped.append("&quot;");
                case '\n', '\t' -> escaped.append((char) c);
                default -> escaped.appendCodePoint(c < ' ' || isNonCharacter(c) ? 0xFFFD : c);
            }
        });
        return escaped.toString();
    }

    /** Whether a code point is half a surrogate pair, or one of the two others that XML forbids. */
    public static boolean isNonCharacter(int c) {
        return (c >= 0xD800 && c <= 0xDFFF) || c == 0xFFFE || c == 0xFFFF;
    }
}
