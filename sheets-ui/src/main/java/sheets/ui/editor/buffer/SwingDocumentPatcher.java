package sheets.ui.editor.buffer;

import com.github.difflib.DiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import java.util.List;
import javax.swing.text.AbstractDocument;
import javax.swing.text.BadLocationException;

/** Turns a document's text into another by small edits. */
final class SwingDocumentPatcher {
    /** Comparing lines can take quadratic time, and this runs on Swing's thread. */
    private static final int MOST_LINES_COMPARED = 1_000;

    private SwingDocumentPatcher() {}

    static void apply(AbstractDocument document, String before, String after) {
        if (before.isEmpty()
                || FragmentViewModel.lineEnds(before) + FragmentViewModel.lineEnds(after) > MOST_LINES_COMPARED) {
            replace(document, 0, before, after);
            return;
        }
        List<String> lines = List.of(before.split("(?<=\n)"));
        List<String> newer = List.of(after.split("(?<=\n)"));
        // Compare without indentation, so that a line that was only reindented keeps its caret.
        List<AbstractDelta<String>> deltas =
                DiffUtils.diff(stripped(lines), stripped(newer), true).getDeltas();
        int offset = before.length();
        for (int i = deltas.size() - 1; i >= 0; i--) {
            List<String> from = within(lines, deltas.get(i).getSource());
            List<String> to = within(newer, deltas.get(i).getTarget());
            if (from.size() != to.size()) {
                from = List.of(String.join("", from));
                to = List.of(String.join("", to));
            }
            for (int line = from.size() - 1; line >= 0; line--) {
                offset -= from.get(line).length();
                if (!from.get(line).equals(to.get(line))) {
                    replace(document, offset, from.get(line), to.get(line));
                }
            }
        }
    }

    private static List<String> stripped(List<String> lines) {
        return lines.stream().map(String::strip).toList();
    }

    private static List<String> within(List<String> lines, Chunk<String> chunk) {
        return lines.subList(chunk.getPosition(), chunk.getPosition() + chunk.size());
    }

    static void replace(AbstractDocument document, int offset, String before, String after) {
        int prefix = CommonIndent.commonPrefix(before, after);
        int suffix = CommonIndent.commonSuffix(before, after, prefix);
        String inserted = after.substring(prefix, after.length() - suffix);
        try {
            document.replace(offset + prefix, before.length() - prefix - suffix, inserted, null);
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }
}
