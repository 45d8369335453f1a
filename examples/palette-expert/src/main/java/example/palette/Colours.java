package example.palette;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.model.Kind;

/** The syntax of a colour. */
final class Colours {
    static final Kind KIND = new Kind("colour", Kind.Role.DATA);
    static final Pattern LINE = Pattern.compile("(?m)^[ \\t]*+(\\w++)[ \\t]*+=[ \\t]*+(#\\p{XDigit}{6})[ \\t]*+$");

    private Colours() {}

    static Optional<Integer> rgbOf(String text) {
        Matcher line = LINE.matcher(text);
        return line.find() ? Optional.of(Integer.decode(line.group(2))) : Optional.empty();
    }

    static String hexOf(int rgb) {
        return String.format("#%06x", rgb);
    }

    static String inverted(String text) {
        return rgbOf(text)
                .map(rgb -> text.replaceFirst("#\\p{XDigit}{6}", hexOf(~rgb & 0xffffff)))
                .orElse(text);
    }
}
