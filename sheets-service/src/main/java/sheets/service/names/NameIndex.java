package sheets.service.names;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import sheets.core.model.FileVersion;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.core.model.SnapshotMark;

/**
 * An in-memory index of every name in the project, for fuzzy search. Each search first reads the files in which its
 * snapshot differs from the previous one. Thread-safe.
 */
public final class NameIndex {
    private static final int MOST_FOUND = 50;
    private static final int FOR_A_QUALIFIER = 10;
    private static final int FOR_THE_WHOLE_PATH = 1_000;
    private static final int OF_A_FILE = 20;
    /** Larger than the bonus for classes, so that {@code Cart.line} finds the method before the class {@code Line}. */
    private static final int FOR_THE_EXACT_MEMBER = 60;

    private static final Pattern SEPARATOR = Pattern.compile("[.#/ ]");

    private final Map<String, List<Name>> byPath = new TreeMap<>();
    private @Nullable SnapshotMark read;

    /**
     * @param scope the class around it, or else its folder
     * @param letters see {@link #lettersIn}
     */
    private record Name(FragmentId id, String name, String scope, String path, int importance, long letters) {
        Name(FragmentId id, String name, String scope, String path, int importance) {
            this(id, name, scope, path, importance, lettersIn(name));
        }

        boolean isFile() {
            return importance == OF_A_FILE;
        }
    }

    private record Scored(Name name, int score) {}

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
        changed.ifPresentOrElse(paths -> paths.forEach(byPath::remove), byPath::clear);
        List<FileVersion> files = changed.map(paths -> paths.stream()
                        .flatMap(path -> snapshot.fileVersion(path).stream())
                        .toList())
                .orElseGet(snapshot::fileVersions);
        for (FileVersion file : files) {
            if (changed.isEmpty() && snapshot.isAbandoned()) {
                throw new CancellationException();
            }
            byPath.put(file.path(), namesIn(snapshot.fragmentsOf(file.id())));
        }
        read = snapshot.mark();
    }

    private static List<Name> namesIn(List<Fragment> fragments) {
        Fragment file = fragments.get(0);
        String path = file.lastFile().orElse("");
        int slash = path.lastIndexOf('/');
        String folder = path.substring(path.lastIndexOf('/', slash - 1) + 1, Math.max(0, slash));
        List<Name> names =
                new ArrayList<>(List.of(new Name(file.id(), path.substring(slash + 1), folder, path, OF_A_FILE)));
        for (Fragment fragment : fragments.subList(1, fragments.size())) {
            String scope = fragment.owner()
                    .filter(owner -> owner.kind().role() != Kind.Role.PLACE)
                    .map(Fragment::name)
                    .orElse(folder);
            int importance = fragment.kind().role() == Kind.Role.CONTAINER ? 45 : 0;
            fragment.names().forEach(name -> names.add(new Name(fragment.id(), name, scope, path, importance)));
        }
        return names;
    }

    /** The best matches among sheets, files and declarations, the best first. */
    public List<FragmentId> search(Snapshot snapshot, String typed) {
        return search(snapshot, typed, true);
    }

    /** Like {@link #search}, without sheets and files. */
    public List<FragmentId> searchDeclarations(Snapshot snapshot, String typed) {
        return search(snapshot, typed, false);
    }

    private synchronized List<FragmentId> search(Snapshot snapshot, String text, boolean withPlaces) {
        update(snapshot);
        String typed = text.replaceFirst("(?<=\\w)\\(.*", "").strip();
        List<List<Name>> groups = new ArrayList<>();
        if (withPlaces) {
            groups.add(snapshot.sheets().stream()
                    .map(sheet -> new Name(sheet.id(), sheet.text(), "", "", 50))
                    .toList());
        }
        if (!typed.isEmpty()) {
            groups.addAll(byPath.values());
        }
        String[] words = SEPARATOR.split(typed, -1);
        String root = snapshot.site().root().toString().replace(File.separatorChar, '/') + "/";
        String path = typed.startsWith(root) ? typed.substring(root.length()) : typed.replaceFirst("^\\.?/", "");
        long needed = lettersIn(words[words.length - 1]);
        List<Scored> fits = new ArrayList<>();
        for (List<Name> group : groups) {
            for (Name name : group) {
                boolean mayFit = (name.letters() & needed) == needed && (withPlaces || !name.isFile());
                int score = mayFit ? score(typed, words, path, name) : FuzzyMatcher.NO_MATCH;
                if (score != FuzzyMatcher.NO_MATCH) {
                    fits.add(new Scored(name, score + name.importance() + scoreOfPath(words, name.path())));
                }
            }
        }
        return fits.stream()
                .sorted(Comparator.comparingInt(fit -> -fit.score()))
                .map(fit -> fit.name().id())
                .distinct()
                .limit(MOST_FOUND)
                .toList();
    }

    /** A bit for each character, ignoring case. A name can match only if it has all the bits of the last typed word. */
    private static long lettersIn(String word) {
        long letters = 0;
        for (int index = 0; index < word.length(); index++) {
            letters |= 1L << (Character.toLowerCase(word.charAt(index)) % Long.SIZE);
        }
        return letters;
    }

    private static int score(String typed, String[] words, String path, Name name) {
        String scope = words.length > 1 ? words[words.length - 2] : "";
        int score =
                Math.max(FuzzyMatcher.score(typed, name.name()), scoreInScope(scope, words[words.length - 1], name));
        if (name.isFile() && typed.contains("/")) {
            score = Math.max(score, FuzzyMatcher.score(typed.substring(typed.lastIndexOf('/') + 1), name.name()));
        }
        return score + (name.isFile() && name.path().equals(path) ? FOR_THE_WHOLE_PATH : 0);
    }

    /** Ranks equal names by the typed qualifiers found in the path, from the last one back to the first miss. */
    private static int scoreOfPath(String[] words, String path) {
        int score = 0;
        int before = path.length();
        for (int word = words.length - 2; word >= 0; word--) {
            int at = path.lastIndexOf(words[word], before - words[word].length());
            if (at < 0) {
                break;
            }
            score += at + words[word].length() + 1 == before ? 2 * FOR_A_QUALIFIER : FOR_A_QUALIFIER;
            before = at;
        }
        return score;
    }

    private static int scoreInScope(String scope, String last, Name name) {
        int outer = scope.isEmpty() ? FuzzyMatcher.NO_MATCH : FuzzyMatcher.score(scope, name.scope());
        int inner = outer == FuzzyMatcher.NO_MATCH ? FuzzyMatcher.NO_MATCH : FuzzyMatcher.score(last, name.name());
        return inner == FuzzyMatcher.NO_MATCH
                ? FuzzyMatcher.NO_MATCH
                : (outer + inner) / 2 + (last.equals(name.name()) ? FOR_THE_EXACT_MEMBER : 0);
    }
}
