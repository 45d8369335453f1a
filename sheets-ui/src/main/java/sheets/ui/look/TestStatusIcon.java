package sheets.ui.look;

import static sheets.ui.look.Widgets.px;

import java.awt.BasicStroke;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import javax.swing.Icon;
import org.jspecify.annotations.Nullable;
import sheets.core.tool.TestStatus;

/** A tick, a cross or a dash for a test's last result, or a triangle for something that can be run. */
public record TestStatusIcon(TestStatus status) implements Icon {
    private static final int SIZE = 14;

    @Override
    public void paintIcon(@Nullable Component owner, Graphics graphics, int x, int y) {
        Graphics2D g = Widgets.smooth(graphics);
        g.translate(x, y);
        g.scale(px(SIZE) / (double) SIZE, px(SIZE) / (double) SIZE);
        g.setStroke(new BasicStroke(1.7f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        g.setColor((status == TestStatus.FAILED
                        ? ThemeColor.ERROR
                        : status == TestStatus.PASSED ? ThemeColor.CONTRACT : ThemeColor.MUTED)
                .color());
        switch (status) {
            case PASSED -> g.drawPolyline(new int[] {3, 6, 11}, new int[] {7, 10, 4}, 3);
            case FAILED -> {
                g.drawLine(4, 4, 10, 10);
                g.drawLine(10, 4, 4, 10);
            }
            case SKIPPED -> g.drawLine(3, 7, 11, 7);
            default -> {
                g.setStroke(new BasicStroke(1.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
                g.drawPolygon(new int[] {4, 11, 4}, new int[] {3, 7, 11}, 3);
            }
        }
        g.dispose();
    }

    @Override
    public int getIconWidth() {
        return px(SIZE);
    }

    @Override
    public int getIconHeight() {
        return px(SIZE);
    }
}
