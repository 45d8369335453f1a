package sheets.ui.text;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import java.util.List;
import javax.swing.text.AbstractDocument;
import javax.swing.text.BadLocationException;

/** Turns a document's text into another by small edits. */
final class Differences {
    /** Comparing lines can take quadratic time, and this runs on Swing's thread. */
    private static final int MOST_LINES_COMPARED = 1_000;

    private Differences() {}

    static void apply(AbstractDocument document, String before, String after) throws BadLocationException {
        if (before.isEmpty() || Loaded.lineEnds(before) + Loaded.lineEnds(after) > MOST_LINES_COMPARED) {
            replace(document, 0, before, after);
            return;
        }
        List<String> lines = List.of(before.split("(?<=\n)"));
        List<AbstractDelta<String>> deltas =
                DiffUtils.diff(lines, List.of(after.split("(?<=\n)"))).getDeltas();
        for (int i = deltas.size() - 1; i >= 0; i--) {
            AbstractDelta<String> delta = deltas.get(i);
            int offset = lines.subList(0, delta.getSource().getPosition()).stream()
                    .mapToInt(String::length)
                    .sum();
            replace(
                    document,
                    offset,
                    String.join("", delta.getSource().getLines()),
                    String.join("", delta.getTarget().getLines()));
        }
    }

    static void replace(AbstractDocument document, int offset, String before, String after)
            throws BadLocationException {
        int prefix = Margin.commonPrefix(before, after);
        int suffix = Margin.commonSuffix(before, after, prefix);
        document.replace(
                offset + prefix,
                before.length() - prefix - suffix,
                after.substring(prefix, after.length() - suffix),
                null);
    }
}
