package sheets.java.refactor.verify;

import com.sun.source.tree.Tree;
import org.jspecify.annotations.Nullable;
import sheets.java.bind.javac.AnalyzedSourceFile;

/**
 * The text and position of a tree, for quoting it in a conflict.
 *
 * @param origin the position of its {@linkplain TreeAnchorTokenPicker anchor} before the change, or null if it is new
 * @param place where to report it
 * @param source the text of its file
 */
record RefactoringConflictExcerpt(
        @Nullable FileOffsetPosition origin, FileOffsetPosition place, String source, int start, int end) {
    private static final int LONGEST_QUOTE = 60;

    static RefactoringConflictExcerpt of(
            AnalyzedSourceFile code, ProgramBeforeOrAfterChange version, Tree tree, int anchor) {
        String path = code.path();
        boolean isWritten = anchor != TreeAnchorTokenPicker.NONE;
        int start = Math.max(0, code.start(tree));
        FileOffsetPosition origin = isWritten ? version.originOf(path, anchor) : null;
        FileOffsetPosition place = version.placeOf(path, isWritten ? anchor : start);
        return new RefactoringConflictExcerpt(
                origin, place, code.stubbed().unit().text(), start, isWritten ? code.end(tree) : start);
    }

    boolean isWritten() {
        return end > start;
    }

    String quote() {
        String line = source.substring(start, Math.min(end, start + 20 * LONGEST_QUOTE))
                .replaceAll("\\s+", " ");
        return "\"" + (line.length() > LONGEST_QUOTE ? line.substring(0, LONGEST_QUOTE) + "…" : line) + "\"";
    }
}
