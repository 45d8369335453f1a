package sheets.ui.editor.row;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.text.DefaultHighlighter;
import javax.swing.text.JTextComponent;
import sheets.core.files.text.DeadlineCharSequence;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.look.TextPositions;
import sheets.ui.look.ThemeColor;

/** Highlights the matches of a query or a search in one editor. */
final class MatchHighlighter {
    private static final int MOST_MARKS = 500;
    private static final long MOST_NANOS = 200_000_000;

    private final JTextComponent editor;
    private final EditorBuffer buffer;
    private final List<Object> marks = new ArrayList<>();

    MatchHighlighter(JTextComponent editor, EditorBuffer buffer) {
        this.buffer = buffer;
        this.editor = editor;
    }

    void mark(List<Pattern> patterns) {
        marks.forEach(editor.getHighlighter()::removeHighlight);
        marks.clear();
        var painter = new DefaultHighlighter.DefaultHighlightPainter(ThemeColor.MATCH.color());
        try {
            for (Pattern pattern : patterns) {
                IntUnaryOperator shown = buffer.toShown();
                var text = new DeadlineCharSequence(buffer.text(), System.nanoTime() + MOST_NANOS, TooCostly::new);
                Matcher matcher = pattern.matcher(text);
                while (marks.size() < MOST_MARKS && matcher.find()) {
                    int start = shown.applyAsInt(matcher.start());
                    marks.add(TextPositions.highlight(editor, start, shown.applyAsInt(matcher.end()), painter));
                }
            }
        } catch (TooCostly | StackOverflowError gaveUp) {
            // Keep the highlights found so far. Missing the rest is better than freezing the window.
        }
    }

    private static final class TooCostly extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
