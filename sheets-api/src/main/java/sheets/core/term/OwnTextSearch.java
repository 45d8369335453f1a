package sheets.core.term;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import sheets.core.model.Fragment;
import sheets.core.model.TextRange;

/** Searches the text of a fragment that is not part of its members, and gives ranges of its whole text. */
public final class OwnTextSearch {
    private OwnTextSearch() {}

    /** Runs a search on each piece of {@link Fragment#ownText}. */
    public static List<TextRange> in(Fragment fragment, Function<String, List<TextRange>> search) {
        List<TextRange> found = new ArrayList<>();
        List<String> pieces = fragment.ownText();
        List<Integer> starts = fragment.ownTextStarts();
        for (int index = 0; index < pieces.size(); index++) {
            int start = starts.get(index);
            for (TextRange range : search.apply(pieces.get(index))) {
                found.add(new TextRange(start + range.start(), start + range.end()));
            }
        }
        return found;
    }
}
