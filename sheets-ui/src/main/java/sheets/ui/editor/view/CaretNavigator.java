package sheets.ui.editor.view;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import javax.swing.JTextArea;
import sheets.core.model.FragmentId;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.SheetRowComponent;

/**
 * Moves the caret within a row and from row to row, so that a sheet feels like one document. A move that extends the
 * selection past a border selects whole fragments. Directions are -1 and 1.
 */
public final class CaretNavigator {
    private final SheetRowsPanel column;
    private final SheetModel model;

    CaretNavigator(SheetRowsPanel column, SheetModel model) {
        this.column = column;
        this.model = model;
    }

    /** Moves to the offset that {@code motion} returns. If the caret would not move, it goes to the next row. */
    public void horizontally(int direction, boolean extend, IntUnaryOperator motion) {
        column.current().ifPresent(panel -> {
            int dot = panel.editor().getCaretPosition();
            int target = panel.visibleOffset(motion.applyAsInt(dot), direction);
            if (extend && (target == dot || column.picked().isPresent())) {
                extendPick(panel, direction);
            } else if (target == dot
                    && panel.editor().getSelectedText() == null
                    && column.picked().isEmpty()) {
                cross(panel, direction, next -> direction > 0 ? 0 : length(next));
            } else {
                to(target, extend);
            }
        });
    }

    public void to(int offset, boolean extend) {
        column.clearFragmentSelection();
        column.current().ifPresent(panel -> {
            if (extend) {
                panel.editor().moveCaretPosition(offset);
            } else {
                panel.editor().setCaretPosition(offset);
            }
            panel.editor().getCaret().setMagicCaretPosition(null);
        });
    }

    /** Moves a line up or down, and stays in the column that the caret started from. */
    public void vertically(int direction, boolean extend) {
        column.current().ifPresent(panel -> {
            JTextArea editor = panel.editor();
            Rectangle caret = panel.caretBounds();
            Point remembered = editor.getCaret().getMagicCaretPosition();
            int x = remembered == null ? caret.x : remembered.x;
            int edge = panel.visibleOffset(direction > 0 ? length(panel) : 0, -direction);
            if (extend && column.picked().isPresent()) {
                extendPick(panel, direction);
            } else if (caret.height == 0) {
                // A page that has not been laid out yet has lines, but no geometry.
                to(panel.offsetOf(panel.caretLine() + direction, panel.caretColumn()), extend);
            } else if (panel.boundsOf(edge).y != caret.y) {
                int y = caret.y - panel.placed().textTop() + caret.height / 2 + direction * caret.height;
                to(editor.viewToModel2D(new Point(x, y)), extend);
            } else if (extend) {
                extendPick(panel, direction);
            } else {
                to(editor.getCaretPosition(), false);
                cross(panel, direction, next -> {
                    int y = direction > 0 ? 1 : next.placed().textHeight() - 2;
                    return next.editor().viewToModel2D(new Point(x, y));
                });
            }
            column.current().ifPresent(now -> now.editor().getCaret().setMagicCaretPosition(new Point(x, 0)));
        });
    }

    /** Moves to the start of the next fragment. Backwards, moves to the start of this one or the previous one. */
    public void toFragment(int direction, boolean extend) {
        column.current().ifPresent(panel -> {
            if (extend) {
                extendPick(panel, direction);
            } else if (direction < 0 && panel.caretLine() > panel.buffer().lineOf(panel.visibleOffset(0, 1))) {
                to(panel.visibleOffset(0, 1), false);
            } else {
                column.clearFragmentSelection();
                cross(panel, direction, next -> 0);
            }
        });
    }

    public void page(int direction, boolean extend) {
        column.current().ifPresent(panel -> {
            column.revealCaret(false);
            Rectangle caret = panel.caretBounds();
            int y = panel.getY() + caret.y + caret.height / 2;
            int before = column.viewport().position();
            column.viewport().scrollBy(direction * (column.getHeight() - 2 * caret.height));
            column.arrange();
            if (column.viewport().position() == before) {
                toEdge(direction, extend);
            } else {
                toPoint(caret.x, y, extend);
            }
        });
    }

    public void toEdge(int direction, boolean extend) {
        if (model.listing().size() == 0) {
            return;
        }
        if (direction < 0) {
            column.viewport().scrollToStart();
            go(0, rows -> rows.get(0), false, extend, panel -> 0);
        } else {
            column.viewport().scrollTo(Integer.MAX_VALUE);
            go(model.listing().size() - 1, rows -> rows.get(rows.size() - 1), false, extend, CaretNavigator::length);
        }
    }

    /** Selects the caret's fragment, or if that is selected already, the class around it. */
    public void expandFragmentSelection() {
        column.current().ifPresent(panel -> {
            List<FragmentId> owners = column.picked()
                    .filter(FragmentSelection::isOfMembers)
                    .map(picked -> picked.members().get(0).owners())
                    .orElse(List.of());
            SheetRow row = model.rowsOf(panel.placed().entry()).stream()
                    .filter(each -> !owners.isEmpty() && each.fragment().id().equals(owners.get(owners.size() - 1)))
                    .findFirst()
                    .orElse(panel.row());
            if (column.picked().isPresent() && row.equals(panel.row())) {
                selectAllFragments();
            } else {
                column.selectFragments(row, row);
            }
        });
    }

    /** Selects every entry, or the whole file, without moving the caret. */
    public void selectAllFragments() {
        if (model.listing().size() > 0) {
            model.whenComplete(() -> model.whenLoaded(
                    0,
                    first -> model.whenLoaded(model.listing().size() - 1, last -> {
                        List<SheetRow> rows = model.rowsOf(last);
                        column.selectFragments(model.rowsOf(first).get(0), rows.get(rows.size() - 1));
                    })));
        }
    }

    /** Puts the caret nearest to a point. {@code textX} is relative to the row's text, and {@code y} to the column. */
    void toPoint(int textX, int y, boolean extend) {
        PositionedRow hit = column.rowAt(y).orElse(null);
        if (hit == null) {
            column.requestFocusInWindow();
            return;
        }
        int textY = Math.max(0, Math.min(y - hit.y() - hit.textTop(), hit.textHeight() - 1));
        var point = new Point(Math.max(0, textX), textY);
        land(hit.entry(), hit.row(), extend, panel -> panel.editor().viewToModel2D(point));
    }

    /** Loads an entry if need be, and puts the caret in one of its rows. */
    void enter(
            int index,
            Function<List<SheetRow>, SheetRow> choose,
            boolean far,
            ToIntFunction<SheetRowComponent> offset) {
        go(index, choose, far, false, offset);
    }

    /** @param added the line at which a new, unsaved fragment starts inside the draft of the spot's fragment */
    void enter(int index, CaretDestination spot, OptionalInt added) {
        boolean isAdded = added.isPresent() && spot.line() >= added.getAsInt();
        Function<List<SheetRow>, SheetRow> choose = rows -> rows.stream()
                .filter(row ->
                        isAdded && row.isAddition() && row.fragment().members().isEmpty())
                .filter(row -> row.fragment().id().equals(spot.fragment()))
                .findFirst()
                .orElseGet(() -> spot.among(rows));
        enter(index, choose, true, panel -> {
            SheetRow row = panel.row();
            int first = row.isAddition() ? added.orElse(row.line()) : row.line();
            int offset = panel.offsetOf(spot.line() - first, spot.column());
            panel.buffer().folds().uncover(panel.buffer().lineOf(offset));
            return offset;
        });
    }

    private void go(
            int index,
            Function<List<SheetRow>, SheetRow> choose,
            boolean far,
            boolean extend,
            ToIntFunction<SheetRowComponent> offset) {
        Runnable move = () -> model.whenLoaded(index, loaded -> {
            if (column.isShowing()) {
                land(loaded, choose.apply(model.rowsOf(loaded)), extend, offset);
                column.revealCaret(far);
            }
        });
        if (extend) {
            model.whenComplete(move);
        } else {
            move.run();
        }
    }

    private void land(
            SheetEntryViewModel loaded, SheetRow row, boolean extend, ToIntFunction<SheetRowComponent> offset) {
        Optional<SheetRow> from = column.pickAnchor()
                .or(() -> column.current()
                        .map(SheetRowComponent::row)
                        .filter(old -> !old.key().equals(row.key())));
        SheetRowComponent panel = column.enter(loaded, row);
        to(panel.visibleOffset(offset.applyAsInt(panel), 1), extend && from.isEmpty());
        if (extend) {
            from.ifPresent(anchor -> column.selectFragments(anchor, row));
        }
        column.focusCaret();
    }

    /** Extends the selection of whole fragments. The first step across a border selects only the caret's fragment. */
    private void extendPick(SheetRowComponent panel, int direction) {
        Optional<FragmentSelection> picked = column.picked();
        if (picked.isEmpty()) {
            column.selectFragments(panel.row(), panel.row());
            return;
        }
        SheetRow anchor = column.pickAnchor().orElseThrow();
        Predicate<SheetRow> changesSelection = row -> FragmentSelection.between(model, anchor, row)
                .filter(picked.get()::isSameAs)
                .isEmpty();
        step(panel, direction, changesSelection, true, next -> direction > 0 ? length(next) : 0);
    }

    private void cross(SheetRowComponent panel, int direction, ToIntFunction<SheetRowComponent> offset) {
        step(panel, direction, any -> true, false, offset);
    }

    /** Moves to the entry's next row that the predicate accepts, or else into the next entry. */
    private void step(
            SheetRowComponent panel,
            int direction,
            Predicate<SheetRow> willDo,
            boolean extend,
            ToIntFunction<SheetRowComponent> offset) {
        int entry = model.listing().indexOf(panel.row().entry());
        if (entry < 0) {
            return;
        }
        List<SheetRow> rows = model.rowsOf(panel.placed().entry());
        int row = rows.stream().map(SheetRow::key).toList().indexOf(panel.row().key()) + direction;
        while (row >= 0 && row < rows.size() && !willDo.test(rows.get(row))) {
            row += direction;
        }
        int found = row;
        if (row >= 0 && row < rows.size()) {
            go(entry, now -> now.get(Math.min(found, now.size() - 1)), false, extend, offset);
        } else if (entry + direction < 0) {
            column.viewport().scrollToStart();
            column.arrange();
        } else if (entry + direction < model.listing().size()) {
            go(entry + direction, now -> now.get(direction > 0 ? 0 : now.size() - 1), false, extend, offset);
        }
    }

    private static int length(SheetRowComponent panel) {
        return panel.editor().getDocument().getLength();
    }

    public int firstVisibleOffset(int offset) {
        return column.current().map(panel -> panel.visibleOffset(offset, 1)).orElse(offset);
    }

    public void uncover(int offset) {
        column.current().ifPresent(panel -> panel.uncover(offset));
        column.arrange();
    }
}
