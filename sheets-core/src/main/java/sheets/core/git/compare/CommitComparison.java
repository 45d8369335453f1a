package sheets.core.git.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import sheets.core.git.compare.WorkingTreeCommitComparer.FilePair;
import sheets.core.model.Kind;
import sheets.core.project.language.ExpertRegistry;

/** How the working tree differs from one commit, by fragment. Immutable. Nodes are those of the store's files. */
public final class CommitComparison {
    private final Map<String, ComparedFile> present = new HashMap<>();
    private final Map<String, ComparedFile> former = new HashMap<>();
    private final List<FilePair> pairs;
    private final CommitFragmentMapping mapping;
    private final List<FragmentDifference> differences;
    private final Map<String, Set<Integer>> changed = new HashMap<>();

    CommitComparison(List<FilePair> pairs, ExpertRegistry experts) {
        this(pairs, (olds, news) -> new CommitFragmentMapping(olds, news, experts));
    }

    private CommitComparison(
            List<FilePair> pairs, BiFunction<List<ComparedFile>, List<ComparedFile>, CommitFragmentMapping> matcher) {
        this.pairs = pairs;
        List<ComparedFile> olds = new ArrayList<>();
        List<ComparedFile> news = new ArrayList<>();
        for (FilePair pair : pairs) {
            if (pair.before() != null) {
                olds.add(pair.before());
                former.put(pair.before().path(), pair.before());
            }
            if (pair.after() != null) {
                news.add(pair.after());
                present.put(pair.after().path(), pair.after());
            }
        }
        mapping = matcher.apply(olds, news);
        differences = new ChangeClassifier(mapping).of(olds, news);
        for (FragmentDifference difference : differences) {
            ComparedFragment subject = difference.subject();
            if (present.containsKey(subject.file().path())) {
                Set<Integer> nodes = changed.computeIfAbsent(subject.file().path(), path -> new HashSet<>(Set.of(0)));
                if (difference.after() != null && !difference.aspects().contains(FragmentDifferenceKind.REORDERED)) {
                    nodes.add(subject.index());
                }
            }
            // A file that has only lost a member to another has changed too.
            ComparedFragment before = difference.before();
            if (before != null && present.containsKey(before.file().path())) {
                changed.computeIfAbsent(before.file().path(), path -> new HashSet<>(Set.of(0)));
            }
        }
    }

    /** Sorted by file and position. A file's deletions come after its other changes. */
    public List<FragmentDifference> differences() {
        return differences;
    }

    /** Compares the same files, with just these old fragments taken to have become these new ones. */
    public CommitComparison withSuccessors(Map<ComparedFragment, ComparedFragment> successors) {
        return new CommitComparison(pairs, (olds, news) -> new CommitFragmentMapping(successors));
    }

    /** The old versions of the files that differ, by path. */
    public Map<String, ComparedFile> oldFiles() {
        return Collections.unmodifiableMap(former);
    }

    /** The new versions of the files that differ, by path. */
    public Map<String, ComparedFile> newFiles() {
        return Collections.unmodifiableMap(present);
    }

    /** The same fragment on the other side. Empty for one that was added or deleted. */
    public Optional<ComparedFragment> partnerOf(ComparedFragment fragment) {
        return Optional.ofNullable(mapping.originOf(fragment))
                .or(() -> Optional.ofNullable(mapping.successorOf(fragment)));
    }

    /** The changed nodes by path: see {@link FragmentsChangedSinceCommit}. */
    Map<String, Set<Integer>> changedNodes() {
        return changed;
    }

    /** Whether a file or a container was added (or deleted), and so may have moved. */
    boolean hasContainer(FragmentDifferenceKind addedOrDeleted) {
        return differences.stream()
                .filter(difference -> difference.aspects().contains(addedOrDeleted))
                .map(FragmentDifference::subject)
                .anyMatch(piece -> piece.index() == 0 || piece.node().kind().role() == Kind.Role.CONTAINER);
    }

    /** Whether the commit has the file with exactly the same bytes, so that every node is its own origin. */
    public boolean isIdentical(String path) {
        return !present.containsKey(path);
    }

    /** What a node of a file that is not identical was in the commit. Empty for one that is new. */
    public Optional<ComparedFragment> originOf(String path, int node) {
        return Optional.ofNullable(present.get(path)).map(file -> mapping.originOf(new ComparedFragment(file, node)));
    }

    /** What a node of one of the commit's files has become. Empty if it has gone, or its file is identical. */
    Optional<ComparedFragment> successorOf(String path, int node) {
        for (ComparedFile file : present.values()) {
            for (int index = 0; file.hasText() && index < file.split().size(); index++) {
                ComparedFragment origin = mapping.originOf(new ComparedFragment(file, index));
                if (origin != null
                        && origin.index() == node
                        && origin.file().path().equals(path)) {
                    return Optional.of(new ComparedFragment(file, index));
                }
            }
        }
        return Optional.empty();
    }
}
