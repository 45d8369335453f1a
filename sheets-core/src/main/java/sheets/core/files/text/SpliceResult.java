package sheets.core.files.text;

import java.util.List;

/** A file after some splices, with the old and new range of each. */
public record SpliceResult(DecodedFile file, List<Range> ranges) {

    /** One splice: what it covered in the old text, and what it covers in the new. */
    public record Range(int oldStart, int oldEnd, int newStart, int newEnd) {}

    /** One range from the first splice to the last. */
    public Range whole() {
        Range first = ranges.get(0);
        Range last = ranges.get(ranges.size() - 1);
        return new Range(first.oldStart(), last.oldEnd(), first.newStart(), last.newEnd());
    }

    /** Where the character at this old offset is now, or -1 if a splice covered it. */
    public int follow(int offset) {
        int shift = 0;
        for (Range range : ranges) {
            if (offset < range.oldStart()) {
                break;
            }
            if (offset < range.oldEnd()) {
                return -1;
            }
            shift = range.newEnd() - range.oldEnd();
        }
        return offset + shift;
    }

    /** Whether a range of the new text overlaps anything that the splices wrote. */
    public boolean wroteInto(int start, int end) {
        return ranges.stream().anyMatch(range -> start < range.newEnd() && range.newStart() < end);
    }
}
