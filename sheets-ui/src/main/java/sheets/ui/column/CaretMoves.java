package sheets.ui.column;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.ActionEvent;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import sheets.ui.look.Widgets;
import sheets.ui.sheet.Row;
import sheets.ui.sheet.SheetModel;

/** Moves the caret from row to row, so that a sheet feels like one document. */
final class CaretMoves {
    private final Column column;
    private final SheetModel model;

    CaretMoves(Column column, SheetModel model) {
        this.column = column;
        this.model = model;
    }

    void install(RowViewer viewer) {
        JTextArea editor = viewer.editor();
        atBorder(viewer, "UP", () -> sameLine(viewer, 0), () -> crossKeepingX(viewer, -1));
        atBorder(viewer, "DOWN", () -> sameLine(viewer, length(viewer)), () -> crossKeepingX(viewer, 1));
        atBorder(viewer, "LEFT", () -> editor.getSelectionEnd() == 0, () -> cross(viewer, -1, CaretMoves::length));
        atBorder(
                viewer, "RIGHT", () -> editor.getSelectionStart() == length(viewer), () -> cross(viewer, 1, next -> 0));
        Widgets.onKey(editor, "PAGE_UP", () -> page(viewer, -1));
        Widgets.onKey(editor, "PAGE_DOWN", () -> page(viewer, 1));
        for (String modifier : List.of("ctrl ", "meta ")) {
            Widgets.onKey(editor, modifier + "HOME", this::toStart);
            Widgets.onKey(editor, modifier + "END", this::toEnd);
        }
    }

    void toStart() {
        if (model.listing().size() > 0) {
            column.viewport().scrollToStart();
            enter(0, rows -> rows.get(0), false, viewer -> 0);
        }
    }

    void toEnd() {
        if (model.listing().size() > 0) {
            column.viewport().scrollTo(Integer.MAX_VALUE);
            enter(model.listing().size() - 1, rows -> rows.get(rows.size() - 1), false, CaretMoves::length);
        }
    }

    /** Puts the caret as near as it can to a point of the column. */
    void toPoint(int textX, int y) {
        List<Placed> rows = column.visibleRows();
        if (rows.isEmpty()) {
            column.requestFocusInWindow();
            return;
        }
        Placed hit = rows.stream().filter(row -> row.bottom() > y).findFirst().orElse(rows.get(rows.size() - 1));
        RowViewer viewer = column.enter(hit.block(), hit.row());
        int textY = Math.max(0, Math.min(y - hit.y() - hit.textTop(), hit.textHeight() - 1));
        viewer.editor().setCaretPosition(viewer.editor().viewToModel2D(new Point(Math.max(0, textX), textY)));
        viewer.editor().requestFocusInWindow();
    }

    /** Loads an entry if need be, and puts the caret in one of its rows. */
    void enter(int index, Function<List<Row>, Row> choose, boolean far, ToIntFunction<RowViewer> offset) {
        model.whenLoaded(index, block -> {
            if (column.isShowing()) {
                RowViewer viewer = column.enter(block, choose.apply(model.rowsOf(block)));
                viewer.editor().setCaretPosition(offset.applyAsInt(viewer));
                viewer.editor().requestFocusInWindow();
                column.revealCaret(far);
            }
        });
    }

    private void page(RowViewer viewer, int direction) {
        column.revealCaret(false);
        Rectangle caret = viewer.boundsOf(viewer.editor().getCaretPosition());
        int y = viewer.getY() + caret.y + caret.height / 2;
        int before = column.viewport().position();
        column.viewport().scrollBy(direction * (column.getHeight() - 2 * caret.height));
        column.arrange();
        if (column.viewport().position() != before) {
            toPoint(caret.x, y);
        } else if (direction < 0) {
            toStart();
        } else {
            toEnd();
        }
    }

    private void crossKeepingX(RowViewer viewer, int direction) {
        Point remembered = viewer.editor().getCaret().getMagicCaretPosition();
        int x = remembered == null ? viewer.boundsOf(viewer.editor().getCaretPosition()).x : remembered.x;
        cross(viewer, direction, next -> {
            int y = direction > 0 ? 1 : next.placed().textHeight() - 2;
            return next.editor().viewToModel2D(new Point(x, y));
        });
        column.current().ifPresent(next -> next.editor().getCaret().setMagicCaretPosition(new Point(x, 0)));
    }

    private void cross(RowViewer viewer, int direction, ToIntFunction<RowViewer> offset) {
        int entry = model.listing().indexOf(viewer.row().entry());
        if (entry < 0) {
            return;
        }
        List<Row.Key> keys =
                model.rowsOf(viewer.placed().block()).stream().map(Row::key).toList();
        int row = keys.indexOf(viewer.row().key()) + direction;
        if (row >= 0 && row < keys.size()) {
            enter(entry, rows -> rows.get(Math.min(row, rows.size() - 1)), false, offset);
        } else if (entry + direction < 0) {
            column.viewport().scrollToStart();
            column.arrange();
        } else if (entry + direction < model.listing().size()) {
            enter(entry + direction, rows -> rows.get(direction > 0 ? 0 : rows.size() - 1), false, offset);
        }
    }

    private static void atBorder(RowViewer viewer, String key, BooleanSupplier isAtBorder, Runnable cross) {
        JTextArea editor = viewer.editor();
        var within = editor.getActionForKeyStroke(KeyStroke.getKeyStroke(key));
        Widgets.onKey(editor, key, () -> {
            if (isAtBorder.getAsBoolean()) {
                cross.run();
            } else {
                within.actionPerformed(new ActionEvent(editor, ActionEvent.ACTION_PERFORMED, key));
            }
        });
    }

    /** Compares places on screen, since a note's lines wrap. */
    private static boolean sameLine(RowViewer viewer, int offset) {
        return viewer.boundsOf(viewer.editor().getCaretPosition()).y == viewer.boundsOf(offset).y;
    }

    private static int length(RowViewer viewer) {
        return viewer.editor().getDocument().getLength();
    }
}
