package sheets.service.command;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.command.Plan;
import sheets.core.model.AttributeValue;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.text.TextSimilarity;

/**
 * A bookmarked line of a fragment, stored in one of the fragment's attributes. The line is looked up by its text, so
 * the bookmark survives edits made in any editor.
 *
 * @param line counted from 0, at the time when the bookmark was set
 */
public record LineBookmark(int line, String text) {
    public static final String ATTRIBUTE = "bookmarks";

    private static final Pattern WRITTEN = Pattern.compile("(\\d{1,9}): ?(.*)");
    private static final int LONGEST = 200;

    /** Parses the attribute's value, and ignores lines that are not bookmarks. */
    public static List<LineBookmark> read(String attribute) {
        return attribute
                .lines()
                .map(WRITTEN::matcher)
                .filter(Matcher::matches)
                .map(found -> new LineBookmark(Integer.parseInt(found.group(1)) - 1, found.group(2)))
                .toList();
    }

    /** Returns the attribute value that bookmarks the given lines of a text. */
    public static String write(SortedSet<Integer> lines, String text) {
        List<String> all = List.of(text.split("\n", -1));
        return lines.stream()
                .map(line -> (line + 1) + ": " + lineSummary(all.get(line)))
                .collect(Collectors.joining("\n"));
    }

    public static SortedSet<Integer> linesIn(String text, List<LineBookmark> bookmarks) {
        List<String> all = bookmarks.isEmpty()
                ? List.of()
                : Stream.of(text.split("\n", -1)).map(LineBookmark::lineSummary).toList();
        return bookmarks.stream()
                .map(bookmark -> bookmark.lineAmong(all))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the nearest line with the same text, or else the most similar line. */
    private int lineAmong(List<String> lines) {
        Comparator<Integer> nearest = Comparator.comparingInt(index -> Math.abs(index - line));
        var words = new TextSimilarity(text);
        Comparator<Integer> mostSimilar =
                Comparator.comparingDouble(it -> -words.to(new TextSimilarity(lines.get(it))));
        List<Integer> indexes = IntStream.range(0, lines.size()).boxed().toList();
        return indexes.stream()
                .filter(index -> lines.get(index).equals(text))
                .min(nearest)
                .orElseGet(() -> Collections.min(indexes, mostSimilar.thenComparing(nearest)));
    }

    private static String lineSummary(String line) {
        String stripped = line.strip();
        return stripped.substring(0, Math.min(stripped.length(), LONGEST));
    }

    /** Sets or clears the bookmark on a line of a fragment's text, which may be a draft. */
    public static Plan toggle(Snapshot snapshot, FragmentId id, String text, int line) {
        SortedSet<Integer> lines =
                linesIn(text, read(snapshot.userAttribute(id, ATTRIBUTE).text()));
        boolean sets = lines.add(line) || !lines.remove(line);
        return Plan.of(
                sets ? "Set a bookmark" : "Cleared a bookmark",
                new Change.SetAttribute(id, ATTRIBUTE, AttributeValue.of(write(lines, text))));
    }
}
