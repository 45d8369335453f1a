package sheets.ui.look;

import com.formdev.flatlaf.ui.FlatTabbedPaneUI;
import java.awt.Component;
import java.awt.Graphics;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** FlatLaf fills all of a tabbed pane with antialiasing, which is slow without acceleration. Only the strip needs it. */
public final class TabStripUI extends FlatTabbedPaneUI {
    /** Swing calls it by name. */
    public static ComponentUI createUI(JComponent pane) {
        return new TabStripUI();
    }

    @Override
    public void update(Graphics g, JComponent pane) {
        Component page = tabPane.getSelectedComponent();
        if (page == null || tabPane.getTabPlacement() != TOP) {
            super.update(g, pane);
            return;
        }
        if (pane.isOpaque()) {
            g.setColor(pane.getBackground());
            g.fillRect(0, page.getY(), pane.getWidth(), pane.getHeight());
        }
        Graphics strip = g.create(0, 0, pane.getWidth(), page.getY());
        super.update(strip, pane);
        strip.dispose();
    }
}
