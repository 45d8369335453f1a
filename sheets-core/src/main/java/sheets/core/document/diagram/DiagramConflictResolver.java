package sheets.core.document.diagram;

import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a diagram that git could not merge, by keeping both sides. */
public final class DiagramConflictResolver {
    private static final Pattern CONFLICT =
            Pattern.compile("(?ms)^<{7}[^\\n]*\\n(.*?)(?:^\\|{7}.*?)?^={7}\\n(.*?)^>{7}[^\\n]*\\n?");
    private static final Pattern KEY = Pattern.compile("(?m)^\\w+ key=(\\w+)");

    private DiagramConflictResolver() {}

    public static boolean hasConflicts(String text) {
        return CONFLICT.matcher(text).find();
    }

    /** Keeps both sides of each conflict. If both use a figure key, the incoming figure gets a new one. */
    static String withBothSides(String text) {
        return withBothSides(text, UnaryOperator.identity(), UnaryOperator.identity());
    }

    /** The same, for a file that holds the diagram between two tags. A conflict may extend across those tags. */
    static String withBothSidesBetween(String file, String opening, String closing) {
        return withBothSides(
                file,
                ours -> ours.contains(closing) ? ours.substring(0, ours.indexOf(closing)) : ours,
                theirs -> theirs.contains(opening)
                        ? theirs.substring(theirs.indexOf(opening) + opening.length())
                                .stripLeading()
                        : theirs);
    }

    private static String withBothSides(String text, UnaryOperator<String> trimOurs, UnaryOperator<String> trimTheirs) {
        return CONFLICT.matcher(text).replaceAll(conflict -> {
            String ours = trimOurs.apply(conflict.group(1));
            boolean hasHeader = ours.lines().anyMatch(DiagramTextCodec::isDiagram);
            String theirs = trimTheirs
                    .apply(conflict.group(2))
                    .lines()
                    .filter(line ->
                            ours.lines().noneMatch(line::equals) && !(hasHeader && DiagramTextCodec.isDiagram(line)))
                    .map(line -> line + '\n')
                    .collect(Collectors.joining());
            for (MatchResult taken : KEY.matcher(ours).results().toList()) {
                if (theirs.contains(" key=" + taken.group(1) + ' ')) {
                    theirs = theirs.replaceAll(
                            " (key|from|to)=" + taken.group(1) + "\\b",
                            " $1=" + taken.group(1) + '_' + conflict.start());
                }
            }
            return Matcher.quoteReplacement(ours + theirs);
        });
    }
}
