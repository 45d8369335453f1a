package sheets.ui.workbench.dock;

import static sheets.ui.look.Widgets.px;

import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.BoxLayout;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JPanel;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** The buttons of the parts that are minimized to one edge. It is hidden when there are none. */
final class MinimizedPartsBar extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final int THICKNESS = 26;

    private final DockEdge edge;
    private transient List<String> listed = List.of();

    MinimizedPartsBar(DockEdge edge) {
        this.edge = edge;
        setLayout(new BoxLayout(this, edge.isLeftOrRight() ? BoxLayout.Y_AXIS : BoxLayout.X_AXIS));
        setBorder(Widgets.rule(
                edge == DockEdge.BOTTOM ? 1 : 0,
                edge == DockEdge.RIGHT ? 1 : 0,
                edge == DockEdge.TOP ? 1 : 0,
                edge == DockEdge.LEFT ? 1 : 0));
        setVisible(false);
    }

    void list(List<DockableTab> parts, Consumer<DockableTab> restore) {
        List<String> now =
                parts.stream().map(part -> part.id() + " " + part.title()).toList();
        if (!now.equals(listed)) {
            listed = now;
            removeAll();
            for (DockableTab part : parts) {
                JButton button = Widgets.button("", () -> restore.accept(part));
                button.setIcon(new Title(part));
                button.getAccessibleContext().setAccessibleName("Restore " + part.title());
                add(Widgets.styled(button, "buttonType: toolBarButton; margin: 0,0,0,0; arc: 0"));
            }
            setVisible(!parts.isEmpty());
            revalidate();
            repaint();
        }
    }

    /** A title that runs along the edge. */
    private final class Title implements Icon {
        private final DockableTab part;

        Title(DockableTab part) {
            this.part = part;
        }

        @Override
        public void paintIcon(Component owner, Graphics graphics, int x, int y) {
            Graphics2D g = Widgets.smooth(graphics);
            g.translate(x + getIconWidth() / 2, y + getIconHeight() / 2);
            g.rotate(edge == DockEdge.LEFT ? -Math.PI / 2 : edge == DockEdge.RIGHT ? Math.PI / 2 : 0);
            g.setColor(ThemeColor.MUTED.color());
            g.setFont(getFont());
            int baseline = getFontMetrics(getFont()).getAscent() * 2 / 5;
            g.drawString(part.title(), px(11) - length() / 2, baseline);
            g.dispose();
        }

        @Override
        public int getIconWidth() {
            return edge.isLeftOrRight() ? px(THICKNESS) : length();
        }

        @Override
        public int getIconHeight() {
            return edge.isLeftOrRight() ? length() : px(THICKNESS);
        }

        private int length() {
            return getFontMetrics(getFont()).stringWidth(part.title()) + px(22);
        }
    }
}
