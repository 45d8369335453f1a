package sheets.core.files.text;

import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.ChangeDelta;
import com.github.difflib.patch.Chunk;
import com.github.difflib.patch.Patch;
import java.util.List;
import java.util.stream.Collectors;

/** Compares two texts line by line, in the form that {@code diff -u} prints. */
public final class UnifiedDiff {
    private static final int CONTEXT_LINES = 3;

    private UnifiedDiff() {}

    /** Each line with its LF; {@code ""} for equal texts. */
    public static String of(String oldName, String oldText, String newName, String newText) {
        return lines(oldName, oldText.lines().toList(), newName, newText.lines().toList()).stream()
                .map(line -> line + '\n')
                .collect(Collectors.joining());
    }

    static List<String> lines(String oldName, List<String> old, String newName, List<String> now) {
        Patch<String> patch = new Patch<>();
        for (LineDiff.Hunk hunk : LineDiff.hunks(old, now)) {
            patch.addDelta(new ChangeDelta<>(
                    new Chunk<>(hunk.oldStart(), old.subList(hunk.oldStart(), hunk.oldEnd())),
                    new Chunk<>(hunk.newStart(), now.subList(hunk.newStart(), hunk.newEnd()))));
        }
        return UnifiedDiffUtils.generateUnifiedDiff(oldName, newName, old, patch, CONTEXT_LINES);
    }
}
