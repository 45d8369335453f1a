package sheets.ui.editor.buffer;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import javax.swing.text.Element;
import javax.swing.text.Position;
import org.jspecify.annotations.Nullable;
import sheets.core.text.LineIndex;

/** The foldable ranges of one buffer, and which of them are folded. Lines count from 0. */
public final class CodeFolds {
    private final EditorBuffer buffer;
    /** A position on the first line of each folded range. A folded range's first and last lines stay visible. */
    private final List<Position> marks = new ArrayList<>();

    private @Nullable TokenizedText found;
    private NavigableMap<Integer, Integer> foldableRanges = new TreeMap<>();

    CodeFolds(EditorBuffer buffer) {
        this.buffer = buffer;
    }

    public boolean isEmpty() {
        return marks.isEmpty();
    }

    /** Maps the first to the last line of each foldable range: a bracket pair or comment with lines inside it. */
    public NavigableMap<Integer, Integer> foldableRanges() {
        TokenizedText tokens = buffer.colouring();
        if (!tokens.equals(found)) {
            found = tokens;
            foldableRanges = new TreeMap<>();
            var lines = new LineIndex(tokens.text());
            for (int token = 0; token < tokens.size(); token++) {
                int end = tokens.opens(token) ? tokens.partnerOf(tokens.start(token)) : tokens.end(token) - 1;
                if (end > tokens.start(token) + 2) {
                    int first = lines.lineAt(tokens.start(token)) - 1;
                    int last = lines.lineAt(end) - 1;
                    if (last > first + 1) {
                        foldableRanges.merge(first, last, Math::max);
                    }
                }
            }
        }
        return foldableRanges;
    }

    public BitSet hiddenLines() {
        var hidden = new BitSet();
        marks.removeIf(mark -> !foldableRanges().containsKey(lineOf(mark)));
        marks.forEach(mark ->
                hidden.set(lineOf(mark) + 1, requireNonNull(foldableRanges().get(lineOf(mark)))));
        return hidden;
    }

    public boolean isFolded(int line) {
        return marks.stream().anyMatch(mark -> lineOf(mark) == line);
    }

    /** Returns the first line of the innermost unfolded range that contains a line. */
    public Optional<Integer> around(int line) {
        return foldableRanges().headMap(line, true).descendingMap().entrySet().stream()
                .filter(stretch -> stretch.getValue() >= line && !isFolded(stretch.getKey()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Returns the outermost ranges' first lines, skipping one that ends the text, such as a method's body. */
    public List<Integer> outermost() {
        List<Integer> chosen = new ArrayList<>();
        int reached = 0;
        int lastLine = buffer.lineCount() - 1;
        for (Map.Entry<Integer, Integer> stretch : foldableRanges().entrySet()) {
            if (stretch.getKey() >= reached && stretch.getValue() < lastLine) {
                chosen.add(stretch.getKey());
                reached = stretch.getValue();
            }
        }
        return chosen;
    }

    public void fold(int line) {
        Element element = buffer.document().getDefaultRootElement().getElement(line);
        // Before the line's last character, so that Enter at either end leaves the mark with its bracket.
        marks.add(buffer.positionAt(Math.max(element.getStartOffset(), element.getEndOffset() - 2)));
    }

    public void unfold(int line) {
        marks.removeIf(mark -> lineOf(mark) == line);
    }

    /** Opens every fold that hides a line. */
    public void uncover(int line) {
        marks.removeIf(mark -> lineOf(mark) < line && line < foldableRanges().getOrDefault(lineOf(mark), 0));
    }

    public void unfoldAll() {
        marks.clear();
    }

    private int lineOf(Position mark) {
        return buffer.lineOf(mark.getOffset());
    }
}
