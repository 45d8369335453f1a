package sheets.core.files.text;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import sheets.core.model.Refusal;

/** Builds a file's new bytes from ranges of its old bytes and from new text. */
final class FileBytesBuilder {
    private final String path;
    private final DecodedFile old;
    private final int[] byteOffsets;
    private final StringBuilder text = new StringBuilder();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    /** Where each character outside ASCII stood in the text being replaced, in order. */
    private final Map<Integer, Deque<Integer>> droppedOffsets = new HashMap<>();

    FileBytesBuilder(String path, DecodedFile old) {
        this.path = path;
        this.old = old;
        byteOffsets = old.byteOffsets();
        bytes.write(old.bytes(), 0, byteOffsets[0]);
    }

    int length() {
        return text.length();
    }

    boolean endsWithCr() {
        return !text.isEmpty() && text.charAt(text.length() - 1) == '\r';
    }

    void copy(int start, int end) {
        text.append(old.text(), start, end);
        bytes.write(old.bytes(), byteOffsets[start], byteOffsets[end] - byteOffsets[start]);
    }

    /**
     * Records old text that is being removed. If its characters reappear in new text, they keep their old bytes. This
     * matters for undecodable bytes, and for characters with two encodings.
     */
    void drop(int start, int end) {
        for (int at = start; at < end; at += Character.charCount(old.text().codePointAt(at))) {
            int character = old.text().codePointAt(at);
            if (character > 127) {
                droppedOffsets
                        .computeIfAbsent(character, key -> new ArrayDeque<>())
                        .add(at);
            }
        }
    }

    void write(String added) {
        int pending = 0;
        for (int at = 0; at < added.length(); ) {
            int character = added.codePointAt(at);
            int width = Character.charCount(character);
            Deque<Integer> seen = droppedOffsets.get(character);
            if (seen != null && !seen.isEmpty()) {
                encode(added.substring(pending, at));
                int start = seen.remove();
                copy(start, start + width);
                pending = at + width;
            }
            at += width;
        }
        encode(added.substring(pending));
    }

    DecodedFile finish() {
        var patched = new DecodedFile(bytes.toByteArray(), old.charset());
        if (patched.text().contentEquals(text)) {
            return patched;
        }
        // A stateful encoding cannot be cut and joined. Re-encoding the whole text is safe if the old text round-trips.
        var whole = new DecodedFile(text.toString().getBytes(old.charset()), old.charset());
        if (Arrays.equals(old.text().getBytes(old.charset()), old.bytes())
                && whole.text().contentEquals(text)) {
            return whole;
        }
        throw new Refusal("Cannot edit " + path + " there: the new text would not read back the same in "
                + old.charset() + ". Nothing was changed. Convert the file to UTF-8, or edit it in another editor.");
    }

    private void encode(String added) {
        if (added.isEmpty()) {
            return;
        }
        if (!canEncode(added)) {
            throw unwritable(added);
        }
        text.append(added);
        bytes.writeBytes(added.getBytes(old.charset()));
    }

    private boolean canEncode(String added) {
        return old.charset().canEncode() && old.charset().newEncoder().canEncode(added);
    }

    private Refusal unwritable(String added) {
        int culprit = added.codePoints()
                .filter(c -> !canEncode(Character.toString(c)))
                .findFirst()
                .orElse(added.codePointAt(0));
        String character = "'%s' (U+%04X)".formatted(Character.toString(culprit), culprit);
        return new Refusal("Cannot write " + character + " to " + path + ": its encoding, " + old.charset()
                + ", has no such character. Nothing was changed. Write it as an escape, or convert the file to UTF-8.");
    }
}
