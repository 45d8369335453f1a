package sheets.java.build;

import java.util.OptionalInt;
import java.util.regex.Pattern;

/** Parses a Java version. */
public final class JavaVersionParser {
    private static final Pattern NUMBER = Pattern.compile("(?:1[._])?(\\d{1,3})(?:\\D.*)?");

    private JavaVersionParser() {}

    /** 8 for {@code 1.8}, and 17 for {@code 17.0.2}. */
    public static OptionalInt of(String version) {
        var number = NUMBER.matcher(version.strip());
        return number.matches() ? OptionalInt.of(Integer.parseInt(number.group(1))) : OptionalInt.empty();
    }
}
