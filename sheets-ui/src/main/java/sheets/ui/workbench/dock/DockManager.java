package sheets.ui.workbench.dock;

import static sheets.ui.look.Widgets.px;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.KeyboardFocusManager;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.beans.PropertyChangeListener;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JPopupMenu;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.WindowOnScreenPositioner;

/** Manages the window's parts (sheets and panels): which are open, where they are docked, and which is active. */
public final class DockManager {
    static final int SIDE_SIZE = 280;

    /** What docking needs from the window. */
    public interface Host {
        /** The user wants a sheet closed. */
        void closeSheet(DockableTab sheet);

        JPopupMenu menuFor(DockableTab part);

        /** Buffers keys until the focus has moved. */
        void holdKeys();

        /** Called when the active part or the current sheet may have changed. */
        void changed();
    }

    private final JFrame frame;
    private final Host host;
    private final DockingFramesAdapter stations;
    private final DockRootPanel rootPanel;
    private final PropertyChangeListener focusListener = event -> focusMoved((Component) event.getNewValue());

    /** The parts, most recently used first. */
    private final Deque<DockableTab> used = new ArrayDeque<>();

    private DockAreaLayout panels = DockAreaLayout.empty();
    private DockAreaLayout sheets = DockAreaLayout.empty();

    private @Nullable DockableTab active;
    private @Nullable DockableTab maximized;
    private int unsettled;

    public DockManager(JFrame frame, Host host) {
        this.frame = frame;
        this.host = host;
        stations = new DockingFramesAdapter(frame, this);
        rootPanel = new DockRootPanel(stations);
        KeyboardFocusManager.getCurrentKeyboardFocusManager()
                .addPropertyChangeListener("permanentFocusOwner", focusListener);
    }

    public JComponent component() {
        return rootPanel.component();
    }

    /** Sets what the centre shows while no sheet is open. */
    public void setPlaceholder(DockableTab.Content content) {
        rootPanel.setPlaceholder(content);
    }

    /** Registers a part, so that a layout can place it. */
    public void register(DockableTab part) {
        stations.add(part);
        part.onRetitle(() -> rootPanel.listMinimized(List.of(panels, sheets), this));
    }

    public Optional<DockableTab> part(String id) {
        return stations.part(id);
    }

    public Optional<DockableTab> active() {
        return Optional.ofNullable(active);
    }

    /** The most recently used sheet that has a tab. */
    public Optional<DockableTab> currentSheet() {
        return used.stream()
                .filter(part -> part.isSheet() && part.holder().isDisplayable())
                .findFirst();
    }

    /** The sheets or panels that are neither closed nor minimized, in tab order. */
    public List<DockableTab> openParts(boolean ofSheets) {
        DockAreaLayout zone = ofSheets ? sheets : panels;
        return zone.ids().stream()
                .filter(zone::isOpen)
                .flatMap(id -> part(id).stream())
                .toList();
    }

    /** The part whose tab is at a point of the screen. */
    public Optional<DockableTab> tabAt(Point onScreen) {
        return stations.parts().stream()
                .filter(DockableTab::isShowing)
                .flatMap(part -> part.tabs().flatMap(tabs -> tabs.partAt(onScreen)).stream())
                .findFirst();
    }

    public String layoutText(boolean ofSheets) {
        read();
        return DockLayoutCodec.write(ofSheets ? sheets : panels);
    }

    /**
     * Lays out the panels. A panel that the text omits is closed, and takes its position from the fallback.
     *
     * @return false if the text is invalid, in which case the fallback is used
     */
    public boolean placePanels(String text, String fallback) {
        Optional<DockAreaLayout> found =
                DockLayoutCodec.read(text).filter(zone -> zone.ids().contains(DockLayoutTree.CENTRE));
        rearrange(null, () -> {
            panels = found.orElseGet(() -> DockLayoutCodec.read(fallback).orElseThrow());
            panels.retain(id -> id.equals(DockLayoutTree.CENTRE)
                    || part(id).filter(part -> !part.isSheet()).isPresent());
            panels.completeFrom(DockLayoutCodec.read(fallback).orElseThrow());
        });
        return found.isPresent();
    }

    /** Lays out the registered sheets. Those that the text omits come last. */
    public void placeSheets(String text) {
        rearrange(null, () -> {
            sheets = DockLayoutCodec.read(text).orElseGet(DockAreaLayout::empty);
            sheets.retain(id -> part(id).filter(DockableTab::isSheet).isPresent());
            for (DockableTab part : stations.parts()) {
                if (part.isSheet() && (!sheets.ids().contains(part.id()) || sheets.isClosed(part.id()))) {
                    sheets.putAfter(part.id(), Optional.empty());
                }
            }
        });
    }

    /** Brings a part to the front and makes it active, without moving the focus. */
    public void bringToFront(DockableTab part) {
        DockAreaLayout zone = zoneOf(part);
        boolean staysMaximized = maximized != null && maximized.isSheet() && part.isSheet();
        if (!part.isShowing()) {
            rearrange(staysMaximized ? part : null, () -> {
                if (!zone.ids().contains(part.id())) {
                    zone.putAfter(part.id(), currentSheet().map(DockableTab::id));
                }
                zone.open(part.id());
            });
        }
        part.content();
        boolean hasFloats =
                !panels.openFloats().isEmpty() || !sheets.openFloats().isEmpty();
        if (hasFloats) {
            WindowOnScreenPositioner.raise(part.holder());
        }
        setActive(part);
    }

    /** Brings a part to the front, makes it active, and gives it the focus. */
    public void activate(DockableTab part) {
        bringToFront(part);
        host.holdKeys();
        part.content().focus().run();
    }

    /** Shows a panel without moving the focus. */
    public void reveal(DockableTab part) {
        if (!part.isShowing()) {
            rearrange(null, () -> zoneOf(part).open(part.id()));
        }
        part.content();
    }

    /** Focuses the current sheet, or the placeholder if no sheet is open. */
    public void focusSheets() {
        currentSheet().ifPresentOrElse(this::activate, this::focusPlaceholder);
    }

    private void focusPlaceholder() {
        setActive(null);
        rootPanel.focusPlaceholder();
    }

    /** Puts a sheet into another tab stack than the current sheet's, or else into a new stack on the right. */
    public void putBeside(DockableTab sheet) {
        putBeside(sheet, DockEdge.RIGHT);
    }

    /** Like {@link #putBeside(DockableTab)}, with the side for a new stack. */
    public void putBeside(DockableTab sheet, DockEdge side) {
        rearrange(null, () -> {
            List<String> mates = currentSheet()
                    .map(current -> sheets.partsInStackOf(current.id()))
                    .orElse(List.of());
            Optional<String> other = sheets.docked().stream()
                    .flatMap(DockLayoutTree::stacks)
                    .map(DockLayoutTree.Stack::front)
                    .filter(front -> !mates.contains(front))
                    .findFirst();
            other.ifPresentOrElse(
                    any -> sheets.putAfter(sheet.id(), other),
                    () -> sheets.putAt(sheet.id(), side, 2, side == DockEdge.RIGHT ? 2 : 3));
            sheets.open(sheet.id());
        });
    }

    /** Closes a part. Its position is remembered until {@link #forget} is called. */
    public void close(DockableTab part) {
        leave(part, () -> zoneOf(part).close(part.id()));
        if (part.isSheet()) {
            used.remove(part);
            stations.remove(part);
        }
    }

    /** Drops the remembered position of a closed sheet that will not be reopened. */
    public void forget(String id) {
        sheets.retain(other -> !other.equals(id));
    }

    public void askToClose(DockableTab part) {
        if (part.isSheet()) {
            host.closeSheet(part);
        } else {
            close(part);
        }
    }

    /** Minimizes a sheet, or a panel together with the other panels of its stack. */
    public void minimize(DockableTab part) {
        DockAreaLayout zone = zoneOf(part);
        leave(
                part,
                () -> (part.isSheet() ? List.of(part.id()) : zone.partsInStackOf(part.id()))
                        .stream().filter(zone::isOpen).forEach(zone::minimize));
    }

    /** Minimizes the panels on one side of the sheets, or restores them if none is open. */
    public void toggleEdge(DockEdge edge) {
        rearrange(null, () -> {
            List<String> there = panels.ids().stream()
                    .filter(id ->
                            !id.equals(DockLayoutTree.CENTRE) && !panels.isFloating(id) && panels.edgeOf(id) == edge)
                    .toList();
            List<String> out = there.stream().filter(panels::isOpen).toList();
            out.forEach(panels::minimize);
            if (out.isEmpty()) {
                panels.whole().stream()
                        .flatMap(DockLayoutTree::stacks)
                        .flatMap(stack -> stack.keeping(id -> there.contains(id) && panels.isMinimized(id)).stream())
                        .toList()
                        .forEach(stack -> panels.open(((DockLayoutTree.Stack) stack).front()));
            }
        });
    }

    public boolean isMaximized() {
        return maximized != null;
    }

    public void toggleMaximized(DockableTab part) {
        rearrange(maximized == null && !isFloating(part) ? part : null, () -> {});
        activate(part);
    }

    public boolean isFloating(DockableTab part) {
        return zoneOf(part).isFloating(part.id());
    }

    public void toggleFloating(DockableTab part) {
        Dimension size = part.holder().getSize();
        int step = px(32) * (panels.openFloats().size() + sheets.openFloats().size());
        var bounds = new Rectangle(
                frame.getX() + frame.getWidth() / 4 + step,
                frame.getY() + px(110) + step,
                Math.max(px(460), size.width * 9 / 10),
                Math.max(px(380), size.height * 3 / 4));
        move(part, () -> zoneOf(part).setFloating(part.id(), Optional.of(bounds).filter(any -> !isFloating(part))));
    }

    /** Docks a part at an edge: a panel beside the sheet area, and a sheet inside it. */
    public void moveTo(DockableTab part, DockEdge edge) {
        move(part, () -> zoneOf(part).putAt(part.id(), edge, SIDE_SIZE, SIDE_SIZE));
    }

    public void moveToNextStack(DockableTab part) {
        DockAreaLayout zone = zoneOf(part);
        move(part, () -> {
            List<DockLayoutTree.Stack> stacks = zone.docked().stream()
                    .flatMap(DockLayoutTree::stacks)
                    .filter(stack -> !stack.has(DockLayoutTree.CENTRE))
                    .toList();
            int own = IntStream.range(0, stacks.size())
                    .filter(index -> stacks.get(index).has(part.id()))
                    .findFirst()
                    .orElse(-1);
            if (stacks.size() > (own < 0 ? 0 : 1)) {
                zone.putAfter(
                        part.id(),
                        Optional.of(stacks.get((own + 1) % stacks.size()).front()));
            }
        });
    }

    public void grow(DockableTab part, int pixels) {
        move(part, () -> zoneOf(part).grow(part.id(), pixels));
    }

    /** Cancels the drag of a tab. Returns whether there was one. */
    public boolean cancelDrag() {
        boolean dragging = stations.isDragging();
        if (dragging) {
            stations.cancelDrag();
        }
        return dragging;
    }

    /** Applies a new theme to the parts that are not in any window, which Swing does not update. */
    public void restyle() {
        stations.parts().stream()
                .map(DockableTab::holder)
                .filter(holder -> !holder.isDisplayable())
                .forEach(SwingUtilities::updateComponentTreeUI);
        setActive(active);
    }

    public void dispose() {
        KeyboardFocusManager.getCurrentKeyboardFocusManager()
                .removePropertyChangeListener("permanentFocusOwner", focusListener);
        unsettled++;
        stations.dispose();
    }

    boolean isDragging() {
        return stations.isDragging();
    }

    void tabChosen(DockableTab part) {
        // Ignore a tab change during a drop. The part is activated when the drop ends.
        if (unsettled == 0 && !stations.isDragging()) {
            SwingUtilities.invokeLater(() -> {
                if (unsettled == 0 && part.isShowing() && !part.equals(active)) {
                    activate(part);
                }
            });
        }
    }

    void doubleClicked(DockableTab part) {
        if (part.isTemporary()) {
            part.setTemporary(false);
        } else {
            toggleMaximized(part);
        }
    }

    void showMenu(DockableTab part, Component over, int x, int y) {
        activate(part);
        SwingUtilities.invokeLater(() -> {
            if (over.isShowing()) {
                host.menuFor(part).show(over, x, y);
            }
        });
    }

    void closeAllIn(Window window) {
        stations.parts().stream()
                .filter(part -> window.isAncestorOf(part.holder()))
                .toList()
                .forEach(this::askToClose);
    }

    void dragBegan() {
        read();
        maximized = null;
        stations.maximize(null);
    }

    void dropped(DockableTab part) {
        stations.pullOnScreen();
        move(part, () -> {});
    }

    private void move(DockableTab part, Runnable change) {
        Optional<DockableTab> next = nextAfter(part);
        rearrange(null, () -> {
            change.run();
            next.ifPresent(other -> zoneOf(part).open(other.id()));
            zoneOf(part).open(part.id());
        });
        WindowOnScreenPositioner.raise(part.holder());
        activate(part);
    }

    /** The sheet that comes to the front when this part leaves its stack: the one used most recently. */
    private Optional<DockableTab> nextAfter(DockableTab part) {
        DockAreaLayout zone = zoneOf(part);
        read();
        return used.stream()
                .filter(other -> part.isShowing()
                        && part.isSheet()
                        && !other.equals(part)
                        && zone.isOpen(other.id())
                        && zone.partsInStackOf(part.id()).contains(other.id()))
                .findFirst();
    }

    private void leave(DockableTab part, Runnable change) {
        DockAreaLayout zone = zoneOf(part);
        Optional<DockableTab> next = nextAfter(part);
        boolean wasFloating = isFloating(part);
        rearrange(part.equals(maximized) ? next.orElse(null) : maximized, () -> {
            change.run();
            next.ifPresent(other -> zone.open(other.id()));
        });
        if (wasFloating) {
            WindowOnScreenPositioner.raise(frame.getRootPane());
        }
    }

    private void rearrange(@Nullable DockableTab toMaximize, Runnable change) {
        Component focus = KeyboardFocusManager.getCurrentKeyboardFocusManager().getPermanentFocusOwner();
        unsettled++;
        host.holdKeys();
        try {
            stations.maximize(null);
            read();
            change.run();
            rootPanel.listMinimized(List.of(panels, sheets), this);
            stations.show(panels, false);
            stations.show(sheets, true);
            maximized = toMaximize == null || isFloating(toMaximize) ? null : toMaximize;
            stations.maximize(maximized);
            rootPanel.setCentreEmpty(sheets.docked().isEmpty());
        } finally {
            // Swing moves the focus away from a component that is moved. Ignore that, since the user did not do it.
            SwingUtilities.invokeLater(() -> SwingUtilities.invokeLater(() -> unsettled--));
        }
        openParts(true).stream()
                .filter(sheet -> !used.contains(sheet))
                .sorted(Comparator.comparing(sheet -> !sheet.isShowing()))
                .forEach(used::addLast);
        if (active == null || !active.isShowing()) {
            currentSheet().filter(DockableTab::isShowing).ifPresentOrElse(this::activate, this::focusPlaceholder);
        } else if (focus != null && focus.isShowing()) {
            focus.requestFocusInWindow();
        }
        setActive(active);
    }

    private void read() {
        stations.readInto(panels, false);
        stations.readInto(sheets, true);
    }

    private void focusMoved(@Nullable Component owner) {
        if (unsettled == 0) {
            DockableTab.around(owner)
                    .filter(part -> !part.equals(active) && part(part.id()).isPresent())
                    .ifPresent(this::setActive);
        }
    }

    private void setActive(@Nullable DockableTab part) {
        active = part;
        if (part != null) {
            used.remove(part);
            used.addFirst(part);
        }
        stations.parts().stream()
                .flatMap(each -> each.tabs().stream())
                .distinct()
                .forEach(DockTabbedPane::restyleTabs);
        host.changed();
    }

    private DockAreaLayout zoneOf(DockableTab part) {
        return part.isSheet() ? sheets : panels;
    }
}
