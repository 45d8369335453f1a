package sheets.ui.editor.typing;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.layout.TextRectangle;

/** Edits that work on the selected lines or the caret's line, and edits that change case. */
final class LineEdits {
    private LineEdits() {}

    /** Duplicates a selection within one line, or else whole lines. The caret moves to the copy. */
    static CaretEdit duplicate(TextWithSelection passage) {
        String selected = passage.selected();
        boolean inLine = passage.hasSelection() && !selected.contains("\n");
        String copy = inLine ? selected : "\n" + String.join("\n", passage.lines());
        int at = inLine ? passage.end() : passage.linesEnd();
        return new CaretEdit(at, at, copy, passage.mark() + copy.length(), passage.dot() + copy.length());
    }

    static CaretEdit delete(TextWithSelection passage) {
        boolean isLast = passage.linesEnd() == passage.text().length();
        int start = isLast ? Math.max(0, passage.linesStart() - 1) : passage.linesStart();
        int end = isLast ? passage.linesEnd() : passage.linesEnd() + 1;
        int column = passage.dot() - passage.lineStart(passage.dot());
        int caret = isLast
                ? Math.min(start, passage.lineStart(start) + column)
                : start + Math.min(column, passage.lineAt(end).length());
        return CaretEdit.of(start, end, "").caretAt(caret);
    }

    /** Statements that move into a block, or out of one, take on its indentation. */
    static CaretEdit move(TextWithSelection passage, int direction) {
        CaretEdit swap = swap(passage, direction);
        if (swap.text().isEmpty() || !passage.rules().nestsByBrackets()) {
            return swap;
        }
        TextWithSelection moved = passage.after(swap);
        AutoIndenter.Target was = AutoIndenter.targetAt(passage, passage.linesStart());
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
        int end = swap.end() + indented.text().length() - passage.text().length();
        String text = indented.text().substring(swap.start(), end);
        return new CaretEdit(swap.start(), swap.end(), text, indented.mark(), indented.dot());
    }

    private static CaretEdit swap(TextWithSelection passage, int direction) {
        int start = passage.linesStart();
        int end = passage.linesEnd();
        if (direction < 0 ? start == 0 : end == passage.text().length()) {
            return CaretEdit.selecting(passage.mark(), passage.dot());
        }
        String own = passage.text().substring(start, end);
        String other = passage.lineAt(direction < 0 ? start - 1 : end + 1);
        int shift = direction * (other.length() + 1);
        return direction < 0
                ? new CaretEdit(start + shift, end, own + "\n" + other, passage.mark() + shift, passage.dot() + shift)
                : new CaretEdit(start, end + shift, other + "\n" + own, passage.mark() + shift, passage.dot() + shift);
    }

    /** Joins the selected lines, or the caret's line and the next. Joined comments lose the second marker. */
    static CaretEdit join(TextWithSelection passage) {
        int start = passage.linesStart();
        int nextLine = Math.min(passage.linesEnd() + 1, passage.text().length());
        int end = passage.lines().size() > 1 ? passage.linesEnd() : passage.lineEnd(nextLine);
        List<String> lines = List.of(passage.text().substring(start, end).split("\n", -1));
        var joined = new StringBuilder(lines.get(0));
        int seam = passage.dot() - start;
        int lineEnd = start + lines.get(0).length();
        for (String line : lines.subList(1, lines.size())) {
            String next = line.strip();
            String marker = passage.rules().commentStart();
            if (passage.tokens().isComment(lineEnd - 1) && !marker.isEmpty() && next.startsWith(marker)) {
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
        return CaretEdit.of(start, end, joined.toString()).caretAt(start + seam);
    }

    static CaretEdit sort(TextWithSelection passage) {
        String sorted = passage.lines().stream()
                .sorted(Comparator.comparing(
                        String::strip, String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder())))
                .collect(Collectors.joining("\n"));
        return new CaretEdit(
                passage.linesStart(), passage.linesEnd(), sorted, passage.linesStart(), passage.linesEnd());
    }

    /** Changes the case of the selection, or else of the word at the caret. */
    static CaretEdit changeCase(TextWithSelection passage, UnaryOperator<String> change) {
        int start = passage.hasSelection() ? passage.start() : CaretMotions.wordStart(passage, passage.dot());
        int end = passage.hasSelection() ? passage.end() : CaretMotions.wordEnd(passage, passage.dot());
        String changed = change.apply(passage.text().substring(start, end));
        var edit = new CaretEdit(start, end, changed, start, start + changed.length());
        return passage.hasSelection() ? edit : edit.caretAt(Math.min(passage.dot(), edit.dot()));
    }

    /** Indents the selected lines by one level. Within a line, inserts white space up to the next tab stop. */
    static CaretEdit indent(TextWithSelection passage) {
        if (passage.hasSelection() && (passage.lines().size() > 1 || passage.end() >= passage.linesEnd())) {
            return each(passage, line -> line.isBlank() ? line : passage.step() + line);
        }
        int column = TextRectangle.columnOf(passage.text(), passage.start(), passage.tabWidth());
        return passage.replacingSelection(
                passage.step().substring(column % passage.step().length()));
    }

    static CaretEdit outdent(TextWithSelection passage) {
        int most = passage.step().equals("\t")
                ? passage.tabWidth()
                : passage.step().length();
        return each(passage, line -> line.replaceFirst("^(\t| {1," + most + "})", ""));
    }

    /** The markers line up with the least indented line. Blank lines get none. */
    static CaretEdit toggleComment(TextWithSelection passage) {
        String open = passage.rules().commentStart();
        String close = passage.rules().commentEnd();
        List<String> written =
                passage.lines().stream().filter(line -> !line.isBlank()).toList();
        if (!written.isEmpty()
                && written.stream()
                        .map(String::strip)
                        .allMatch(line -> line.startsWith(open) && line.endsWith(close))) {
            String closer = close.isEmpty() ? "$" : " ?" + Pattern.quote(close) + "\\s*$";
            return each(
                    passage,
                    line -> line.replaceFirst(Pattern.quote(open) + " ?", "").replaceFirst(closer, ""));
        }
        int edge = CommonIndent.of(String.join("\n", written)).indent().length();
        String end = close.isEmpty() ? "" : " " + close;
        return each(
                passage,
                line -> written.isEmpty()
                        ? line + open + " " + end
                        : line.isBlank() ? line : line.substring(0, edge) + open + " " + line.substring(edge) + end);
    }

    static CaretEdit each(TextWithSelection passage, UnaryOperator<String> change) {
        return with(passage, passage.lines().stream().map(change).toList());
    }

    /** Replaces the selected lines by ones with other starts. The selection stays as far from the line ends. */
    static CaretEdit with(TextWithSelection passage, List<String> lines) {
        int mark = follow(passage, lines, passage.mark());
        int dot = follow(passage, lines, passage.dot());
        return new CaretEdit(passage.linesStart(), passage.linesEnd(), String.join("\n", lines), mark, dot);
    }

    static int follow(TextWithSelection passage, List<String> lines, int offset) {
        List<String> old = passage.lines();
        int oldStart = passage.linesStart();
        int start = oldStart;
        for (int index = 0; index < old.size(); index++) {
            int fromEnd = oldStart + old.get(index).length() - offset;
            if (fromEnd >= 0) {
                return offset == oldStart && passage.hasSelection()
                        ? start
                        : start + Math.max(0, lines.get(index).length() - fromEnd);
            }
            oldStart += old.get(index).length() + 1;
            start += lines.get(index).length() + 1;
        }
        return start;
    }
}
