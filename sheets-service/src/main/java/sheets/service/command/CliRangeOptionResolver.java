package sheets.service.command;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheets.core.model.Fragment;
import sheets.core.model.Place;
import sheets.core.model.Refusal;
import sheets.core.model.TextRange;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.LineIndex;

/** Finds the range in a fragment that {@code --lines} and {@code --code} select. */
final class CliRangeOptionResolver {
    private CliRangeOptionResolver() {}

    /**
     * Returns the selected range.
     *
     * @param lines {@code FIRST} or {@code FIRST-LAST}, as line numbers in the file; empty for all lines
     * @param code text that must occur exactly once in those lines, allowing for different white space; empty for the
     *     whole lines
     */
    static TextRange of(Fragment fragment, String lines, String code) {
        Refusal.ifOfLibrary(fragment);
        String text = fragment.text();
        var own = new LineIndex(text);
        int top = fragment.place().map(Place::line).orElse(1);
        int bottom = top + own.lineAt(text.stripTrailing().length()) - 1;
        int first = lines.isEmpty() ? top : Integer.parseInt(lines.replaceFirst("-.*", ""));
        int last = lines.isEmpty() ? bottom : Integer.parseInt(lines.replaceFirst(".*-", ""));
        if (first < top || last < first || last > bottom) {
            throw new Refusal(fragment.address() + " has lines " + top + " to " + bottom
                    + ". Nothing was changed. Give a range within those lines, as FIRST-LAST.");
        }
        var range = new TextRange(own.start(first - top), LineIndex.endOfLine(text, own.start(last - top)));
        if (code.isBlank()) {
            return range;
        }
        String pattern = Pattern.compile("\\s+")
                .splitAsStream(code.strip())
                .map(Pattern::quote)
                .collect(Collectors.joining("\\s+"));
        List<MatchResult> found = Pattern.compile("(?U)(?:(?<!\\w)|(?!\\w))" + pattern + "(?:(?!\\w)|(?<!\\w))")
                .matcher(text)
                .region(range.start(), range.end())
                .results()
                .toList();
        if (found.isEmpty()) {
            throw new Refusal("That code is not in lines " + first + " to " + last
                    + ". Nothing was changed. Copy it from `sheets show`.");
        } else if (found.size() > 1) {
            List<String> places = found.stream()
                    .map(it -> "" + (top + own.lineAt(it.start()) - 1))
                    .toList();
            throw new Refusal("That code occurs more than once. Nothing was changed. Choose one with --lines:"
                    + EnglishPhrases.listing(places, 20));
        }
        return new TextRange(found.get(0).start(), found.get(0).end());
    }
}
