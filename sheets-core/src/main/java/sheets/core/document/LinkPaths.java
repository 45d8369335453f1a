package sheets.core.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Converts between project paths and the relative URLs in links. */
public final class LinkPaths {
    private static final Pattern UNSAFE = Pattern.compile("[^\\p{javaLetterOrDigit}/._~$@-]");
    private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

    private LinkPaths() {}

    /** Resolves a link to a project path. One outside the project keeps its {@code ..}, so it matches no file. */
    public static String resolve(String document, String relative) {
        Deque<String> names = new ArrayDeque<>();
        String folder = relative.startsWith("/") ? "" : document.substring(0, document.lastIndexOf('/') + 1);
        for (String name : (folder + relative).split("/", -1)) {
            if (name.equals("..") && !names.isEmpty() && !names.getLast().equals("..")) {
                names.removeLast();
            } else if (!name.isEmpty() && !name.equals(".")) {
                names.add(name);
            }
        }
        return String.join("/", names);
    }

    /** The URL of a file, from a document's folder. */
    public static String urlOf(String path, String document) {
        int shared = document.lastIndexOf('/') + 1;
        int up = 0;
        while (!path.startsWith(document.substring(0, shared))) {
            shared = document.lastIndexOf('/', shared - 2) + 1;
            up++;
        }
        return "../".repeat(up) + encode(path.substring(shared));
    }

    static String encode(String text) {
        return UNSAFE.matcher(text)
                .replaceAll(it -> PERCENT.formatHex(it.group().getBytes(UTF_8)));
    }
}
