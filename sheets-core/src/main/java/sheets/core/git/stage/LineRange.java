package sheets.core.git.stage;

import java.util.List;
import sheets.core.git.compare.NumberedLine;

/** Lines of a file, counted from 1. The end is exclusive, so an empty range is the place before {@code from}. */
public record LineRange(int from, int to) {
    /** The lines of a list from one index up to another. */
    static LineRange of(List<NumberedLine> lines, int start, int end) {
        if (start < end) {
            return new LineRange(lines.get(start).number(), lines.get(end - 1).number() + 1);
        }
        int place = start > 0
                ? lines.get(start - 1).number() + 1
                : lines.isEmpty() ? 1 : lines.get(0).number();
        return new LineRange(place, place);
    }

    /** Whether they overlap, or have no line between them. */
    boolean touches(LineRange other) {
        return from <= other.to && other.from <= to;
    }
}
