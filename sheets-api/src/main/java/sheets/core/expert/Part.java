package sheets.core.expert;

import java.util.List;
import sheets.core.model.Kind;

/**
 * One fragment of a file, as its expert sees it.
 *
 * @param flavor a subdivision of the kind, such as {@code interface}, or {@code ""}
 * @param names the names that it declares, as the compiler reads them
 * @param address its full address, with {@code #} before a member's name and any parameters in parentheses; or
 *     {@code ""} for a part with no name, which Sheets then numbers
 * @param longAddress distinguishes parts with the same address, by qualified parameter types; usually equal to the
 *     address
 * @param container the index of the part that contains it, or {@link #TOP}
 * @param start the offset of its first character that is not white space; Sheets adds the indentation
 * @param end the offset after its last character, before any line end
 * @param membersEnd the offset of its closing text, such as a brace; equal to {@code end} if there is none
 */
public record Part(
        Kind kind,
        String flavor,
        List<String> names,
        String address,
        String longAddress,
        int container,
        int start,
        int end,
        int membersEnd) {

    /** The {@code container} of a top-level part. */
    public static final int TOP = -1;

    /** The maximum nesting depth of parts. An expert must leave anything deeper in its container's own text. */
    public static final int MAX_DEPTH = 100;

    /** A file with more parts stays one piece of text, so an expert may stop once it has found more. */
    public static final int MAX_PARTS = 50_000;
}
