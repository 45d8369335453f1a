package sheets.core.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import sheets.core.compare.Comparer.FilePair;
import sheets.core.language.Experts;
import sheets.core.model.Kind;

/** How the working tree differs from one commit, by fragment. Immutable. Nodes are those of the store's files. */
public final class Comparison {
    private final Map<String, Version> present = new HashMap<>();
    private final Kinship kinship;
    private final List<Difference> differences;
    private final Map<String, Set<Integer>> changed = new HashMap<>();

    Comparison(List<FilePair> pairs, Experts experts) {
        List<Version> olds = new ArrayList<>();
        List<Version> news = new ArrayList<>();
        for (FilePair pair : pairs) {
            if (pair.before() != null) {
                olds.add(pair.before());
            }
            if (pair.after() != null) {
                news.add(pair.after());
                present.put(pair.after().path(), pair.after());
            }
        }
        kinship = new Kinship(olds, news, experts);
        differences = new Verdicts(kinship).of(olds, news);
        for (Difference difference : differences) {
            Piece subject = difference.subject();
            if (present.containsKey(subject.file().path())) {
                Set<Integer> nodes = changed.computeIfAbsent(subject.file().path(), path -> new HashSet<>(Set.of(0)));
                if (difference.after() != null && !difference.aspects().contains(Aspect.REORDERED)) {
                    nodes.add(subject.index());
                }
            }
            // A file that has only lost a member to another has changed too.
            Piece before = difference.before();
            if (before != null && present.containsKey(before.file().path())) {
                changed.computeIfAbsent(before.file().path(), path -> new HashSet<>(Set.of(0)));
            }
        }
    }

    /** Sorted by file and position. A file's deletions come after its other changes. */
    public List<Difference> differences() {
        return differences;
    }

    /** The changed nodes by path: see {@link ChangedNodes}. */
    Map<String, Set<Integer>> changedNodes() {
        return changed;
    }

    /** Whether a file or a container was added (or deleted), and so may have moved. */
    boolean hasContainer(Aspect addedOrDeleted) {
        return differences.stream()
                .filter(difference -> difference.aspects().contains(addedOrDeleted))
                .map(Difference::subject)
                .anyMatch(piece -> piece.index() == 0 || piece.node().kind().role() == Kind.Role.CONTAINER);
    }

    /** Whether the commit has the file with exactly the same bytes, so that every node is its own origin. */
    public boolean isIdentical(String path) {
        return !present.containsKey(path);
    }

    /** What a node of a file that is not identical was in the commit. Empty for one that is new. */
    public Optional<Piece> originOf(String path, int node) {
        return Optional.ofNullable(present.get(path)).map(file -> kinship.originOf(new Piece(file, node)));
    }

    /** What a node of one of the commit's files has become. Empty if it has gone, or its file is identical. */
    Optional<Piece> heirOf(String path, int node) {
        for (Version file : present.values()) {
            for (int index = 0; file.hasText() && index < file.split().size(); index++) {
                Piece origin = kinship.originOf(new Piece(file, index));
                if (origin != null
                        && origin.index() == node
                        && origin.file().path().equals(path)) {
                    return Optional.of(new Piece(file, index));
                }
            }
        }
        return Optional.empty();
    }
}
