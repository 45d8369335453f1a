package sheets.core.git.compare;

import java.util.ArrayList;
import java.util.List;
import sheets.core.files.identity.FileTextWithOutline;

/** One line of a fragment's text, with its line number in the file, counted from 1. */
public record NumberedLine(int number, String text) {

    /**
     * A container's lines without those of its members. Blank lines and separators between members are omitted, since
     * otherwise adding a member would count as changing its container.
     */
    static List<NumberedLine> ownLinesOf(FileTextWithOutline file, int node) {
        List<Integer> members = file.membersOf(node);
        List<String> stretches = file.ownTextOf(node);
        List<NumberedLine> lines = new ArrayList<>();
        for (int index = 0; index < stretches.size(); index++) {
            int first = index == 0
                    ? file.node(node).line()
                    : file.node(members.get(index - 1)).endLine();
            lines.addAll(withoutLayout(of(stretches.get(index), first)));
        }
        return lines;
    }

    /** The lines of a text that has LF line ends. */
    public static List<NumberedLine> of(String text, int first) {
        List<NumberedLine> lines = new ArrayList<>();
        text.lines().forEach(line -> lines.add(new NumberedLine(first + lines.size(), line)));
        return lines;
    }

    private static List<NumberedLine> withoutLayout(List<NumberedLine> lines) {
        return lines.stream()
                .filter(line -> !line.text.chars().allMatch(c -> Character.isWhitespace(c) || c == ',' || c == ';'))
                .map(line -> new NumberedLine(line.number, line.text.stripTrailing()))
                .toList();
    }
}
