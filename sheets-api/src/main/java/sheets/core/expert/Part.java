package sheets.core.expert;

import java.util.List;
import sheets.core.model.Kind;

/**
 * One fragment of a file, as its expert sees it.
 *
 * @param flavor a finer word than the kind, such as {@code interface}, or {@code ""}
 * @param names what it declares, as the compiler reads it
 * @param address its full address, with {@code #} before a member's name and any parameters in round brackets; or
 *     {@code ""} for a nameless part, which core gives an ordinal
 * @param longAddress tells it from a twin of the same address, by qualified parameter types; often just the address
 * @param container the index of the part that holds it, or {@link #TOP}
 * @param start its first character that is not white space; core adds the indentation
 * @param end after its last character, before any line end
 * @param membersEnd where its closing text, such as a brace, begins; {@code end} where it has none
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

    /** The container of a part that only the file holds. */
    public static final int TOP = -1;

    /** How deep parts may nest. An expert leaves anything deeper inside its container's own text. */
    public static final int MAX_DEPTH = 100;

    /** A file with more parts stays one piece of text, so an expert may stop once it has found more. */
    public static final int MAX_PARTS = 50_000;
}
