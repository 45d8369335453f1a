package sheets.ui.canvas;

import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import javax.swing.JPopupMenu;
import sheets.core.diagram.Mark;
import sheets.core.diagram.Point;

/** What a page makes of the mouse on its canvas. */
public interface Conduct {
    /** With no gesture, dragging pans, or is a marquee. */
    Optional<Gesture> press(Point at, MouseEvent event);

    void doubleClick(Point at);

    /** The user has chosen what is selected, and let go of the mouse. */
    void selected();

    /** A graph is centred, dragging on its paper pans, and a marquee needs Shift. */
    boolean isGraph();

    /** Handles and the like, over the figures. */
    List<Mark> overlay(Optional<Point> mouse);

    JPopupMenu menu();
}
