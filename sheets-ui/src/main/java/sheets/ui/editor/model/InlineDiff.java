package sheets.ui.editor.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.expert.StyledToken;
import sheets.core.git.review.ReviewHunk;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.Indentation;
import sheets.core.text.LineIndex;

/**
 * A diff with the old and new lines in one text, so that an expert can highlight it.
 *
 * @param lines the sign and number of each line of the text
 */
public record InlineDiff(String text, List<InlineDiff.DiffLine> lines) {
    private static final String GAP = "⋯";

    /** More lines than this in a row are left out, if they are unchanged or are a licence. */
    private static final int LONGEST_STRETCH = 8;

    private static final int CONTEXT = 3;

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

    /**
     * Leaves out the long stretches of unchanged lines. It never cuts through a comment, whose rest would then be
     * highlighted as code.
     *
     * @param tokens of the text
     * @param skipsLicence whether to leave out a long comment at the start too, though it has changed
     */
    InlineDiff shortened(List<StyledToken> tokens, boolean skipsLicence) {
        var index = new LineIndex(text);
        var continuing = new BitSet();
        tokens.forEach(token ->
                continuing.set(index.lineAt(token.start()), index.lineAt(Math.max(token.start(), token.end() - 1))));
        List<String> texts = new ArrayList<>(List.of(text.split("\n", -1)));
        List<DiffLine> kept = new ArrayList<>(lines);
        for (int end = lines.size(); end > 0; end--) {
            int start = end;
            while (start > 0 && lines.get(start - 1).sign() == Sign.SAME) {
                start--;
            }
            int from = start == 0 ? 0 : continuing.nextClearBit(start + CONTEXT);
            int to = end == lines.size() ? end : Math.max(0, end - CONTEXT);
            to = continuing.nextClearBit(to) <= end ? continuing.nextClearBit(to) : continuing.previousClearBit(to);
            if (to - from > LONGEST_STRETCH) {
                leaveOut(from, to, texts, kept);
            }
            end = start;
        }
        int licence = skipsLicence ? linesOfLeadingComment(tokens) : 0;
        if (licence > LONGEST_STRETCH) {
            leaveOut(0, licence, texts, kept);
        }
        return new InlineDiff(String.join("\n", texts), List.copyOf(kept));
    }

    /** With the blank lines after it. It is 0 if nothing else follows. */
    private int linesOfLeadingComment(List<StyledToken> tokens) {
        int end = 0;
        for (StyledToken token : tokens) {
            if (token.style() == StyledToken.Style.COMMENT
                    && token.start() >= end
                    && text.substring(end, token.start()).isBlank()) {
                end = token.end();
            }
        }
        String rest = text.substring(end).stripLeading();
        return rest.isEmpty()
                        || !text.substring(end, LineIndex.endOfLine(text, end)).isBlank()
                ? 0
                : new LineIndex(text).lineAt(text.length() - rest.length()) - 1;
    }

    private static void leaveOut(int from, int to, List<String> texts, List<DiffLine> lines) {
        String indent = texts.subList(from, to).stream()
                .filter(it -> !it.isBlank())
                .map(Indentation::of)
                .findFirst()
                .orElse("");
        texts.subList(from + 1, to).clear();
        lines.subList(from + 1, to).clear();
        texts.set(from, indent + GAP + ' ' + EnglishPhrases.count(to - from, "line"));
        lines.set(from, new DiffLine(Sign.GAP, 0));
    }

    /** The first line of each run of added and removed lines. */
    public List<Integer> hunkStarts() {
        return IntStream.range(0, lines.size())
                .filter(line -> isChanged(line) && (line == 0 || !isChanged(line - 1)))
                .boxed()
                .toList();
    }

    /** The index of the run that has a line, or else of the nearest run. It is -1 if there is none. */
    public int hunkNear(int line) {
        return IntStream.range(0, lines.size())
                .filter(this::isChanged)
                .boxed()
                .min(Comparator.comparingInt(it -> Math.abs(it - line)))
                .map(nearest -> (int) hunkStarts().stream()
                                .filter(start -> start <= nearest)
                                .count()
                        - 1)
                .orElse(-1);
    }

    /**
     * Finds a line of the diff in its fragment. For a removed line, the text has that line's run as it was before.
     *
     * @param present the fragment's text, which starts at {@code firstLine} of its file
     * @return empty for a line that stands for no line of code
     */
    public Optional<LineInText> locate(int line, String present, int firstLine) {
        List<String> shown = List.of(text.split("\n", -1));
        List<String> code = new ArrayList<>(List.of(present.split("\n", -1)));
        int index = lines.get(line).number() - firstLine;
        if (lines.get(line).sign() == Sign.REMOVED) {
            int start = hunkStarts().get(hunkNear(line));
            int end = start;
            while (end < lines.size() && lines.get(end).sign() == Sign.REMOVED) {
                end++;
            }
            int added = (int) lines.stream()
                    .skip(end)
                    .takeWhile(it -> it.sign() == Sign.ADDED)
                    .count();
            int at = (added > 0
                            ? lines.get(end).number()
                            : start > 0 ? lines.get(start - 1).number() + 1 : firstLine)
                    - firstLine;
            if (at < 0 || at + added > code.size()) {
                return Optional.empty();
            }
            code.subList(at, at + added).clear();
            code.addAll(at, shown.subList(start, end));
            index = at + line - start;
        }
        if (index < 0 || index >= code.size() || !code.get(index).contains(shown.get(line))) {
            return Optional.empty();
        }
        String whole = String.join("\n", code);
        return Optional.of(new LineInText(
                whole, new LineIndex(whole).start(index) + code.get(index).indexOf(shown.get(line))));
    }

    /** A fragment's text, and the offset at which one of its lines starts. */
    public record LineInText(String text, int offset) {}

    private boolean isChanged(int line) {
        return lines.get(line).sign() == Sign.ADDED || lines.get(line).sign() == Sign.REMOVED;
    }

    InlineDiff withoutNumbers() {
        return new InlineDiff(
                text, lines.stream().map(line -> new DiffLine(line.sign(), 0)).toList());
    }
}
