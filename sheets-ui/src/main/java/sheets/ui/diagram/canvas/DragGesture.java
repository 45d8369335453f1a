package sheets.ui.diagram.canvas;

import java.awt.event.MouseEvent;
import sheets.core.document.diagram.DiagramPoint;

/** One mouse drag, in diagram coordinates. It changes only the display until {@link #finish} is called. */
public interface DragGesture {
    void dragTo(DiagramPoint at, MouseEvent event);

    /** Not called if the mouse has not moved, or after Escape. */
    void finish();

    /** Called instead of {@link #finish} if the mouse has not moved. */
    default void click() {}
}
