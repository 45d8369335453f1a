package sheets.ui.editor.view;

import java.util.List;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;
import sheets.core.text.LineIndex;
import sheets.ui.editor.host.SheetViewContext;
import sheets.ui.editor.layout.TextColumns;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetRow;
import sheets.ui.editor.row.SheetRowComponent;

/** Selects a rectangle, as one caret on each of its lines. It may cross fragments and entries. */
final class RectangleSelector {
    /** A line of a row, and a column on the screen. */
    private record Corner(int entry, SheetRow.Key row, int line, int column) {}

    private final SheetRowsPanel column;
    private final SheetModel model;
    private final SheetViewContext host;
    private @Nullable Corner anchor;
    private int leadColumn;

    RectangleSelector(SheetRowsPanel column, SheetModel model, SheetViewContext host) {
        this.column = column;
        this.model = model;
        this.host = host;
    }

    /** Makes the next {@link #extend} start a new rectangle. */
    void end() {
        anchor = null;
    }

    /**
     * Moves the corner at the caret.
     *
     * @param move moves the main caret
     * @param toColumn gives the corner's new column, from its old one and the caret's
     */
    void extend(Runnable move, IntBinaryOperator toColumn) {
        Corner from =
                anchor != null ? anchor : column.current().map(this::cornerAt).orElse(null);
        if (from == null) {
            return;
        }
        int oldColumn = anchor == null ? from.column() : leadColumn;
        column.extraCarets().clear();
        column.current()
                .ifPresent(panel -> panel.select(
                        panel.editor().getCaretPosition(), panel.editor().getCaretPosition()));
        move.run();
        anchor = from;
        column.current().ifPresent(panel -> {
            Corner lead = cornerAt(panel);
            leadColumn = toColumn.applyAsInt(oldColumn, lead.column());
            addCarets(from, lead);
            String text = panel.buffer().shown();
            int lineStart = panel.offsetOf(lead.line(), 0);
            panel.select(offsetAt(text, lineStart, from.column()), offsetAt(text, lineStart, leadColumn));
        });
    }

    private Corner cornerAt(SheetRowComponent panel) {
        int at = TextColumns.columnOf(
                panel.buffer().shown(),
                panel.editor().getCaretPosition(),
                host.fonts().tabWidth());
        return new Corner(
                model.listing().indexOf(panel.row().entry()), panel.row().key(), panel.caretLine(), at);
    }

    /** Adds a caret on each line from one corner up to the other. A line that ends left of the rectangle gets none. */
    private void addCarets(Corner from, Corner lead) {
        int cornersSeen = 0;
        for (int index = Math.max(0, Math.min(from.entry(), lead.entry()));
                index <= Math.max(from.entry(), lead.entry());
                index++) {
            SheetEntryViewModel entry = model.entryAt(index).orElse(null);
            for (SheetRow row : entry == null ? List.<SheetRow>of() : model.rowsOf(entry)) {
                String text = row.shownIn(host.texts());
                for (int line = 0, start = 0;
                        start <= text.length();
                        line++, start = LineIndex.endOfLine(text, start) + 1) {
                    boolean isLead = row.key().equals(lead.row()) && line == lead.line();
                    boolean isAnchor = row.key().equals(from.row()) && line == from.line();
                    int width = TextColumns.columnOf(
                            text, LineIndex.endOfLine(text, start), host.fonts().tabWidth());
                    if (entry != null
                            && !isLead
                            && (isAnchor || cornersSeen == 1)
                            && width >= Math.min(from.column(), leadColumn)) {
                        column.extraCarets()
                                .add(
                                        entry,
                                        row,
                                        offsetAt(text, start, from.column()),
                                        offsetAt(text, start, leadColumn));
                    }
                    cornersSeen += (isLead ? 1 : 0) + (isAnchor ? 1 : 0);
                }
            }
        }
    }

    private int offsetAt(String text, int lineStart, int wanted) {
        return TextColumns.offsetAt(text, lineStart, wanted, host.fonts().tabWidth());
    }
}
