package sheets.ui.draw;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.Component;
import java.awt.Cursor;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GridLayout;
import java.util.List;
import java.util.Optional;
import javax.swing.ButtonGroup;
import javax.swing.Icon;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import javax.swing.border.CompoundBorder;
import org.jspecify.annotations.Nullable;
import sheets.core.diagram.Box;
import sheets.core.diagram.Diagram;
import sheets.core.diagram.Figure;
import sheets.core.diagram.Form;
import sheets.core.diagram.Marks;
import sheets.core.diagram.Point;
import sheets.core.diagram.Property;
import sheets.ui.action.Actions;
import sheets.ui.look.Glyph;
import sheets.ui.look.Ink;
import sheets.ui.look.Theme;
import sheets.ui.look.Widgets;
import sheets.ui.picture.Brush;

/** The palette of drawing tools. After a tool has drawn one figure, the selection tool is active again. */
final class ToolStrip extends JPanel {
    /** The forms that are drawn with the mouse. */
    static final List<Form> FORMS = List.of(
            Form.CONNECTOR,
            Form.RECTANGLE,
            Form.ROUNDED,
            Form.ELLIPSE,
            Form.DIAMOND,
            Form.TRIANGLE,
            Form.POLYGON,
            Form.LINE,
            Form.ARROW,
            Form.FREEHAND,
            Form.TEXT);

    private static final long serialVersionUID = 1L;

    private final DiagramPage page;
    private final ButtonGroup group = new ButtonGroup();
    private final JToggleButton pointer;
    private @Nullable Form tool;

    ToolStrip(DiagramPage page, Actions actions) {
        super(new BorderLayout());
        this.page = page;
        JPanel buttons = Widgets.panel(new GridLayout(0, 1, 0, px(2)), Ink.PANEL);
        pointer = toggle("Select", Glyph.POINTER, null);
        buttons.add(pointer);
        FORMS.forEach(form -> buttons.add(toggle(nameOf(form), iconOf(form), form)));
        buttons.add(Glyph.IMAGE.button("Image…", () -> actions.run(DiagramCommands.IMAGE)));
        buttons.add(Glyph.CODE.button("Code…", () -> actions.run(DiagramCommands.CODE)));
        add(buttons, BorderLayout.NORTH);
        setBorder(new CompoundBorder(Widgets.rule(0, 0, 0, 1), Widgets.padding(6, 4, 6, 4)));
        pointer.setSelected(true);
    }

    static String nameOf(Form form) {
        return form == Form.ROUNDED
                ? "Rounded Rectangle"
                : form.name().charAt(0) + form.toString().substring(1);
    }

    Optional<Form> tool() {
        return Optional.ofNullable(tool);
    }

    void reset() {
        pointer.setSelected(true);
        take(null);
    }

    void sayHint() {
        page.say(
                tool == Form.POLYGON
                        ? "Click each corner, and then the first again."
                        : tool == Form.CONNECTOR
                                ? "Drag from one figure to another."
                                : tool != null
                                        ? "Drag to draw it. Esc cancels."
                                        : page.picture().figures().isEmpty()
                                                ? "Choose a shape and drag, or drag code in from Projects."
                                                : "Drag a dot to connect. Double-click to label.");
    }

    private void take(@Nullable Form form) {
        tool = form;
        page.canvas().setPointer(form == null ? Cursor.DEFAULT_CURSOR : Cursor.CROSSHAIR_CURSOR);
        sayHint();
    }

    private JToggleButton toggle(String name, Icon icon, @Nullable Form form) {
        JToggleButton button = Widgets.styled(
                new JToggleButton(icon),
                "buttonType: toolBarButton; margin: 5,5,5,5; arc: 6; toolbar.selectedBackground: "
                        + Ink.SELECTION.reference());
        button.setToolTipText(name);
        button.getAccessibleContext().setAccessibleName(name);
        button.setRequestFocusEnabled(false);
        button.addActionListener(event -> {
            take(form);
            page.canvas().takeFocus();
        });
        group.add(button);
        return button;
    }

    private static Icon iconOf(Form form) {
        return switch (form) {
            case CONNECTOR -> Glyph.CONNECTOR;
            case FREEHAND -> Glyph.FREEHAND;
            case TEXT -> Glyph.TEXT;
            case LINE, ARROW -> new Sample(Figure.through("", form, List.of(new Point(4, 28), new Point(28, 4))));
            case POLYGON ->
                new Sample(Figure.through(
                        "",
                        form,
                        List.of(
                                new Point(16, 3),
                                new Point(29, 13),
                                new Point(24, 28),
                                new Point(8, 28),
                                new Point(3, 13))));
            default ->
                new Sample(Figure.in(
                        "",
                        form,
                        form == Form.DIAMOND || form == Form.TRIANGLE ? new Box(3, 3, 26, 26) : new Box(3, 6, 26, 20)));
        };
    }

    /** An icon that draws a figure at half size. */
    private record Sample(Figure figure) implements Icon {
        @Override
        public void paintIcon(Component owner, Graphics graphics, int x, int y) {
            Graphics2D g = Widgets.smooth(graphics);
            g.translate(x, y);
            g.scale(getIconWidth() / 32.0, getIconHeight() / 32.0);
            Brush.paint(
                    g,
                    new Marks(Diagram.named(""), Theme.palette())
                            .of(figure.with(Property.FILL, "none").with(Property.WIDTH, "2.5")));
            g.dispose();
        }

        @Override
        public int getIconWidth() {
            return px(16);
        }

        @Override
        public int getIconHeight() {
            return px(16);
        }
    }
}
