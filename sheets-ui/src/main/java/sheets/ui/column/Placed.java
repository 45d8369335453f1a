package sheets.ui.column;

import sheets.ui.sheet.Block;
import sheets.ui.sheet.Diff;
import sheets.ui.sheet.Inline;
import sheets.ui.sheet.Row;

/**
 * A row with its position and size in the column.
 *
 * @param y from the top of its entry, or from the top of the column once it is on screen
 * @param textTop where its text starts, relative to {@code y}, below the label and blank lines
 * @param firstLine the number that its first line will have once the drafts above it are saved, or 0 for no line
 *     numbers
 * @param lineCount including the changes in its draft
 */
record Placed(
        Block block,
        Row row,
        boolean labelled,
        boolean last,
        int y,
        int textTop,
        int textHeight,
        int obstacleHeight,
        int height,
        int firstLine,
        int lineCount) {

    Placed movedTo(int newY) {
        return new Placed(
                block, row, labelled, last, newY, textTop, textHeight, obstacleHeight, height, firstLine, lineCount);
    }

    /** Returns the loaded entry that the row comes from. In an inline list, that is the list's item. */
    Block shown() {
        Inline.Nested nested = row.nested();
        return nested == null ? block : nested.block();
    }

    /** Whether a y coordinate of the column is on this row's label. */
    boolean hasLabelAt(int pointY, Ruler ruler) {
        int top = y + ruler.headingHeightOf(row);
        return (labelled || row.fragment().isSheet()) && pointY >= top && pointY < top + ruler.labelHeight();
    }

    /** The number in the file of one of the row's lines, or 0. */
    int numberOf(int line) {
        Diff diff = row.diff();
        if (diff != null) {
            return diff.lines().get(line).number();
        }
        return firstLine == 0 ? 0 : firstLine + line;
    }

    int bottom() {
        return y + height;
    }
}
