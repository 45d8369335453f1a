package sheets.java.refactor.plan;

import sheets.java.lex.FastJavaScanner;
import sheets.java.lex.JavaTokenList;

/** Re-indents a member's text for another place, including the width of each indentation level. */
public record CodeReindenter(String oldIndent, String oldStep, String newIndent, String newStep) {
    /** The input has no leading indentation. The result starts with the new indentation. */
    public String apply(String given) {
        String text = oldIndent + given;
        JavaTokenList tokens = FastJavaScanner.scan(text);
        var result = new StringBuilder();
        int copied = 0;
        for (int token = 0; token < tokens.count(); token++) {
            int start = tokens.originalStart(token);
            if (text.startsWith("\"\"\"", start)) {
                int end = tokens.originalEnd(token);
                result.append(shifted(text.substring(copied, start), copied == 0, true));
                // A text block keeps its value only if all its lines are shifted equally.
                String block = text.substring(start, end);
                boolean movable = block.lines().skip(1).allMatch(line -> line.isBlank() || line.startsWith(oldIndent));
                result.append(movable ? shifted(block, false, false) : block);
                copied = end;
            }
        }
        return result.append(shifted(text.substring(copied), copied == 0, true)).toString();
    }

    private String shifted(String stretch, boolean startsLine, boolean resizesSteps) {
        String[] lines = stretch.split("\n", -1);
        for (int i = startsLine ? 0 : 1; i < lines.length; i++) {
            if (lines[i].startsWith(oldIndent) && (!lines[i].isBlank() || i == lines.length - 1)) {
                String rest = lines[i].substring(oldIndent.length());
                int steps = 0;
                while (resizesSteps && rest.startsWith(oldStep, steps * oldStep.length())) {
                    steps++;
                }
                lines[i] = newIndent + newStep.repeat(steps) + rest.substring(steps * oldStep.length());
            }
        }
        return String.join("\n", lines);
    }
}
