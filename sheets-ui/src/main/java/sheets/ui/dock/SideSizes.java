package sheets.ui.dock;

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

/** Keeps the panels at their size when the window or their neighbours change, so that the sheets take up the difference. */
final class SideSizes extends DefaultSplitLayoutManager {
    /** A size holds for as long as the divider is where this class put it. */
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

    /** A tab that is dropped beside another takes half of its room, and beside the sheets no more than a panel needs. */
    @Override
    public void calculateDivider(SplitDockStation station, PutInfo put, @Nullable Leaf origin, StationDropItem item) {
        // A tab that is alone and is dragged over itself has nothing to divide.
        if (put.getNode() == null) {
            return;
        }
        Rectangle room = put.getNode().getBounds();
        boolean beside = put.getPut() == PutInfo.Put.LEFT || put.getPut() == PutInfo.Put.RIGHT;
        double share = holdsCentre(put.getNode())
                ? Math.min(0.5, px(Docks.SIDE_SIZE) / Math.max(1.0, beside ? room.width : room.height))
                : 0.5;
        put.setDivider(put.getPut() == PutInfo.Put.LEFT || put.getPut() == PutInfo.Put.TOP ? share : 1 - share);
    }

    private static boolean holdsCentre(@Nullable SplitNode piece) {
        return piece instanceof Node node
                ? holdsCentre(node.getLeft()) || holdsCentre(node.getRight())
                : piece instanceof Leaf leaf && leaf.getDockable() instanceof SplitDockStation;
    }
}
