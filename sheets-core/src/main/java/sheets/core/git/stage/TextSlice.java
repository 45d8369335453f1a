package sheets.core.git.stage;

import java.util.List;
import java.util.stream.IntStream;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.text.LineIndex;

/** A range of a file's text, with its own line ends. */
record TextSlice(ComparedFile file, int start, int end) {
    static TextSlice of(ComparedFragment fragment) {
        return fragment.index() == 0
                ? new TextSlice(fragment.file(), 0, fragment.file().rawText().length())
                : new TextSlice(
                        fragment.file(),
                        fragment.node().start(),
                        fragment.node().end());
    }

    String text() {
        return file.rawText().substring(start, end);
    }

    TextSlice between(int newStart, int newEnd) {
        return new TextSlice(file, newStart, newEnd);
    }

    /** Each with its line end. */
    List<TextSlice> lines() {
        var index = new LineIndex(text());
        return IntStream.range(0, index.count())
                .mapToObj(line -> between(start + index.start(line), start + index.start(line + 1)))
                .filter(line -> line.start < line.end)
                .toList();
    }

    TextSlice firstLineWithoutEnd() {
        return between(start, start + LineIndex.endOfLine(text(), 0));
    }

    boolean endsWithLineEnd() {
        return text().endsWith("\n") || text().endsWith("\r");
    }

    /** Where the white space at its end starts. */
    int endOfContent() {
        return start + text().stripTrailing().length();
    }

    /** Where the white space, commas and semicolons at its start end. */
    int endOfSeparators() {
        String text = file.rawText();
        int at = start;
        while (at < end
                && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == ',' || text.charAt(at) == ';')) {
            at++;
        }
        return at;
    }

    boolean isOnlySeparators() {
        return endOfSeparators() == end;
    }
}
