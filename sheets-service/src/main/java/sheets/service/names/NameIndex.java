package sheets.service.names;

import java.io.File;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotVersionToken;

/**
 * An in-memory index of every name in the project, for fuzzy search. Each search first reads the files in which its
 * snapshot differs from the previous one. Thread-safe.
 */
public final class NameIndex {
    private final Map<String, List<IndexedName>> byPath = new HashMap<>();
    private final Map<String, NameIndexWordEntry> names = new LinkedHashMap<>();
    private final Map<String, NameIndexWordEntry> scopes = new LinkedHashMap<>();
    /** The same groups as {@link #names}, in a form that is quick to scan. Null after a file changes. */
    private @Nullable Words words;

    private @Nullable SnapshotVersionToken read;
    private int searches;

    private static final class Words {
        private final NameIndexWordEntry[] groups;
        private final long[] letters;

        Words(Collection<NameIndexWordEntry> all) {
            groups = all.toArray(NameIndexWordEntry[]::new);
            letters = all.stream().mapToLong(group -> group.letters).toArray();
        }

        List<NameIndexWordEntry> having(long needed) {
            List<NameIndexWordEntry> found = new ArrayList<>();
            for (int index = 0; index < letters.length; index++) {
                if ((letters[index] & needed) == needed) {
                    found.add(groups[index]);
                }
            }
            return found;
        }
    }

    private NameIndex() {}

    /** The project's one index. */
    public static NameIndex at(Site site) {
        return site.service(NameIndex.class, any -> new NameIndex());
    }

    /** Reads the names now, so that the next search need not. */
    public synchronized void update(Snapshot snapshot) {
        Optional<Set<String>> changed = Optional.ofNullable(read).flatMap(snapshot::pathsChangedSince);
        // If this is cancelled half way, the index matches no snapshot.
        read = null;
        words = changed.filter(Set::isEmpty).isPresent() ? words : null;
        changed.ifPresentOrElse(
                this::forget, () -> List.of(byPath, names, scopes).forEach(Map::clear));
        List<FileVersion> files = changed.map(paths -> paths.stream()
                        .flatMap(path -> snapshot.fileVersion(path).stream())
                        .toList())
                .orElseGet(snapshot::fileVersions);
        for (FileVersion file : files) {
            if (changed.isEmpty() && snapshot.isAbandoned()) {
                throw new CancellationException();
            }
            byPath.put(file.path(), index(snapshot.fragmentsOf(file.id())));
        }
        read = snapshot.mark();
    }

    private void forget(Set<String> paths) {
        Set<NameIndexWordEntry> groups = new HashSet<>();
        for (String path : paths) {
            Objects.requireNonNullElse(byPath.remove(path), List.<IndexedName>of())
                    .forEach(name -> Collections.addAll(groups, name.name(), name.scope()));
        }
        for (NameIndexWordEntry group : groups) {
            group.members.removeIf(name -> paths.contains(name.path()));
            if (group.members.isEmpty()) {
                names.remove(group.word, group);
                scopes.remove(group.word, group);
            }
        }
    }

    private List<IndexedName> index(List<Fragment> fragments) {
        Fragment file = fragments.get(0);
        String path = file.lastFile().orElse("");
        int slash = path.lastIndexOf('/');
        String folder = path.substring(path.lastIndexOf('/', slash - 1) + 1, Math.max(0, slash));
        List<IndexedName> added = new ArrayList<>();
        added.add(add(file, path.substring(slash + 1), folder, path, 0, IndexedName.OF_A_FILE));
        for (Fragment fragment : fragments.subList(1, fragments.size())) {
            String scope = fragment.owner()
                    .filter(owner -> owner.kind().role() != Kind.Role.PLACE)
                    .map(Fragment::name)
                    .orElse(folder);
            int importance = fragment.kind().role() == Kind.Role.CONTAINER ? IndexedName.OF_A_CONTAINER : 0;
            fragment.names().forEach(name -> added.add(add(fragment, name, scope, path, added.size(), importance)));
        }
        return List.copyOf(added);
    }

    private IndexedName add(Fragment fragment, String name, String scope, String path, int position, int importance) {
        var indexed = new IndexedName(
                fragment.id(),
                names.computeIfAbsent(name, NameIndexWordEntry::new),
                scopes.computeIfAbsent(scope, NameIndexWordEntry::new),
                path,
                position,
                importance);
        indexed.name().add(indexed);
        indexed.scope().add(indexed);
        return indexed;
    }

    /**
     * The best matches, the best first.
     *
     * @param leading those up to the last class, sheet, file or exact name
     * @param loose the last ones, which are members that only have the typed letters somewhere
     */
    public record Matches(List<FragmentId> leading, List<FragmentId> close, List<FragmentId> loose) {
        public List<FragmentId> all() {
            return Stream.of(leading, close, loose).flatMap(List::stream).toList();
        }
    }

    /** Searches sheets, files and declarations. */
    public synchronized Matches search(Snapshot snapshot, String typed) {
        return search(snapshot, typed, true).matches();
    }

    /** Like {@link #search}, without sheets and files, and without loose matches if there are close ones. */
    public synchronized List<FragmentId> searchDeclarations(Snapshot snapshot, String typed) {
        return search(snapshot, typed, false).closeResults();
    }

    private NameSearch search(Snapshot snapshot, String text, boolean withPlaces) {
        update(snapshot);
        String typed = text.replaceFirst("(?<=\\w)\\(.*", "").strip();
        String root = snapshot.site().root().toString().replace(File.separatorChar, '/') + "/";
        String path = typed.startsWith(root) ? typed.substring(root.length()) : typed.replaceFirst("^\\.?/", "");
        var search = new NameSearch(++searches, typed, path, withPlaces);
        int position = 0;
        for (Fragment sheet : withPlaces ? snapshot.sheets() : List.<Fragment>of()) {
            search.consider(new IndexedName(
                    sheet.id(),
                    new NameIndexWordEntry(sheet.text()),
                    new NameIndexWordEntry(""),
                    "",
                    position++,
                    IndexedName.OF_A_SHEET));
        }
        if (!typed.isEmpty()) {
            byPath.getOrDefault(path, List.of()).forEach(search::consider);
            words = words == null ? new Words(names.values()) : words;
            search.searchGroups(words.having(search.neededLetters()), scopes.values());
        }
        return search;
    }
}
