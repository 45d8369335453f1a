package sheets.ui.editor.row;

import java.util.List;
import java.util.Optional;

/** What a row needs to know about the carets of its sheet. */
public interface SheetSelections {
    /** For a sheet with no caret, such as a printed one. */
    SheetSelections NONE = new SheetSelections() {
        @Override
        public List<RowSelection> in(SheetRowComponent row) {
            return List.of();
        }

        @Override
        public Optional<String> symbolAtCaret() {
            return Optional.empty();
        }
    };

    /** The carets in a row's document, including those outside the row. */
    List<RowSelection> in(SheetRowComponent row);

    /** What the name at the main caret refers to. Its other uses are highlighted. */
    Optional<String> symbolAtCaret();
}
