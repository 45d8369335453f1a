package sheets.ui.diagram.draw;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.DefaultComboBoxModel;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramColorPalette;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DrawingPrimitive;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureSelection;
import sheets.ui.diagram.picture.ShapePainter;
import sheets.ui.look.ButtonIcon;
import sheets.ui.look.SquareIcon;
import sheets.ui.look.Theme;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.frame.PromptDialogs;

/** Edits the properties of the selected figures, and the diagram's styles, layers and grid. */
final class FigurePropertiesPanel extends JPanel {
    private static final long serialVersionUID = 1L;
    private static final String USUAL = "default";
    private static final String OTHER = "other…";

    private final DiagramEditorPage page;
    private final transient ActionRegistry actions;
    private final transient PromptDialogs prompts;
    private final JPanel rows = Widgets.panel(new GridBagLayout(), ThemeColor.PANEL);
    private final transient Map<FigureProperty, JComboBox<String>> boxes = new EnumMap<>(FigureProperty.class);
    private final JCheckBox snaps = new JCheckBox("Grid and snap");
    private final DiagramLayerList layers;
    private boolean following;

    FigurePropertiesPanel(DiagramEditorPage page, ActionRegistry actions, PromptDialogs prompts) {
        super(new BorderLayout());
        this.page = page;
        this.actions = actions;
        this.prompts = prompts;
        layers = new DiagramLayerList(page);
        addRow(heading("Selection"), null);
        Stream.concat(Stream.of(FigureProperty.STYLE), FigureProperty.ofStyle().stream())
                .forEach(this::addBox);
        JButton newLayer = ButtonIcon.PLUS.button("New Layer…", () -> actions.run(DiagramEditorCommands.NEW_LAYER));
        addRow(heading("Layers"), newLayer);
        addRow(layers, null);
        addRow(snaps, null);
        snaps.addActionListener(
                event -> page.save("Grid", page.picture().withGrid(snaps.isSelected() ? Diagram.USUAL_GRID : 0)));
        JPanel top = Widgets.panel(new BorderLayout(), ThemeColor.PANEL);
        top.add(rows, BorderLayout.NORTH);
        top.setBorder(Widgets.padding(2, 10, 8, 10));
        add(Widgets.scrolling(top));
        setBorder(Widgets.rule(0, 1, 0, 0));
        setPreferredSize(new Dimension(px(226), 0));
    }

    void refresh() {
        following = true;
        FigureSelection chosen = page.chosen();
        List<DiagramFigure> figures = chosen.figures().toList();
        boxes.forEach((property, box) -> {
            List<String> values = figures.stream()
                    .filter(it -> appliesTo(property, it))
                    .map(it -> chosen.diagram().valueOf(it, property))
                    .distinct()
                    .toList();
            String value = values.size() != 1 ? "" : values.get(0).isEmpty() ? USUAL : values.get(0);
            Stream<String> offered = property == FigureProperty.STYLE
                    ? chosen.diagram().styles().keySet().stream()
                    : property.choices().stream();
            Stream<String> last =
                    Stream.of(value, isColour(property) ? OTHER : "").filter(it -> !it.isEmpty());
            List<String> items = Stream.of(Stream.of(USUAL), offered, last)
                    .flatMap(it -> it)
                    .distinct()
                    .toList();
            // Setting a model closes the drop-down, which the user may just have opened, so do it only if needed.
            if (!items.equals(IntStream.range(0, box.getItemCount())
                    .mapToObj(box::getItemAt)
                    .toList())) {
                box.setModel(new DefaultComboBoxModel<>(items.toArray(String[]::new)));
            }
            box.setSelectedItem(value.isEmpty() ? null : value);
            box.setEnabled(!values.isEmpty());
        });
        snaps.setSelected(chosen.diagram().grid() > 0);
        layers.refresh();
        following = false;
    }

    private static boolean appliesTo(FigureProperty property, DiagramFigure figure) {
        return switch (property) {
            case START_TIP, END_TIP, ROUTE -> figure.form().isOpen();
            case FILL -> !figure.form().isOpen();
            default -> true;
        };
    }

    private static boolean isColour(FigureProperty property) {
        return property.choices().contains("blue");
    }

    private void addBox(FigureProperty property) {
        String name =
                property.name().charAt(0) + property.toString().substring(1).replace('-', ' ');
        var box = new JComboBox<String>();
        box.setPrototypeDisplayValue("triangle");
        box.setMaximumRowCount(12);
        box.putClientProperty("JComboBox.isTableCellEditor", true);
        box.getAccessibleContext().setAccessibleName(name);
        box.setRenderer(new DefaultListCellRenderer() {
            @Override
            public Component getListCellRendererComponent(
                    JList<?> list, @Nullable Object value, int index, boolean selected, boolean focused) {
                String text = Objects.toString(value, "");
                super.getListCellRendererComponent(list, Widgets.plain(text), index, selected, focused);
                boolean hasSwatch = isColour(property) && !text.isEmpty() && property.accepts(text);
                setIcon(hasSwatch ? new Swatch(text, property == FigureProperty.FILL) : null);
                return this;
            }
        });
        box.addActionListener(event -> {
            if (!following && box.getSelectedItem() instanceof String value) {
                choose(property, name, value);
            }
        });
        boxes.put(property, box);
        addRow(Widgets.label(name, ThemeColor.MUTED), box);
    }

    private void choose(FigureProperty property, String name, String value) {
        if (value.equals(OTHER)) {
            refresh();
            prompts.ask("Colour, as #rrggbb", "#", typed -> {
                if (property.accepts(typed.strip())) {
                    choose(property, name, typed.strip());
                } else {
                    actions.fail(typed + " is not a colour. Give six hexadecimal digits, as in #2f6feb.");
                }
            });
            return;
        }
        FigureSelection chosen = page.chosen();
        String stored = value.equals(USUAL) ? "" : value;
        UnaryOperator<DiagramFigure> change = it -> appliesTo(property, it) ? it.with(property, stored) : it;
        if (property == FigureProperty.STYLE) {
            page.save(name, chosen.styled(Map.of(property, stored)));
        } else {
            page.save(name, chosen.diagram().changing(chosen.keys(), change));
        }
        page.canvas().takeFocus();
    }

    private static JLabel heading(String text) {
        JLabel label = Widgets.label(text, ThemeColor.TEXT);
        label.setFont(label.getFont().deriveFont(Font.BOLD));
        label.setBorder(Widgets.padding(8, 0, 2, 0));
        return label;
    }

    private void addRow(JComponent first, @Nullable JComponent second) {
        var cell = new GridBagConstraints();
        cell.gridy = rows.getComponentCount();
        cell.fill = GridBagConstraints.HORIZONTAL;
        cell.insets = Widgets.insets(2, 0, 1, 0);
        cell.gridwidth = second == null ? 2 : 1;
        rows.add(first, cell);
        if (second != null) {
            cell.weightx = 1;
            cell.insets.left = px(8);
            cell.anchor = GridBagConstraints.LINE_END;
            cell.fill = second instanceof JButton ? GridBagConstraints.NONE : cell.fill;
            rows.add(second, cell);
        }
    }

    private record Swatch(String colour, boolean isFill) implements SquareIcon {
        @Override
        public void paintIcon(Component owner, Graphics graphics, int x, int y) {
            DiagramColorPalette palette = Theme.palette();
            Graphics2D g = Widgets.smooth(graphics);
            var box = new BoundingBox(x + 0.5, y + 0.5, px(11), px(11));
            int fill = isFill ? palette.fill(colour) : palette.stroke(colour);
            var pen = new DrawingPrimitive.Pen(fill, palette.stroke("grey"), 1, List.of());
            ShapePainter.paint(g, List.of(new DrawingPrimitive.RoundedRectangle(box, 2, 2, pen)));
            g.dispose();
        }

        @Override
        public int getIconWidth() {
            return px(12);
        }
    }
}
