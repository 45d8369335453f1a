package sheets.ui.editor.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sheets.core.model.TextRange;
import sheets.core.text.Indentation;
import sheets.ui.editor.buffer.TokenizedText;

/** Edits that work on whole statements, in a language whose blocks have braces. */
final class StatementEdits {
    /** The line of a template that stands for the statements that it surrounds. */
    static final String BODY = "\n\t${}\n";

    private static final Pattern PARAMETER = Pattern.compile("\\$\\{(\\w+)}");
    private static final Pattern CONTINUES = Pattern.compile("(?:else|catch|finally)\\b|[{.)]");
    private static final Pattern NEEDS_NOTHING = Pattern.compile("|.*[;{,:]|[^=]*}|@[\\w.]+(?:\\(.*\\))?");
    private static final Pattern CONTROL_HEADER = Pattern.compile(
            "(?:}\\s*)?(?:else\\b.*|try|do|finally|(?:if|for|while|switch|try|catch|synchronized)\\s*\\(.*\\))");
    private static final Pattern TYPE_HEADER =
            Pattern.compile("(?:[\\w-]+\\s+)*(?:class|interface|enum|record)\\s+\\w.*");

    /** A type and a name before the parameters. */
    private static final Pattern METHOD_HEADER = Pattern.compile(
            "(?!(?:return|throw|new|yield|assert|case|abstract)\\b)[\\w.<>,?\\[\\]@ ]*[\\w>\\]]\\s+\\w+\\([^=]*\\)(?:\\s*throws\\s.*)?");

    private StatementEdits() {}

    /** Starts an empty line above the caret's. */
    static TextReplacementWithSelection newLineAbove(TextWithSelection input) {
        int start = input.lineStart(input.dot());
        String line = input.lineAt(start);
        String indent = Indentation.of(line) + (line.stripLeading().startsWith("}") ? input.step() : "");
        return TextReplacementWithSelection.of(start, start, indent + "\n").caretAt(start + indent.length());
    }

    /** Puts the selection in a block comment, or takes away the block comment that the selection starts in. */
    static TextReplacementWithSelection toggleBlockComment(TextWithSelection input) {
        TokenizedText tokens = input.tokens();
        int token = tokens.indexAt(input.start());
        String comment =
                tokens.isComment(input.start()) ? input.text().substring(tokens.start(token), tokens.end(token)) : "";
        if (comment.length() >= 4 && comment.startsWith("/*") && comment.endsWith("*/")) {
            String inner = comment.substring(2, comment.length() - 2);
            int start = tokens.start(token);
            return new TextReplacementWithSelection(start, tokens.end(token), inner, start, start + inner.length());
        }
        var edit = input.replacingSelection("/*" + input.selected() + "*/");
        return input.hasSelection()
                ? new TextReplacementWithSelection(edit.start(), edit.end(), edit.text(), edit.start(), edit.dot())
                : edit.caretAt(edit.start() + 2);
    }

    /** Closes the line's parentheses, and adds its semicolon or its block. On a complete line, it starts the next. */
    static TextReplacementWithSelection complete(TextWithSelection input) {
        int start = input.firstOnLine(input.dot());
        int end = endOfCode(input, start);
        String code = input.text().substring(start, end);
        if (NEEDS_NOTHING.matcher(code).matches()) {
            int lineEnd = input.lineEnd(start);
            return TypingEdits.newLine(input.after(TextReplacementWithSelection.selecting(lineEnd, lineEnd)));
        }
        var closers = new StringBuilder();
        for (int open = input.tokens().openAt(end);
                open >= start;
                open = input.tokens().openAt(open)) {
            if (input.tokens().partnerOf(open) < 0) {
                closers.append(")]}".charAt("([{".indexOf(input.charAt(open))));
            }
        }
        String closed = code + closers;
        boolean isHeader = CONTROL_HEADER.matcher(closed).matches() && endsAfterCondition(closed);
        if (isHeader
                || TYPE_HEADER.matcher(closed).matches()
                || METHOD_HEADER.matcher(closed).matches()) {
            String indent = Indentation.of(input.lineAt(start));
            String opening = closers + " {\n" + indent + input.step();
            return TextReplacementWithSelection.of(end, end, opening + "\n" + indent + "}")
                    .caretAt(end + opening.length());
        }
        return TextReplacementWithSelection.of(end, end, closers + ";");
    }

    /** False for {@code if (a) b()} and {@code else b()}, which have their statement already. */
    private static boolean endsAfterCondition(String header) {
        int depth = 0;
        for (int at = 0; at < header.length() - 1; at++) {
            depth += header.charAt(at) == '(' ? 1 : 0;
            if (header.charAt(at) == ')' && --depth == 0) {
                return false;
            }
        }
        return !header.matches("(?:}\\s*)?else\\s+(?!if\\b).+");
    }

    /** Swaps the selected statements with the one above or below them. They stay in their block. */
    static TextReplacementWithSelection move(TextWithSelection input, int direction) {
        TextRange own = statementsAround(input, input.linesStart(), input.linesEnd());
        int beside = direction < 0 ? own.start() - 1 : own.end() + 1;
        if (beside >= 0 && beside <= input.text().length()) {
            TextRange other = statementsAround(input, input.lineStart(beside), input.lineEnd(beside));
            TextRange upper = direction < 0 ? other : own;
            TextRange lower = direction < 0 ? own : other;
            if (upper.end() < lower.start()) {
                int shift = direction * (other.end() - other.start() + 1);
                String swapped = input.text().substring(lower.start(), lower.end()) + "\n"
                        + input.text().substring(upper.start(), upper.end());
                return new TextReplacementWithSelection(
                        upper.start(), lower.end(), swapped, input.mark() + shift, input.dot() + shift);
            }
        }
        return TextReplacementWithSelection.selecting(input.mark(), input.dot());
    }

    /** Puts the selected statements in a template's {@link #BODY}, and selects its first parameter. */
    static TextReplacementWithSelection surround(TextWithSelection input, String template) {
        TextRange own = statementsAround(input, input.linesStart(), input.linesEnd());
        String indent = Indentation.of(input.lineAt(own.start()));
        List<String> lines = new ArrayList<>();
        for (String line : template.split("\n", -1)) {
            if (line.equals("\t${}")) {
                input.text()
                        .substring(own.start(), own.end())
                        .lines()
                        .forEach(each -> lines.add(each.isBlank() ? "" : input.step() + each));
            } else {
                lines.add(indent + PARAMETER.matcher(line).replaceAll("$1").replace("\t", input.step()));
            }
        }
        String text = String.join("\n", lines);
        Matcher first = PARAMETER.matcher(template);
        if (!first.find()) {
            return TextReplacementWithSelection.of(own.start(), own.end(), text);
        }
        boolean isBeforeBody = first.start() < template.indexOf(BODY);
        String name = first.group(1);
        int at = own.start() + (isBeforeBody ? indent.length() + first.start() : text.lastIndexOf("(" + name) + 1);
        return new TextReplacementWithSelection(own.start(), own.end(), text, at, at + name.length());
    }

    /** Widens some whole lines until they hold whole statements. */
    static TextRange statementsAround(TextWithSelection input, int from, int to) {
        TokenizedText tokens = input.tokens();
        int start = from;
        int end = to;
        for (int token = tokens.indexAfter(from); token < tokens.size() && tokens.start(token) < to; token++) {
            int partner = tokens.partnerOf(tokens.start(token));
            start = Math.min(start, input.lineStart(partner < 0 ? tokens.start(token) : partner));
            end = Math.max(end, input.lineEnd(Math.max(partner, tokens.end(token) - 1)));
        }
        if (start > 0 && continuesLineAbove(input, start)) {
            start = input.lineStart(start - 1);
        }
        if (end < input.text().length() && continuesLineAbove(input, end + 1)) {
            end = input.lineEnd(end + 1);
        }
        return start == from && end == to ? new TextRange(from, to) : statementsAround(input, start, end);
    }

    private static boolean continuesLineAbove(TextWithSelection input, int lineStart) {
        int above = input.firstOnLine(lineStart - 1);
        int end = endOfCode(input, above);
        String line = input.lineAt(lineStart).strip();
        return end > above
                && !line.isEmpty()
                && !line.startsWith("}")
                && (";{}:".indexOf(input.charAt(end - 1)) < 0
                        || (input.charAt(end - 1) == '}'
                                && CONTINUES.matcher(line).lookingAt()));
    }

    /** Where a line ends without its last comment and spaces. */
    private static int endOfCode(TextWithSelection input, int start) {
        int end = input.lineEnd(start);
        while (end > start
                && (Character.isWhitespace(input.charAt(end - 1))
                        || input.tokens().isComment(end - 1))) {
            end--;
        }
        return end;
    }
}
