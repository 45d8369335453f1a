package sheets.ui.editor.view;

import static sheets.ui.look.Widgets.px;

import java.awt.Rectangle;
import java.util.List;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.SheetRowComponent;

/** Sets a sheet's scroll position so that the caret is in view. */
final class CaretScroller {
    private static final int LINES_AHEAD = 4;

    private CaretScroller() {}

    /**
     * Scrolls just enough. After a jump, which is {@code far}, puts an off-screen caret a third of the way down.
     *
     * @return whether it scrolled
     */
    static boolean reveal(SheetRowsPanel column, SheetModel model, SheetRowComponent panel, boolean far) {
        Rectangle caret = panel.caretBounds();
        boolean onLastLine = panel.caretLine() == panel.row().lineCount() - 1;
        int above = panel.caretLine() == 0 ? panel.placed().textTop() : 0;
        int below = caret.height + (onLastLine ? panel.placed().problemHeight() : 0) + px(6);
        int y = panel.getY() + caret.y;
        boolean inView = column.visibleRows().contains(panel.placed());
        // After a jump the user reads on, so a few lines below the caret must be visible too.
        int ahead = far
                ? caret.height
                        * Math.min(LINES_AHEAD, panel.buffer().lineCount() - 1 - panel.firstLine() - panel.caretLine())
                : 0;
        boolean scrolls = !inView || y < above || y + below + ahead > column.getHeight();
        if (scrolls) {
            boolean isAbove = inView ? y < above : isAboveView(column.visibleRows(), model, panel.row());
            // The fragment's start comes into view too, if there is room.
            int afar = caret.y < column.getHeight() * 2 / 3
                    ? Math.max(caret.y, column.getHeight() / 3)
                    : column.getHeight() / 3;
            int wanted = far ? afar : isAbove ? above : column.getHeight() - below;
            column.viewport().pin(panel.row().key(), wanted - caret.y);
        }
        int scrollX = column.scrollX();
        int room = panel.textWidth() - px(4);
        if (far && caret.x < room) {
            column.setScrollX(0);
        } else if (caret.x > scrollX + room) {
            column.setScrollX(caret.x - room + px(60));
        } else if (caret.x < scrollX) {
            column.setScrollX(caret.x < room ? 0 : caret.x - room / 2);
        }
        return scrolls || scrollX != column.scrollX();
    }

    private static boolean isAboveView(List<PositionedRow> visible, SheetModel model, SheetRow row) {
        if (visible.isEmpty()) {
            return true;
        }
        SheetRow first = visible.get(0).row();
        int order = model.listing().indexOf(row.entry()) - model.listing().indexOf(first.entry());
        return order < 0 || (order == 0 && row.line() < first.line());
    }
}
