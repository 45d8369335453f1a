package sheets.ui.editor.view;

import static sheets.ui.look.Widgets.px;

import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.JComponent;
import javax.swing.JPopupMenu;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.Assistant;
import sheets.core.model.TextRange;
import sheets.core.model.View;
import sheets.core.text.WordSplitter;
import sheets.ui.editor.buffer.CodeFolds;
import sheets.ui.editor.buffer.EditorBuffer;
import sheets.ui.editor.host.EditorSettings;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.row.BlamePainter;
import sheets.ui.editor.row.GutterPainter;
import sheets.ui.editor.row.RowDecorationPainter;
import sheets.ui.editor.row.SheetRowComponent;
import sheets.ui.editor.row.StageCheckBox;
import sheets.ui.editor.row.TestMarkPainter;
import sheets.ui.look.Widgets;
import sheets.ui.workbench.action.MenuBuilder;
import sheets.ui.workbench.action.WindowCommandIds;

/** Handles the mouse in a sheet: placing the caret, selecting, sidebar clicks, and starting to drag fragments. */
final class SheetMouseHandler {
    private static final int DRAG_THRESHOLD = 6;
    private static final int SCROLL_MILLIS = 30;

    private final SheetView view;
    private final SheetRowsPanel column;
    private final SheetViewContext host;
    private final CaretNavigator moves;
    private final Timer autoScroll = new Timer(SCROLL_MILLIS, event -> followDrag());
    private Point at = new Point();
    private @Nullable Point grabbedAt;
    private boolean selecting;
    private boolean carrying;
    private boolean selectsRectangle;

    SheetMouseHandler(SheetView view, SheetRowsPanel column, SheetViewContext host, CaretNavigator moves) {
        this.view = view;
        this.column = column;
        this.host = host;
        this.moves = moves;
        listenTo(column, this::pressedBesideText);
        column.addMouseWheelListener(event -> view.hovered(Optional.empty()));
        Supplier<JPopupMenu> menu = () -> isInSidebar(at)
                ? MenuBuilder.popup(host.actions(), "Views")
                : host.actions().contextMenu();
        Widgets.onPopup(column, event -> {}, menu);
    }

    void install(SheetRowComponent panel) {
        listenTo(panel.editor(), event -> pressedInText(panel, event));
        Widgets.onPopup(panel.editor(), event -> {}, host.actions()::contextMenu);
    }

    /** Returns and marks the place where a drop at a screen point would land. Scrolls near an edge. */
    Optional<InsertionPoint> showDropTarget(Point onScreen) {
        var point = new Point(onScreen);
        SwingUtilities.convertPointFromScreen(point, column);
        Optional<PositionedRow> row = column.rowAt(point.y)
                .flatMap(hit -> hit.row().isBlank() ? column.rowAt(hit.y() - 1) : Optional.of(hit))
                .filter(any -> column.contains(point));
        if (column.contains(point)) {
            scrollBy(point.y - Math.max(px(24), Math.min(column.getHeight() - px(24), point.y)));
        }
        Optional<InsertionPoint> gap = row.map(hit ->
                new InsertionPoint(hit.row(), hit.entry(), point.y < hit.y() + hit.textTop() + hit.textHeight() / 2));
        column.showDropAt(gap.map(it ->
                        Math.max(0, it.before() ? row.get().y() : row.get().bottom() - px(4)))
                .orElse(-1));
        return gap;
    }

    private void listenTo(JComponent component, Consumer<MouseEvent> pressed) {
        var listener = new MouseAdapter() {
            @Override
            public void mousePressed(MouseEvent event) {
                at = SwingUtilities.convertPoint(component, event.getPoint(), column);
                grabbedAt = null;
                selecting = false;

                selectsRectangle = event.isAltDown() || host.state().is(EditorSettings.Mode.RECTANGLE);
                view.hovered(Optional.empty());
                host.state().set(EditorSettings.Mode.MARK, false);
                pressed.accept(event);
            }

            @Override
            public void mouseDragged(MouseEvent event) {
                at = SwingUtilities.convertPoint(component, event.getPoint(), column);
                dragged(event);
            }

            @Override
            public void mouseExited(MouseEvent event) {
                // Over a popup, the mouse is still within the column.
                if (!column.contains(SwingUtilities.convertPoint(component, event.getPoint(), column))) {
                    view.hovered(Optional.empty());
                }
            }

            @Override
            public void mouseMoved(MouseEvent event) {
                at = SwingUtilities.convertPoint(component, event.getPoint(), column);
                hover();
            }

            @Override
            public void mouseReleased(MouseEvent event) {
                released(event);
            }
        };
        component.addMouseListener(listener);
        component.addMouseMotionListener(listener);
    }

    private void hover() {
        Optional<SheetRowComponent> panel = componentAtMouse();
        column.setToolTipText(markAtMouse()
                .map(mark -> Widgets.plain(mark.description()))
                .or(() -> Optional.of(WindowCommandIds.RUN_HERE)
                        .filter(any -> isOnTestMark())
                        .map(host.actions()::tooltipOf))
                .or(() -> checkBoxAtMouse().map(box -> host.actions().tooltipOf(box.command())))
                .or(() -> panel.flatMap(it -> BlamePainter.tooltipAt(it, SwingUtilities.convertPoint(column, at, it)))
                        .map(Widgets::plain))
                .orElse(null));
        view.hovered(panel.flatMap(it -> HoveredText.at(it, SwingUtilities.convertPoint(column, at, it.editor()))));
    }

    private Optional<SheetRowComponent> componentAtMouse() {
        return column.rowAt(at.y)
                .filter(row -> at.y >= row.y() && at.y < row.bottom())
                .flatMap(column::componentOf);
    }

    private Optional<StageCheckBox> checkBoxAtMouse() {
        return componentAtMouse()
                .flatMap(panel ->
                        StageCheckBox.at(panel, SwingUtilities.convertPoint(column, at, panel), column.measurer()));
    }

    private Optional<Assistant.InheritanceMark> markAtMouse() {
        return componentAtMouse()
                .flatMap(panel -> GutterPainter.markAt(panel, SwingUtilities.convertPoint(column, at, panel)));
    }

    private boolean isOnTestMark() {
        return componentAtMouse()
                .filter(panel -> TestMarkPainter.isMarkAt(panel, SwingUtilities.convertPoint(column, at, panel)))
                .isPresent();
    }

    private void pressedInText(SheetRowComponent panel, MouseEvent event) {
        boolean left = SwingUtilities.isLeftMouseButton(event);
        boolean isMenu = SwingUtilities.isRightMouseButton(event);
        int offset = panel.editor().viewToModel2D(event.getPoint());
        column.keepForDrag(panel);
        if (left && !event.isShiftDown() && panel.isPicked()) {
            grabbedAt = at;
            return;
        }
        if (isMenu
                && (panel.isPicked()
                        || column.in(panel).stream().anyMatch(it -> it.start() <= offset && offset < it.end()))) {
            column.focusCaret();
            return;
        }

        selecting = left;
        if (left && event.isAltDown()) {
            moves.keepingExtraCarets(() -> {
                column.extraCarets().keepMain();
                moves.toPoint(event.getX(), at.y, false);
            });
            return;
        }
        moves.toPoint(event.getX(), at.y, left && event.isShiftDown());
        boolean withShortcutKey = (event.getModifiersEx() & column.getToolkit().getMenuShortcutKeyMaskEx()) != 0;
        if (SwingUtilities.isMiddleMouseButton(event) || (withShortcutKey && left)) {
            // Wait for the focus change, because the focus decides what the command applies to.
            host.backend().afterReads(() -> host.actions().run(WindowCommandIds.GO_TO_DEFINITION));
        } else if (left && event.getClickCount() > 1) {
            view.cursor().ifPresent(cursor -> clickedAgain(cursor, event.getClickCount()));
        }
    }

    /** A double click selects a word, or unfolds a shortened fragment. A third click selects the line. */
    private void clickedAgain(SheetCaret cursor, int clicks) {
        selecting = false;
        EditorBuffer buffer = cursor.buffer();
        int dot = cursor.editor().getCaretPosition();
        if (clicks == 2 && cursor.row().isFolded()) {
            view.toggleView(cursor);
        } else if (clicks == 2) {
            TextRange word = WordSplitter.wordAt(buffer.shown(), dot);
            moves.select(word.start(), word.end());
        } else {
            moves.select(buffer.lineStart(buffer.lineOf(dot)), buffer.lineEnd(buffer.lineOf(dot)));
        }
    }

    private void pressedBesideText(MouseEvent event) {
        Optional<PositionedRow> hit = column.rowAt(at.y);
        boolean left = SwingUtilities.isLeftMouseButton(event);
        if (hit.isEmpty()) {
            column.requestFocusInWindow();
            return;
        }
        Optional<Assistant.InheritanceMark> mark = markAtMouse().filter(any -> left);
        if (mark.isPresent()) {
            view.clicked(mark.get());
            return;
        }
        Optional<StageCheckBox> box = checkBoxAtMouse().filter(any -> left);
        if (box.isPresent()) {
            moves.toPoint(0, at.y, false);
            host.actions().run(box.get().command());
            return;
        }
        if (left && isOnTestMark()) {
            moves.toPoint(0, at.y, false);
            host.backend().afterReads(() -> host.actions().run(WindowCommandIds.RUN_HERE));
            return;
        }
        PositionedRow row = hit.get();
        int textX = textX(row);
        boolean onLabel = row.hasLabelAt(at.y, column.measurer())
                || (row.label() == PositionedRow.Label.BESIDE
                        && textX > column.measurer().textWidth(row.row(), row.entry(), column.getWidth()));
        if (event.isShiftDown()
                || column.picked().filter(picked -> picked.covers(row.row())).isEmpty()) {
            moves.toPoint(onLabel || textX < 0 ? 0 : textX + column.scrollX(), at.y, left && event.isShiftDown());
        }
        grabbedAt = left && (onLabel || textX < 0) && !event.isShiftDown() ? at : null;
        selecting = left && grabbedAt == null;
        if (left && onLabel && textX >= 0 && event.getClickCount() == 2) {
            host.actions().run(WindowCommandIds.OPEN_IN_FILE);
        }
    }

    private void dragged(MouseEvent event) {
        if (grabbedAt != null && (carrying || grabbedAt.distance(at) > px(DRAG_THRESHOLD))) {
            if (!carrying && column.picked().isEmpty()) {
                moves.expandFragmentSelection();
            }
            carrying = true;
            view.dragged(event);
        } else if (selecting) {
            autoScroll.start();
            followDrag();
        }
    }

    private void followDrag() {
        if (!selecting || !column.isShowing()) {
            autoScroll.stop();
            return;
        }
        scrollBy(at.y - Math.max(0, Math.min(column.getHeight(), at.y)));
        column.rowAt(at.y).ifPresent(hit -> {
            int x = textX(hit) + column.scrollX();
            // The label of the next entry still counts as the end of this one.
            boolean isOnLabel =
                    at.y < hit.y() + hit.textTop() && column.picked().isEmpty();
            if (selectsRectangle) {
                moves.extendRectangleTo(x, at.y);
            } else if (!isOnLabel || column.current().equals(column.componentOf(hit))) {
                moves.toPoint(x, at.y, true);
            }
        });
    }

    private void released(MouseEvent event) {
        autoScroll.stop();
        if (carrying) {
            view.dragged(event);
        } else if (grabbedAt != null && event.getComponent().equals(column)) {
            column.rowAt(at.y).ifPresent(this::clickedBesideText);
        } else if (grabbedAt != null) {
            column.rowAt(at.y).ifPresent(hit -> moves.toPoint(textX(hit) + column.scrollX(), at.y, false));
        }
        column.keepForDrag(null);
        carrying = false;
        grabbedAt = null;
        selecting = false;
    }

    private void clickedBesideText(PositionedRow row) {
        int textX = textX(row);
        int sidebarX = textX + column.measurer().textLeft();
        boolean onLabel = row.hasLabelAt(at.y, column.measurer());
        boolean onIcon = (onLabel || row.row().view() == View.TOC) && textX < 0 && textX >= -px(28);
        if (sidebarX < px(RowDecorationPainter.BAR_LEFT + 6)) {
            column.selectFragments(row.row(), row.row());
        } else if (onIcon) {
            MenuBuilder.popup(host.actions(), "Views").show(column, at.x, at.y + px(8));
        } else if (onLabel && textX < 0) {
            view.cursor().ifPresent(view::toggleView);
        } else if (textX < 0 && textX >= -px(GutterPainter.FOLDS_LEFT)) {
            column.current().ifPresent(this::toggleFold);
        }
    }

    private void toggleFold(SheetRowComponent panel) {
        CodeFolds.InRow folds = panel.folds();
        if (folds.isFolded(panel.caretLine())) {
            folds.unfold(panel.caretLine());
        } else if (panel.offersFoldAt(panel.caretLine())) {
            folds.fold(panel.caretLine());
        }
        column.arrange();
    }

    private void scrollBy(int pixels) {
        if (pixels != 0) {
            column.viewport().scrollBy(pixels);
            column.arrange();
        }
    }

    private int textX(PositionedRow row) {
        return at.x - column.measurer().textLeft() - column.measurer().insetOf(row.row(), row.entry());
    }

    private boolean isInSidebar(Point point) {
        return column.rowAt(point.y).filter(row -> textX(row) < 0).isPresent();
    }
}
