package sheets.ui.look;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import javax.swing.JComponent;
import javax.swing.JLayeredPane;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.border.LineBorder;
import javax.swing.text.JTextComponent;

/** A small panel that floats beside a place in an editor, and never takes the focus. */
public final class EditorPopup {
    private final JPanel panel = new JPanel(new BorderLayout());
    private final boolean prefersAbove;

    public EditorPopup(boolean prefersAbove) {
        this.prefersAbove = prefersAbove;
    }

    public boolean isShown() {
        return panel.getParent() != null;
    }

    /**
     * Shows it at an offset of the editor.
     *
     * @param shift moves it left, so that its text can line up with the editor's
     */
    public void show(JComponent content, JTextComponent editor, int offset, int shift) {
        hide();
        Rectangle2D place = TextPositions.boundsOf(
                editor, Math.min(offset, editor.getDocument().getLength()));
        if (place == null || !editor.isShowing()) {
            return;
        }
        JLayeredPane layers = editor.getRootPane().getLayeredPane();
        Rectangle anchor = SwingUtilities.convertRectangle(editor, place.getBounds(), layers);
        Dimension size = fill(content);
        int below = layers.getHeight() - anchor.y - anchor.height - px(6);
        int above = anchor.y - px(6);
        boolean goesAbove = prefersAbove ? size.height <= above : size.height > below && above > below;
        int height = Math.min(size.height, goesAbove ? above : below);
        int width = Math.min(size.width, layers.getWidth() - px(12));
        addTo(
                layers,
                new Rectangle(
                        Math.max(px(6), Math.min(anchor.x - shift, layers.getWidth() - width - px(6))),
                        goesAbove ? anchor.y - height - px(2) : anchor.y + anchor.height + px(2),
                        width,
                        height));
    }

    /** Shows it to the right of another popup, or to its left if there is no room. */
    public void showBeside(JComponent content, EditorPopup other) {
        hide();
        if (other.panel.getParent() instanceof JLayeredPane layers) {
            Dimension size = fill(content);
            Rectangle first = other.panel.getBounds();
            boolean fitsRight = first.getMaxX() + size.width + px(8) <= layers.getWidth();
            int x = fitsRight ? first.x + first.width + px(2) : Math.max(0, first.x - size.width - px(2));
            addTo(
                    layers,
                    new Rectangle(x, first.y, size.width, Math.min(size.height, Math.max(first.height, px(160)))));
        }
    }

    private Dimension fill(JComponent content) {
        panel.removeAll();
        panel.add(content);
        panel.setBackground(ThemeColor.PANEL.color());
        panel.setBorder(new LineBorder(ThemeColor.BAR.color()));
        return panel.getPreferredSize();
    }

    private void addTo(JLayeredPane layers, Rectangle bounds) {
        panel.setBounds(bounds);
        layers.add(panel, JLayeredPane.POPUP_LAYER, 0);
        panel.validate();
        panel.repaint();
    }

    public void hide() {
        Container parent = panel.getParent();
        if (parent != null) {
            parent.remove(panel);
            parent.repaint(panel.getX(), panel.getY(), panel.getWidth(), panel.getHeight());
        }
    }
}
