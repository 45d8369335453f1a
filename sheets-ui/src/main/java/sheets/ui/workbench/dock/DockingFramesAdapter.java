package sheets.ui.workbench.dock;

import static sheets.ui.look.Widgets.px;

import bibliothek.gui.DockStation;
import bibliothek.gui.Dockable;
import bibliothek.gui.dock.ScreenDockStation;
import bibliothek.gui.dock.SplitDockStation;
import bibliothek.gui.dock.StackDockStation;
import bibliothek.gui.dock.accept.DockAcceptance;
import bibliothek.gui.dock.common.CControl;
import bibliothek.gui.dock.common.CGridArea;
import bibliothek.gui.dock.common.CWorkingArea;
import bibliothek.gui.dock.common.DefaultSingleCDockable;
import bibliothek.gui.dock.common.intern.CommonDockable;
import bibliothek.gui.dock.control.relocator.DockRelocatorEvent;
import bibliothek.gui.dock.control.relocator.VetoableDockRelocatorAdapter;
import bibliothek.gui.dock.station.screen.ScreenDockWindow;
import bibliothek.gui.dock.station.split.DockableSplitDockTree;
import bibliothek.gui.dock.station.split.Leaf;
import bibliothek.gui.dock.station.split.Node;
import bibliothek.gui.dock.station.split.SplitDockTree;
import bibliothek.gui.dock.station.split.SplitNode;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Dimension;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLayeredPane;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import sheets.ui.look.WindowOnScreenPositioner;

/** Shows the panel and sheet zones in DockingFrames' stations, and reads back what the user has dragged. */
final class DockingFramesAdapter {
    private final CControl control;
    private final CGridArea outer;
    private final CWorkingArea centre;
    private final ScreenDockStation screen;
    private final Map<String, DockableTab> parts = new LinkedHashMap<>();

    DockingFramesAdapter(JFrame frame, DockManager docks) {
        control = new CControl(frame);
        DockLookAndFeel.apply(control, docks);
        outer = control.createGridArea("window");
        centre = control.createWorkingArea(DockLayoutTree.CENTRE);
        screen = (ScreenDockStation)
                control.getStation(CControl.EXTERNALIZED_STATION_ID).getStation();
        for (SplitDockStation station : List.of(outer.getStation(), centre.getStation())) {
            station.setDividerSize(px(DockLookAndFeel.DIVIDER));
            station.setContinousDisplay(true);
            station.setAllowSideSnap(false);
        }
        centre.getStation().setMinimumLeafSize(new Dimension(px(120), px(60)));
        control.getController().addAcceptance(new DockAcceptance() {
            @Override
            public boolean accept(DockStation parent, Dockable child) {
                return !(parent instanceof StackDockStation stack)
                        || stack.getDockableCount() == 0
                        || areAlike(stack, child);
            }

            @Override
            public boolean accept(DockStation parent, Dockable child, Dockable next) {
                return areAlike(child, next);
            }
        });
        control.getController().getRelocator().addVetoableDockRelocatorListener(new VetoableDockRelocatorAdapter() {
            @Override
            public void grabbed(DockRelocatorEvent event) {
                docks.dragBegan();
            }

            @Override
            public void dropped(DockRelocatorEvent event) {
                String dragged = stackOf(event.getDockable()).front();
                SwingUtilities.invokeLater(() -> part(dragged).ifPresent(docks::dropped));
            }
        });
    }

    JComponent component() {
        return outer.getComponent();
    }

    JLayeredPane centre() {
        return centre.getStation();
    }

    Collection<DockableTab> parts() {
        return parts.values();
    }

    Optional<DockableTab> part(String id) {
        return Optional.ofNullable(parts.get(id));
    }

    void add(DockableTab part) {
        parts.put(part.id(), part);
        part.dockable().setWorkingArea(part.isSheet() ? centre : null);
        control.addDockable(part.dockable());
    }

    /** Unregisters a part, which must be closed. */
    void remove(DockableTab part) {
        parts.remove(part.id());
        control.removeDockable(part.dockable());
    }

    boolean isDragging() {
        return control.getController().getRelocator().isOnMove();
    }

    void cancelDrag() {
        control.getController().getRelocator().cancel();
    }

    void pullOnScreen() {
        IntStream.range(0, screen.getDockableCount())
                .mapToObj(screen::getWindow)
                .forEach(window ->
                        window.setWindowBounds(WindowOnScreenPositioner.fitOnScreen(window.getWindowBounds()), true));
    }

    void dispose() {
        control.destroy();
    }

    void readInto(DockAreaLayout zone, boolean ofSheets) {
        zone.updateFrom(
                layoutOf(stationOf(ofSheets).getRoot().getChild()),
                windowsOf(ofSheets)
                        .map(window ->
                                new DockAreaLayout.Floating(window.getWindowBounds(), stackOf(window.getDockable())))
                        .toList());
    }

    /** Shows a zone. It moves as few components as possible, because a moved component loses the focus. */
    void show(DockAreaLayout zone, boolean ofSheets) {
        SplitDockStation station = stationOf(ofSheets);
        List<DockAreaLayout.Floating> floats = zone.openFloats();
        control.getController().freezeLayout();
        try {
            windowsOf(ofSheets).map(ScreenDockWindow::getDockable).toList().stream()
                    .filter(shown -> floats.stream().noneMatch(wanted -> holds(shown, wanted.stack())))
                    .forEach(DockingFramesAdapter::takeOut);
            Optional<DockLayoutTree> wanted = zone.docked();
            if (!adjust(station.getRoot().getChild(), wanted.orElse(null))) {
                leavesOf(station.getRoot().getChild()).forEach(DockingFramesAdapter::takeOut);
                var tree = new DockableSplitDockTree();
                wanted.ifPresent(layout -> tree.root(keyOf(
                        layout, tree, UIScale.unscale(station.getWidth()), UIScale.unscale(station.getHeight()))));
                station.dropTree(tree, false);
            }
            for (DockAreaLayout.Floating window : floats) {
                if (windowsOf(ofSheets).noneMatch(shown -> holds(shown.getDockable(), window.stack()))) {
                    screen.addDockable(
                            dockableOf(window.stack()), WindowOnScreenPositioner.fitOnScreen(window.bounds()), false);
                }
            }
        } finally {
            control.getController().meltLayout();
        }
        Stream.concat(
                        zone.docked().stream().flatMap(DockLayoutTree::stacks),
                        floats.stream().map(DockAreaLayout.Floating::stack))
                .map(stack -> dockableOf(stack.front()))
                .filter(front -> front.getDockParent() instanceof StackDockStation)
                .forEach(front -> front.getDockParent().setFrontDockable(front));
        component().validate();
    }

    /** Maximizes a part. Null restores the normal layout. */
    void maximize(@Nullable DockableTab part) {
        Dockable group = part == null ? null : part.dockable().intern();
        if (group != null && group.getDockParent() instanceof StackDockStation stack) {
            group = stack;
        }
        boolean isSheet = part != null && part.isSheet();
        centre.getStation().setFullScreen(isSheet ? group : null);
        outer.getStation().setFullScreen(isSheet ? centre.getStation() : group);
        component().validate();
    }

    private SplitDockStation stationOf(boolean ofSheets) {
        return (ofSheets ? centre : outer).getStation();
    }

    private Stream<ScreenDockWindow> windowsOf(boolean ofSheets) {
        return IntStream.range(0, screen.getDockableCount())
                .mapToObj(screen::getWindow)
                .filter(window -> holdsSheets(window.getDockable()) == ofSheets);
    }

    /** Tries to reach the wanted layout by only adding and removing tabs. Returns whether that was enough. */
    private boolean adjust(@Nullable SplitNode piece, @Nullable DockLayoutTree wanted) {
        if (piece instanceof Node node && wanted instanceof DockLayoutTree.Split split) {
            return layoutOf(node)
                            .equals(Optional.of(split.with(
                                    layoutOf(node.getLeft()).orElse(split),
                                    layoutOf(node.getRight()).orElse(split))))
                    && adjust(node.getLeft(), split.first())
                    && adjust(node.getRight(), split.second());
        }
        if (!(piece instanceof Leaf leaf) || !(wanted instanceof DockLayoutTree.Stack stack)) {
            return piece == null && wanted == null;
        }
        List<String> old = stackOf(leaf.getDockable()).parts();
        if (!(leaf.getDockable() instanceof StackDockStation tabs)
                || stack.parts().size() < 2) {
            return old.equals(stack.parts());
        }
        List<String> staying = old.stream().filter(stack.parts()::contains).toList();
        List<String> added =
                stack.parts().stream().filter(part -> !old.contains(part)).toList();
        if (staying.isEmpty()
                || !staying.equals(stack.parts().stream().filter(old::contains).toList())
                || added.stream().anyMatch(part -> dockableOf(part).getDockParent() != null)) {
            return false;
        }
        old.stream().filter(part -> !staying.contains(part)).forEach(part -> tabs.drag(dockableOf(part)));
        added.forEach(part -> tabs.add(dockableOf(part), stack.parts().indexOf(part)));
        return true;
    }

    private SplitDockTree<Dockable>.Key keyOf(
            DockLayoutTree layout, DockableSplitDockTree tree, double width, double height) {
        if (!(layout instanceof DockLayoutTree.Split split)) {
            return tree.put(dockableOf((DockLayoutTree.Stack) layout));
        }
        double extent = Math.max(1, split.beside() ? width : height);
        double share = split.first().has(DockLayoutTree.CENTRE)
                ? 1 - Math.min(0.6, split.secondSize() / extent)
                : split.second().has(DockLayoutTree.CENTRE)
                        ? Math.min(0.6, split.firstSize() / extent)
                        : split.firstSize() / (double) (split.firstSize() + split.secondSize());
        double first = extent * share - DockLookAndFeel.DIVIDER / 2.0;
        double second = extent * (1 - share) - DockLookAndFeel.DIVIDER / 2.0;
        return split.beside()
                ? tree.horizontal(
                        keyOf(split.first(), tree, first, height), keyOf(split.second(), tree, second, height), share)
                : tree.vertical(
                        keyOf(split.first(), tree, width, first), keyOf(split.second(), tree, width, second), share);
    }

    private Dockable dockableOf(DockLayoutTree.Stack stack) {
        List<Dockable> members = stack.parts().stream().map(this::dockableOf).toList();
        members.forEach(DockingFramesAdapter::takeOut);
        if (members.size() == 1) {
            return members.get(0);
        }
        var tabs = new StackDockStation(control.getController().getTheme());
        members.forEach(member -> tabs.add(member, tabs.getDockableCount()));
        return tabs;
    }

    private Dockable dockableOf(String id) {
        return id.equals(DockLayoutTree.CENTRE)
                ? centre.intern()
                : part(id).orElseThrow().dockable().intern();
    }

    private static void takeOut(Dockable dockable) {
        if (dockable.getDockParent() != null) {
            dockable.getDockParent().drag(dockable);
        }
        while (dockable instanceof StackDockStation stack && stack.getDockableCount() > 0) {
            stack.remove(stack.getDockableCount() - 1);
        }
    }

    private static List<Dockable> leavesOf(@Nullable SplitNode piece) {
        return piece instanceof Node node
                ? Stream.concat(leavesOf(node.getLeft()).stream(), leavesOf(node.getRight()).stream())
                        .toList()
                : piece instanceof Leaf leaf ? List.of(leaf.getDockable()) : List.of();
    }

    private static Optional<DockLayoutTree> layoutOf(@Nullable SplitNode piece) {
        if (!(piece instanceof Node node)) {
            return piece instanceof Leaf leaf ? Optional.of(stackOf(leaf.getDockable())) : Optional.empty();
        }
        boolean beside = node.getOrientation() == SplitDockStation.Orientation.HORIZONTAL;
        int extent = Math.max(100, UIScale.unscale(beside ? node.getBounds().width : node.getBounds().height));
        int firstSize = Math.max(1, Math.min(extent - 1, (int) Math.round(extent * node.getDivider())));
        Optional<DockLayoutTree> first = layoutOf(node.getLeft());
        Optional<DockLayoutTree> second = layoutOf(node.getRight());
        return first.isPresent() && second.isPresent()
                ? Optional.of(
                        new DockLayoutTree.Split(beside, firstSize, extent - firstSize, first.get(), second.get()))
                : first.or(() -> second);
    }

    private static DockLayoutTree.Stack stackOf(Dockable dockable) {
        if (dockable instanceof StackDockStation stack) {
            List<String> ids = IntStream.range(0, stack.getDockableCount())
                    .mapToObj(index -> stackOf(stack.getDockable(index)).front())
                    .toList();
            return new DockLayoutTree.Stack(
                    ids, ids.isEmpty() ? "" : ids.get(Math.max(0, stack.indexOf(stack.getFrontDockable()))));
        }
        return DockLayoutTree.Stack.of(
                ((CommonDockable) dockable).getDockable() instanceof DefaultSingleCDockable single
                        ? single.getUniqueId()
                        : DockLayoutTree.CENTRE);
    }

    private static boolean holds(Dockable shown, DockLayoutTree.Stack stack) {
        return stackOf(shown).parts().equals(stack.parts());
    }

    private boolean holdsSheets(Dockable dockable) {
        return part(stackOf(dockable).front()).filter(DockableTab::isSheet).isPresent();
    }

    private boolean areAlike(Dockable one, Dockable other) {
        return holdsSheets(one) == holdsSheets(other);
    }
}
