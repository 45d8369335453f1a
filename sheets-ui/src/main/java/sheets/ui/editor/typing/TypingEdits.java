package sheets.ui.editor.typing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.expert.StyledToken;
import sheets.core.text.Indentation;
import sheets.ui.editor.buffer.GraphemeClusters;
import sheets.ui.editor.buffer.TokenizedText;

/** The edits for typed characters, Enter, Backspace and Paste: closing brackets, indenting, continuing comments. */
final class TypingEdits {
    private static final String OPENERS = "([{";
    private static final String CLOSERS = ")]}";

    private TypingEdits() {}

    /** Inserts an opening bracket or quote and its closing one, around any selection. */
    static Optional<CaretEdit> pair(TextWithSelection passage, char typed) {
        int bracket = passage.rules().nestsByBrackets() ? OPENERS.indexOf(typed) : -1;
        boolean isQuote = passage.rules().quotes().indexOf(typed) >= 0;
        char before = passage.charAt(passage.start() - 1);
        char after = passage.charAt(passage.end());
        if ((bracket < 0 && !isQuote) || passage.isInProse(passage.start())) {
            return Optional.empty();
        }
        boolean hasRoom = (Character.isWhitespace(after) || ")]},;".indexOf(after) >= 0)
                && !(isQuote
                        && (before == typed
                                || CaretMotions.isWordPart(before)
                                || passage.tokens().is(passage.start() - 1, StyledToken.Style.STRING)))
                && !(bracket >= 0 && lacksOpener(passage, CLOSERS.charAt(bracket)));
        String text = typed + passage.selected() + (isQuote ? typed : CLOSERS.charAt(bracket));
        var edit = new CaretEdit(passage.start(), passage.end(), text, passage.start() + 1, passage.end() + 1);
        return hasRoom || passage.hasSelection() ? Optional.of(edit) : Optional.empty();
    }

    /** Whether an unmatched closing bracket of this kind follows. */
    private static boolean lacksOpener(TextWithSelection passage, char closer) {
        TokenizedText tokens = passage.tokens();
        return IntStream.range(tokens.indexAfter(passage.end()), tokens.size())
                .filter(token -> tokens.style(token) == StyledToken.Style.BRACKET)
                .map(tokens::start)
                .anyMatch(at -> passage.charAt(at) == closer && tokens.partnerOf(at) < 0);
    }

    /** Reindents a label when its colon is typed. */
    static Optional<CaretEdit> label(TextWithSelection passage, char typed) {
        if (typed != ':'
                || !passage.rules().nestsByBrackets()
                || passage.isInProse(passage.start())
                || passage.charAt(passage.end()) != '\n') {
            return Optional.empty();
        }
        int lineStart = passage.lineStart(passage.start());
        TextWithSelection typedIn = passage.after(passage.replacingSelection(":"));
        if (!AutoIndenter.isLabel(typedIn, typedIn.firstOnLine(lineStart))) {
            return Optional.empty();
        }
        String line =
                AutoIndenter.indented(typedIn, typedIn.lineAt(lineStart), AutoIndenter.targetAt(typedIn, lineStart));
        return Optional.of(CaretEdit.of(lineStart, passage.end(), line));
    }

    /** Reindents a line when a closing brace is typed at its start. */
    static Optional<CaretEdit> close(TextWithSelection passage, char typed) {
        int lineStart = passage.lineStart(passage.start());
        if (typed != '}'
                || !passage.rules().nestsByBrackets()
                || passage.firstOnLine(lineStart) < passage.start()
                || passage.isInProse(passage.start())) {
            return Optional.empty();
        }
        TextWithSelection typedIn = passage.after(passage.replacingSelection("}"));
        int columns = AutoIndenter.targetAt(typedIn, lineStart).columns();
        return Optional.of(CaretEdit.of(lineStart, passage.end(), AutoIndenter.spaces(passage, columns) + "}"));
    }

    /** Inserts an indented line break. It adds an empty line between braces, and a star in a block comment. */
    static CaretEdit newLine(TextWithSelection passage) {
        int lineStart = passage.lineStart(passage.start());
        String head = passage.text().substring(lineStart, passage.start());
        String indent = Indentation.of(head);
        int token = passage.tokens().indexAt(passage.start() - 1);
        boolean inComment = passage.tokens().isComment(passage.start() - 1);
        boolean goesOn = token >= 0 && passage.start() < passage.tokens().end(token);
        if (head.strip().matches("/\\*\\*?") && inComment && isUnclosed(passage, token)) {
            return passage.replacingSelection("\n" + indent + " * \n" + indent + " */")
                    .caretAt(passage.start() + indent.length() + 4);
        }
        if (goesOn && inComment && head.strip().matches("/?\\*.*")) {
            String lead = "\n" + indent + (head.strip().startsWith("/") ? " * " : "* ");
            return CaretEdit.of(lineStart + head.stripTrailing().length(), passage.end(), lead);
        }
        if (!passage.rules().nestsByBrackets() || (goesOn && passage.isInProse(passage.start()))) {
            return passage.replacingSelection("\n" + indent);
        }
        int start = lineStart + head.stripTrailing().length();
        int end = passage.end()
                + Indentation.of(passage.text().substring(passage.end(), passage.lineEnd(passage.end())))
                        .length();
        boolean opensBlock = passage.charAt(start - 1) == '{' && passage.charAt(end) == '}';
        String closing = opensBlock ? "\n" + indentAfter(passage, start, end, "") : "";
        String inner = indentAfter(passage, start, end, opensBlock || passage.charAt(end) == '\n' ? "x" : "");
        return CaretEdit.of(start, end, "\n" + inner + closing).caretAt(start + 1 + inner.length());
    }

    /** The indentation of a new line that starts with {@code lead}, followed by the text at {@code end}. */
    private static String indentAfter(TextWithSelection passage, int start, int end, String lead) {
        TextWithSelection broken = passage.after(CaretEdit.of(start, end, "\n" + lead));
        return AutoIndenter.spaces(
                passage, AutoIndenter.targetAt(broken, start + 1).columns());
    }

    private static boolean isUnclosed(TextWithSelection passage, int token) {
        int end = Math.max(passage.start(), passage.tokens().end(token));
        String rest = passage.text().substring(passage.start(), end);
        return !rest.endsWith("*/") || rest.contains("/*");
    }

    /** In a line's indentation, Backspace deletes one whole level. */
    static CaretEdit backspace(TextWithSelection passage) {
        if (passage.hasSelection()) {
            return passage.replacingSelection("");
        }
        int dot = passage.dot();
        String head = passage.text().substring(passage.lineStart(dot), dot);
        boolean inSteps = !head.isEmpty()
                && head.chars().allMatch(c -> c == ' ')
                && passage.rules().nestsByBrackets();
        int start = inSteps
                ? dot - (head.length() - 1) % passage.step().length() - 1
                : GraphemeClusters.next(passage.text(), dot, -1);
        return CaretEdit.of(start, dot, "");
    }

    /** Shifts all pasted lines of code equally, so that their first whole statement is correctly indented. */
    static CaretEdit paste(TextWithSelection passage, String text) {
        CaretEdit plain = passage.replacingSelection(text);
        if (!text.contains("\n") || !passage.rules().nestsByBrackets() || passage.isInProse(passage.start())) {
            return plain;
        }
        int lineStart = passage.lineStart(passage.start());
        boolean startsLine = passage.firstOnLine(lineStart) >= passage.start();
        int start = startsLine ? lineStart : passage.start();
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        List<AutoIndenter.Target> targets = AutoIndenter.targets(
                passage.after(CaretEdit.of(start, passage.end(), text)), start, start + text.length());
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
            lines.set(index, AutoIndenter.indented(passage, lines.get(index), target));
        }
        String rest = startsLine && text.endsWith("\n") ? passage.text().substring(lineStart, passage.start()) : "";
        return CaretEdit.of(start, passage.end(), String.join("\n", lines) + rest);
    }
}
