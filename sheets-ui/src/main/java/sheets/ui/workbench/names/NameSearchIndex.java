package sheets.ui.workbench.names;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;

/** An in-memory index of every name in the project, for fuzzy search. Only the files that changed are read again. */
public final class NameSearchIndex {
    private static final int MOST_FOUND = 50;
    private static final int FOR_A_QUALIFIER = 10;
    private static final int FOR_THE_WHOLE_PATH = 1_000;
    private static final int OF_A_FILE = 20;
    /** Larger than the bonus for classes, so that {@code Cart.line} finds the method before the class {@code Line}. */
    private static final int FOR_THE_EXACT_MEMBER = 60;

    private static final Pattern SEPARATOR = Pattern.compile("[.#/ ]");

    /** @param scope the class around it, or else its folder */
    private record Name(FragmentId id, String name, String scope, String path, int importance) {
        boolean isFile() {
            return importance == OF_A_FILE;
        }
    }

    private record Scored(Name name, int score) {}

    private final AsyncProjectAccess backend;
    private final Set<FragmentId> changed = ConcurrentHashMap.newKeySet();
    private final AtomicInteger lastQuestion = new AtomicInteger();
    /** Accessed only by this index's look-ups, which run one at a time. */
    private final Map<FragmentId, List<Name>> byFile = new LinkedHashMap<>();

    public NameSearchIndex(AsyncProjectAccess backend) {
        this.backend = backend;
        backend.addListener(events -> events.forEach(event -> changed.add(event.fragment())));
    }

    /** Reads the names now, so that the first search need not. */
    public void warmUp() {
        Set<FragmentId> stale = takeChanged();
        backend.lookUp(this, snapshot -> update(snapshot, stale), done -> {});
    }

    /** Passes the matches to {@code then}, the best first. The list is empty if a newer search has started. */
    public void find(String typed, Consumer<List<FragmentDisplayName>> then) {
        int question = lastQuestion.incrementAndGet();
        Set<FragmentId> stale = takeChanged();
        String sought = typed.replaceFirst("(?<=\\w)\\(.*", "").strip();
        Function<Snapshot, List<FragmentDisplayName>> search = snapshot ->
                update(snapshot, stale) && question == lastQuestion.get() ? search(snapshot, sought) : List.of();
        backend.lookUp(this, search, then);
    }

    /** Call it before the snapshot is taken, so that the snapshot includes all of these changes. */
    private Set<FragmentId> takeChanged() {
        Set<FragmentId> taken = Set.copyOf(changed);
        changed.clear();
        return taken;
    }

    private boolean update(Snapshot snapshot, Set<FragmentId> stale) {
        List<FragmentId> files = snapshot.files();
        byFile.keySet().retainAll(new HashSet<>(files));
        stale.forEach(byFile::remove);
        for (FragmentId file : files) {
            if (backend.isClosing()) {
                return false;
            }
            byFile.computeIfAbsent(file, id -> namesIn(snapshot.fragmentsOf(id)));
        }
        return true;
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

    private List<FragmentDisplayName> search(Snapshot snapshot, String typed) {
        List<Name> sheets = snapshot.sheets().stream()
                .map(sheet -> new Name(sheet.id(), sheet.text(), "", "", 50))
                .toList();
        String[] words = SEPARATOR.split(typed, -1);
        String scope = words.length > 1 ? words[words.length - 2] : "";
        String last = words[words.length - 1];
        String root = backend.root().toString().replace(File.separatorChar, '/') + "/";
        String path = typed.startsWith(root) ? typed.substring(root.length()) : typed.replaceFirst("^\\.?/", "");
        List<Scored> fits = new ArrayList<>();
        Stream<List<Name>> code = typed.isEmpty() ? Stream.empty() : byFile.values().stream();
        Stream.concat(Stream.of(sheets), code).flatMap(List::stream).forEach(name -> {
            int score = Math.max(FuzzyMatcher.score(typed, name.name()), scoreInScope(scope, last, name));
            if (name.isFile() && typed.contains("/")) {
                score = Math.max(score, FuzzyMatcher.score(typed.substring(typed.lastIndexOf('/') + 1), name.name()));
            }
            score += name.isFile() && name.path().equals(path) ? FOR_THE_WHOLE_PATH : 0;
            if (score != FuzzyMatcher.NO_MATCH) {
                fits.add(new Scored(name, score + name.importance() + scoreOfPath(words, name.path())));
            }
        });
        return fits.stream()
                .sorted(Comparator.comparingInt(fit -> -fit.score()))
                .map(fit -> fit.name().id())
                .distinct()
                .limit(MOST_FOUND)
                .flatMap(id -> snapshot.find(id).stream())
                .map(FragmentDisplayName::of)
                .toList();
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
