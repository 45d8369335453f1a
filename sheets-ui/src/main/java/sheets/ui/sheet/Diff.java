package sheets.ui.sheet;

import java.util.ArrayList;
import java.util.List;
import sheets.core.review.Hunk;
import sheets.core.text.Indents;

/**
 * A diff with the old and new lines in one text, so that an expert can highlight it.
 *
 * @param lines the sign and number of each line of the text
 */
public record Diff(String text, List<Diff.Line> lines) {
    private static final String GAP = "⋯";

    public enum Sign {
        SAME,
        ADDED,
        REMOVED,
        /** A placeholder for unchanged lines that are left out. */
        GAP
    }

    /** One line of the diff. Its number is that in the current file, or 0 if it has none. */
    public record Line(Sign sign, int number) {}

    static Diff of(List<Hunk> hunks) {
        return within(hunks, List.of(), 0);
    }

    /** Returns a diff that shows the hunks within the whole current text, which starts at {@code firstLine}. */
    static Diff within(List<Hunk> hunks, List<String> present, int firstLine) {
        List<String> texts = new ArrayList<>();
        List<Line> lines = new ArrayList<>();
        int number = firstLine;
        for (Hunk hunk : hunks) {
            for (; number < Math.min(hunk.newLine(), firstLine + present.size()); number++) {
                texts.add(present.get(number - firstLine));
                lines.add(new Line(Sign.SAME, number));
            }
            if (present.isEmpty() && !lines.isEmpty()) {
                texts.add(Indents.of(hunk.lines().get(0).substring(1)) + GAP);
                lines.add(new Line(Sign.GAP, 0));
            }
            number = hunk.newLine();
            for (String line : hunk.lines()) {
                texts.add(line.substring(1));
                lines.add(
                        line.startsWith("-")
                                ? new Line(Sign.REMOVED, 0)
                                : new Line(line.startsWith("+") ? Sign.ADDED : Sign.SAME, number++));
            }
        }
        for (; number >= firstLine && number < firstLine + present.size(); number++) {
            texts.add(present.get(number - firstLine));
            lines.add(new Line(Sign.SAME, number));
        }
        return new Diff(String.join("\n", texts), List.copyOf(lines));
    }

    Diff withoutNumbers() {
        return new Diff(
                text, lines.stream().map(line -> new Line(line.sign(), 0)).toList());
    }
}
