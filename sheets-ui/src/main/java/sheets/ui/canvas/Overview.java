package sheets.ui.canvas;

import com.mxgraph.swing.mxGraphOutline;
import java.awt.Graphics;
import sheets.ui.look.Ink;
import sheets.ui.look.Widgets;

/** A minimap of the whole diagram, with a draggable frame around the visible part. */
final class Overview extends mxGraphOutline {
    private static final long serialVersionUID = 1L;

    Overview(Scene scene) {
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
        g.setColor(Ink.PANEL.color());
        g.fillRect(0, 0, getWidth(), getHeight());
    }

    @Override
    protected void paintForeground(Graphics g) {
        g.setColor(Ink.ACCENT.color());
        g.drawRect(finderBounds.x, finderBounds.y, finderBounds.width, finderBounds.height);
    }
}
