package sheets.service.documents;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import sheets.core.files.text.LineDiff;
import sheets.core.model.Splice;

/** Finds small splices that turn one text into another. Each replaces whole words, so carets and marks elsewhere stay. */
final class MinimalTextEditFinder {
    private static final Pattern LINE = Pattern.compile("[^\\n]*\\n|[^\\n]+");
    private static final Pattern TOKEN = Pattern.compile("(?s)\\p{javaJavaIdentifierPart}+|\\h+|.");

    private MinimalTextEditFinder() {}

    static List<Splice> between(String before, String after) {
        List<Splice> splices = new ArrayList<>();
        for (Splice lines : byPieces(before, after, LINE, 0)) {
            List<String> old = split(before.substring(lines.start(), lines.end()), LINE);
            List<String> now = split(lines.text(), LINE);
            if (old.size() != now.size()) {
                splices.addAll(byPieces(String.join("", old), lines.text(), TOKEN, lines.start()));
                continue;
            }
            int start = lines.start();
            for (int line = 0; line < old.size(); line++) {
                splices.addAll(byPieces(old.get(line), now.get(line), TOKEN, start));
                start += old.get(line).length();
            }
        }
        return splices;
    }

    private static List<Splice> byPieces(String before, String after, Pattern piece, int origin) {
        List<String> old = split(before, piece);
        List<String> now = split(after, piece);
        int[] starts = new int[old.size() + 1];
        starts[0] = origin;
        for (int index = 0; index < old.size(); index++) {
            starts[index + 1] = starts[index] + old.get(index).length();
        }
        return LineDiff.hunks(old, now).stream()
                .map(hunk -> new Splice(
                        starts[hunk.oldStart()],
                        starts[hunk.oldEnd()],
                        String.join("", now.subList(hunk.newStart(), hunk.newEnd()))))
                .toList();
    }

    private static List<String> split(String text, Pattern piece) {
        return piece.matcher(text).results().map(MatchResult::group).toList();
    }
}
