package sheets.ui.look;

import static sheets.ui.look.Widgets.px;

import java.awt.BasicStroke;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.geom.RoundRectangle2D;
import javax.swing.Icon;
import org.jspecify.annotations.Nullable;
import sheets.core.git.stage.StageState;

/** A check box that shows how much of a change is staged. */
public record StageIcon(StageState state) implements Icon {
    @Override
    public int getIconWidth() {
        return px(14);
    }

    @Override
    public int getIconHeight() {
        return px(14);
    }

    @Override
    public void paintIcon(@Nullable Component owner, Graphics graphics, int x, int y) {
        Graphics2D g = Widgets.smooth(graphics);
        g.translate(x, y);
        g.scale(getIconWidth() / 14.0, getIconHeight() / 14.0);
        var box = new RoundRectangle2D.Float(0.5f, 0.5f, 13, 13, 5, 5);
        ThemeColor fill = state == StageState.UNSTAGED
                ? ThemeColor.PAPER
                : state == StageState.UNMERGED ? ThemeColor.ERROR : ThemeColor.ACCENT;
        g.setColor(fill.color());
        g.fill(box);
        g.setColor((state == StageState.UNSTAGED ? ThemeColor.FAINT : fill).color());
        g.draw(box);
        g.setColor(ThemeColor.PAPER.color());
        g.setStroke(new BasicStroke(1.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        if (state == StageState.STAGED) {
            g.drawPolyline(new int[] {4, 6, 10}, new int[] {7, 10, 4}, 3);
        } else if (state == StageState.PARTLY_STAGED) {
            g.drawLine(4, 7, 10, 7);
        } else if (state == StageState.UNMERGED) {
            g.drawLine(7, 3, 7, 8);
            g.drawLine(7, 11, 7, 11);
        }
        g.dispose();
    }
}
