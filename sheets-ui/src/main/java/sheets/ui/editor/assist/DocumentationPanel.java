package sheets.ui.editor.assist;

import static sheets.ui.look.Widgets.px;

import java.awt.Dimension;
import java.awt.Font;
import java.awt.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import sheets.core.expert.Assistant;
import sheets.ui.look.SheetFonts;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Builds the content of the popups that explain a name or a problem. */
final class DocumentationPanel {
    private static final int WIDEST = 620;
    private static final int TALLEST = 340;

    private record Paragraph(String text, Font font, ThemeColor ink) {}

    private DocumentationPanel() {}

    static JComponent of(List<Assistant.Finding> findings, Optional<Assistant.Meaning> meaning, SheetFonts fonts) {
        List<Paragraph> all = new ArrayList<>();
        findings.forEach(it -> all.add(
                new Paragraph(it.message(), fonts.label(), it.isError() ? ThemeColor.ERROR : ThemeColor.DRAFT_TEXT)));
        meaning.ifPresent(it -> {
            all.add(new Paragraph(it.owner(), fonts.label(), ThemeColor.MUTED));
            all.add(new Paragraph(it.signature(), fonts.code(), ThemeColor.TEXT));
            all.add(new Paragraph(it.documentation(), fonts.prose(), ThemeColor.TEXT));
        });
        return of(all, px(WIDEST), fonts);
    }

    /** The documentation of a completion. */
    static JComponent of(String documentation, SheetFonts fonts) {
        return of(List.of(new Paragraph(documentation, fonts.label(), ThemeColor.TEXT)), px(WIDEST) * 3 / 5, fonts);
    }

    private static JComponent of(List<Paragraph> paragraphs, int widest, SheetFonts fonts) {
        JPanel page = Widgets.panel(null, ThemeColor.PANEL);
        int longest = paragraphs.stream()
                .flatMapToInt(it -> it.text().lines().mapToInt(page.getFontMetrics(it.font())::stringWidth))
                .max()
                .orElse(0);
        int width = Math.min(widest, longest + px(8));
        int y = px(10);
        for (Paragraph each : paragraphs) {
            if (!each.text().isEmpty()) {
                JTextArea text = Widgets.paragraph(each.text(), each.ink());
                text.setFont(each.font());
                text.setSize(width, Short.MAX_VALUE);
                text.setBounds(px(12), y, width, text.getPreferredSize().height);
                page.add(text);
                y += text.getHeight() + px(each.ink() == ThemeColor.MUTED ? 4 : 10);
            }
        }
        page.setPreferredSize(new Dimension(width + px(24), y));

        JScrollPane scroller = Widgets.scrolling(page);
        scroller.setHorizontalScrollBarPolicy(JScrollPane.HORIZONTAL_SCROLLBAR_NEVER);
        scroller.getVerticalScrollBar().setUnitIncrement(fonts.lineHeight());
        scroller.setPreferredSize(new Dimension(width + px(y > px(TALLEST) ? 36 : 24), Math.min(y, px(TALLEST))));
        SwingUtilities.invokeLater(() -> scroller.getViewport().setViewPosition(new Point()));
        return scroller;
    }
}
