package sheets.ui.editor.layout;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sheets.ui.editor.model.InlineDiff;
import sheets.ui.editor.model.InlineFragmentList;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.model.SheetRow;

/**
 * A row with its position and size in the column.
 *
 * @param heading a title above the label, for an inline list or a group of results; or empty
 * @param y from the top of its entry, or from the top of the column once it is on screen
 * @param textTop where its text starts, relative to {@code y}, below the label
 */
public record PositionedRow(
        SheetEntryViewModel entry,
        SheetRow row,
        String heading,
        Label label,
        boolean last,
        int y,
        int textTop,
        int textHeight,
        int problemHeight,
        int height) {
    /** Where the row has the name of its fragment. */
    public enum Label {
        NONE,
        ABOVE,
        /** Right of the text, so that a result takes only the height of its matching lines. */
        BESIDE
    }

    public static Optional<PositionedRow> among(List<PositionedRow> rows, SheetRow.@Nullable Key key) {
        return rows.stream().filter(it -> it.row.key().equals(key)).findFirst();
    }

    public PositionedRow movedTo(int newY) {
        return new PositionedRow(entry, row, heading, label, last, newY, textTop, textHeight, problemHeight, height);
    }

    /** Whether it has a label above its text. */
    public boolean labelled() {
        return label == Label.ABOVE;
    }

    /** Returns the loaded entry that the row comes from. In an inline list, that is the list's item. */
    public SheetEntryViewModel shown() {
        InlineFragmentList.RowPosition nested = row.nested();
        return nested == null ? entry : nested.entry();
    }

    /** Whether a y coordinate of the column is on the label above this row. */
    public boolean hasLabelAt(int pointY, RowMeasurer measurer) {
        int top = y + measurer.headingHeightOf(heading);
        return (labelled() || row.fragment().isSheet()) && pointY >= top && pointY < top + measurer.labelHeight();
    }

    /** The number in the file of one of the row's lines, or 0. */
    public int numberOf(int line) {
        InlineDiff diff = row.diff();
        if (diff != null) {
            return diff.lines().get(line).number();
        }
        return row.line() == 0 ? 0 : row.line() + line;
    }

    public int bottom() {
        return y + height;
    }
}
