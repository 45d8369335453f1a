package sheets.ui.sheet;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.View;
import sheets.ui.text.Loaded;
import sheets.ui.text.Margin;

/**
 * A place for the caret.
 *
 * @param line in the file, or 0 for the fragment's start
 * @param column in the shown text from 0, or {@link #AFTER_INDENT}
 */
public record Spot(FragmentId fragment, List<FragmentId> owners, int line, int column) {
    public static final int AFTER_INDENT = -1;

    private static final int LONGEST_HEAD = 2_000;

    /** An annotation often repeats the name, as a string or as a key. */
    private static final Pattern ANNOTATION = Pattern.compile(
            "@(?!interface\\b)[\\w.]++(?:\\s*+\\((?:\"(?:\\\\.|[^\"\\\\])*+\"|[^()\"]|\\([^()]*+\\))*+\\))?");

    /** At the declaration, below any doc comment. Reads the snapshot. */
    public static Spot of(Fragment fragment) {
        int line = fragment.place()
                .map(place -> place.line() + fragment.view(View.HEADER).linesSkipped())
                .orElse(0);
        return new Spot(fragment.id(), Loaded.ownersOf(fragment), line, AFTER_INDENT);
    }

    /** On the name that it declares, so that a question about the caret is one about the fragment. Reads the snapshot. */
    public static Spot atName(Fragment fragment) {
        Spot start = of(fragment);
        if (start.line() == 0 || fragment.name().isEmpty()) {
            return start;
        }
        Pattern name =
                Pattern.compile("(?<![\\p{L}\\p{N}_$@.])" + Pattern.quote(fragment.name()) + "(?![\\p{L}\\p{N}_$])");
        String text = fragment.text();
        int indent = Margin.of(text).indent().length();
        String head =
                text.lines().skip(fragment.view(View.HEADER).linesSkipped()).collect(Collectors.joining("\n"));
        head = ANNOTATION
                .matcher(head.substring(0, Math.min(head.length(), LONGEST_HEAD)))
                .replaceAll(it -> it.group().replaceAll("[^\\n]", " "));
        Matcher found = name.matcher(head);
        if (!found.find()) {
            return start;
        }
        String before = head.substring(0, found.start());
        return start.at(
                start.line() + Loaded.lineEnds(before),
                Math.max(0, before.length() - before.lastIndexOf('\n') - 1 - indent));
    }

    /** The file that holds a fragment, or is it. Reads the snapshot. */
    public static Optional<Fragment> fileOf(Fragment fragment) {
        Kind kind = fragment.kind();
        return kind.is(Kind.FILE) || kind.is(Kind.TEXT)
                ? Optional.of(fragment)
                : fragment.owner().flatMap(Spot::fileOf);
    }

    public Spot at(int newLine, int newColumn) {
        return new Spot(fragment, owners, newLine, newColumn);
    }

    /** The row that shows this spot, or is nearest to it. */
    public Row among(List<Row> rows) {
        Row nearest = rows.get(0);
        for (Row row : rows) {
            if (row.nested() != null) {
                continue;
            }
            if (row.fragment().id().equals(fragment) && row.fragment().members().isEmpty()) {
                // A draft may have more lines than its place in the file.
                return row;
            }
            if (line == 0 && row.fragment().isWithin(fragment)) {
                return row;
            }
            nearest = line > 0 && row.line() - row.blankLines() <= line ? row : nearest;
        }
        return nearest;
    }
}
