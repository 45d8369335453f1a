package sheets.ui.look;

import java.awt.Component;
import java.awt.GraphicsEnvironment;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.Comparator;
import java.util.stream.Stream;
import javax.swing.SwingUtilities;

/** Keeps windows where the user can see them. */
public final class WindowOnScreenPositioner {
    private WindowOnScreenPositioner() {}

    /** Moves a window's bounds onto the monitor that shows most of them, or else the main one, and makes them fit. */
    public static Rectangle fitOnScreen(Rectangle bounds) {
        GraphicsEnvironment environment = GraphicsEnvironment.getLocalGraphicsEnvironment();
        Rectangle screen = Stream.of(environment.getScreenDevices())
                .map(device -> device.getDefaultConfiguration().getBounds())
                .filter(bounds::intersects)
                .max(Comparator.comparingLong(
                        each -> (long) each.intersection(bounds).width * each.intersection(bounds).height))
                .orElseGet(environment::getMaximumWindowBounds);
        int width = Math.min(bounds.width, screen.width);
        int height = Math.min(bounds.height, screen.height);
        return new Rectangle(
                Math.max(screen.x, Math.min(bounds.x, screen.x + screen.width - width)),
                Math.max(screen.y, Math.min(bounds.y, screen.y + screen.height - height)),
                width,
                height);
    }

    /** Gives the focus to the window that holds a component, unless it has it. */
    public static void raise(Component component) {
        Window window = SwingUtilities.getWindowAncestor(component);
        if (window != null && !window.isFocused()) {
            window.toFront();
            window.requestFocus();
        }
    }

    /** Focuses a component in another window, once that has the focus and the docking code has reacted. */
    public static void giveFocusTo(Component component) {
        Window window = SwingUtilities.getWindowAncestor(component);
        if (window != null && !window.isFocused()) {
            Widgets.onNextFocus(window, () -> SwingUtilities.invokeLater(component::requestFocusInWindow));
        }
        raise(component);
    }

    public static Rectangle boundsOf(Component component) {
        return new Rectangle(component.getLocationOnScreen(), component.getSize());
    }
}
