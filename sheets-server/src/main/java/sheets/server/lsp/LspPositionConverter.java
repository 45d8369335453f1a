package sheets.server.lsp;

import java.util.List;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;
import sheets.service.documents.Document;
import sheets.service.documents.DocumentRange;

/** Converts between a document's offsets and the protocol's lines and columns. Both count UTF-16 units. */
final class LspPositionConverter {
    private LspPositionConverter() {}

    /** As the protocol requires, a column past the end of its line means that end. A line past the last is an error. */
    static int offsetOf(Document document, Position position) {
        LineIndex lines = document.lines();
        int line = position.getLine();
        if (line < 0
                || position.getCharacter() < 0
                || line > lines.count()
                || (line == lines.count() && position.getCharacter() > 0)) {
            throw LspErrorFactory.invalid(document.path() + " has no position " + line + ":" + position.getCharacter()
                    + ". Its last line is " + (lines.count() - 1) + ".");
        }
        int start = lines.start(line);
        int end = line + 1 < lines.count()
                ? lines.start(line + 1) - 1
                : document.text().length();
        return start + Math.min(end - start, Math.max(0, position.getCharacter() - markWidth(document, line)));
    }

    static DocumentRange rangeIn(Document document, Range range) {
        int start = offsetOf(document, range.getStart());
        int end = offsetOf(document, range.getEnd());
        return new DocumentRange(document, Math.min(start, end), Math.max(start, end));
    }

    static Position positionOf(Document document, int offset) {
        int line = document.lines().lineAt(offset) - 1;
        return new Position(line, offset - document.lines().start(line) + markWidth(document, line));
    }

    static Range rangeOf(DocumentRange range) {
        return rangeOf(range.document(), range.start(), range.end());
    }

    static Range rangeOf(Document document, int start, int end) {
        return new Range(positionOf(document, start), positionOf(document, end));
    }

    static List<TextEdit> editsOf(Document document, List<Splice> splices) {
        return splices.stream()
                .map(it -> new TextEdit(
                        rangeOf(document, it.start(), it.end()), it.text().replace("\n", document.lineEnd())))
                .toList();
    }

    private static int markWidth(Document document, int line) {
        return line == 0 && document.hasByteOrderMark() ? 1 : 0;
    }
}
