package sheets.java.assist;

import java.util.List;
import java.util.Map;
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
                                Map.entry("Keep " + it.group(1), it.group(2)),
                                Map.entry("Keep " + it.group(4), it.group(3)),
                                Map.entry("Keep both sides", it.group(2) + it.group(3)))
                        .map(side -> new Assistant.Fix(
                                side.getKey(),
                                List.of(new Assistant.Edit(caret.fragment(), it.start(), it.end(), side.getValue())))))
                .toList();
    }
}
