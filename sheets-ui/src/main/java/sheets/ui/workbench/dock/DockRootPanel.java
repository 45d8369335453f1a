package sheets.ui.workbench.dock;

import java.awt.BorderLayout;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLayeredPane;
import javax.swing.JPanel;
import sheets.ui.look.Widgets;

/** The container of the docked parts, with the bars of minimized parts and the placeholder for an empty centre. */
final class DockRootPanel {
    private final JPanel panel = new JPanel(new BorderLayout());
    private final Map<DockEdge, MinimizedPartsBar> bars = new EnumMap<>(DockEdge.class);
    private final JLayeredPane centre;
    private DockableTab.Content placeholder = new DockableTab.Content(new JPanel(), () -> {});
    private boolean centreIsEmpty = true;

    DockRootPanel(DockingFramesAdapter stations) {
        centre = stations.centre();
        panel.add(stations.component(), BorderLayout.CENTER);
        panel.add(bars.computeIfAbsent(DockEdge.LEFT, MinimizedPartsBar::new), BorderLayout.WEST);
        panel.add(bars.computeIfAbsent(DockEdge.RIGHT, MinimizedPartsBar::new), BorderLayout.EAST);
        panel.add(bars.computeIfAbsent(DockEdge.TOP, MinimizedPartsBar::new), BorderLayout.NORTH);
        panel.add(bars.computeIfAbsent(DockEdge.BOTTOM, MinimizedPartsBar::new), BorderLayout.SOUTH);
        centre.addComponentListener(Widgets.onResize(() -> setCentreEmpty(centreIsEmpty)));
    }

    JComponent component() {
        return panel;
    }

    void listMinimized(List<DockAreaLayout> zones, DockManager docks) {
        bars.forEach((edge, bar) -> bar.list(
                zones.stream()
                        .flatMap(zone ->
                                zone.ids().stream().filter(id -> zone.isMinimized(id) && zone.edgeOf(id) == edge))
                        .flatMap(id -> docks.part(id).stream())
                        .toList(),
                docks::activate));
        panel.validate();
    }

    void setPlaceholder(DockableTab.Content content) {
        centre.remove(placeholder.component());
        placeholder = content;
        centre.add(content.component(), JLayeredPane.PALETTE_LAYER);
        setCentreEmpty(centreIsEmpty);
    }

    void focusPlaceholder() {
        placeholder.focus().run();
    }

    void setCentreEmpty(boolean empty) {
        centreIsEmpty = empty;
        placeholder.component().setVisible(empty);
        placeholder.component().setSize(centre.getSize());
        placeholder.component().validate();
    }
}
