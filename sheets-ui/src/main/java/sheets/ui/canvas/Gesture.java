package sheets.ui.canvas;

import java.awt.event.MouseEvent;
import sheets.core.diagram.Point;

/** One drag of the mouse, in the diagram's own coordinates. It changes only what is shown, until it is finished. */
public interface Gesture {
    void dragTo(Point at, MouseEvent event);

    /** Not called if the mouse has not moved, or after Escape. */
    void finish();

    /** Called instead if the mouse has not moved. */
    default void click() {}
}
