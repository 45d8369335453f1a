package sheets.ui.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import sheets.core.expert.StyledToken;
import sheets.core.text.Indents;
import sheets.ui.text.Colouring;
import sheets.ui.text.Glyphs;

/** The edits for typed characters, Enter, Backspace and Paste: closing brackets, indenting, continuing comments. */
final class Typing {
    private static final String OPENERS = "([{";
    private static final String CLOSERS = ")]}";

    private Typing() {}

    /** Inserts an opening bracket or quote and its closing one, around any selection. */
    static Optional<Edit> pair(Passage passage, char typed) {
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
                                || Motions.isWordPart(before)
                                || passage.tokens().is(passage.start() - 1, StyledToken.Style.STRING)))
                && !(bracket >= 0 && lacksOpener(passage, CLOSERS.charAt(bracket)));
        String inside = passage.text().substring(passage.start(), passage.end());
        return hasRoom || passage.hasSelection()
                ? Optional.of(new Edit(
                        passage.start(),
                        passage.end(),
                        typed + inside + (isQuote ? typed : CLOSERS.charAt(bracket)),
                        passage.start() + 1,
                        passage.end() + 1))
                : Optional.empty();
    }

    /** Whether an unmatched closing bracket of this kind follows. */
    private static boolean lacksOpener(Passage passage, char closer) {
        Colouring tokens = passage.tokens();
        return IntStream.range(tokens.indexAfter(passage.end()), tokens.size())
                .filter(token -> tokens.style(token) == StyledToken.Style.BRACKET)
                .map(tokens::start)
                .anyMatch(at -> passage.charAt(at) == closer && tokens.partnerOf(at) < 0);
    }

    /** Reindents a label when its colon is typed. */
    static Optional<Edit> label(Passage passage, char typed) {
        if (typed != ':'
                || !passage.rules().nestsByBrackets()
                || passage.isInProse(passage.start())
                || passage.charAt(passage.end()) != '\n') {
            return Optional.empty();
        }
        int lineStart = passage.lineStart(passage.start());
        Passage typedIn = passage.after(Edit.of(passage.start(), passage.end(), ":"));
        return Optional.of(typedIn.lineAt(lineStart))
                .filter(any -> Indenter.isLabel(typedIn, typedIn.firstOnLine(lineStart)))
                .map(line -> Edit.of(
                        lineStart,
                        passage.end(),
                        Indenter.indented(
                                typedIn,
                                line,
                                Indenter.targets(typedIn, lineStart, lineStart).get(0))));
    }

    /** Reindents a line when a closing brace is typed at its start. */
    static Optional<Edit> close(Passage passage, char typed) {
        int lineStart = passage.lineStart(passage.start());
        if (typed != '}'
                || !passage.rules().nestsByBrackets()
                || passage.firstOnLine(lineStart) < passage.start()
                || passage.isInProse(passage.start())) {
            return Optional.empty();
        }
        Passage typedIn = passage.after(Edit.of(passage.start(), passage.end(), "}"));
        return Optional.of(Edit.of(
                lineStart,
                passage.end(),
                Indenter.spaces(
                                passage,
                                Indenter.targets(typedIn, lineStart, lineStart)
                                        .get(0)
                                        .columns()) + "}"));
    }

    /** Inserts an indented line break. It adds an empty line between braces, and a star in a block comment. */
    static Edit newLine(Passage passage) {
        int lineStart = passage.lineStart(passage.start());
        String head = passage.text().substring(lineStart, passage.start());
        String indent = Indents.of(head);
        int token = passage.tokens().indexAt(passage.start() - 1);
        boolean goesOn = token >= 0 && passage.start() < passage.tokens().end(token);
        if (head.strip().matches("/\\*\\*?")
                && passage.tokens().isComment(passage.start() - 1)
                && isUnclosed(passage, token)) {
            return Edit.of(passage.start(), passage.end(), "\n" + indent + " * \n" + indent + " */")
                    .caretAt(passage.start() + indent.length() + 4);
        }
        if (goesOn
                && passage.tokens().isComment(passage.start() - 1)
                && head.strip().matches("/?\\*.*")) {
            return Edit.of(
                    lineStart + head.stripTrailing().length(),
                    passage.end(),
                    "\n" + indent + (head.strip().startsWith("/") ? " * " : "* "));
        }
        if (!passage.rules().nestsByBrackets() || (goesOn && passage.isInProse(passage.start()))) {
            return Edit.of(passage.start(), passage.end(), "\n" + indent);
        }
        int start = lineStart + head.stripTrailing().length();
        int end = passage.end()
                + Indents.of(passage.text().substring(passage.end(), passage.lineEnd(passage.end())))
                        .length();
        boolean opensBlock = passage.charAt(start - 1) == '{' && passage.charAt(end) == '}';
        String closing = opensBlock ? "\n" + indentAfter(passage, start, end, "") : "";
        String inner = indentAfter(passage, start, end, opensBlock || passage.charAt(end) == '\n' ? "x" : "");
        return Edit.of(start, end, "\n" + inner + closing).caretAt(start + 1 + inner.length());
    }

    /**
     * Returns the indentation of a new line that starts with {@code lead} and continues with the text at {@code end}.
     */
    private static String indentAfter(Passage passage, int start, int end, String lead) {
        Passage broken = passage.after(Edit.of(start, end, "\n" + lead));
        return Indenter.spaces(
                passage, Indenter.targets(broken, start + 1, start + 1).get(0).columns());
    }

    private static boolean isUnclosed(Passage passage, int token) {
        String rest = passage.text()
                .substring(
                        passage.start(),
                        Math.max(passage.start(), passage.tokens().end(token)));
        return !rest.endsWith("*/") || rest.contains("/*");
    }

    /** In a line's indentation, Backspace deletes one whole level. */
    static Edit backspace(Passage passage) {
        if (passage.hasSelection()) {
            return Edit.of(passage.start(), passage.end(), "");
        }
        int dot = passage.dot();
        String head = passage.text().substring(passage.lineStart(dot), dot);
        boolean inSteps = !head.isEmpty()
                && head.chars().allMatch(c -> c == ' ')
                && passage.rules().nestsByBrackets();
        return Edit.of(
                inSteps
                        ? dot - (head.length() - 1) % passage.step().length() - 1
                        : Glyphs.next(passage.text(), dot, -1),
                dot,
                "");
    }

    /**
     * Shifts all pasted lines of code by the same amount, so that their first whole statement is correctly indented.
     */
    static Edit paste(Passage passage, String text) {
        Edit plain = Edit.of(passage.start(), passage.end(), text);
        if (!text.contains("\n") || !passage.rules().nestsByBrackets() || passage.isInProse(passage.start())) {
            return plain;
        }
        int lineStart = passage.lineStart(passage.start());
        boolean startsLine = passage.firstOnLine(lineStart) >= passage.start();
        int start = startsLine ? lineStart : passage.start();
        List<String> lines = new ArrayList<>(List.of(text.split("\n", -1)));
        List<Indenter.Target> targets =
                Indenter.targets(passage.after(Edit.of(start, passage.end(), text)), start, start + text.length());
        int first = startsLine && !Indents.of(text).isEmpty() ? 0 : 1;
        int shift = IntStream.range(first, lines.size())
                .filter(index -> !lines.get(index).isBlank()
                        && (targets.get(index).startsStatement()
                                || lines.get(index).strip().startsWith("}")))
                .map(index -> targets.get(index).columns() - targets.get(index).old())
                .findFirst()
                .orElse(0);
        for (int index = startsLine ? 0 : 1; index < lines.size(); index++) {
            Indenter.Target target = targets.get(index);
            lines.set(
                    index,
                    Indenter.indented(
                            passage,
                            lines.get(index),
                            index == 0
                                    ? target
                                    : new Indenter.Target(target.old(), Math.max(0, target.old() + shift), false)));
        }
        String rest = startsLine && text.endsWith("\n") ? passage.text().substring(lineStart, passage.start()) : "";
        return Edit.of(start, passage.end(), String.join("\n", lines) + rest);
    }
}
