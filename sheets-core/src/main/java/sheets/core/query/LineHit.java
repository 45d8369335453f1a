package sheets.core.query;

import java.util.ArrayList;
import java.util.List;
import sheets.core.model.Fragment;
import sheets.core.model.Place;
import sheets.core.model.TextRange;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.text.LineIndex;

/**
 * A place where a query matched.
 *
 * @param line counted from 1, in the file or else in the note
 * @param column counted from 1, in UTF-16 units
 * @param text the line, or of a very long line the part around the hit
 */
public record LineHit(int line, int column, String text) {
    private static final int LONGEST_TEXT = 1_000;

    /** Converts ranges of a fragment's text. */
    static List<LineHit> of(Fragment fragment, List<TextRange> ranges) {
        if (ranges.isEmpty()) {
            return List.of();
        }
        String text = fragment instanceof CodeFragment code ? code.wholeLines() : fragment.text();
        int shift = fragment instanceof CodeFragment code ? code.column() : 0;
        int firstLine = fragment.shownPlace().map(Place::line).orElse(1);
        var lines = new LineIndex(text);
        List<LineHit> hits = new ArrayList<>();
        for (TextRange range : ranges) {
            int at = shift + range.start();
            int index = lines.lineAt(at) - 1;
            int start = lines.start(index);
            int end = index + 1 < lines.count() ? lines.start(index + 1) - 1 : LineIndex.endOfLine(text, start);
            int from = end - start > LONGEST_TEXT ? Math.max(start, at - LONGEST_TEXT / 2) : start;
            hits.add(new LineHit(
                    firstLine + index, at - start + 1, text.substring(from, Math.min(end, from + LONGEST_TEXT))));
        }
        return hits;
    }
}
