package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.swing.plaf.basic.BasicGraphicsUtils;
import javax.swing.text.Element;
import javax.swing.text.Highlighter;
import org.fife.ui.rsyntaxtextarea.SquiggleUnderlineHighlightPainter;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.buffer.OpenFragment;
import sheets.ui.editor.host.DiagnosticsCache;
import sheets.ui.look.TextPositions;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Underlines errors and warnings, and shows each line's first message at its end. The marks follow edits. */
final class DiagnosticHighlighter {
    private static final int MOST = 100;

    private record Mark(Highlighter.Highlight range, Assistant.Finding finding) {}

    private final CodeRowEditor editor;
    private final Font font;
    private final List<Mark> marks = new ArrayList<>();
    private DiagnosticsCache.@Nullable CheckedText shown;

    DiagnosticHighlighter(CodeRowEditor editor, Font font) {
        this.editor = editor;
        this.font = font;
        editor.decorate(this::paintMessages, this::messageAt);
    }

    /** Ignores results for an earlier version of the text. The present underlines stay until newer results arrive. */
    void show(Optional<DiagnosticsCache.CheckedText> checked, OpenFragment text, EditorBuffer buffer) {
        if (Objects.equals(checked.orElse(null), shown)
                || checked.filter(it -> !it.text().equals(text.text())).isPresent()) {
            return;
        }
        clear();
        shown = checked.orElse(null);
        for (Assistant.Finding finding :
                checked.map(DiagnosticsCache.CheckedText::findings).orElse(List.of())) {
            int start = text.offsetIn(buffer, finding.start());
            if (start >= 0 && marks.size() < MOST) {
                int leastEnd = Math.min(start + 1, buffer.document().getLength());
                int end = Math.max(text.offsetIn(buffer, finding.end()), leastEnd);
                ThemeColor ink = finding.isError() ? ThemeColor.ERROR : ThemeColor.DRAFT;
                var painter = new SquiggleUnderlineHighlightPainter(ink.color());
                marks.add(new Mark(TextPositions.highlight(editor, start, end, painter), finding));
            }
        }
        marks.sort(Comparator.comparing(mark -> !mark.finding().isError()));
        List<String> messages =
                marks.stream().map(mark -> mark.finding().message()).toList();
        editor.getAccessibleContext().setAccessibleDescription(String.join("\n", messages));
    }

    void clear() {
        marks.forEach(mark -> editor.getHighlighter().removeHighlight(mark.range()));
        marks.clear();
        shown = null;
        editor.repaint();
    }

    private @Nullable String messageAt(int offset) {
        return marks.stream()
                .filter(mark -> mark.range().getStartOffset() <= offset
                        && offset <= mark.range().getEndOffset())
                .findFirst()
                .map(mark -> Widgets.plain(mark.finding().message()))
                .orElse(null);
    }

    private void paintMessages(Graphics graphics) {
        Graphics2D g = Widgets.smooth(graphics);
        g.setFont(font);
        Set<Integer> lines = new HashSet<>();
        int edge = (int) editor.getVisibleRect().getMaxX() - px(6);
        Element root = editor.getDocument().getDefaultRootElement();
        for (Mark mark : marks) {
            int start = mark.range().getStartOffset();
            int line = root.getElementIndex(start);
            boolean isVisible = editor.lines().visibleOffset(start, 1) == start;
            int lineEnd = root.getElement(line).getEndOffset() - 1;
            Rectangle2D end = isVisible ? TextPositions.boundsOf(editor, lineEnd) : null;
            if (end != null && mark.range().getEndOffset() > start && lines.add(line)) {
                int left = (int) end.getX() + px(24);
                String message = mark.finding().message();
                String clipped = BasicGraphicsUtils.getClippedString(editor, g.getFontMetrics(), message, edge - left);
                g.setColor((mark.finding().isError() ? ThemeColor.ERROR : ThemeColor.DRAFT_TEXT).color());
                g.drawString(clipped, left, RowDecorationPainter.baseline(g, (int) end.getY(), editor.getLineHeight()));
            }
        }
        g.dispose();
    }
}
