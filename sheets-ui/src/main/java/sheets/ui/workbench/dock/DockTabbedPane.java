package sheets.ui.workbench.dock;

import static sheets.ui.look.Widgets.px;

import bibliothek.gui.Dockable;
import bibliothek.gui.dock.station.stack.DefaultStackDockComponent;
import bibliothek.gui.dock.themes.basic.BasicDockableDisplayer;
import com.formdev.flatlaf.FlatClientProperties;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.MouseInfo;
import java.awt.Point;
import java.awt.PointerInfo;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javax.swing.Icon;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.ButtonIcon;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** A row of tabs in the FlatLaf style, with buttons that act on the selected tab. */
final class DockTabbedPane extends DefaultStackDockComponent {
    private static final long serialVersionUID = 1L;

    private final transient DockManager docks;
    private final JPanel buttons = new Buttons();
    private final JButton more = ButtonIcon.MORE.button("More Actions", () -> showMenu(this.more, 0, px(24)));
    private final JButton minimize;
    private final JButton maximize;
    private final JButton floatOrDock;
    private final JButton close;
    private boolean lit;
    private boolean scrolling;

    DockTabbedPane(DockManager docks) {
        this.docks = docks;
        minimize = button(ButtonIcon.MINIMIZE, "Minimize", docks::minimize);
        maximize = button(ButtonIcon.MAXIMIZE, "Maximize", docks::toggleMaximized);
        floatOrDock = button(ButtonIcon.FLOAT, "Float", docks::toggleFloating);
        close = button(ButtonIcon.CLOSE, "Close", docks::askToClose);
        List.of(more, floatOrDock, maximize, minimize, close).forEach(buttons::add);
        setFocusable(false);
        setOpaque(true);
        setTabLayoutPolicy(SCROLL_TAB_LAYOUT);
        getAccessibleContext().setAccessibleName("Tabs");
        putClientProperty(FlatClientProperties.TABBED_PANE_TRAILING_COMPONENT, buttons);
        putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSE_TOOLTIPTEXT, "Close");
        putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSE_CALLBACK, (IntConsumer)
                index -> partAt(index).ifPresent(docks::askToClose));
        putClientProperty(
                FlatClientProperties.TABBED_PANE_SCROLL_BUTTONS_POLICY, FlatClientProperties.TABBED_PANE_POLICY_NEVER);
        addChangeListener(event -> front().filter(any -> !scrolling).ifPresent(docks::tabChosen));
        addMouseListener(new Clicks());
    }

    @Override
    public boolean hasBorder() {
        return false;
    }

    @Override
    public boolean isSingleTabComponent() {
        return true;
    }

    /** Disables DockingFrames' popup menu. The window's tab menu has all its items. */
    @Override
    protected Tab createTab(Dockable dockable) {
        return new Tab(dockable) {
            @Override
            public void popup(MouseEvent event) {}
        };
    }

    @Override
    public void insertTab(String title, Icon icon, Component component, String tip, int index) {
        // A stack that is filled before it is docked misses the theme's borders.
        if (component instanceof BasicDockableDisplayer displayer) {
            displayer.setRespectBorderHint(false);
            displayer.setDefaultBorderHint(false);
        }
        super.insertTab(title, null, component, tip, index);
    }

    @Override
    public void setIconAt(int index, Icon icon) {}

    /** Never null. Swing returns null for a tab that is not laid out yet, which DockingFrames does not expect. */
    @Override
    public Rectangle getBoundsAt(int index) {
        Rectangle bounds = Objects.requireNonNullElseGet(super.getBoundsAt(index), Rectangle::new);
        PointerInfo pointer =
                index == getTabCount() - 1 && isShowing() && docks.isDragging() ? MouseInfo.getPointerInfo() : null;
        if (pointer != null) {
            // Widen the last tab, so that a drop on the empty part of the row lands after it.
            int x = pointer.getLocation().x - getLocationOnScreen().x;
            bounds.width = x < getWidth() ? Math.max(bounds.width, x + px(12) - bounds.x) : bounds.width;
        }
        return bounds;
    }

    @Override
    public void setTitleAt(int index, String title) {
        super.setTitleAt(index, title);
        if (getTabComponentAt(index) instanceof JLabel label) {
            label.setText(title);
        }
        scrollToFront();
    }

    /** Scrolls the selected tab into view. FlatLaf does that only on a state change, so this fires one. */
    private void scrollToFront() {
        SwingUtilities.invokeLater(() -> {
            validate();
            scrolling = true;
            fireStateChanged();
            scrolling = false;
        });
    }

    /** Updates the tabs and buttons to match their parts and the active part. */
    void restyleTabs() {
        Optional<DockableTab> front = front();
        boolean holdsSheets = front.filter(DockableTab::isSheet).isPresent();
        lit = front.isPresent() && front.equals(docks.active());
        String underline = (lit ? ThemeColor.ACCENT : ThemeColor.FAINT).reference();
        String forPanels = "; tabInsets: 4,11,4,11; selectedBackground: " + ThemeColor.PANEL.reference();
        String style = "underlineColor: " + underline + "; inactiveUnderlineColor: " + underline;
        Widgets.styled(this, holdsSheets ? style : style + forPanels);
        putClientProperty(FlatClientProperties.TABBED_PANE_TAB_CLOSABLE, holdsSheets);
        for (int index = 0; index < getTabCount(); index++) {
            boolean temporary = partAt(index).filter(DockableTab::isTemporary).isPresent();
            if (temporary == (getTabComponentAt(index) == null)) {
                setTabComponentAt(
                        index, temporary ? Widgets.styled(new JLabel(getTitleAt(index)), "font: italic") : null);
            }
        }
        front.ifPresent(part -> {
            boolean floats = docks.isFloating(part);
            boolean isLarge = docks.isMaximized();
            describe(maximize, isLarge ? ButtonIcon.RESTORE : ButtonIcon.MAXIMIZE, isLarge ? "Restore" : "Maximize");
            describe(floatOrDock, floats ? ButtonIcon.DOCK : ButtonIcon.FLOAT, floats ? "Dock" : "Float");
            maximize.setEnabled(!floats);
        });
        scrollToFront();
        buttons.doLayout();
    }

    Optional<DockableTab> partAt(Point onScreen) {
        var point = new Point(onScreen);
        SwingUtilities.convertPointFromScreen(point, this);
        return partAt(indexAtLocation(point.x, point.y));
    }

    private Optional<DockableTab> front() {
        return partAt(getSelectedIndex());
    }

    private Optional<DockableTab> partAt(int index) {
        return index < 0 || index >= getTabCount() ? Optional.empty() : partIn(getComponentAt(index));
    }

    /** Searches the child components, because the list of dockables is stale while a tab is added or removed. */
    private static Optional<DockableTab> partIn(@Nullable Component component) {
        if (component instanceof JComponent panel
                && panel.getClientProperty(DockableTab.class) instanceof DockableTab part) {
            return Optional.of(part);
        }
        return Stream.of(component instanceof Container parent ? parent.getComponents() : new Component[0])
                .flatMap(child -> partIn(child).stream())
                .findFirst();
    }

    private JButton button(ButtonIcon icon, String name, Consumer<DockableTab> action) {
        return icon.button(name, () -> front().ifPresent(action));
    }

    private static void describe(JButton button, ButtonIcon icon, String name) {
        button.setIcon(icon);
        button.setToolTipText(name);
        button.getAccessibleContext().setAccessibleName(name);
    }

    private void showMenu(Component over, int x, int y) {
        front().ifPresent(part -> docks.showMenu(part, over, x, y));
    }

    private final class Clicks extends MouseAdapter {
        @Override
        public void mousePressed(MouseEvent event) {
            int index = indexAtLocation(event.getX(), event.getY());
            Optional<DockableTab> part = index < 0 ? front() : partAt(index);
            if (SwingUtilities.isMiddleMouseButton(event)) {
                partAt(index).ifPresent(docks::askToClose);
            } else if (event.getClickCount() == 2 && SwingUtilities.isLeftMouseButton(event)) {
                part.ifPresent(docks::doubleClicked);
            } else if (isShowing()) {
                part.ifPresent(docks::activate);
                mouseReleased(event);
            }
        }

        @Override
        public void mouseReleased(MouseEvent event) {
            if (event.isPopupTrigger()) {
                showMenu(DockTabbedPane.this, event.getX(), event.getY());
            }
        }

        @Override
        public void mouseEntered(MouseEvent event) {
            buttons.doLayout();
        }

        @Override
        public void mouseExited(MouseEvent event) {
            buttons.doLayout();
        }
    }

    /** Shows as many buttons as fit, from the right, and only while the part is active or under the mouse. */
    private final class Buttons extends JPanel {
        private static final long serialVersionUID = 1L;
        private static final int STEP = 21;

        Buttons() {
            super(null);
            setOpaque(false);
        }

        @Override
        public Dimension getPreferredSize() {
            return new Dimension(px(DockTabbedPane.this.getWidth() > px(520) ? 5 * STEP + 4 : STEP + 2), px(STEP));
        }

        @Override
        public void doLayout() {
            Point mouse = isShowing() && !lit ? DockTabbedPane.this.getMousePosition(true) : null;
            boolean wanted = lit || (mouse != null && mouse.y < getHeight());
            List<JButton> all = front().filter(DockableTab::isSheet).isPresent()
                    ? List.of(minimize, maximize, floatOrDock, more)
                    : List.of(close, minimize, maximize, floatOrDock, more);
            int room = getWidth() / px(STEP);
            List<JButton> shown = new ArrayList<>(all.subList(0, Math.min(all.size(), Math.max(1, room))));
            if (room < all.size() - 1) {
                shown.set(shown.size() - 1, more);
            }
            for (JButton button : List.of(close, minimize, maximize, floatOrDock, more)) {
                button.setVisible(wanted && shown.contains(button));
                int left = getWidth() - px(2) - (shown.indexOf(button) + 1) * px(STEP);
                button.setBounds(left, (getHeight() - px(STEP)) / 2, px(STEP), px(STEP));
            }
        }
    }
}
