package sheets.ui.diagram.canvas;

import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import javax.swing.JPopupMenu;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.DrawingPrimitive;

/** How a page responds to the mouse on its canvas. */
public interface CanvasMouseHandler {
    /** Returns the drag that a press starts. If it is empty, dragging pans or selects a rectangle. */
    Optional<DragGesture> press(DiagramPoint at, MouseEvent event);

    void doubleClick(DiagramPoint at);

    /** Called when the user has changed the selection and released the mouse. */
    void selected();

    /** True for a graph, which is centred, pans when its background is dragged, and selects a rectangle with Shift. */
    boolean isGraph();

    /** The shapes to paint over the figures, such as handles. */
    List<DrawingPrimitive> overlay(Optional<DiagramPoint> mouse);

    JPopupMenu menu();
}
