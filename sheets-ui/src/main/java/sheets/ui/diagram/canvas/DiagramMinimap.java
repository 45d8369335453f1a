package sheets.ui.diagram.canvas;

import com.mxgraph.swing.mxGraphOutline;
import java.awt.Graphics;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** A minimap of the whole diagram, with a draggable frame around the visible part. */
final class DiagramMinimap extends mxGraphOutline {
    private static final long serialVersionUID = 1L;

    DiagramMinimap(JGraphXDiagramComponent scene) {
        super(scene);
        setZoomHandleVisible(false);
        setBorder(Widgets.rule(1, 1, 1, 1));
        setFitPage(false);
    }

    /** Call it when the colours have changed. */
    void redraw() {
        repaintBuffer = true;
        repaint();
    }

    @Override
    protected void paintBackground(Graphics g) {
        g.setColor(ThemeColor.PANEL.color());
        g.fillRect(0, 0, getWidth(), getHeight());
    }

    @Override
    protected void paintForeground(Graphics g) {
        g.setColor(ThemeColor.ACCENT.color());
        g.drawRect(finderBounds.x, finderBounds.y, finderBounds.width, finderBounds.height);
    }
}
