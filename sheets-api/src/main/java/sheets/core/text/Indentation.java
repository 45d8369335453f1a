package sheets.core.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** Detects and changes the indentation of text with LF line ends. */
public final class Indentation {
    private static final int LINES_READ = 2_000;

    private Indentation() {}

    /** The spaces and tabs that start a line. */
    public static String of(String line) {
        int end = 0;
        while (end < line.length() && (line.charAt(end) == ' ' || line.charAt(end) == '\t')) {
            end++;
        }
        return line.substring(0, end);
    }

    /** One level of indentation in the style of this text: a tab, or its commonest step in spaces. */
    public static String stepOf(String text) {
        int[] votes = new int[9];
        int tabs = 0;
        int previous = 0;
        int weight = 1;
        for (String line : text.lines().limit(LINES_READ).toList()) {
            String indent = of(line);
            if (indent.length() < line.length()) {
                int step = indent.length() - previous;
                if (indent.startsWith("\t")) {
                    tabs += step > 0 ? weight : 0;
                } else if (step > 1 && step < votes.length) {
                    votes[step] += weight;
                }
                previous = indent.length();
                // Continuation lines are indented by two steps and may outnumber blocks, so blocks
                // get more weight.
                weight = line.stripTrailing().endsWith("{") ? LINES_READ : 1;
            }
        }
        int best = 4;
        for (int step = 2; step < votes.length; step++) {
            best = votes[step] > votes[best] ? step : best;
        }
        return tabs > votes[best] ? "\t" : " ".repeat(best);
    }

    /** Re-indents text to a new base indentation and step size. The text's first line gives the old base.
     * @param verbatim whether the line at an offset continues a string literal, whose inner spacing must stay */
    public static String moved(String text, String oldStep, String indent, String step, IntPredicate verbatim) {
        String oldIndent = of(text);
        List<String> lines = new ArrayList<>();
        int offset = 0;
        for (String line : text.split("\n", -1)) {
            if (line.startsWith(oldIndent) && !line.isBlank()) {
                String rest = line.substring(oldIndent.length());
                int steps = 0;
                while (rest.startsWith(oldStep, steps * oldStep.length()) && !verbatim.test(offset)) {
                    steps++;
                }
                lines.add(indent + step.repeat(steps) + rest.substring(steps * oldStep.length()));
            } else {
                lines.add(line);
            }
            offset += line.length() + 1;
        }
        return String.join("\n", lines);
    }
}
