package sheets.ui.sheet;

import java.util.ArrayList;
import java.util.List;
import sheets.core.review.Hunk;
import sheets.core.text.Indents;

/**
 * Old and new lines as one text, which an expert can colour.
 *
 * @param lines what each line of the text is
 */
public record Diff(String text, List<Diff.Line> lines) {
    private static final String GAP = "⋯";

    /** How a line stands to the two versions. */
    public enum Sign {
        SAME,
        ADDED,
        REMOVED,
        /** It stands for unchanged lines that are left out. */
        GAP
    }

    /** Its number is that in the present file, or 0. */
    public record Line(Sign sign, int number) {}

    /** The hunks alone. */
    static Diff of(List<Hunk> hunks) {
        return within(hunks, List.of(), 0);
    }

    /** The hunks among the rest of a text, whose first line has that number. */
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

    /** For lines that are in no file, such as a list of members. */
    Diff withoutNumbers() {
        return new Diff(
                text, lines.stream().map(line -> new Line(line.sign(), 0)).toList());
    }
}
