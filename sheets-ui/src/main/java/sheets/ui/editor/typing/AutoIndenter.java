package sheets.ui.editor.typing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sheets.core.expert.StyledToken;
import sheets.core.text.Indentation;
import sheets.ui.editor.buffer.CommonIndent;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.layout.TextColumns;

/**
 * Indents lines by their brackets, using the file's own indentation unit. A continuation line keeps its indentation
 * relative to its statement, because styles differ too much there. Text blocks stay as they are.
 */
final class AutoIndenter {
    private static final Pattern LABEL = Pattern.compile("[a-z]+\\b(?:[^(?=:'\"]|'[^']*'|\"[^\"]*\")*+:(?!:).*");

    /** A line's old and new indentation, in columns. */
    record Target(int old, int columns, boolean startsStatement) {
        Target shiftedBy(int shift) {
            return new Target(old, Math.max(0, old + shift), false);
        }
    }

    /** The state inside one pair of brackets, or at the top level. */
    private static final class Level {
        private final boolean holdsStatements;
        /** The line that its closing bracket lines up with. */
        private final Target anchor;

        private Target statement;
        private char last = ';';
        private boolean annotated;
        /** The indentation of its labels, or -1 before the first label. */
        private int labels = -1;

        Level(boolean holdsStatements, Target anchor) {
            this.holdsStatements = holdsStatements;
            this.anchor = anchor;
            statement = anchor;
        }
    }

    private final TextWithSelection input;
    private final TokenizedText tokens;
    private final int step;
    private final Deque<Level> levels = new ArrayDeque<>();
    private Target previous = new Target(0, 0, true);

    private AutoIndenter(TextWithSelection input) {
        this.input = input;
        tokens = input.tokens();
        step = new CommonIndent(input.step()).columns(input.tabWidth());
        levels.push(new Level(true, new Target(-step, -step, true)));
    }

    /** Computes the indentation of the lines between two offsets. The lines above are assumed to be correct. */
    static List<Target> targets(TextWithSelection input, int from, int to) {
        var indenter = new AutoIndenter(input);
        List<Target> targets = new ArrayList<>();
        for (int start = 0; start <= to; start = input.lineEnd(start) + 1) {
            boolean wanted = input.lineEnd(start) >= from;
            Target target = indenter.read(start, wanted);
            if (wanted) {
                targets.add(target);
            }
        }
        return targets;
    }

    static Target targetAt(TextWithSelection input, int offset) {
        return targets(input, offset, offset).get(0);
    }

    /** Reindents the selected lines, or those between two offsets if nothing is selected. */
    static TextReplacementWithSelection reindent(TextWithSelection given, int from, int to) {
        TextWithSelection input =
                given.hasSelection() ? given : given.after(TextReplacementWithSelection.selecting(from, to));
        List<Target> targets = targets(input, input.linesStart(), input.linesEnd());
        List<String> old = input.lines();
        List<String> lines = IntStream.range(0, old.size())
                .mapToObj(index -> indented(input, old.get(index), targets.get(index)))
                .toList();
        TextReplacementWithSelection edit = LineEdits.with(input, lines);
        return given.hasSelection() ? edit : edit.caretAt(LineEdits.follow(input, lines, given.dot()));
    }

    static String indented(TextWithSelection input, String line, Target target) {
        return line.isBlank() || target.columns() == target.old()
                ? line
                : spaces(input, target.columns())
                        + line.substring(Indentation.of(line).length());
    }

    static String spaces(TextWithSelection input, int columns) {
        int tabs = input.step().equals("\t") ? columns / input.tabWidth() : 0;
        return "\t".repeat(tabs) + " ".repeat(columns - tabs * input.tabWidth());
    }

    private Target read(int start, boolean moves) {
        int first = input.firstOnLine(start);
        int end = input.lineEnd(start);
        int old = TextColumns.columnOf(input.text(), first, input.tabWidth());
        Target ideal = first == end ? new Target(old, old, false) : targetOf(start, first, old);
        Target target = moves
                ? new Target(old, Math.max(0, ideal.columns()), ideal.startsStatement())
                : new Target(old, old, ideal.startsStatement());
        Level level = levels.getFirst();
        boolean isLabel = target.startsStatement() && isLabel(first);
        if (target.startsStatement() && !tokens.isComment(first)) {
            level.statement = target;
            level.annotated = tokens.is(first, StyledToken.Style.ANNOTATION);
            level.labels = isLabel ? target.columns() : level.labels;
        }
        if (first < end && !isInsideToken(start)) {
            previous = target;
        }
        passOver(first, end, target, isLabel);
        return target;
    }

    private Target targetOf(int start, int first, int old) {
        Level level = levels.getFirst();
        if (isInsideToken(start)) {
            return new Target(old, tokens.isComment(start) ? old + previous.columns() - previous.old() : old, false);
        }
        int token = tokens.indexAt(first);
        if (token >= 0
                && tokens.style(token) == StyledToken.Style.BRACKET
                && !tokens.opens(token)
                && levels.size() > 1) {
            int hanging = level.holdsStatements ? 0 : Math.max(0, old - level.anchor.old());
            return new Target(old, level.anchor.columns() + hanging, false);
        }
        if (level.holdsStatements && ";{}".indexOf(level.last) >= 0) {
            int inside = level.anchor.columns() + step;
            if (isLabel(first)) {
                boolean flush = old == level.anchor.old() && old > 0;
                return new Target(
                        old, level.labels >= 0 ? level.labels : flush ? level.anchor.columns() : inside, true);
            }
            return new Target(old, level.labels < 0 ? inside : level.labels + step, true);
        }
        int distance = old - level.statement.old();
        int usual = level.holdsStatements && (level.last == ',' || input.charAt(first) == '{')
                ? 0
                : level.last == ')' && input.charAt(first) != '.' ? step : 2 * step;
        return new Target(old, level.statement.columns() + (distance > 0 ? distance : usual), false);
    }

    private void passOver(int first, int end, Target line, boolean isLabel) {
        for (int at = first; at < end; at++) {
            int token = tokens.indexAt(at);
            Level level = levels.getFirst();
            char c = input.charAt(at);
            if (token >= 0 && tokens.opens(token)) {
                levels.push(new Level(
                        c == '{', c == '{' && level.holdsStatements && !closesAt(at, line) ? level.statement : line));
                continue;
            }
            if (token >= 0 && tokens.style(token) == StyledToken.Style.BRACKET && levels.size() > 1) {
                levels.pop();
                level = levels.getFirst();
            }
            if (!Character.isWhitespace(c) && !tokens.isComment(at)) {
                boolean isAnnotation = tokens.is(at, StyledToken.Style.ANNOTATION);
                level.annotated &= isAnnotation || c == ')';
                level.last = level.annotated || (isLabel && c == ':')
                        ? ';'
                        : tokens.is(at, StyledToken.Style.STRING) ? '"' : c;
            }
            at = token < 0 ? at : Math.min(end, tokens.end(token)) - 1;
        }
    }

    /** Whether the matching closing bracket's line has the same indentation as this line. */
    private boolean closesAt(int open, Target line) {
        int close = tokens.partnerOf(open);
        return close >= 0
                && TextColumns.columnOf(input.text(), input.firstOnLine(close), input.tabWidth()) == line.old()
                && line.old() > levels.getFirst().statement.old();
    }

    static boolean isLabel(TextWithSelection input, int first) {
        return input.tokens().is(first, StyledToken.Style.KEYWORD)
                && LABEL.matcher(input.text().substring(first, input.lineEnd(first)))
                        .matches();
    }

    private boolean isLabel(int first) {
        return isLabel(input, first) && levels.size() > 1;
    }

    private boolean isInsideToken(int lineStart) {
        int token = tokens.indexAt(lineStart);
        return token >= 0 && tokens.start(token) < lineStart;
    }
}
