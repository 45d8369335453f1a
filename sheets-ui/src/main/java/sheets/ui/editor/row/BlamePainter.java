package sheets.ui.editor.row;

import static sheets.ui.look.Widgets.px;

import java.awt.Graphics2D;
import java.awt.Point;
import java.time.OffsetDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.swing.plaf.basic.BasicGraphicsUtils;
import sheets.core.git.CommitInfo;
import sheets.core.git.history.LineAuthors;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.CodeLineLayout;
import sheets.ui.look.ThemeColor;

/** Paints the column of dates and authors, between the gutter's marks and its line numbers. */
public final class BlamePainter {
    private static final int LEFT = 52;

    private BlamePainter() {}

    /** What to say about the line at a point of a row's component, if that point is in the column. */
    public static Optional<String> tooltipAt(SheetRowComponent panel, Point point) {
        SheetViewContext host = panel.host();
        List<LineAuthors.Line> authors = host.blame().of(panel.row(), panel.text());
        int y = point.y - panel.placed().textTop();
        if (authors.isEmpty() || y < 0 || point.x < px(LEFT) || point.x >= px(LEFT) + host.blameTextWidth()) {
            return Optional.empty();
        }
        if (!(panel.editor() instanceof CodeRowEditor)) {
            return Optional.of(describe(latestOf(authors)));
        }
        CodeLineLayout lines = panel.codeLines();
        int strip = y / host.lineHeight();
        return strip < lines.size() && lines.line(strip) < authors.size()
                ? Optional.of(describe(authors.get(lines.line(strip))))
                : Optional.empty();
    }

    /** Prose is wrapped anew, and has no lines of the file. So a paragraph is labelled once, with its latest change. */
    static void paintProse(Graphics2D g, SheetViewContext host, SheetRowComponent panel) {
        List<LineAuthors.Line> authors = host.blame().of(panel.row(), panel.text());
        if (!authors.isEmpty() && !panel.row().text().isBlank()) {
            g.setFont(host.fonts().lineNumber());
            paint(
                    g,
                    host,
                    List.of(latestOf(authors)),
                    0,
                    RowDecorationPainter.baseline(g, panel.placed().textTop(), host.lineHeight()));
        }
    }

    /** A line from the same commit as the line above is fainter, so that the commits stand out as blocks. */
    static void paint(Graphics2D g, SheetViewContext host, List<LineAuthors.Line> authors, int index, int baseline) {
        if (index >= authors.size()) {
            return;
        }
        LineAuthors.Line line = authors.get(index);
        CommitInfo commit = line.commit();
        String label;
        ThemeColor ink;
        if (commit == null) {
            label = line.isSaved() ? "Uncommitted" : "Unsaved";
            ink = line.isSaved() ? ThemeColor.ACCENT : ThemeColor.DRAFT_TEXT;
        } else {
            label = commit.time().toLocalDate() + " " + commit.author();
            ink = index > 0 && authors.get(index - 1).equals(line) ? ThemeColor.FAINT : ThemeColor.MUTED;
        }
        g.setColor(ink.color());

        g.drawString(
                BasicGraphicsUtils.getClippedString(null, g.getFontMetrics(), label, host.blameTextWidth()),
                px(LEFT),
                baseline);
    }

    private static LineAuthors.Line latestOf(List<LineAuthors.Line> lines) {
        return Collections.max(
                lines,
                Comparator.comparing((LineAuthors.Line line) -> !line.isSaved())
                        .thenComparing(line -> line.commit() == null
                                ? OffsetDateTime.MAX
                                : line.commit().time()));
    }

    private static String describe(LineAuthors.Line line) {
        CommitInfo commit = line.commit();
        if (commit == null) {
            return line.isSaved() ? "Saved, but not committed yet" : "Not saved yet";
        }
        return commit.summary() + (commit.cutOff() ? " (or earlier: the clone is shallow)" : "");
    }
}
