package sheets.ui.text;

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
import sheets.core.text.Lines;

/** The stretches of one buffer that can be folded away, and those that are. Lines count from 0. */
public final class Folds {
    private final Buffer buffer;
    /** On each folded stretch's first line, which stays on show, as does its last. */
    private final List<Position> marks = new ArrayList<>();

    private @Nullable Colouring found;
    private NavigableMap<Integer, Integer> stretches = new TreeMap<>();

    Folds(Buffer buffer) {
        this.buffer = buffer;
    }

    public boolean isEmpty() {
        return marks.isEmpty();
    }

    /** From the first line of each pair of brackets or comment that has lines inside it, to its last. */
    public NavigableMap<Integer, Integer> stretches() {
        Colouring tokens = buffer.colouring();
        if (!tokens.equals(found)) {
            found = tokens;
            stretches = new TreeMap<>();
            Lines lines = new Lines(tokens.text());
            for (int token = 0; token < tokens.size(); token++) {
                int end = tokens.opens(token) ? tokens.partnerOf(tokens.start(token)) : tokens.end(token) - 1;
                if (end > tokens.start(token) + 2) {
                    int first = lines.lineAt(tokens.start(token)) - 1;
                    int last = lines.lineAt(end) - 1;
                    if (last > first + 1) {
                        stretches.merge(first, last, Math::max);
                    }
                }
            }
        }
        return stretches;
    }

    public BitSet hiddenLines() {
        var hidden = new BitSet();
        marks.removeIf(mark -> !stretches().containsKey(lineOf(mark)));
        marks.forEach(
                mark -> hidden.set(lineOf(mark) + 1, requireNonNull(stretches().get(lineOf(mark)))));
        return hidden;
    }

    public boolean isFolded(int line) {
        return marks.stream().anyMatch(mark -> lineOf(mark) == line);
    }

    /** The first line of the innermost open stretch that holds a line. */
    public Optional<Integer> around(int line) {
        return stretches().headMap(line, true).descendingMap().entrySet().stream()
                .filter(stretch -> stretch.getValue() >= line && !isFolded(stretch.getKey()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** The first lines of the outermost stretches, leaving out one that is most of the text, such as a method's body. */
    public List<Integer> outermost() {
        List<Integer> chosen = new ArrayList<>();
        int reached = 0;
        int lastLine = buffer.lineCount() - 1;
        for (Map.Entry<Integer, Integer> stretch : stretches().entrySet()) {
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

    /** Opens the fold that starts on a line. */
    public void unfold(int line) {
        marks.removeIf(mark -> lineOf(mark) == line);
    }

    /** Opens every fold that hides a line. */
    public void uncover(int line) {
        marks.removeIf(mark -> lineOf(mark) < line && line < stretches().getOrDefault(lineOf(mark), 0));
    }

    public void unfoldAll() {
        marks.clear();
    }

    private int lineOf(Position mark) {
        return buffer.lineOf(mark.getOffset());
    }
}
