package sheets.ui.diagram.draw;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.GridLayout;
import java.util.List;
import javax.swing.JPanel;
import javax.swing.JRadioButton;
import javax.swing.JToggleButton;
import sheets.core.document.diagram.Diagram;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;

/** Lists the layers, frontmost first. New figures go on the selected layer. */
final class DiagramLayerList extends JPanel {
    private static final long serialVersionUID = 1L;

    private final DiagramEditorPage page;
    private transient List<Object> shown = List.of();

    DiagramLayerList(DiagramEditorPage page) {
        super(new GridLayout(0, 1));
        this.page = page;
        setOpaque(false);
    }

    void refresh() {
        List<Diagram.Layer> layers = page.picture().layers();
        if (shown.equals(List.of(layers, page.layer()))) {
            return;
        }
        shown = List.of(layers, page.layer());
        removeAll();
        for (Diagram.Layer layer : layers) {
            var name = new JRadioButton(Widgets.plain(layer.name()), layer.equals(page.layer()));
            name.setPreferredSize(new Dimension(px(80), px(24)));
            name.addActionListener(event -> {
                page.setLayer(layer.name());
                shown = List.of();
                refresh();
                page.canvas().takeFocus();
            });
            JPanel switches = Widgets.panel(new FlowLayout(FlowLayout.TRAILING, 0, 0), ThemeColor.PANEL);
            switches.add(toggle(
                    "Lock", layer, layer.locked(), new Diagram.Layer(layer.name(), !layer.locked(), layer.hidden())));
            switches.add(toggle(
                    "Hide", layer, layer.hidden(), new Diagram.Layer(layer.name(), layer.locked(), !layer.hidden())));
            JPanel row = Widgets.panel(new BorderLayout(), ThemeColor.PANEL);
            row.add(name, BorderLayout.CENTER);
            row.add(switches, BorderLayout.EAST);
            add(row, 0);
        }
        revalidate();
        repaint();
    }

    private JToggleButton toggle(String verb, Diagram.Layer layer, boolean on, Diagram.Layer flipped) {
        JToggleButton button = Widgets.styled(
                new JToggleButton(verb, on),
                "buttonType: toolBarButton; margin: 2,5,2,5; foreground: " + ThemeColor.MUTED.reference()
                        + "; toolbar.selectedBackground: " + ThemeColor.SELECTION.reference());
        button.getAccessibleContext().setAccessibleName(verb + ' ' + layer.name());
        button.addActionListener(event -> {
            page.canvas().takeFocus();
            List<Diagram.Layer> layers = page.picture().layers().stream()
                    .map(it -> it.equals(layer) ? flipped : it)
                    .toList();
            page.save(verb + " Layer", page.picture().withLayers(layers));
        });
        return button;
    }
}
