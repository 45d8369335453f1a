package sheets.core.files.text;

import java.util.Arrays;
import java.util.List;
import sheets.core.model.Splice;
import sheets.core.text.LineIndex;

/** Writes a splice line by line, copying the original bytes of line ends and of the unchanged parts of each line. */
final class LineEndPreservingWriter {

    private static final int NEW = -1;

    private final String old;
    private final int base;
    private final LineIndex lines;
    private final List<String> oldLines;
    private final List<String> newLines;
    /** For each new line, the old line that it is written over. */
    private final int[] origins;

    private LineEndPreservingWriter(String text, Splice splice) {
        old = text.substring(splice.start(), splice.end());
        base = splice.start();
        lines = new LineIndex(old);
        oldLines = List.of(LineIndex.withLf(old).split("\n", -1));
        newLines = List.of(splice.text().split("\n", -1));
        origins = new int[newLines.size()];
    }

    static void write(String text, Splice splice, String lineEnd, FileBytesBuilder out) {
        var merge = new LineEndPreservingWriter(text, splice);
        merge.pairLines();
        merge.noteDropped(out);
        for (int line = 0; line < merge.origins.length; line++) {
            merge.writeLine(line, out);
            if (line + 1 < merge.origins.length) {
                merge.writeLineEnd(merge.origins[line], lineEnd, out);
            }
        }
    }

    private void pairLines() {
        int oldAt = 0;
        int newAt = 0;
        for (LineDiff.Hunk hunk : LineDiff.hunks(oldLines, newLines)) {
            pairInOrder(oldAt, hunk.oldEnd(), newAt, hunk.newEnd());
            oldAt = hunk.oldEnd();
            newAt = hunk.newEnd();
        }
        pairInOrder(oldAt, oldLines.size(), newAt, newLines.size());
    }

    private void pairInOrder(int oldStart, int oldEnd, int newStart, int newEnd) {
        for (int i = 0; newStart + i < newEnd; i++) {
            origins[newStart + i] = oldStart + i < oldEnd ? oldStart + i : NEW;
        }
    }

    private void noteDropped(FileBytesBuilder out) {
        String[] replacements = new String[oldLines.size()];
        Arrays.fill(replacements, "");
        for (int line = 0; line < origins.length; line++) {
            if (origins[line] != NEW) {
                replacements[origins[line]] = newLines.get(line);
            }
        }
        for (int line = 0; line < replacements.length; line++) {
            Overlap same = Overlap.of(oldLines.get(line), replacements[line]);
            int start = base + lines.start(line);
            out.drop(start + same.head(), start + oldLines.get(line).length() - same.tail());
        }
    }

    private void writeLine(int line, FileBytesBuilder out) {
        String wanted = newLines.get(line);
        if (origins[line] == NEW) {
            out.write(wanted);
            return;
        }
        int start = base + lines.start(origins[line]);
        int end = start + oldLines.get(origins[line]).length();
        Overlap same = Overlap.of(oldLines.get(origins[line]), wanted);
        out.copy(start, start + same.head());
        out.write(wanted.substring(same.head(), wanted.length() - same.tail()));
        out.copy(end - same.tail(), end);
    }

    private void writeLineEnd(int origin, String usual, FileBytesBuilder out) {
        boolean hadOne = origin != NEW && origin + 1 < lines.count();
        int start = hadOne ? lines.start(origin) + oldLines.get(origin).length() : 0;
        char first = hadOne ? old.charAt(start) : usual.charAt(0);
        if (first == '\n' && out.endsWithCr()) {
            // A lone CR and then a lone LF would read as one line end.
            out.write("\r\n");
        } else if (hadOne) {
            out.copy(base + start, base + lines.start(origin + 1));
        } else {
            out.write(usual);
        }
    }

    /** How many characters two lines share at each end, never splitting a surrogate pair. */
    private record Overlap(int head, int tail) {
        static Overlap of(String a, String b) {
            int shorter = Math.min(a.length(), b.length());
            int head = 0;
            while (head < shorter && a.charAt(head) == b.charAt(head)) {
                head++;
            }
            head -= head > 0 && Character.isHighSurrogate(a.charAt(head - 1)) ? 1 : 0;
            int tail = 0;
            while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
                tail++;
            }
            tail -= tail > 0 && Character.isLowSurrogate(a.charAt(a.length() - tail)) ? 1 : 0;
            return new Overlap(head, tail);
        }
    }
}
