package sheets.ui.editor.host;

import java.util.List;
import java.util.stream.Collectors;
import sheets.core.document.FigureToCodeLinks;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeValue;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.service.command.LineBookmark;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.buffer.FragmentViewModel;

/** Caches the attributes of the visible fragments, for the sidebar and for the line of attributes. */
public final class AttributeCache {
    /**
     * One fragment's attributes.
     *
     * @param interesting the attributes that the user has set, except bookmarks
     * @param line all attributes that have a value, as one line of text
     */
    public record CachedAttributes(List<Attribute> interesting, String line, List<LineBookmark> bookmarks) {}

    private static final CachedAttributes NONE = new CachedAttributes(List.of(), "", List.of());

    private final VisibleFragmentCache<CachedAttributes> known;

    public AttributeCache(AsyncProjectAccess backend, Runnable repaint) {
        known = new VisibleFragmentCache<>(
                backend,
                ids -> snapshot -> ids.stream()
                        .filter(id -> snapshot.find(id).isPresent())
                        .collect(Collectors.toMap(id -> id, id -> read(snapshot, id))),
                repaint);
    }

    /** Formats a value as its text, or as the names of the fragments that it lists. Reads the snapshot. */
    public static String inWords(AttributeValue value, Snapshot snapshot) {
        return value.text()
                + snapshot.findAll(value.fragments())
                        .map(fragment -> FragmentDisplayName.of(fragment).qualifiedName())
                        .collect(Collectors.joining(", "));
    }

    public CachedAttributes of(FragmentViewModel fragment) {
        return fragment.isSeparator() ? NONE : known.of(fragment).orElse(NONE);
    }

    private static CachedAttributes read(Snapshot snapshot, FragmentId id) {
        List<Attribute> set = snapshot.attributes(id).stream()
                .filter(it -> it.value().isSet()
                        && !it.type().key().equals(LineBookmark.ATTRIBUTE)
                        && !it.type().key().startsWith(FigureToCodeLinks.LINK))
                .toList();
        List<LineBookmark> bookmarks = LineBookmark.read(
                snapshot.userAttribute(id, LineBookmark.ATTRIBUTE).text());
        String line = set.stream()
                .map(it ->
                        it.type().key() + ": " + inWords(it.value(), snapshot).replace('\n', ' '))
                .collect(Collectors.joining("   ·   "));
        return new CachedAttributes(
                set.stream().filter(Attribute::isInteresting).toList(), line, bookmarks);
    }
}
