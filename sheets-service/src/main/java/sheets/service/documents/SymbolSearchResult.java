package sheets.service.documents;

import sheets.core.model.Fragment;
import sheets.core.model.Kind;
import sheets.core.model.Place;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.text.LineIndex;

/**
 * A declaration that a search found. Unlike a {@link Declaration}, it is located without indexing its file's lines.
 *
 * @param line of its name, counted from 0
 * @param column of its name, counted from 0
 */
public record SymbolSearchResult(
        String label, String container, Kind kind, String flavor, String path, int line, int column, int length) {

    /** Points at the fragment's first line, which may be its doc comment. It does not read the file. */
    static SymbolSearchResult atStartOf(Fragment fragment) {
        Place place = fragment.place().orElseThrow();
        return new SymbolSearchResult(
                Declaration.labelOf(fragment),
                Declaration.containerOf(fragment),
                fragment.kind(),
                fragment.flavor(),
                place.file(),
                place.line() - 1,
                0,
                0);
    }

    static SymbolSearchResult atNameOf(Fragment fragment, ProjectWithOpenDocuments view) {
        Place place = fragment.place().orElseThrow();
        String head = fragment.ownText().get(0);
        int offset = view.experts().assistantFor(place.file()).offsetOfName(fragment).stream()
                .filter(it -> it < head.length())
                .findFirst()
                .orElse(head.length() - head.stripLeading().length());
        var lines = new LineIndex(head.substring(0, offset));
        int below = lines.count() - 1;
        return new SymbolSearchResult(
                Declaration.labelOf(fragment),
                Declaration.containerOf(fragment),
                fragment.kind(),
                fragment.flavor(),
                place.file(),
                place.line() - 1 + below,
                offset - lines.start(below) + (below == 0 ? ((CodeFragment) fragment).column() : 0),
                head.startsWith(fragment.name(), offset) ? fragment.name().length() : 0);
    }
}
