package sheets.core.git.history;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Optional;
import sheets.core.git.compare.ComparedFragment;

/**
 * A fragment's bytes, with the line before and the line after it. A version of the file that has them once very likely has
 * the same fragment, and a search costs far less than splitting the file. The two lines show that the fragment had no
 * further comment or annotation.
 */
final class FragmentBytePattern {
    private final String bytes;

    private FragmentBytePattern(String bytes) {
        this.bytes = bytes;
    }

    /** Empty for a fragment at the start or the end of its file. */
    static Optional<FragmentBytePattern> of(ComparedFragment fragment) {
        String text = fragment.file().rawText();
        int before = text.lastIndexOf('\n', fragment.node().start() - 1);
        while (before >= 0 && Character.isWhitespace(text.charAt(before))) {
            before--;
        }
        int after = text.indexOf('\n', fragment.node().end());
        while (after >= 0 && after < text.length() && Character.isWhitespace(text.charAt(after))) {
            after++;
        }
        if (before < 0 || after < 0 || after == text.length()) {
            return Optional.empty();
        }
        int end = text.indexOf('\n', after);
        String lines = text.substring(Math.max(0, text.lastIndexOf('\n', before)), end < 0 ? text.length() : end + 1);
        return Optional.of(new FragmentBytePattern(
                new String(lines.getBytes(fragment.file().format().charset()), ISO_8859_1)));
    }

    boolean isOnceIn(byte[] file) {
        var all = new String(file, ISO_8859_1);
        int at = all.indexOf(bytes);
        return at >= 0 && all.indexOf(bytes, at + 1) < 0;
    }
}
