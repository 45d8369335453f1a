package sheets.core.text;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import java.util.List;
import java.util.stream.Collectors;

/** Compares two texts line by line, in the form that {@code diff -u} prints. */
public final class UnifiedDiff {
    private static final int CONTEXT_LINES = 3;

    private UnifiedDiff() {}

    /** Each line with its LF; {@code ""} for equal texts. */
    public static String of(String oldName, String oldText, String newName, String newText) {
        List<String> old = oldText.lines().toList();
        var patch = DiffUtils.diff(old, newText.lines().toList(), new MyersDiffWithLinearSpace<>());
        return UnifiedDiffUtils.generateUnifiedDiff(oldName, newName, old, patch, CONTEXT_LINES).stream()
                .map(line -> line + '\n')
                .collect(Collectors.joining());
    }
}
