package sheets.core.files.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a unified diff of a file's raw bytes, which {@code git apply} accepts whatever the encoding and line ends. */
public final class GitPatchWriter {
    private static final String NO_FILE = "/dev/null";

    private GitPatchWriter() {}

    /** A null array means that the file does not exist on that side. */
    public static byte[] of(String path, byte @Nullable [] before, byte @Nullable [] after) {
        List<String> lines = UnifiedDiff.lines(
                before == null ? NO_FILE : nameOf("a/" + path),
                linesOf(before),
                after == null ? NO_FILE : nameOf("b/" + path),
                linesOf(after));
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
        String bytes = new String(path.getBytes(UTF_8), ISO_8859_1);
        if (bytes.chars().noneMatch(c -> c < ' ' || c == '"' || c == '\\')) {
            return bytes + (bytes.contains(" ") ? "\t" : "");
        }
        return bytes.chars()
                .mapToObj(c -> c < ' ' || c == '"' || c == '\\'
                        ? String.format(Locale.ROOT, "\\%03o", c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
