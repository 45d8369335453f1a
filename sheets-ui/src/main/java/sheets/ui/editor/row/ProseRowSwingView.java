package sheets.ui.editor.row;

import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.Shape;
import java.util.function.BiConsumer;
import javax.swing.event.DocumentEvent;
import javax.swing.text.Element;
import javax.swing.text.Position;
import javax.swing.text.View;
import javax.swing.text.ViewFactory;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Markup.Look;
import sheets.ui.editor.layout.ProseLayout;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Paints a {@link ProseEditor}'s text according to its {@link ProseLayout}, and maps between points and offsets. */
final class ProseRowSwingView extends View {
    private final ProseEditor editor;

    ProseRowSwingView(Element root, ProseEditor editor) {
        super(root);
        this.editor = editor;
    }

    @Override
    public float getPreferredSpan(int axis) {
        return axis == X_AXIS
                ? editor.getWidth()
                : editor.prose().map(ProseLayout::height).orElse(0);
    }

    @Override
    public void paint(Graphics graphics, Shape area) {
        Graphics2D g = Widgets.smooth(graphics);
        Rectangle box = area.getBounds();
        editor.prose()
                .ifPresent(layout -> layout.lines().stream()
                        .filter(line -> g.hitClip(box.x, box.y + line.top(), box.width, line.height()))
                        .forEach(line -> {
                            int top = box.y + line.top();
                            for (ProseLayout.Run run : layout.runsOf(line)) {
                                if (run.looks().contains(Look.CODE)) {
                                    g.setColor(ThemeColor.BADGE.color());
                                    g.fillRect(box.x + run.x(), top + 2, run.width(), line.height() - 3);
                                }
                            }
                            paintRanges(g, layout, line, box);
                            for (ProseLayout.Run run : layout.runsOf(line)) {
                                g.setFont(run.font());
                                g.setColor(editor.inkOf(run).color());
                                g.drawString(run.shown(), box.x + run.x(), top + line.baseline());
                            }
                        }));
        g.dispose();
    }

    private void paintRanges(Graphics2D g, ProseLayout layout, ProseLayout.Line line, Rectangle box) {
        editor.row().ifPresent(row -> {
            BiConsumer<Integer, Integer> fill = (start, end) -> {
                if (start < end && start <= line.end() && end > line.start()) {
                    int left = layout.xOf(line, Math.max(start, line.start()));
                    int right = layout.xOf(line, Math.min(end, line.end())) + (end > line.end() ? Widgets.px(4) : 0);
                    g.fillRect(box.x + left, box.y + line.top(), right - left, line.height());
                }
            };
            g.setColor(ThemeColor.SELECTION.color());
            row.selections().forEach(it -> fill.accept(it.start() - row.start(), it.end() - row.start()));
            g.setColor(ThemeColor.MATCH.color());
            row.marks().matches().forEach(it -> fill.accept(it.start(), it.end()));
        });
    }

    @Override
    public Shape modelToView(int inDocument, Shape area, Position.Bias bias) {
        int offset = Math.max(
                0, Math.min(inDocument - editor.rowStart(), editor.rowText().length()));
        Rectangle box = area.getBounds();
        ProseLayout layout = editor.prose().orElse(null);
        if (layout == null) {
            return box;
        }
        boolean endsLine = Position.Bias.Backward.equals(bias)
                && offset > 0
                && layout.lineOf(offset - 1).end() == offset;
        ProseLayout.Line line = layout.lineOf(endsLine ? offset - 1 : offset);
        int x = Math.min(layout.xOf(line, offset), Math.max(0, box.width - 2));
        return new Rectangle(box.x + x, box.y + line.top(), 1, line.height());
    }

    @Override
    public int viewToModel(float x, float y, Shape area, Position.Bias[] bias) {
        bias[0] = Position.Bias.Forward;
        Rectangle box = area.getBounds();
        return editor.prose()
                .map(layout -> editor.rowStart() + layout.offsetAt((int) x - box.x, (int) y - box.y))
                .orElse(0);
    }

    @Override
    public void insertUpdate(DocumentEvent change, @Nullable Shape area, ViewFactory factory) {
        editor.repaint();
    }

    @Override
    public void removeUpdate(DocumentEvent change, @Nullable Shape area, ViewFactory factory) {
        editor.repaint();
    }
}
