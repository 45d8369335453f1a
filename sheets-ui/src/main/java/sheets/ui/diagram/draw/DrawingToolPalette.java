package sheets.ui.diagram.draw;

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
import sheets.core.document.diagram.BoundingBox;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DiagramFigure;
import sheets.core.document.diagram.DiagramPoint;
import sheets.core.document.diagram.FigureProperty;
import sheets.core.document.diagram.FigureShapeKind;
import sheets.core.document.diagram.FigureToPrimitiveConverter;
import sheets.ui.diagram.picture.ShapePainter;
import sheets.ui.look.ButtonIcon;
import sheets.ui.look.SquareIcon;
import sheets.ui.look.Theme;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;

/** The palette of drawing tools. After a tool has drawn one figure, the selection tool is active again. */
final class DrawingToolPalette extends JPanel {
    /** The forms that are drawn with the mouse. */
    static final List<FigureShapeKind> FORMS = List.of(
            FigureShapeKind.CONNECTOR,
            FigureShapeKind.RECTANGLE,
            FigureShapeKind.ROUNDED,
            FigureShapeKind.ELLIPSE,
            FigureShapeKind.DIAMOND,
            FigureShapeKind.TRIANGLE,
            FigureShapeKind.POLYGON,
            FigureShapeKind.LINE,
            FigureShapeKind.ARROW,
            FigureShapeKind.FREEHAND,
            FigureShapeKind.TEXT);

    private static final List<DiagramPoint> PENTAGON = List.of(
            new DiagramPoint(16, 3),
            new DiagramPoint(29, 13),
            new DiagramPoint(24, 28),
            new DiagramPoint(8, 28),
            new DiagramPoint(3, 13));

    private static final long serialVersionUID = 1L;

    private final DiagramEditorPage page;
    private final ButtonGroup group = new ButtonGroup();
    private final JToggleButton pointer;
    private @Nullable FigureShapeKind tool;

    DrawingToolPalette(DiagramEditorPage page, ActionRegistry actions) {
        super(new BorderLayout());
        this.page = page;
        JPanel buttons = Widgets.panel(new GridLayout(0, 1, 0, px(2)), ThemeColor.PANEL);
        pointer = toggle("Select", ButtonIcon.POINTER, null);
        buttons.add(pointer);
        FORMS.forEach(form -> buttons.add(toggle(nameOf(form), iconOf(form), form)));
        buttons.add(ButtonIcon.IMAGE.button("Image…", () -> actions.run(DiagramEditorCommands.IMAGE)));
        buttons.add(ButtonIcon.CODE.button("Code…", () -> actions.run(DiagramEditorCommands.CODE)));
        add(buttons, BorderLayout.NORTH);
        setBorder(new CompoundBorder(Widgets.rule(0, 0, 0, 1), Widgets.padding(6, 4, 6, 4)));
        pointer.setSelected(true);
    }

    static String nameOf(FigureShapeKind form) {
        return form == FigureShapeKind.ROUNDED
                ? "Rounded Rectangle"
                : form.name().charAt(0) + form.toString().substring(1);
    }

    Optional<FigureShapeKind> tool() {
        return Optional.ofNullable(tool);
    }

    void reset() {
        pointer.setSelected(true);
        take(null);
    }

    void sayHint() {
        page.say(
                tool == FigureShapeKind.POLYGON
                        ? "Click each corner, and then the first again."
                        : tool == FigureShapeKind.CONNECTOR
                                ? "Drag from one figure to another."
                                : tool != null
                                        ? "Drag to draw it. Esc cancels."
                                        : page.picture().figures().isEmpty()
                                                ? "Choose a shape and drag, or drag code in from Projects."
                                                : "Drag a dot to connect. Double-click to label.");
    }

    private void take(@Nullable FigureShapeKind form) {
        tool = form;
        page.canvas().setPointer(form == null ? Cursor.DEFAULT_CURSOR : Cursor.CROSSHAIR_CURSOR);
        sayHint();
    }

    private JToggleButton toggle(String name, Icon icon, @Nullable FigureShapeKind form) {
        JToggleButton button = Widgets.styled(
                new JToggleButton(icon),
                "buttonType: toolBarButton; margin: 5,5,5,5; arc: 6; toolbar.selectedBackground: "
                        + ThemeColor.SELECTION.reference());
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

    private static Icon iconOf(FigureShapeKind form) {
        return switch (form) {
            case CONNECTOR -> ButtonIcon.CONNECTOR;
            case FREEHAND -> ButtonIcon.FREEHAND;
            case TEXT -> ButtonIcon.TEXT;
            case LINE, ARROW ->
                new Sample(DiagramFigure.through("", form, List.of(new DiagramPoint(4, 28), new DiagramPoint(28, 4))));
            case POLYGON -> new Sample(DiagramFigure.through("", form, PENTAGON));
            case DIAMOND, TRIANGLE -> new Sample(DiagramFigure.in("", form, new BoundingBox(3, 3, 26, 26)));
            default -> new Sample(DiagramFigure.in("", form, new BoundingBox(3, 6, 26, 20)));
        };
    }

    /** An icon that draws a figure at half size. */
    private record Sample(DiagramFigure figure) implements SquareIcon {
        @Override
        public void paintIcon(Component owner, Graphics graphics, int x, int y) {
            Graphics2D g = Widgets.smooth(graphics);
            g.translate(x, y);
            g.scale(getIconWidth() / 32.0, getIconHeight() / 32.0);
            DiagramFigure outline = figure.with(FigureProperty.FILL, "none").with(FigureProperty.WIDTH, "2.5");
            ShapePainter.paint(g, new FigureToPrimitiveConverter(Diagram.named(""), Theme.palette()).of(outline));
            g.dispose();
        }
    }
}
