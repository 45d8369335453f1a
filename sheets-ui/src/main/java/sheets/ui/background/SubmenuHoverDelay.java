package sheets.ui.background;

import java.awt.AWTEvent;
import java.awt.Point;
import java.awt.Polygon;
import java.awt.Rectangle;
import java.awt.event.MouseEvent;
import javax.swing.JMenu;
import javax.swing.JPopupMenu;
import javax.swing.MenuElement;
import javax.swing.MenuSelectionManager;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.Widgets;
import sheets.ui.look.WindowOnScreenPositioner;

/**
 * Keeps a submenu open while the pointer crosses other items on its way there. FlatLaf can do that, but with an event
 * queue of its own, which would hide keys from {@link TypeAheadEventQueue}.
 */
final class SubmenuHoverDelay {
    private static final int REST_MILLIS = 300;

    private final Timer rest = Widgets.delayed(REST_MILLIS, this::deliver);
    /** The pointer's position at the last move that was not delayed. */
    private Point start = new Point();

    private @Nullable MouseEvent delayed;

    /** Delays a move towards the open submenu until the pointer rests. Returns whether the event was delayed. */
    boolean delays(AWTEvent event) {
        if (!(event instanceof MouseEvent mouse)) {
            return false;
        }
        boolean moves = mouse.getID() == MouseEvent.MOUSE_MOVED || mouse.getID() == MouseEvent.MOUSE_DRAGGED;
        if (moves && isOnTheWay(mouse.getLocationOnScreen())) {
            delayed = mouse;
            rest.restart();
            return true;
        }
        start = mouse.getLocationOnScreen();
        delayed = null;
        rest.stop();
        return false;
    }

    private boolean isOnTheWay(Point pointer) {
        MenuElement[] path = MenuSelectionManager.defaultManager().getSelectedPath();
        if (path.length == 0
                || !(path[path.length - 1] instanceof JPopupMenu popup && popup.isShowing())
                || !(popup.getInvoker() instanceof JMenu title && title.isShowing() && !title.isTopLevelMenu())) {
            return false;
        }
        Rectangle from = WindowOnScreenPositioner.boundsOf(title);
        Rectangle to = WindowOnScreenPositioner.boundsOf(popup);
        int edge = to.x > start.x ? to.x : to.x + to.width;
        var way = new Polygon(new int[] {start.x, edge, edge}, new int[] {start.y, to.y, to.y + to.height}, 3);
        return from.contains(start) && !from.contains(pointer) && way.contains(pointer);
    }

    private void deliver() {
        MouseEvent move = delayed;
        delayed = null;
        if (move != null && isOnTheWay(move.getLocationOnScreen())) {
            start = move.getLocationOnScreen();
            move.getComponent().dispatchEvent(move);
        }
    }
}
