package sheets.java.format;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sheets.core.expert.CodeFormatter;
import sheets.core.model.Refusal;
import sheets.core.text.Indentation;
import sheets.core.text.LineIndex;

/**
 * Merges the output of Eclipse's formatter with the choices of the text's author. Eclipse decides the spaces between
 * tokens, the place of braces, and how deep each statement is nested. The author keeps line breaks, up to two blank
 * lines, short blocks on one line, aligned columns, and the indentation of wrapped lines within their statement.
 *
 * <p>Eclipse must have indented with spaces, and wrapped lines by two levels: that is how they are told from nested ones.
 */
final class AuthorLayoutKeeper {
    private static final int MOST_LINE_BREAKS = 3;
    private static final Set<String> PLACED_BY_BRACE_STYLE = Set.of("else", "catch", "finally", "while");
    private static final Set<String> FOLLOWS_EXPRESSION = Set.of(")", ",", ";", ".");

    private final String original;
    private final List<LayoutItem> authors;
    private final List<LayoutItem> eclipses;
    private final CodeFormatter.Style style;
    private final int indentWidth;
    private final int lineWidth;
    private final StringBuilder result = new StringBuilder();

    /** For each opening brace, the index of the one that closes it. */
    private final int[] closers;

    private final Deque<Block> blocks = new ArrayDeque<>();

    /** The line being written. */
    private Line line = new Line(null, 0, "", "", false);

    /** The parentheses that are open in the innermost block. */
    private int openParentheses;

    /** Whether the author's present line had several statements, and so has been split. */
    private boolean isSplit;

    /** The closing brace of the short block that is being kept on one line. */
    private int shortBlockEnd = -1;

    /**
     * A line of code.
     *
     * @param parent the nearest line above that Eclipse indented less
     * @param depth its indentation by Eclipse, in spaces
     * @param authorsIndent null if it did not start a line in the author's text
     */
    private record Line(
            @Nullable Line parent,
            int depth,
            String indent,
            @Nullable String authorsIndent,
            boolean isWrapped) {

        /** The first line of its statement. */
        Line statement() {
            return isWrapped && parent != null ? parent.statement() : this;
        }
    }

    /**
     * An open pair of braces.
     *
     * @param base the line that its contents are indented from
     * @param openParentheses those that are open around it
     */
    private record Block(Line base, int openParentheses) {}

    AuthorLayoutKeeper(String original, String byEclipse, CodeFormatter.Style style, int indentWidth, int lineWidth) {
        this.original = original;
        authors = LayoutItem.allIn(original);
        eclipses = LayoutItem.allIn(byEclipse);
        closers = new int[authors.size()];
        Deque<Integer> open = new ArrayDeque<>();
        for (int index = 0; index < authors.size(); index++) {
            if (authors.get(index).is("{")) {
                open.push(index);
            } else if (authors.get(index).is("}")) {
                closers[open.pop()] = index;
            }
        }
        this.style = style;
        this.indentWidth = indentWidth;
        this.lineWidth = lineWidth;
    }

    /** The merged text, up to the end of its last token or comment. */
    String merge() {
        if (authors.size() != eclipses.size()) {
            throw new Refusal("the formatter would change more than the layout");
        }
        for (int index = 0; index < authors.size(); index++) {
            LayoutItem item = authors.get(index);
            isSplit &= !item.startsLine();
            if (index > 0) {
                writeGap(index);
            }
            result.append(item.isComment() ? reindented(item) : item.text());
            switch (item.text()) {
                case "{" -> openBlock(index);
                case "}" -> {
                    line = blocks.element().base();
                    openParentheses = blocks.pop().openParentheses();
                }
                case "(" -> openParentheses++;
                case ")" -> openParentheses--;
                default -> {}
            }
        }
        return result.toString();
    }

    private void openBlock(int open) {
        if (open > shortBlockEnd && !isSplit) {
            shortBlockEnd = endOfShortBlock(open);
        }
        LayoutItem eclipsesCloser = eclipses.get(closers[open]);
        int depth = eclipsesCloser.startsLine() ? eclipsesCloser.indent().length() : line.depth();
        Line base = baseOf(open, depth);
        blocks.push(new Block(base, openParentheses));
        openParentheses = 0;
        line = new Line(null, depth, base.indent(), base.authorsIndent(), false);
    }

    /** The body of a lambda or the like may be indented from any line of its statement. Its closing brace shows which. */
    private Line baseOf(int open, int eclipsesDepth) {
        LayoutItem closer = authors.get(closers[open]);
        boolean isInExpression = closers[open] + 1 < authors.size()
                && FOLLOWS_EXPRESSION.contains(authors.get(closers[open] + 1).text());
        if (isInExpression && closer.startsLine()) {
            for (Line each = line; each != null; each = each.isWrapped() ? each.parent() : null) {
                if (closer.indent().equals(each.authorsIndent())) {
                    return each;
                }
            }
        }
        Line base = line;
        while (base.depth() > eclipsesDepth && base.parent() != null) {
            base = base.parent();
        }
        return base;
    }

    private void writeGap(int index) {
        LayoutItem item = authors.get(index);
        LayoutItem eclipse = eclipses.get(index);
        if (item.startsLine() && item.isComment()) {
            breakLine(item, indentOfComment(index));
        } else if (eclipse.startsLine() && (item.startsLine() || needsOwnLine(index))) {
            isSplit |= !item.startsLine();
            line = lineFor(index);
            breakLine(item, line.indent());
        } else if (item.startsLine() && !isJoinedByBraceStyle(index)) {
            Line statement = line.statement();
            String indent = keptIndent(item, statement, true)
                    .orElseGet(() ->
                            statement.indent() + (item.is("{") || item.is("}") ? "" : style.continuationIndent()));
            line = item.is("{")
                    ? new Line(line.parent(), line.depth(), indent, item.indent(), line.isWrapped())
                    : new Line(line, line.depth() + 1, indent, item.indent(), true);
            breakLine(item, indent);
        } else {
            if (eclipse.startsLine()) {
                // What Eclipse nests below this item is nested below the line that the item stays on.
                Line own = lineFor(index);
                line = new Line(own.parent(), own.depth(), line.indent(), line.authorsIndent(), own.isWrapped());
            }
            result.append(spaceBefore(index));
        }
    }

    private void breakLine(LayoutItem item, String indent) {
        long breaks = item.gap().chars().filter(character -> character == '\n').count();
        result.append("\n".repeat((int) Math.max(1, Math.min(breaks, MOST_LINE_BREAKS))))
                .append(indent);
    }

    /** Whether a line break that Eclipse adds is wanted: it separates statements, or the line is too long. */
    private boolean needsOwnLine(int index) {
        LayoutItem item = authors.get(index);
        LayoutItem previous = authors.get(index - 1);
        if (item.isComment()) {
            return false;
        }
        boolean separates = previous.is(";") || previous.is("{") || previous.is("}") || item.is("}") || item.is("{");
        boolean isEmptyBlock = previous.is("{") && item.is("}");
        if (separates
                && !isEmptyBlock
                && index > shortBlockEnd
                && (isSplit || endOfShortBlock(index) < 0)
                && !continuesCase(index)) {
            return true;
        }
        int lineStart = item.start() - item.column();
        return !isEmptyBlock
                && widthOf(original.substring(lineStart, LineIndex.endOfLine(original, lineStart))) > lineWidth;
    }

    /** Whether this is the {@code break} in a line such as {@code case 1: go(); break;}. */
    private boolean continuesCase(int index) {
        LayoutItem item = authors.get(index);
        String start =
                original.substring(item.start() - item.column(), item.start()).stripLeading();
        return item.is("break") && !isSplit && (start.startsWith("case ") || start.startsWith("default:"));
    }

    /** The closing brace, if this opens a block of one statement that the author wrote on one line; or else -1. */
    private int endOfShortBlock(int open) {
        int statements = 0;
        for (int index = open + 1; authors.get(open).is("{") && index < authors.size(); index++) {
            LayoutItem item = authors.get(index);
            statements += item.is(";") ? 1 : 0;
            if (item.startsLine() || item.is("{") || statements > 1) {
                break;
            } else if (item.is("}")) {
                LayoutItem next = authors.get(Math.min(index + 1, authors.size() - 1));
                boolean endsLine = index == authors.size() - 1 || next.startsLine() || next.isComment();
                return endsLine
                                || FOLLOWS_EXPRESSION.contains(next.text())
                                || PLACED_BY_BRACE_STYLE.contains(next.text())
                        ? index
                        : -1;
            }
        }
        return -1;
    }

    private boolean isJoinedByBraceStyle(int index) {
        LayoutItem item = authors.get(index);
        LayoutItem previous = authors.get(index - 1);
        if (item.is("{")) {
            return !previous.isComment()
                    && !Set.of("=", "]", "(", ",", "{", ":").contains(previous.text());
        }
        return previous.is("}") && index - 1 != shortBlockEnd && PLACED_BY_BRACE_STYLE.contains(item.text());
    }

    private String spaceBefore(int index) {
        LayoutItem item = authors.get(index);
        LayoutItem eclipse = eclipses.get(index);
        if (item.isComment() || authors.get(index - 1).isComment() || (!item.startsLine() && isAligned(index))) {
            return item.gap();
        }
        LayoutItem previous = authors.get(index - 1);
        // Few projects agree with themselves on `new int[] { 1 }` and `for (; ; )`.
        boolean isInsideBraces = previous.is("{") || item.is("}");
        boolean isMatterOfTaste = isInsideBraces
                || (previous.is("]") && item.is("{") && eclipse.gap().isEmpty())
                || (previous.is(";") && (item.is(";") || item.is(")")))
                || (previous.is("}") && item.is(";") && !eclipse.gap().isEmpty());
        if (isMatterOfTaste) {
            return item.gap().isEmpty() ? "" : " ";
        }
        // Eclipse misses the space in `case A _, B _`.
        return eclipse.startsLine() || (previous.is(",") && !item.is(";")) ? " " : eclipse.gap();
    }

    /** Whether extra spaces put an item in a column with an item of one of the lines around it. */
    private boolean isAligned(int index) {
        LayoutItem item = authors.get(index);
        if (item.gap().length() < 2 || eclipses.get(index).gap().isEmpty()) {
            return false;
        }
        for (int direction : new int[] {-1, 1}) {
            int lines = 0;
            for (int other = index + direction; other > 0 && other < authors.size() && lines < 2; other += direction) {
                LayoutItem near = authors.get(other);
                lines += authors.get(direction < 0 ? other + 1 : other).startsLine() ? 1 : 0;
                boolean sharesEdge = near.column() == item.column()
                        || (!near.startsLine()
                                && near.column() + near.text().length()
                                        == item.column() + item.text().length());
                if (lines == 1 && sharesEdge && !near.gap().isEmpty() && near.is("=") == item.is("=")) {
                    return true;
                }
            }
        }
        return false;
    }

    private Line lineFor(int index) {
        LayoutItem item = authors.get(index);
        int depth = eclipses.get(index).indent().length();
        String authorsIndent = item.startsLine() ? item.indent() : null;
        if (item.is("}")) {
            Line base = blocks.element().base();
            boolean endsArray =
                    !Set.of(";", "{", "}").contains(authors.get(index - 1).text())
                            && !authors.get(index - 1).isComment();
            String indent = endsArray && !authors.get(index - 1).is(":")
                    ? keptIndent(item, base, true).orElse(base.indent())
                    : base.indent();
            return new Line(null, depth, indent, authorsIndent, false);
        }
        boolean mayBeLevel =
                item.is(")") || (item.is(";") && !authors.get(index - 1).is("{"));
        Line sibling = null;
        Line parent = line;
        while (parent.depth() >= depth + (mayBeLevel ? 1 : 0) && parent.parent() != null) {
            sibling = parent.depth() == depth ? parent : sibling;
            parent = parent.parent();
        }
        Line statement = parent.statement();
        if (mayBeLevel) {
            String level = parent.depth() < depth ? parent.indent() + style.indent() : parent.indent();
            return new Line(parent, depth + 1, keptIndent(item, statement, true).orElse(level), authorsIndent, true);
        } else if (depth <= parent.depth()) {
            // A line at the top of the file, or a case that is not indented.
            return new Line(null, depth, parent.indent(), authorsIndent, false);
        } else if (depth - statement.depth() <= indentWidth && openParentheses == 0) {
            return new Line(statement, depth, statement.indent() + style.indent(), authorsIndent, false);
        }
        String usual = sibling != null && sibling.isWrapped()
                ? sibling.indent()
                : parent.indent() + style.continuationIndent();
        return new Line(parent, depth, keptIndent(item, statement, false).orElse(usual), authorsIndent, true);
    }

    /** A wrapped line's indentation, if the author put it further in than the start of its statement. */
    private Optional<String> keptIndent(LayoutItem item, Line statement, boolean mayBeLevel) {
        String base = statement.authorsIndent();
        if (!item.startsLine() || base == null) {
            return Optional.empty();
        }
        int extra = widthOf(item.indent()) - widthOf(base);
        if (extra < 0 || (extra == 0 && !mayBeLevel)) {
            return Optional.empty();
        } else if (base.equals(statement.indent()) && base.contains("\t")) {
            return Optional.of(item.indent());
        }
        return Optional.of(
                statement.indent() + style.indent().repeat(extra / indentWidth) + " ".repeat(extra % indentWidth));
    }

    /** A comment is indented like the code below it, unless the author lined it up with something else. */
    private String indentOfComment(int index) {
        LayoutItem comment = authors.get(index);
        LayoutItem previous = authors.get(index - 1);
        int next = index;
        while (next < authors.size() - 1 && authors.get(next).isComment()) {
            next++;
        }
        LayoutItem code = authors.get(next);
        boolean isIndented = !"".equals(line.authorsIndent())
                || (code.startsLine() && !code.indent().isEmpty());
        if (comment.column() == 0 && isIndented && !comment.text().startsWith("/**")) {
            return "";
        } else if (previous.isComment()
                && previous.column() == comment.column()
                && !previous.text().contains("\n")) {
            String above = result.substring(
                    result.lastIndexOf("\n") + 1,
                    result.length() - previous.text().stripTrailing().length());
            return above.replaceAll("[^\t]", " ");
        } else if (!code.isComment() && code.startsLine() && eclipses.get(next).startsLine() && !code.is("}")) {
            Line below = lineFor(next);
            boolean endsBranch = code.is("case") || code.is("default") || code.is("else");
            return keptIndent(comment, below, true).filter(any -> endsBranch).orElse(below.indent());
        } else if (code.is("}")
                && code.startsLine()
                && comment.indent().equals(code.indent())
                && !code.indent().isEmpty()) {
            return lineFor(next).indent();
        }
        return eclipses.get(index).startsLine() ? lineFor(index).indent() : line.indent();
    }

    /** Moves a comment's other lines with its first. Lines that all start with a star are lined up below the first's. */
    private String reindented(LayoutItem comment) {
        List<String> lines = List.of(comment.text().split("\n", -1));
        if (lines.size() == 1 || !comment.startsLine()) {
            return comment.text().stripTrailing();
        }
        String indent = result.substring(result.lastIndexOf("\n") + 1);
        boolean hasStars =
                lines.stream().skip(1).allMatch(text -> text.stripLeading().startsWith("*"));
        var moved = new StringBuilder(lines.get(0));
        for (String text : lines.subList(1, lines.size())) {
            moved.append('\n');
            if (hasStars) {
                moved.append(indent)
                        .append(' ')
                        .append(text, Indentation.of(text).length(), text.length());
            } else if (!text.isBlank()) {
                moved.append(
                        text.startsWith(comment.indent())
                                ? indent + text.substring(comment.indent().length())
                                : text);
            }
        }
        return moved.toString();
    }

    private int widthOf(String text) {
        int width = 0;
        for (int at = 0; at < text.length(); at++) {
            width += text.charAt(at) == '\t' ? indentWidth - width % indentWidth : 1;
        }
        return width;
    }
}
