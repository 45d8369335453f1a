package sheets.ui.editor.model;

import java.util.List;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.core.text.Indentation;
import sheets.core.text.LineIndex;
import sheets.ui.editor.buffer.DraftedText;
import sheets.ui.editor.buffer.FragmentRange;
import sheets.ui.editor.buffer.FragmentViewModel;
import sheets.ui.editor.buffer.OpenFragments;

/**
 * A place to put the caret.
 *
 * @param line in the file, or 0 for the fragment's start
 * @param column in the file from 0, or {@link #AFTER_INDENT}
 */
public record CaretDestination(FragmentId fragment, List<FragmentId> owners, int line, int column) {
    public static final int AFTER_INDENT = -1;

    /** Returns the place of the declaration, below any doc comment. Reads the snapshot. */
    public static CaretDestination of(Fragment fragment) {
        int line = fragment.shownPlace()
                .map(place -> place.line() + fragment.view(View.HEADER).linesSkipped())
                .orElse(0);
        return new CaretDestination(fragment.id(), FragmentViewModel.ownersOf(fragment), line, AFTER_INDENT);
    }

    /** Returns the place of an offset in the fragment's saved text or draft. Reads the snapshot. */
    public static CaretDestination of(Fragment fragment, String text, int offset) {
        int line = fragment.shownPlace().orElseThrow().line() + FragmentViewModel.lineEnds(text.substring(0, offset));
        int lineStart = text.lastIndexOf('\n', offset - 1) + 1;

        return new CaretDestination(fragment.id(), FragmentViewModel.ownersOf(fragment), line, offset - lineStart);
    }

    /** Returns the place of an offset in a document's full text. */
    public static CaretDestination at(DraftedText document, int offset) {
        FragmentRange range = document.around(offset, offset);
        String before = range.draft().substring(0, range.toDraft(offset));
        FragmentViewModel fragment = range.fragment();
        int line = fragment.line() + FragmentViewModel.lineEnds(before);
        return new CaretDestination(
                fragment.id(), fragment.owners(), line, before.length() - before.lastIndexOf('\n') - 1);
    }

    /** Returns the place after the indentation of a line of the file, or for 0 the fragment's start. */
    public static CaretDestination onLine(FragmentViewModel fragment, int line) {
        return new CaretDestination(fragment.id(), fragment.owners(), line, AFTER_INDENT);
    }

    public CaretDestination at(int newLine, int newColumn) {
        return new CaretDestination(fragment, owners, newLine, newColumn);
    }

    /** Returns the offset in a document's full text. The drafts above the fragment do not shift its lines. */
    public int offsetIn(DraftedText document) {
        FragmentRange range = document.rangeOf(fragment).orElse(document.root());
        String text = range.draft();
        var lines = new LineIndex(text);
        int start = lines.start(Math.max(0, Math.min(line - range.fragment().line(), lines.count() - 1)));
        String content = text.substring(start, LineIndex.endOfLine(text, start));
        int wanted = column == AFTER_INDENT ? Indentation.of(content).length() : column;
        return range.toText(start + Math.min(wanted, content.length()));
    }

    /** Returns the row, among those of one entry, that has this place or is nearest above it. */
    public SheetRow among(List<SheetRow> rows, OpenFragments texts) {
        DraftedText document = texts.textOf(rows.get(0).lines().document());
        int wanted = FragmentViewModel.lineEnds(document.text().substring(0, offsetIn(document)));
        return rows.stream()
                .filter(row ->
                        row.isInSameDocumentAs(rows.get(0)) && row.lines().first() <= wanted)
                .reduce((upper, lower) -> lower)
                .orElse(rows.get(0));
    }
}
