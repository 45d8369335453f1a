package sheets.core.files.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes a unified diff of a file's raw bytes, which {@code git apply} accepts whatever the encoding and line ends. */
public final class GitPatchWriter {
    private static final String NO_FILE = "/dev/null";
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[\\x00-\\x1f\"\\\\]");

    private GitPatchWriter() {}

    /** A null array means that the file does not exist on that side. */
    public static byte[] of(String path, byte @Nullable [] before, byte @Nullable [] after) {
        String oldName = before == null ? NO_FILE : nameOf("a/" + path);
        String newName = after == null ? NO_FILE : nameOf("b/" + path);
        List<String> lines = UnifiedDiff.lines(oldName, linesOf(before), newName, linesOf(after));
        var text = new StringBuilder();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            boolean isHeader = i < 2 || line.startsWith("@@");
            text.append(line).append(isHeader ? "\n" : line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    /** Splits bytes into lines, with one character for each byte. As in git, only LF ends a line, and it is kept. */
    private static List<String> linesOf(byte @Nullable [] bytes) {
        return bytes == null || bytes.length == 0 ? List.of() : List.of(new String(bytes, ISO_8859_1).split("(?<=\n)"));
    }

    private static String nameOf(String path) {
        var bytes = new String(path.getBytes(UTF_8), ISO_8859_1);
        if (!NEEDS_QUOTES.matcher(bytes).find()) {
            return bytes + (bytes.contains(" ") ? "\t" : "");
        }
        Function<MatchResult, String> octal =
                it -> "\\\\%03o".formatted(it.group().codePointAt(0));
        return '"' + NEEDS_QUOTES.matcher(bytes).replaceAll(octal) + '"';
    }
}
