package sheets.ui.editor.view;

import java.awt.Point;
import java.awt.Rectangle;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import sheets.core.model.FragmentId;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.PositionedRow;
import sheets.ui.editor.model.CaretDestination;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.SheetRowComponent;

/**
 * Moves the main caret within a row and from row to row, so that a sheet feels like one document. A selection of text
 * runs through all rows of one entry. Past an entry's border, it becomes one of whole fragments. Directions are -1 and 1.
 */
public final class CaretNavigator {
    private final SheetRowsPanel column;
    private final SheetModel model;
    private final SheetViewContext host;
    private final RectangleSelector rectangle;
    /** The x coordinate that moving up and down keeps to, or -1. */
    private int goalX = -1;

    private boolean keepsExtraCarets;

    CaretNavigator(SheetRowsPanel column, SheetModel model, SheetViewContext host) {
        this.column = column;
        this.model = model;
        this.host = host;
        rectangle = new RectangleSelector(column, model, host);
    }

    /** Moves to the offset that {@code motion} returns. At the edge of the text, it goes to the next row. */
    public void horizontally(int direction, boolean extend, IntUnaryOperator motion) {
        column.current().ifPresent(panel -> {
            int dot = panel.editor().getCaretPosition();
            int wanted = motion.applyAsInt(dot);
            boolean isInOtherRow =
                    !panel.holds(wanted) && rowShowing(panel, wanted).isPresent();
            int target = isInOtherRow ? wanted : panel.visibleOffset(wanted, direction);
            if (extend && (column.picked().isPresent() || (target == dot && (wanted != dot || !isFileText(panel))))) {
                extendPick(panel, direction);
            } else if (target == dot
                    && !extend
                    && panel.editor().getSelectedText() == null
                    && column.picked().isEmpty()) {
                step(panel, direction, any -> true, false, next -> direction > 0 ? next.start() : next.end());
            } else if (isInOtherRow) {
                land(
                        panel.placed().entry(),
                        rowShowing(panel, wanted).orElseThrow(),
                        extend,
                        next -> next.visibleOffset(wanted, direction));
            } else {
                to(target, extend);
            }
        });
    }

    /** Moves to an offset of the caret's buffer. */
    public void to(int offset, boolean extend) {
        column.current()
                .ifPresent(panel -> select(extend ? panel.editor().getCaret().getMark() : offset, offset));
    }

    /** Selects a range of the caret's buffer. */
    public void select(int mark, int dot) {
        goalX = -1;
        rectangle.end();
        column.clearFragmentSelection();
        if (!keepsExtraCarets) {
            column.extraCarets().clear();
        }
        column.select(mark, dot);
    }

    /** Runs a move of the main caret. Any other move removes the extra carets. */
    public void keepingExtraCarets(Runnable move) {
        boolean outer = keepsExtraCarets;
        keepsExtraCarets = true;
        try {
            move.run();
        } finally {
            keepsExtraCarets = outer;
        }
        if (!outer) {
            column.extraCarets().dropOverlapping(model);
        }
    }

    /** Runs a move of the main caret, and selects the rectangle from where the first such move began. */
    public void extendRectangle(Runnable move, boolean keepsColumn) {
        rectangle.extend(move, (old, atCaret) -> keepsColumn ? old : atCaret);
    }

    /** Like {@link #extendRectangle}, for the mouse, which can be right of a line's end. */
    void extendRectangleTo(int textX, int y) {
        rectangle.extend(
                () -> toPoint(textX, y, false),
                (old, atCaret) ->
                        column.current().map(panel -> panel.columnAt(textX)).orElse(old));
    }

    /** Moves a line up or down, and stays in the column that the caret started from. */
    public void vertically(int direction, boolean extend) {
        column.current().ifPresent(panel -> {
            Rectangle caret = panel.caretBounds();
            int x = goalX < 0 ? caret.x : goalX;
            int edge = panel.visibleOffset(direction > 0 ? panel.end() : panel.start(), -direction);
            ToIntFunction<SheetRowComponent> nearEdge = next -> next.editor()
                    .viewToModel2D(
                            new Point(x, direction > 0 ? 1 : next.placed().textHeight() - 2));
            if (extend && column.picked().isPresent()) {
                extendPick(panel, direction);
            } else if (caret.height == 0) {
                // A page that has not been laid out yet has lines, but no geometry.
                to(panel.offsetOf(panel.caretLine() + direction, panel.caretColumn()), extend);
            } else if (panel.boundsOf(edge).y != caret.y) {
                int y = caret.y - panel.placed().textTop() + caret.height / 2 + direction * caret.height;
                to(panel.editor().viewToModel2D(new Point(x, y)), extend);
            } else if (!extend) {
                to(panel.editor().getCaretPosition(), false);
                step(panel, direction, any -> true, false, nearEdge);
            } else if (nextRow(panel, direction, panel.row()::sharesTextWith).isPresent()) {
                step(panel, direction, panel.row()::sharesTextWith, true, nearEdge);
            } else if (isFileText(panel)) {
                to(edge, true);
            } else {
                extendPick(panel, direction);
            }
            goalX = x;
        });
    }

    /** Moves to the start of the next fragment. Backwards, moves to the start of this one or the previous one. */
    public void toFragment(int direction, boolean extend) {
        column.current().ifPresent(panel -> {
            int start = panel.visibleOffset(panel.start(), 1);
            if (extend) {
                extendPick(panel, direction);
            } else if (direction < 0
                    && !panel.row().isBlank()
                    && panel.firstLine() + panel.caretLine() > panel.buffer().lineOf(start)) {
                to(start, false);
            } else {
                column.clearFragmentSelection();
                step(panel, direction, row -> !row.isBlank(), false, SheetRowComponent::start);
            }
        });
    }

    public void page(int direction, boolean extend) {
        column.revealCaret(false);
        column.current().ifPresent(panel -> {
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
            go(0, rows -> rows.get(0), false, extend, SheetRowComponent::start);
        } else {
            column.viewport().scrollTo(Integer.MAX_VALUE);
            go(model.listing().size() - 1, rows -> rows.get(rows.size() - 1), false, extend, SheetRowComponent::end);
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
        // The row's layout may change when it gets the caret, so ask the component that the user sees.
        var point = new Point(Math.max(0, textX), textY);
        int offset = column.componentOf(hit)
                .map(seen -> seen.editor().viewToModel2D(point))
                .orElse(0);
        land(hit.entry(), hit.row(), extend, panel -> offset);
    }

    /** Loads an entry if need be, and puts the caret in one of its rows. */
    void enter(
            int index,
            Function<List<SheetRow>, SheetRow> choose,
            boolean far,
            ToIntFunction<SheetRowComponent> offset) {
        go(index, choose, far, false, offset);
    }

    void enter(int index, CaretDestination spot) {
        enter(index, rows -> spot.among(rows, host.texts()), true, panel -> {
            int offset = panel.document()
                    .map(document -> panel.buffer().toShown(spot.offsetIn(document.text())))
                    .orElseGet(() -> panel.offsetOf(spot.line() - panel.row().line(), CaretDestination.AFTER_INDENT));
            if (spot.line() > 0) {
                panel.uncover(offset);
            }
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
        Optional<SheetRowComponent> old = column.current();
        int mark = old.map(panel -> panel.editor().getCaret().getMark()).orElse(0);
        Optional<SheetRow> pickFrom = column.pickAnchor()
                .or(() -> old.filter(panel -> !panel.row().key().equals(row.key())
                                && !panel.row().sharesTextWith(row))
                        .map(this::rowOfMark));
        SheetRowComponent panel = column.enter(loaded, row);
        int dot = panel.visibleOffset(offset.applyAsInt(panel), 1);
        select(extend && old.isPresent() && pickFrom.isEmpty() ? mark : dot, dot);
        if (extend) {
            pickFrom.ifPresent(anchor -> column.selectFragments(anchor, row));
        }
        column.focusCaret();
    }

    /** Extends the selection of whole fragments. The first step selects only those that the selection is in. */
    private void extendPick(SheetRowComponent panel, int direction) {
        Optional<FragmentSelection> picked = column.picked();
        if (picked.isEmpty()) {
            column.selectFragments(rowOfMark(panel), panel.row());
            return;
        }
        SheetRow anchor = column.pickAnchor().orElseThrow();
        Predicate<SheetRow> changesSelection = row -> !row.isBlank()
                && FragmentSelection.between(model, anchor, row)
                        .filter(picked.get()::isSameAs)
                        .isEmpty();
        step(panel, direction, changesSelection, true, next -> direction > 0 ? next.end() : next.start());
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
        Optional<SheetRow> next = nextRow(panel, direction, willDo);
        if (next.isPresent()) {
            land(panel.placed().entry(), next.get(), extend, offset);
            column.revealCaret(false);
        } else if (entry + direction < 0) {
            column.viewport().scrollToStart();
            column.arrange();
        } else if (entry + direction < model.listing().size()) {
            go(entry + direction, rows -> rows.get(direction > 0 ? 0 : rows.size() - 1), false, extend, offset);
        }
    }

    private Optional<SheetRow> nextRow(SheetRowComponent panel, int direction, Predicate<SheetRow> willDo) {
        List<SheetRow> rows = model.rowsOf(panel.placed().entry());
        int own = rows.stream().map(SheetRow::key).toList().indexOf(panel.row().key());
        return Stream.iterate(own + direction, index -> index >= 0 && index < rows.size(), index -> index + direction)
                .map(rows::get)
                .filter(willDo)
                .findFirst();
    }

    /** The row that shows an offset of a component's buffer as text. */
    private Optional<SheetRow> rowShowing(SheetRowComponent panel, int offset) {
        int line = panel.buffer().lineOf(offset);
        return model.rowsOf(panel.placed().entry()).stream()
                .filter(row -> row.sharesTextWith(panel.row()) && row.lines().contains(line))
                .findFirst();
    }

    private SheetRow rowOfMark(SheetRowComponent panel) {
        return rowShowing(panel, panel.editor().getCaret().getMark()).orElse(panel.row());
    }

    /** Whether the row is part of a file's tab, where a selection never grows beyond the text. */
    private boolean isFileText(SheetRowComponent panel) {
        return model.isFileView() && !panel.row().isFixed() && panel.row().nested() == null;
    }

    /** Whether an offset of the caret's buffer is on a line that is shown. */
    public boolean isShown(int offset) {
        return column.current().stream()
                .allMatch(panel -> panel.holds(offset)
                        ? panel.visibleOffset(offset, 1) == offset
                        : rowShowing(panel, offset).isPresent());
    }

    /** The first offset of the caret's row that is shown. */
    public int firstVisibleOffset() {
        return column.current()
                .map(panel -> panel.visibleOffset(panel.start(), 1))
                .orElse(0);
    }

    /** Shows the lines that hide an offset of the caret's buffer. */
    public void uncover(int offset) {
        column.current().ifPresent(panel -> {
            panel.uncover(offset);
            panel.document()
                    .map(document -> document.rangeAt(offset).fragment())
                    .ifPresent(fragment -> model.peek(panel.row().entry(), fragment.id(), fragment.owners()));
        });
        column.arrange();
    }
}
