package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.onSwing;

import java.awt.Point;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.MouseEvent;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.swing.JMenu;
import javax.swing.MenuSelectionManager;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SubmenuTest extends WindowTestBase {
    private Point below;
    private Point aim;

    @BeforeEach
    void openLines() {
        user.openAt(WindowDriver.CART + ":30");
        user.choose("Edit", "Lines");
        aim = user.middleOf("Duplicate");
        below = user.middleOf("Words");
    }

    @Test
    void aSubmenuStaysWhileThePointerCrossesANeighbourTowardsItButNotOnceItRests() {
        int edge = onSwing(() -> openMenu().getLocationOnScreen().x + openMenu().getWidth() * 9 / 10);
        assertThat(edge).isBetween(below.x, aim.x);

        assertThat(menuRightAfterAMoveTo(new Point(edge, below.y))).isEqualTo("Lines");

        user.await("the neighbour", () -> openMenu().getText().equals("Words"));
    }

    @Test
    void aMoveStraightDownReachesTheNeighbourAtOnce() {
        assertThat(menuRightAfterAMoveTo(below)).isEqualTo("Words");
    }

    /** The look is queued with the move, so that no timer can come between them. */
    private static String menuRightAfterAMoveTo(Point onScreen) {
        var seen = new CompletableFuture<String>();
        SwingUtilities.invokeLater(() -> {
            Window window = SwingUtilities.getWindowAncestor(openMenu());
            Point at = new Point(onScreen);
            SwingUtilities.convertPointFromScreen(at, window);
            Toolkit.getDefaultToolkit()
                    .getSystemEventQueue()
                    .postEvent(new MouseEvent(
                            window, MouseEvent.MOUSE_MOVED, System.currentTimeMillis(), 0, at.x, at.y, 0, false));
            SwingUtilities.invokeLater(() -> seen.complete(openMenu().getText()));
        });
        return seen.orTimeout(1, TimeUnit.MINUTES).join();
    }

    private static JMenu openMenu() {
        List<JMenu> menus = Arrays.stream(MenuSelectionManager.defaultManager().getSelectedPath())
                .filter(JMenu.class::isInstance)
                .map(JMenu.class::cast)
                .toList();
        return menus.get(menus.size() - 1);
    }
}
