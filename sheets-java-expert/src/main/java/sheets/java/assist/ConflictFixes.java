package sheets.java.assist;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.expert.Assistant;

/** Settles the merge conflict that the caret is in. */
final class ConflictFixes {
    private static final Pattern CONFLICT =
            Pattern.compile("(?ms)^<{7} ([^\\n]*)\\n(.*?)(?:^\\|{7}.*?)?^={7}\\n(.*?)^>{7} ([^\\n]*)\\n?");

    private ConflictFixes() {}

    static List<Assistant.Fix> at(String text, Assistant.Caret caret) {
        return CONFLICT.matcher(text)
                .results()
                .filter(it -> it.start() <= caret.offset() && caret.offset() < it.end())
                .flatMap(it -> Stream.of(
                        fix("Keep " + it.group(1), caret, it.start(), it.end(), it.group(2)),
                        fix("Keep " + it.group(4), caret, it.start(), it.end(), it.group(3)),
                        both(text, it, caret)))
                .toList();
    }

    /** Where each side adds a member, git leaves what they share, such as the last brace, outside the markers. */
    private static Assistant.Fix both(String text, MatchResult conflict, Assistant.Caret caret) {
        String head = text.substring(0, conflict.start());
        String tail = text.substring(conflict.end());
        String ours = conflict.group(2);
        String theirs = conflict.group(3);
        boolean sharesAnEnd = depthOf(head) == 0
                && depthOf(ours) > 0
                && depthOf(theirs) > 0
                && !CONFLICT.matcher(head + tail).find();
        return fix(
                "Keep both sides",
                caret,
                conflict.start(),
                conflict.end(),
                ours + (sharesAnEnd ? tail + "\n\n" + head : "") + theirs);
    }

    private static long depthOf(String code) {
        return code.chars().filter(c -> c == '{').count()
                - code.chars().filter(c -> c == '}').count();
    }

    private static Assistant.Fix fix(String title, Assistant.Caret caret, int start, int end, String text) {
        return new Assistant.Fix(title, List.of(new Assistant.Edit(caret.fragment(), start, end, text)));
    }
}
