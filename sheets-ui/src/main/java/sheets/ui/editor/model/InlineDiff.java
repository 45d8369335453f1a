package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.List;
import sheets.core.git.review.ReviewHunk;
import sheets.core.text.Indentation;

/**
 * A diff with the old and new lines in one text, so that an expert can highlight it.
 *
 * @param lines the sign and number of each line of the text
 */
public record InlineDiff(String text, List<InlineDiff.DiffLine> lines) {
    private static final String GAP = "⋯";

    public enum Sign {
        SAME,
        ADDED,
        REMOVED,
        /** A placeholder for unchanged lines that are left out. */
        GAP
    }

    /** One line of the diff. Its number is that in the current file, or 0 if it has none. */
    public record DiffLine(Sign sign, int number) {}

    static InlineDiff of(List<ReviewHunk> hunks) {
        return within(hunks, List.of(), 0);
    }

    /** Returns a diff that shows the hunks within the whole current text, which starts at {@code firstLine}. */
    static InlineDiff within(List<ReviewHunk> hunks, List<String> present, int firstLine) {
        List<String> texts = new ArrayList<>();
        List<DiffLine> lines = new ArrayList<>();
        int number = firstLine;
        for (ReviewHunk hunk : hunks) {
            for (; number < Math.min(hunk.newLine(), firstLine + present.size()); number++) {
                texts.add(present.get(number - firstLine));
                lines.add(new DiffLine(Sign.SAME, number));
            }
            if (present.isEmpty() && !lines.isEmpty()) {
                texts.add(Indentation.of(hunk.lines().get(0).substring(1)) + GAP);
                lines.add(new DiffLine(Sign.GAP, 0));
            }
            number = hunk.newLine();
            for (String line : hunk.lines()) {
                texts.add(line.substring(1));
                lines.add(
                        line.startsWith("-")
                                ? new DiffLine(Sign.REMOVED, 0)
                                : new DiffLine(line.startsWith("+") ? Sign.ADDED : Sign.SAME, number++));
            }
        }
        for (; number >= firstLine && number < firstLine + present.size(); number++) {
            texts.add(present.get(number - firstLine));
            lines.add(new DiffLine(Sign.SAME, number));
        }
        return new InlineDiff(String.join("\n", texts), List.copyOf(lines));
    }

    InlineDiff withoutNumbers() {
        return new InlineDiff(
                text, lines.stream().map(line -> new DiffLine(line.sign(), 0)).toList());
    }
}
