package sheets.core.model;

import java.util.List;

/**
 * Replaces a range of a text. The splices of one change must be sorted, and must not overlap.
 *
 * @param text the new text, with LF line ends, which Sheets converts to the file's own
 */
public record Splice(int start, int end, String text) {

    public static String applyAll(String source, List<Splice> inOrder) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        for (Splice splice : inOrder) {
            result.append(source, copied, splice.start()).append(splice.text());
            copied = splice.end();
        }
        return result.append(source, copied, source.length()).toString();
    }
}
