package sheets.ui.workbench.dock;

import static sheets.ui.look.Widgets.px;

import bibliothek.gui.DockController;
import bibliothek.gui.DockStation;
import bibliothek.gui.DockTheme;
import bibliothek.gui.Dockable;
import bibliothek.gui.dock.ScreenDockStation;
import bibliothek.gui.dock.SplitDockStation;
import bibliothek.gui.dock.StackDockStation;
import bibliothek.gui.dock.common.CControl;
import bibliothek.gui.dock.control.DockableSelector;
import bibliothek.gui.dock.dockable.DockableMovingImageFactory;
import bibliothek.gui.dock.dockable.MovingImage;
import bibliothek.gui.dock.station.StationPaint;
import bibliothek.gui.dock.station.screen.ScreenDockWindow;
import bibliothek.gui.dock.station.screen.window.DefaultScreenDockWindowFactory;
import bibliothek.gui.dock.station.screen.window.ScreenDockDialog;
import bibliothek.gui.dock.station.screen.window.WindowConfiguration;
import bibliothek.gui.dock.station.split.DefaultSplitDividerStrategy;
import bibliothek.gui.dock.station.split.Node;
import bibliothek.gui.dock.station.split.SplitNode;
import bibliothek.gui.dock.station.stack.tab.layouting.TabPlacement;
import bibliothek.gui.dock.station.support.PlaceholderStrategy;
import bibliothek.gui.dock.themes.ThemeManager;
import bibliothek.gui.dock.themes.basic.NoSpanFactory;
import bibliothek.gui.dock.title.DockTitle;
import java.awt.AlphaComposite;
import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.border.CompoundBorder;
import javax.swing.border.LineBorder;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Replaces DockingFrames' look, key bindings and focus handling with the window's own. */
final class DockLookAndFeel {
    static final int DIVIDER = 5;

    private static final int SECONDS_TO_APPEAR = 3;

    private DockLookAndFeel() {}

    static void apply(CControl control, DockManager docks) {
        List.of(
                        CControl.KEY_MAXIMIZE_CHANGE,
                        CControl.KEY_GOTO_EXTERNALIZED,
                        CControl.KEY_GOTO_NORMALIZED,
                        CControl.KEY_CLOSE,
                        DockableSelector.INIT_SELECTION,
                        SplitDockStation.MAXIMIZE_ACCELERATOR)
                .forEach(key -> control.putProperty(key, null));
        control.putProperty(PlaceholderStrategy.PLACEHOLDER_STRATEGY, null);
        control.putProperty(StackDockStation.COMPONENT_FACTORY, parent -> new DockTabbedPane(docks));
        control.putProperty(StackDockStation.TAB_PLACEMENT, TabPlacement.TOP_OF_DOCKABLE);
        control.putProperty(SplitDockStation.LAYOUT_MANAGER, new SidePanelLayoutManager());
        control.putProperty(SplitDockStation.DIVIDER_STRATEGY, new ThinDividers());
        control.putProperty(DockTheme.DOCKABLE_MOVING_IMAGE_FACTORY, new DragLabelFactory());
        control.putProperty(DockTheme.SPAN_FACTORY, new NoSpanFactory());
        control.putProperty(ScreenDockStation.EXPAND_ON_DOUBLE_CLICK, false);
        control.putProperty(ScreenDockStation.PREVENT_FOCUS_STEALING_DELAY, null);
        control.putProperty(ScreenDockStation.WINDOW_FACTORY, new Windows(docks));
        control.getController().getFocusController().freezeFocus();
        ThemeManager themes = control.getController().getThemeManager();
        List.of("base", "content")
                .forEach(piece -> themes.setBorderModifier(
                        ThemeManager.BORDER_MODIFIER + ".displayer.basic." + piece, border -> null));
        var preview = new Preview();
        List.of("split", "stack", "screen")
                .forEach(station -> themes.setStationPaint(ThemeManager.STATION_PAINT + "." + station, preview));
    }

    /** Floating parts get the platform's own title bar. */
    private static final class Windows extends DefaultScreenDockWindowFactory {
        private final DockManager docks;

        Windows(DockManager docks) {
            this.docks = docks;
            setUndecorated(false);
            setShowDockTitle(false);
        }

        @Override
        public ScreenDockWindow createWindow(ScreenDockStation station, WindowConfiguration configuration) {
            configuration.setTransparent(false);
            configuration.setMoveOnTitleGrab(false);
            ScreenDockWindow window = super.createWindow(station, configuration);
            JDialog dialog = ((ScreenDockDialog) window).getDialog();
            long made = System.nanoTime();
            // A window manager gives a new window the focus, though the user may be typing in another.
            Widgets.onNextFocus(dialog, () -> {
                if (System.nanoTime() - made < TimeUnit.SECONDS.toNanos(SECONDS_TO_APPEAR)) {
                    docks.active().ifPresent(docks::activate);
                }
            });
            Widgets.onClosing(dialog, () -> docks.closeAllIn(dialog));
            return window;
        }
    }

    private static final class ThinDividers extends DefaultSplitDividerStrategy {
        @Override
        public void paint(SplitDockStation station, Graphics g) {
            if (!station.isFullScreen()) {
                paint(station.getRoot().getChild(), g);
            }
        }

        private static void paint(@Nullable SplitNode piece, Graphics g) {
            if (piece instanceof Node node) {
                Rectangle divider = node.getDividerBounds(node.getDivider(), new Rectangle());
                Graphics2D line = (Graphics2D) g.create();
                line.setColor(ThemeColor.RULE.color());
                if (node.getOrientation() == SplitDockStation.Orientation.HORIZONTAL) {
                    line.fillRect((int) divider.getCenterX(), divider.y, 1, divider.height);
                } else {
                    line.fillRect(divider.x, (int) divider.getCenterY(), divider.width, 1);
                }
                line.dispose();
                paint(node.getLeft(), g);
                paint(node.getRight(), g);
            }
        }
    }

    /** The label that follows the mouse while a tab is dragged. */
    private static final class DragLabelFactory implements DockableMovingImageFactory {
        @Override
        public MovingImage create(DockController controller, DockTitle snatched) {
            return create(controller, snatched.getDockable());
        }

        @Override
        public MovingImage create(DockController controller, Dockable dockable) {
            JLabel tag = Widgets.label(dockable.getTitleText(), ThemeColor.TEXT);
            tag.setOpaque(true);
            tag.setBorder(new CompoundBorder(new LineBorder(ThemeColor.ACCENT.color()), Widgets.padding(5, 12, 5, 12)));
            return new MovingImage() {
                @Override
                public Component getComponent() {
                    return tag;
                }

                @Override
                public Point getOffset(@Nullable Point pressed) {
                    return new Point(px(12), px(12));
                }

                @Override
                public void bind(boolean transparency) {}

                @Override
                public void unbind() {}
            };
        }
    }

    /** Shows where a dragged tab would land. */
    private static final class Preview implements StationPaint {
        @Override
        public void drawInsertionLine(Graphics g, DockStation station, int x1, int y1, int x2, int y2) {
            g.setColor(ThemeColor.ACCENT.color());
            g.fillRect(Math.min(x1, x2) - 1, Math.min(y1, y2), Math.abs(x2 - x1) + px(2), Math.abs(y2 - y1) + px(2));
        }

        @Override
        public void drawDivider(Graphics g, DockStation station, Rectangle bounds) {
            g.setColor(ThemeColor.ACCENT.color());
            g.fillRect(bounds.x, bounds.y, bounds.width, bounds.height);
        }

        @Override
        public void drawInsertion(Graphics graphics, DockStation station, Rectangle stationBounds, Rectangle bounds) {
            Graphics2D g = Widgets.smooth(graphics);
            var shape = new RoundRectangle2D.Double(
                    bounds.x + 2.0, bounds.y + 2.0, bounds.width - 4.0, bounds.height - 4.0, px(8), px(8));
            g.setColor(ThemeColor.ACCENT.color());
            g.draw(shape);
            g.setComposite(AlphaComposite.SrcOver.derive(0.16f));
            g.fill(shape);
            g.dispose();
        }

        @Override
        public void drawRemoval(Graphics g, DockStation station, Rectangle stationBounds, Rectangle bounds) {}
    }
}
