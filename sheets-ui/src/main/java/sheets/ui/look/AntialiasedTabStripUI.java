package sheets.ui.look;

import com.formdev.flatlaf.ui.FlatTabbedPaneUI;
import java.awt.Component;
import java.awt.Graphics;
import javax.swing.JComponent;
import javax.swing.plaf.ComponentUI;

/** Antialiases only the tab strip. FlatLaf does the whole pane, which is slow without hardware acceleration. */
public final class AntialiasedTabStripUI extends FlatTabbedPaneUI {
    /** Swing calls this through reflection. */
    public static ComponentUI createUI(JComponent pane) {
        return new AntialiasedTabStripUI();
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
