package sheets.ui.dock;

import java.awt.BorderLayout;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javax.swing.JComponent;
import javax.swing.JLayeredPane;
import javax.swing.JPanel;

/** The container of the docked parts, with the bars of minimized parts and the placeholder for an empty centre. */
final class Surround {
    private final JPanel panel = new JPanel(new BorderLayout());
    private final Map<Edge, EdgeStrip> strips = new EnumMap<>(Edge.class);
    private final JLayeredPane centre;
    private Part.Content placeholder = new Part.Content(new JPanel(), () -> {});
    private boolean centreIsEmpty = true;

    Surround(Stations stations) {
        centre = stations.centre();
        panel.add(stations.component(), BorderLayout.CENTER);
        Map.of(
                        Edge.LEFT,
                        BorderLayout.WEST,
                        Edge.RIGHT,
                        BorderLayout.EAST,
                        Edge.TOP,
                        BorderLayout.NORTH,
                        Edge.BOTTOM,
                        BorderLayout.SOUTH)
                .forEach((edge, side) -> panel.add(strips.computeIfAbsent(edge, EdgeStrip::new), side));
        centre.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                setCentreEmpty(centreIsEmpty);
            }
        });
    }

    JComponent component() {
        return panel;
    }

    void listMinimized(List<Zone> zones, Docks docks) {
        strips.forEach((edge, strip) -> strip.list(
                zones.stream()
                        .flatMap(zone ->
                                zone.ids().stream().filter(id -> zone.isMinimized(id) && zone.edgeOf(id) == edge))
                        .flatMap(id -> docks.part(id).stream())
                        .toList(),
                docks::activate));
        panel.validate();
    }

    void setPlaceholder(Part.Content content) {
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
