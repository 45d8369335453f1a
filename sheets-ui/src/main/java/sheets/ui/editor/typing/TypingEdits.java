package sheets.ui.editor.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.expert.StyledToken;
import sheets.core.text.Indentation;
import sheets.ui.editor.buffer.GraphemeClusters;
import sheets.ui.editor.buffer.TokenizedText;
import sheets.ui.editor.layout.TextColumns;

/** The edits for typed characters, Enter, Backspace and Paste: closing brackets, indenting, continuing comments. */
final class TypingEdits {
    private static final String OPENERS = "([{";
    private static final String CLOSERS = ")]}";

    private TypingEdits() {}

    /** Inserts an opening bracket or quote and its closing one, around any selection. */
    static Optional<TextReplacementWithSelection> pair(TextWithSelection input, char typed) {
        int bracket = input.rules().nestsByBrackets() ? OPENERS.indexOf(typed) : -1;
        boolean isQuote = input.rules().quotes().indexOf(typed) >= 0;
        char before = input.charAt(input.start() - 1);
        char after = input.charAt(input.end());
        if ((bracket < 0 && !isQuote) || input.isInProse(input.start())) {
            return Optional.empty();
        }
        boolean hasRoom = (Character.isWhitespace(after) || ")]},;".indexOf(after) >= 0)
                && !(isQuote
                        && (before == typed
                                || CaretMotions.isWordPart(before)
                                || input.tokens().is(input.start() - 1, StyledToken.Style.STRING)))
                && !(bracket >= 0 && lacksOpener(input, CLOSERS.charAt(bracket)));
        String text = typed + input.selected() + (isQuote ? typed : CLOSERS.charAt(bracket));
        var edit =
                new TextReplacementWithSelection(input.start(), input.end(), text, input.start() + 1, input.end() + 1);
        return hasRoom || input.hasSelection() ? Optional.of(edit) : Optional.empty();
    }

    /** Whether an unmatched closing bracket of this kind follows. */
    private static boolean lacksOpener(TextWithSelection input, char closer) {
        TokenizedText tokens = input.tokens();
        return IntStream.range(tokens.indexAfter(input.end()), tokens.size())
                .filter(token -> tokens.style(token) == StyledToken.Style.BRACKET)
                .map(tokens::start)
                .anyMatch(at -> input.charAt(at) == closer && tokens.partnerOf(at) < 0);
    }

    /** Reindents a label when its colon is typed. */
    static Optional<TextReplacementWithSelection> label(TextWithSelection input, char typed) {
        if (typed != ':'
                || !input.rules().nestsByBrackets()
                || input.isInProse(input.start())
                || input.charAt(input.end()) != '\n') {
            return Optional.empty();
        }
        int lineStart = input.lineStart(input.start());
        TextWithSelection typedIn = input.after(input.replacingSelection(":"));
        if (!AutoIndenter.isLabel(typedIn, typedIn.firstOnLine(lineStart))) {
            return Optional.empty();
        }
        String line =
                AutoIndenter.indented(typedIn, typedIn.lineAt(lineStart), AutoIndenter.targetAt(typedIn, lineStart));
        return Optional.of(TextReplacementWithSelection.of(lineStart, input.end(), line));
    }

    /** Reindents a line when a closing brace is typed at its start. */
    static Optional<TextReplacementWithSelection> close(TextWithSelection input, char typed) {
        int lineStart = input.lineStart(input.start());
        if (typed != '}'
                || !input.rules().nestsByBrackets()
                || input.firstOnLine(lineStart) < input.start()
                || input.isInProse(input.start())) {
            return Optional.empty();
        }
        TextWithSelection typedIn = input.after(input.replacingSelection("}"));
        int columns = AutoIndenter.targetAt(typedIn, lineStart).columns();
        return Optional.of(
                TextReplacementWithSelection.of(lineStart, input.end(), AutoIndenter.spaces(input, columns) + "}"));
    }

    /** Inserts an indented line break. It adds an empty line between braces, and a star in a block comment. */
    static TextReplacementWithSelection newLine(TextWithSelection input) {
        int lineStart = input.lineStart(input.start());
        String head = input.text().substring(lineStart, input.start());
        String indent = Indentation.of(head);
        int token = input.tokens().indexAt(input.start() - 1);
        boolean inComment = input.tokens().isComment(input.start() - 1);
        boolean goesOn = token >= 0 && input.start() < input.tokens().end(token);
        if (head.strip().matches("/\\*\\*?") && inComment && isUnclosed(input, token)) {
            return input.replacingSelection("\n" + indent + " * \n" + indent + " */")
                    .caretAt(input.start() + indent.length() + 4);
        }
        if (goesOn && inComment && head.strip().matches("/?\\*.*")) {
            String lead = "\n" + indent + (head.strip().startsWith("/") ? " * " : "* ");
            return TextReplacementWithSelection.of(
                    lineStart + head.stripTrailing().length(), input.end(), lead);
        }
        if (!input.rules().nestsByBrackets() || (goesOn && input.isInProse(input.start()))) {
            return input.replacingSelection("\n" + indent);
        }
        int start = lineStart + head.stripTrailing().length();
        int end = input.end()
                + Indentation.of(input.text().substring(input.end(), input.lineEnd(input.end())))
                        .length();
        boolean opensBlock = input.charAt(start - 1) == '{' && input.charAt(end) == '}';
        String closing = opensBlock ? "\n" + indentAfter(input, start, end, "") : "";
        String inner = indentAfter(input, start, end, opensBlock || input.charAt(end) == '\n' ? "x" : "");
        return TextReplacementWithSelection.of(start, end, "\n" + inner + closing)
                .caretAt(start + 1 + inner.length());
    }

    /** The indentation of a new line that starts with {@code lead}, followed by the text at {@code end}. */
    private static String indentAfter(TextWithSelection input, int start, int end, String lead) {
        TextWithSelection broken = input.after(TextReplacementWithSelection.of(start, end, "\n" + lead));
        return AutoIndenter.spaces(
                input, AutoIndenter.targetAt(broken, start + 1).columns());
    }

    private static boolean isUnclosed(TextWithSelection input, int token) {
        int end = Math.max(input.start(), input.tokens().end(token));
        String rest = input.text().substring(input.start(), end);
        return !rest.endsWith("*/") || rest.contains("/*");
    }

    /** In a line's indentation, Backspace deletes one whole level. */
    static TextReplacementWithSelection backspace(TextWithSelection input) {
        if (input.hasSelection()) {
            return input.replacingSelection("");
        }
        int dot = input.dot();
        String head = input.text().substring(input.lineStart(dot), dot);
        boolean inSteps = !head.isEmpty()
                && head.chars().allMatch(c -> c == ' ')
                && input.rules().nestsByBrackets();
        int start = inSteps
                ? dot - (head.length() - 1) % input.step().length() - 1
                : GraphemeClusters.next(input.text(), dot, -1);
        return TextReplacementWithSelection.of(start, dot, "");
    }

    /** Pastes one piece on each line at the caret's column, from its line down, adding spaces and lines if necessary. */
    static TextReplacementWithSelection pasteRectangle(TextWithSelection given, List<String> pieces) {
        TextWithSelection input = given.after(given.replacingSelection(""));
        int column = TextColumns.columnOf(input.text(), input.dot(), input.tabWidth());
        int first = input.lineStart(input.dot());
        List<String> lines = new ArrayList<>();
        int end = first - 1;
        int caret = first;
        for (String piece : pieces) {
            String line = end < input.text().length() ? input.lineAt(end + 1) : "";
            end = Math.min(input.text().length(), end + 1 + line.length());
            int at = TextColumns.offsetAt(line, 0, column, input.tabWidth());
            int lacking = piece.isEmpty() ? 0 : Math.max(0, column - TextColumns.columnOf(line, at, input.tabWidth()));
            String head = line.substring(0, at) + " ".repeat(lacking) + piece;
            caret = first + lines.stream().mapToInt(each -> each.length() + 1).sum() + head.length();
            lines.add(head + line.substring(at));
        }
        return TextReplacementWithSelection.of(first, end + given.end() - given.start(), String.join("\n", lines))
                .caretAt(caret);
    }

    /** Shifts all pasted lines of code equally, so that their first whole statement is correctly indented. */
    static TextReplacementWithSelection paste(TextWithSelection input, String text) {
        TextReplacementWithSelection plain = input.replacingSelection(text);
        if (!text.contains("\n") || !input.rules().nestsByBrackets() || input.isInProse(input.start())) {
            return plain;
        }
        int lineStart = input.lineStart(input.start());
        boolean startsLine = input.firstOnLine(lineStart) >= input.start();
        int start = startsLine ? lineStart : input.start();
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        List<AutoIndenter.Target> targets = AutoIndenter.targets(
                input.after(TextReplacementWithSelection.of(start, input.end(), text)), start, start + text.length());
        int first = startsLine && !Indentation.of(text).isEmpty() ? 0 : 1;
        int shift = IntStream.range(first, lines.size())
                .filter(index -> !lines.get(index).isBlank()
                        && (targets.get(index).startsStatement()
                                || lines.get(index).strip().startsWith("}")))
                .map(index -> targets.get(index).columns() - targets.get(index).old())
                .findFirst()
                .orElse(0);
        for (int index = startsLine ? 0 : 1; index < lines.size(); index++) {
            AutoIndenter.Target target =
                    index == 0 ? targets.get(0) : targets.get(index).shiftedBy(shift);
            lines.set(index, AutoIndenter.indented(input, lines.get(index), target));
        }
        String rest = startsLine && text.endsWith("\n") ? input.text().substring(lineStart, input.start()) : "";
        return TextReplacementWithSelection.of(start, input.end(), String.join("\n", lines) + rest);
    }
}
