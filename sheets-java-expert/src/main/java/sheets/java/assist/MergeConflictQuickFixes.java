package sheets.java.assist;

import static sheets.java.split.JavaFragmentKinds.TYPE;

import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;
import sheets.java.lex.JavaLexer;
import sheets.java.split.TokenizedSnippet;

/** Offers quick fixes that resolve the merge conflict at the caret. */
final class MergeConflictQuickFixes {
    private static final Pattern CONFLICT =
            Pattern.compile("(?ms)^<{7} ([^\\n]*)\\n(.*?)(?:^\\|{7}.*?)?^={7}\\n(.*?)^>{7} ([^\\n]*)\\n?");

    private MergeConflictQuickFixes() {}

    static List<Assistant.Fix> at(String text, Assistant.Caret caret) {
        return CONFLICT.matcher(text)
                .results()
                .filter(it -> it.start() <= caret.offset() && caret.offset() < it.end())
                .flatMap(it -> Stream.concat(
                        Stream.of(
                                fix("Keep " + it.group(1), caret, it, it.group(2)),
                                fix("Keep " + it.group(4), caret, it, it.group(3))),
                        both(text, it).map(sides -> fix("Keep both sides", caret, it, sides)).stream()))
                .toList();
    }

    /** Joins both sides. When each adds a block, git leaves shared lines, such as the last brace, after the markers. */
    private static Optional<String> both(String text, MatchResult conflict) {
        String head = text.substring(0, conflict.start());
        String tail = text.substring(conflict.end());
        String ours = conflict.group(2);
        String theirs = conflict.group(3);
        int depth = depthOf(head);
        if (depthOf(head + ours) <= depth || depthOf(head + theirs) <= depth) {
            return Optional.of(ours + theirs);
        }
        Optional<String> type = typeDeclaredBy(head + ours + tail);
        if (depth == 0 && type.isPresent() && type.equals(typeDeclaredBy(head + theirs + tail))) {
            return Optional.empty();
        }
        var closed = new StringBuilder(ours);
        tail.lines()
                .takeWhile(any -> depthOf(head + closed) > depth)
                .forEach(line -> closed.append(line).append('\n'));
        return Optional.of(closed + (depth == 0 ? "\n" + head : "") + theirs)
                .filter(sides -> !CONFLICT.matcher(sides).find());
    }

    private static int depthOf(String code) {
        var tokens = TokenizedSnippet.of(code).tokens();
        return IntStream.range(0, tokens.count())
                .map(tokens::type)
                .map(type -> type == JavaLexer.LBRACE ? 1 : type == JavaLexer.RBRACE ? -1 : 0)
                .sum();
    }

    private static Optional<String> typeDeclaredBy(String code) {
        return TokenizedSnippet.of(code).declaration(TYPE).map(it -> it.names().get(0));
    }

    private static Assistant.Fix fix(String title, Assistant.Caret caret, MatchResult conflict, String text) {
        return new Assistant.Fix(
                title, List.of(new Assistant.Edit(caret.fragment(), conflict.start(), conflict.end(), text)));
    }
}
