package sheets.ui.diagram.canvas;

import static sheets.ui.look.Widgets.px;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import sheets.core.document.diagram.Diagram;
import sheets.core.document.diagram.DrawingPrimitive;
import sheets.ui.look.ButtonIcon;
import sheets.ui.look.Theme;
import sheets.ui.look.ThemeColor;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;

/** A canvas with a toolbar, shown in a tab instead of the fragment column. */
public abstract class CanvasTabPage extends JPanel implements CanvasMouseHandler {
    private static final long serialVersionUID = 1L;

    protected final transient ActionRegistry actions;
    private final transient CommandTargetSelection selection;
    protected final DiagramCanvas canvas;
    protected final JPanel tools = Widgets.panel(new FlowLayout(FlowLayout.LEADING, px(4), px(3)), ThemeColor.PAPER);
    protected final JLabel status = Widgets.label("", ThemeColor.MUTED);

    protected CanvasTabPage(ActionRegistry actions, CommandTargetSelection selection, String name) {
        super(new BorderLayout());
        this.actions = actions;
        this.selection = selection;
        canvas = new DiagramCanvas(name, this);
        JPanel viewing = Widgets.panel(new FlowLayout(FlowLayout.TRAILING, px(2), px(5)), ThemeColor.PAPER);
        List.of(
                        button(ButtonIcon.MINIMIZE, WindowCommandIds.ZOOM_OUT),
                        button(ButtonIcon.PLUS, WindowCommandIds.ZOOM_IN),
                        button(ButtonIcon.FIT, GraphAndDiagramCommands.FIT),
                        button(ButtonIcon.FLOAT, GraphAndDiagramCommands.EXPORT))
                .forEach(viewing::add);
        JPanel bar = Widgets.panel(new BorderLayout(px(8), 0), ThemeColor.PAPER);
        bar.setBorder(Widgets.ruleBelow(0, 6, 0, 6));
        bar.add(tools, BorderLayout.WEST);
        bar.add(status, BorderLayout.CENTER);
        bar.add(viewing, BorderLayout.EAST);
        add(bar, BorderLayout.NORTH);
        add(canvas, BorderLayout.CENTER);
    }

    /** A precondition that the current tab shows a page of this type. */
    public static <T extends CanvasTabPage> CommandPrecondition<T> need(
            EditorTabManager tabs, Class<T> type, String otherwise) {
        return new CommandPrecondition<>(() -> tabs.current().flatMap(view -> view.alternativeView(type)), otherwise);
    }

    public DiagramCanvas canvas() {
        return canvas;
    }

    /** Whether keys and the Edit menu are meant for the canvas. */
    public boolean isInUse() {
        return selection.focus().equals(Optional.of(canvas));
    }

    /** The diagram to export. */
    public abstract Diagram picture();

    /** Binds the four arrow keys to an action, which receives the direction as x and y. */
    protected final void onArrows(String modifier, BiConsumer<Integer, Integer> action) {
        Widgets.onKey(canvas, modifier + "LEFT", () -> action.accept(-1, 0));
        Widgets.onKey(canvas, modifier + "RIGHT", () -> action.accept(1, 0));
        Widgets.onKey(canvas, modifier + "UP", () -> action.accept(0, -1));
        Widgets.onKey(canvas, modifier + "DOWN", () -> action.accept(0, 1));
    }

    protected final JButton button(ButtonIcon icon, String command) {
        return icon.button(actions.titleOf(command), () -> {
            canvas.takeFocus();
            SwingUtilities.invokeLater(() -> actions.run(command));
        });
    }

    /** A button that opens {@link #menu}. */
    protected final JButton menuButton(String text) {
        JButton button = Widgets.styled(Widgets.button(text, canvas::takeFocus), "buttonType: toolBarButton");
        button.addActionListener(event -> SwingUtilities.invokeLater(() -> menu().show(button, 0, button.getHeight())));
        return button;
    }

    /** The pen for selection outlines. It has the same width on screen at any zoom. */
    protected final DrawingPrimitive.Pen accent(double width, int fill) {
        return new DrawingPrimitive.Pen(fill, Theme.palette().stroke("blue"), width * canvas.pixel(), List.of());
    }
}
