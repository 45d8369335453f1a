package sheets.ui.editor.model;

import java.util.List;
import java.util.Optional;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.buffer.FragmentViewModel;

/**
 * A place to put the caret.
 *
 * @param line in the file, or 0 for the fragment's start
 * @param column in the shown text from 0, or {@link #AFTER_INDENT}
 */
public record CaretDestination(FragmentId fragment, List<FragmentId> owners, int line, int column) {
    public static final int AFTER_INDENT = -1;

    /** Returns the place of the declaration, below any doc comment. Reads the snapshot. */
    public static CaretDestination of(Fragment fragment) {
        int line = fragment.place()
                .map(place -> place.line() + fragment.view(View.HEADER).linesSkipped())
                .orElse(0);
        return new CaretDestination(fragment.id(), FragmentViewModel.ownersOf(fragment), line, AFTER_INDENT);
    }

    /** Returns the place of an offset in the fragment's saved text or draft. Reads the snapshot. */
    public static CaretDestination of(Fragment fragment, String text, int offset) {
        int line = fragment.place().orElseThrow().line() + FragmentViewModel.lineEnds(text.substring(0, offset));
        int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
        int column = offset - lineStart - CommonIndent.of(text).indent().length();
        return new CaretDestination(fragment.id(), FragmentViewModel.ownersOf(fragment), line, Math.max(0, column));
    }

    /** Returns the place after the indentation of a line of the file, or for 0 the fragment's start. */
    public static CaretDestination onLine(FragmentViewModel fragment, int line) {
        return new CaretDestination(fragment.id(), fragment.owners(), line, AFTER_INDENT);
    }

    /** Returns the file that contains a fragment, or the fragment itself if it is a file. Reads the snapshot. */
    public static Optional<Fragment> fileOf(Fragment fragment) {
        Kind kind = fragment.kind();
        return kind.is(Kind.FILE) || kind.is(Kind.TEXT)
                ? Optional.of(fragment)
                : fragment.owner().flatMap(CaretDestination::fileOf);
    }

    public CaretDestination at(int newLine, int newColumn) {
        return new CaretDestination(fragment, owners, newLine, newColumn);
    }

    public SheetRow among(List<SheetRow> rows) {
        SheetRow nearest = rows.get(0);
        for (SheetRow row : rows) {
            if (row.nested() != null) {
                continue;
            }
            if (row.fragment().id().equals(fragment) && row.fragment().members().isEmpty()) {
                // A draft may have more lines than its place in the file.
                return row;
            }
            if (line == 0 && row.fragment().isWithin(fragment)) {
                return row;
            }
            nearest = line > 0 && row.line() - row.blankLines() <= line ? row : nearest;
        }
        return nearest;
    }
}
