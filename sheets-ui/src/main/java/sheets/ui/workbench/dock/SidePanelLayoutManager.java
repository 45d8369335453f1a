package sheets.ui.workbench.dock;

import static sheets.ui.look.Widgets.px;

import bibliothek.gui.dock.SplitDockStation;
import bibliothek.gui.dock.station.StationDropItem;
import bibliothek.gui.dock.station.split.DefaultSplitLayoutManager;
import bibliothek.gui.dock.station.split.Leaf;
import bibliothek.gui.dock.station.split.Node;
import bibliothek.gui.dock.station.split.PutInfo;
import bibliothek.gui.dock.station.split.Root;
import bibliothek.gui.dock.station.split.SplitNode;
import java.awt.Rectangle;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps the side panels at a fixed size when the window or a neighbour is resized. The sheet area absorbs the change. */
final class SidePanelLayoutManager extends DefaultSplitLayoutManager {
    /** A remembered size. It applies until the user moves the divider. */
    private record Kept(double divider, double pixels) {}

    private final Map<Node, Kept> kept = new WeakHashMap<>();

    @Override
    public void updateBounds(Root root, double x, double y, double factorW, double factorH) {
        double width = factorW;
        double height = factorH;
        SplitNode piece = root.getChild();
        while (piece instanceof Node node && holdsCentre(node) && width > 0 && height > 0) {
            boolean beside = node.getOrientation() == SplitDockStation.Orientation.HORIZONTAL;
            boolean sideIsFirst = !holdsCentre(node.getLeft());
            double extent = beside ? width : height;
            Kept old = kept.get(node);
            double wanted = old != null && old.divider() == node.getDivider()
                    ? old.pixels()
                    : extent * (sideIsFirst ? node.getDivider() : 1 - node.getDivider());
            double share = Math.min(wanted / extent, old == null || old.divider() != node.getDivider() ? 1 : 0.6);
            node.setDivider(sideIsFirst ? share : 1 - share);
            kept.put(node, new Kept(node.getDivider(), wanted));
            double rest = extent * (1 - share) - root.getStation().getDividerSize() / 2.0;
            width = beside ? rest : width;
            height = beside ? height : rest;
            piece = sideIsFirst ? node.getRight() : node.getLeft();
        }
        super.updateBounds(root, x, y, factorW, factorH);
    }

    /** A dropped tab takes half of its neighbour's space, but at most a panel's width next to the sheet area. */
    @Override
    public void calculateDivider(SplitDockStation station, PutInfo put, @Nullable Leaf origin, StationDropItem item) {
        // There is nothing to split when a lone tab is dragged over itself.
        if (put.getNode() == null) {
            return;
        }
        Rectangle room = put.getNode().getBounds();
        boolean beside = put.getPut() == PutInfo.Put.LEFT || put.getPut() == PutInfo.Put.RIGHT;
        double share = holdsCentre(put.getNode())
                ? Math.min(0.5, px(DockManager.SIDE_SIZE) / Math.max(1.0, beside ? room.width : room.height))
                : 0.5;
        put.setDivider(put.getPut() == PutInfo.Put.LEFT || put.getPut() == PutInfo.Put.TOP ? share : 1 - share);
    }

    private static boolean holdsCentre(@Nullable SplitNode piece) {
        return piece instanceof Node node
                ? holdsCentre(node.getLeft()) || holdsCentre(node.getRight())
                : piece instanceof Leaf leaf && leaf.getDockable() instanceof SplitDockStation;
    }
}
