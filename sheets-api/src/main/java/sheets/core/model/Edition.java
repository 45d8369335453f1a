package sheets.core.model;

import java.util.HexFormat;
import java.util.Optional;

/** Identifies one version of a fragment's text. Equal texts have equal editions, whatever their line ends. */
public record Edition(long hash) {

    /** The edition of a text with LF line ends. */
    public static Edition of(String text) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            hash = (hash ^ text.charAt(i)) * 0x9e3779b97f4a7c15L;
            hash ^= hash >>> 29;
        }
        return new Edition(hash);
    }

    /** Reads what {@link #toString} wrote. */
    public static Optional<Edition> parse(String text) {
        return FragmentId.parse(text).map(number -> new Edition(number.value()));
    }

    @Override
    public String toString() {
        return HexFormat.of().toHexDigits(hash);
    }

    /**
     * Like {@link #parse}, for text that a user gave.
     *
     * @throws Refusal if it is no edition
     */
    public static Edition fromUser(String text) {
        return parse(text)
                .orElseThrow(
                        () -> new Refusal("\"" + text + "\" is not an edition. Give the one that `--json` printed."));
    }
}
