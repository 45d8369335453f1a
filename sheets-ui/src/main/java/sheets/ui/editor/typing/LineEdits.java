package sheets.ui.editor.typing;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.layout.TextColumns;

/** Edits that work on the selected lines or the caret's line, and edits that change case. */
final class LineEdits {
    private LineEdits() {}

    /** Duplicates a selection within one line, or else whole lines. The caret moves to the copy. */
    static TextReplacementWithSelection duplicate(TextWithSelection input) {
        String selected = input.selected();
        boolean inLine = input.hasSelection() && !selected.contains("\n");
        String copy = inLine ? selected : "\n" + String.join("\n", input.lines());
        int at = inLine ? input.end() : input.linesEnd();
        return new TextReplacementWithSelection(
                at, at, copy, input.mark() + copy.length(), input.dot() + copy.length());
    }

    static TextReplacementWithSelection delete(TextWithSelection input) {
        boolean isLast = input.linesEnd() == input.text().length();
        int start = isLast ? Math.max(0, input.linesStart() - 1) : input.linesStart();
        int end = isLast ? input.linesEnd() : input.linesEnd() + 1;
        int column = input.dot() - input.lineStart(input.dot());
        int caret = isLast
                ? Math.min(start, input.lineStart(start) + column)
                : start + Math.min(column, input.lineAt(end).length());
        return TextReplacementWithSelection.of(start, end, "").caretAt(caret);
    }

    /** Statements that move into a block, or out of one, take on its indentation. */
    static TextReplacementWithSelection move(TextWithSelection input, int direction) {
        TextReplacementWithSelection swap = swap(input, direction);
        if (swap.text().isEmpty() || !input.rules().nestsByBrackets()) {
            return swap;
        }
        TextWithSelection moved = input.after(swap);
        AutoIndenter.Target was = AutoIndenter.targetAt(input, input.linesStart());
        List<AutoIndenter.Target> targets = AutoIndenter.targets(moved, moved.linesStart(), moved.linesEnd());
        int shift = was.startsStatement() && targets.get(0).startsStatement()
                ? targets.get(0).columns() - was.columns()
                : 0;
        List<String> lines = moved.lines();
        List<String> shifted = IntStream.range(0, lines.size())
                .mapToObj(i -> AutoIndenter.indented(
                        moved, lines.get(i), targets.get(i).shiftedBy(shift)))
                .toList();
        TextWithSelection indented = moved.after(with(moved, shifted));
        int end = swap.end() + indented.text().length() - input.text().length();
        String text = indented.text().substring(swap.start(), end);
        return new TextReplacementWithSelection(swap.start(), swap.end(), text, indented.mark(), indented.dot());
    }

    private static TextReplacementWithSelection swap(TextWithSelection input, int direction) {
        int start = input.linesStart();
        int end = input.linesEnd();
        if (direction < 0 ? start == 0 : end == input.text().length()) {
            return TextReplacementWithSelection.selecting(input.mark(), input.dot());
        }
        String own = input.text().substring(start, end);
        String other = input.lineAt(direction < 0 ? start - 1 : end + 1);
        int shift = direction * (other.length() + 1);
        return direction < 0
                ? new TextReplacementWithSelection(
                        start + shift, end, own + "\n" + other, input.mark() + shift, input.dot() + shift)
                : new TextReplacementWithSelection(
                        start, end + shift, other + "\n" + own, input.mark() + shift, input.dot() + shift);
    }

    /** Joins the selected lines, or the caret's line and the next. Joined comments lose the second marker. */
    static TextReplacementWithSelection join(TextWithSelection input) {
        int start = input.linesStart();
        int nextLine = Math.min(input.linesEnd() + 1, input.text().length());
        int end = input.lines().size() > 1 ? input.linesEnd() : input.lineEnd(nextLine);
        List<String> lines = List.of(input.text().substring(start, end).split("\n", -1));
        var joined = new StringBuilder(lines.get(0));
        int seam = input.dot() - start;
        int lineEnd = start + lines.get(0).length();
        for (String line : lines.subList(1, lines.size())) {
            String next = line.strip();
            String marker = input.rules().commentStart();
            if (input.tokens().isComment(lineEnd - 1) && !marker.isEmpty() && next.startsWith(marker)) {
                next = next.substring(marker.length()).strip();
            }
            joined.setLength(joined.toString().stripTrailing().length());
            seam = joined.length();
            boolean tight = seam == 0
                    || next.isEmpty()
                    || joined.charAt(seam - 1) == '('
                    || ".),;".indexOf(next.charAt(0)) >= 0;
            joined.append(tight ? "" : " ").append(next);
            lineEnd += line.length() + 1;
        }
        return TextReplacementWithSelection.of(start, end, joined.toString()).caretAt(start + seam);
    }

    static TextReplacementWithSelection sort(TextWithSelection input) {
        String sorted = input.lines().stream()
                .sorted(Comparator.comparing(
                        String::strip, String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder())))
                .collect(Collectors.joining("\n"));
        return new TextReplacementWithSelection(
                input.linesStart(), input.linesEnd(), sorted, input.linesStart(), input.linesEnd());
    }

    /** Changes the case of the selection, or else of the word at the caret. */
    static TextReplacementWithSelection changeCase(TextWithSelection input, UnaryOperator<String> change) {
        int start = input.hasSelection() ? input.start() : CaretMotions.wordStart(input, input.dot());
        int end = input.hasSelection() ? input.end() : CaretMotions.wordEnd(input, input.dot());
        String changed = change.apply(input.text().substring(start, end));
        var edit = new TextReplacementWithSelection(start, end, changed, start, start + changed.length());
        return input.hasSelection() ? edit : edit.caretAt(Math.min(input.dot(), edit.dot()));
    }

    /** Indents the selected lines by one level. Within a line, inserts white space up to the next tab stop. */
    static TextReplacementWithSelection indent(TextWithSelection input) {
        if (input.hasSelection() && (input.lines().size() > 1 || input.end() >= input.linesEnd())) {
            return each(input, line -> line.isBlank() ? line : input.step() + line);
        }
        int column = TextColumns.columnOf(input.text(), input.start(), input.tabWidth());
        return input.replacingSelection(
                input.step().substring(column % input.step().length()));
    }

    static TextReplacementWithSelection outdent(TextWithSelection input) {
        int most = input.step().equals("\t") ? input.tabWidth() : input.step().length();
        return each(input, line -> line.replaceFirst("^(\t| {1," + most + "})", ""));
    }

    /** The markers line up with the least indented line. Blank lines get none. */
    static TextReplacementWithSelection toggleComment(TextWithSelection input) {
        String open = input.rules().commentStart();
        String close = input.rules().commentEnd();
        List<String> written =
                input.lines().stream().filter(line -> !line.isBlank()).toList();
        if (!written.isEmpty()
                && written.stream()
                        .map(String::strip)
                        .allMatch(line -> line.startsWith(open) && line.endsWith(close))) {
            String closer = close.isEmpty() ? "$" : " ?" + Pattern.quote(close) + "\\s*$";
            return each(
                    input,
                    line -> line.replaceFirst(Pattern.quote(open) + " ?", "").replaceFirst(closer, ""));
        }
        int edge = CommonIndent.of(String.join("\n", written)).indent().length();
        String end = close.isEmpty() ? "" : " " + close;
        return each(
                input,
                line -> written.isEmpty()
                        ? line + open + " " + end
                        : line.isBlank() ? line : line.substring(0, edge) + open + " " + line.substring(edge) + end);
    }

    static TextReplacementWithSelection each(TextWithSelection input, UnaryOperator<String> change) {
        return with(input, input.lines().stream().map(change).toList());
    }

    /** Replaces the selected lines by ones with other starts. The selection stays as far from the line ends. */
    static TextReplacementWithSelection with(TextWithSelection input, List<String> lines) {
        int mark = follow(input, lines, input.mark());
        int dot = follow(input, lines, input.dot());
        return new TextReplacementWithSelection(
                input.linesStart(), input.linesEnd(), String.join("\n", lines), mark, dot);
    }

    static int follow(TextWithSelection input, List<String> lines, int offset) {
        List<String> old = input.lines();
        int oldStart = input.linesStart();
        int start = oldStart;
        for (int index = 0; index < old.size(); index++) {
            int fromEnd = oldStart + old.get(index).length() - offset;
            if (fromEnd >= 0) {
                return offset == oldStart && input.hasSelection()
                        ? start
                        : start + Math.max(0, lines.get(index).length() - fromEnd);
            }
            oldStart += old.get(index).length() + 1;
            start += lines.get(index).length() + 1;
        }
        return start;
    }
}
