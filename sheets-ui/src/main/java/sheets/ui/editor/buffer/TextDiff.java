package sheets.ui.editor.buffer;

import java.util.ArrayList;
import java.util.List;
import sheets.core.files.text.LineDiff;
import sheets.core.model.Splice;

/** Finds small edits that turn one text into another, so that carets in the rest of it stay where they are. */
public final class TextDiff {
    /** Comparing this many characters at a time is many times faster in a long file. */
    private static final int BLOCK = 256;

    private TextDiff() {}

    /** Returns the edits, last first, so that applying one does not move the next. */
    static List<Splice> lastFirst(String before, String after) {
        Splice whole = single(before, after);
        if (whole.text().indexOf('\n') < 0 || before.lastIndexOf('\n', whole.end() - 1) < whole.start()) {
            return before.equals(after) ? List.of() : List.of(onWholeLines(before, whole));
        }

        List<String> old = List.of(before.split("(?<=\n)"));
        List<String> now = List.of(after.split("(?<=\n)"));
        // Compare without indentation, so that a line that was only reindented keeps its caret.
        List<LineDiff.Hunk> hunks = new ArrayList<>(LineDiff.hunks(stripped(old), stripped(now)));
        hunks.add(0, new LineDiff.Hunk(0, 0, 0, 0));
        List<Splice> edits = new ArrayList<>();
        int offset = before.length();
        int oldLine = old.size();
        int newLine = now.size();
        for (int index = hunks.size() - 1; index >= 0; index--) {
            LineDiff.Hunk hunk = hunks.get(index);
            boolean isLineByLine = hunk.oldEnd() - hunk.oldStart() == hunk.newEnd() - hunk.newStart();
            while (oldLine > (isLineByLine ? hunk.oldStart() : hunk.oldEnd())) {
                offset = add(offset, old.get(--oldLine), now.get(--newLine), edits);
            }
            String removed = String.join("", old.subList(hunk.oldStart(), oldLine));
            offset = add(offset, removed, String.join("", now.subList(hunk.newStart(), newLine)), edits);
            oldLine = hunk.oldStart();
            newLine = hunk.newStart();
        }
        return edits;
    }

    /** Returns the one edit that leaves the common start and end of the texts alone. */
    public static Splice single(String before, String after) {
        int prefix = commonPrefix(before, after);
        int suffix = commonSuffix(before, after, prefix);
        return new Splice(prefix, before.length() - suffix, after.substring(prefix, after.length() - suffix));
    }

    /** Moves an insertion or a deletion of lines to a line's start, if that has the same result. It then splits no member. */
    private static Splice onWholeLines(String text, Splice edit) {
        String moved = edit.text().isEmpty() ? text.substring(edit.start(), edit.end()) : edit.text();
        String head = text.substring(text.lastIndexOf('\n', edit.start() - 1) + 1, edit.start());
        if ((edit.start() < edit.end() && !edit.text().isEmpty()) || !moved.endsWith("\n" + head)) {
            return edit;
        }
        String lines = edit.text().isEmpty() ? "" : head + moved.substring(0, moved.length() - head.length());
        return new Splice(edit.start() - head.length(), edit.end() - head.length(), lines);
    }

    private static int add(int end, String before, String after, List<Splice> edits) {
        int start = end - before.length();
        if (!before.equals(after)) {
            Splice edit = onWholeLines(before, single(before, after));
            edits.add(new Splice(start + edit.start(), start + edit.end(), edit.text()));
        }
        return start;
    }

    private static List<String> stripped(List<String> lines) {
        return lines.stream().map(String::strip).toList();
    }

    public static int commonPrefix(String a, String b) {
        int length = 0;
        while (a.regionMatches(length, b, length, BLOCK)) {
            length += BLOCK;
        }
        while (length < a.length() && length < b.length() && a.charAt(length) == b.charAt(length)) {
            length++;
        }
        return length;
    }

    /** Returns the length of the common suffix, which never overlaps the first {@code prefix} characters. */
    public static int commonSuffix(String a, String b, int prefix) {
        int most = Math.min(a.length(), b.length()) - prefix;
        int length = 0;
        while (length + BLOCK <= most
                && a.regionMatches(a.length() - length - BLOCK, b, b.length() - length - BLOCK, BLOCK)) {
            length += BLOCK;
        }
        while (length < most && a.charAt(a.length() - 1 - length) == b.charAt(b.length() - 1 - length)) {
            length++;
        }
        return length;
    }
}
