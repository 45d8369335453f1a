package sheets.ui.column;

import java.util.List;
import java.util.stream.Collectors;
import sheets.core.document.Diagrams;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.text.Caption;
import sheets.ui.text.Loaded;
import sheets.ui.work.Backend;

/** Caches the attributes of the visible fragments, for the sidebar and for the line of attributes. */
public final class Flags {
    /**
     * @param interesting the attributes that the user has set, except bookmarks
     * @param line all attributes that have a value, as one line of text
     */
    record Known(List<Attribute> interesting, String line, List<Bookmark> bookmarks) {}

    private static final Known NONE = new Known(List.of(), "", List.of());

    private final OnScreen<Known> known;

    public Flags(Backend backend, Runnable repaint) {
        known = new OnScreen<>(
                backend,
                (fragments, then) -> backend.lookUp(
                        snapshot -> fragments.stream()
                                .flatMap(fragment -> snapshot.find(fragment.id()).stream())
                                .collect(Collectors.toMap(Fragment::id, fragment -> read(snapshot, fragment.id()))),
                        then),
                repaint);
    }

    /** Formats a value as its text, or as the names of the fragments that it lists. Reads the snapshot. */
    public static String inWords(AttributeValue value, Snapshot snapshot) {
        return value.text()
                + value.fragments().stream()
                        .flatMap(id -> snapshot.find(id).stream())
                        .map(fragment -> Caption.of(fragment).qualifiedName())
                        .collect(Collectors.joining(", "));
    }

    Known of(Loaded fragment) {
        return fragment.isSeparator() ? NONE : known.of(fragment).orElse(NONE);
    }

    private static Known read(Snapshot snapshot, FragmentId id) {
        List<Attribute> set = snapshot.attributes(id).stream()
                .filter(it -> it.value().isSet()
                        && !it.type().key().equals(Bookmark.ATTRIBUTE)
                        && !it.type().key().startsWith(Diagrams.LINK))
                .toList();
        return new Known(
                set.stream().filter(Attribute::isInteresting).toList(),
                set.stream()
                        .map(it -> it.type().key() + ": "
                                + inWords(it.value(), snapshot).replace('\n', ' '))
                        .collect(Collectors.joining("   ·   ")),
                Bookmark.read(snapshot.userAttribute(id, Bookmark.ATTRIBUTE).text()));
    }
}
