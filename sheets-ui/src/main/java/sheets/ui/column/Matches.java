package sheets.ui.column;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.swing.text.BadLocationException;
import javax.swing.text.DefaultHighlighter;
import javax.swing.text.Highlighter;
import javax.swing.text.JTextComponent;
import sheets.core.text.WatchedText;
import sheets.ui.look.Ink;
import sheets.ui.text.Buffer;

/** Highlights the matches of a query or a search in one editor. */
final class Matches {
    private static final int MOST_MARKS = 500;
    private static final long MOST_NANOS = 200_000_000;

    private final JTextComponent editor;
    private final Buffer buffer;
    private final List<Object> marks = new ArrayList<>();

    Matches(JTextComponent editor, Buffer buffer) {
        this.buffer = buffer;
        this.editor = editor;
    }

    void mark(List<Pattern> patterns) {
        Highlighter highlighter = editor.getHighlighter();
        marks.forEach(highlighter::removeHighlight);
        marks.clear();
        var painter = new DefaultHighlighter.DefaultHighlightPainter(Ink.MATCH.color());
        try {
            for (Pattern pattern : patterns) {
                IntUnaryOperator shown = buffer.toShown();
                Matcher matcher =
                        pattern.matcher(new WatchedText(buffer.text(), System.nanoTime() + MOST_NANOS, TooCostly::new));
                while (marks.size() < MOST_MARKS && matcher.find()) {
                    marks.add(highlighter.addHighlight(
                            shown.applyAsInt(matcher.start()), shown.applyAsInt(matcher.end()), painter));
                }
            }
        } catch (TooCostly | StackOverflowError gaveUp) {
            // Keep the highlights found so far. Missing the rest is better than freezing the window.
        } catch (BadLocationException e) {
            throw new IllegalStateException(e);
        }
    }

    private static final class TooCostly extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }
}
