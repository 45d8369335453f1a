package sheets.ui.editor.buffer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import javax.swing.text.Position;
import org.jspecify.annotations.Nullable;

/** The folded ranges of one buffer. A fold lies within one row, and its first and last lines stay visible. */
public final class CodeFolds {
    private final EditorBuffer buffer;
    /** A position on the first line of each folded range. */
    private final List<Position> marks = new ArrayList<>();

    CodeFolds(EditorBuffer buffer) {
        this.buffer = buffer;
    }

    boolean isEmpty() {
        return marks.isEmpty();
    }

    InRow in(int firstLine, int lineCount) {
        return new InRow(firstLine, lineCount);
    }

    /** The folds of one row, valid until the text changes. Lines count from the row's first. */
    public final class InRow {
        private final int firstLine;
        private final int lineCount;
        private @Nullable NavigableMap<Integer, Integer> foldable;

        private InRow(int firstLine, int lineCount) {
            this.firstLine = firstLine;
            this.lineCount = lineCount;
        }

        /** Maps the first to the last line of each foldable range: a bracket pair or comment with lines inside it. */
        public NavigableMap<Integer, Integer> foldableRanges() {
            if (foldable == null) {
                foldable = new TreeMap<>();
                TokenizedText tokens = buffer.colouring();
                int rowEnd = buffer.lineEnd(firstLine + lineCount - 1);
                for (int token = tokens.indexAfter(buffer.lineStart(firstLine));
                        token < tokens.size() && tokens.start(token) < rowEnd;
                        token++) {
                    int start = tokens.start(token);
                    int end = tokens.opens(token) ? tokens.partnerOf(start) : tokens.end(token) - 1;
                    if (end > start + 2 && end <= rowEnd && lineOf(start) >= 0 && lineOf(end) > lineOf(start) + 1) {
                        foldable.merge(lineOf(start), lineOf(end), Math::max);
                    }
                }
            }
            return foldable;
        }

        public BitSet hiddenLines() {
            var hidden = new BitSet();
            marks.removeIf(mark -> holds(mark) && !foldableRanges().containsKey(lineOf(mark)));
            marks.stream()
                    .filter(this::holds)
                    .map(this::lineOf)
                    .forEach(line ->
                            hidden.set(line + 1, requireNonNull(foldableRanges().get(line))));
            return hidden;
        }

        public boolean isFolded(int line) {
            return marks.stream().anyMatch(mark -> lineOf(mark) == line);
        }

        /** Returns the first line of the innermost unfolded range that contains a line. */
        public Optional<Integer> around(int line) {
            return foldableRanges().headMap(line, true).descendingMap().entrySet().stream()
                    .filter(range -> range.getValue() >= line && !isFolded(range.getKey()))
                    .map(Map.Entry::getKey)
                    .findFirst();
        }

        /** Returns the outermost ranges' first lines, skipping one that ends the row, such as a method's body. */
        public List<Integer> outermost() {
            List<Integer> chosen = new ArrayList<>();
            int reached = 0;
            for (Map.Entry<Integer, Integer> range : foldableRanges().entrySet()) {
                if (range.getKey() >= reached && range.getValue() < lineCount - 1) {
                    chosen.add(range.getKey());
                    reached = range.getValue();
                }
            }
            return chosen;
        }

        public void fold(int line) {
            // Before the line's last character, so that Enter at either end leaves the mark with its bracket.
            int offset = Math.max(buffer.lineStart(firstLine + line), buffer.lineEnd(firstLine + line) - 1);
            marks.add(buffer.positionAt(offset));
        }

        public void unfold(int line) {
            marks.removeIf(mark -> lineOf(mark) == line);
        }

        /** Opens every fold that hides a line. */
        public void uncover(int line) {
            marks.removeIf(mark -> holds(mark)
                    && lineOf(mark) < line
                    && line < foldableRanges().getOrDefault(lineOf(mark), 0));
        }

        public void unfoldAll() {
            marks.removeIf(this::holds);
        }

        private boolean holds(Position mark) {
            return lineOf(mark) >= 0 && lineOf(mark) < lineCount;
        }

        private int lineOf(Position mark) {
            return lineOf(mark.getOffset());
        }

        private int lineOf(int offset) {
            return buffer.lineOf(offset) - firstLine;
        }
    }
}
