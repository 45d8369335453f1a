package sheets.core.editing.changes;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import sheets.core.files.identity.FileTextWithOutline;
import sheets.core.files.identity.SameFileFragmentMatcher;
import sheets.core.files.text.SpliceResult;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.SnapshotFile;
import sheets.core.storage.writer.FileReadyToStore;
import sheets.core.storage.writer.MatchedFileChange;

/** One file of a patch, split again. Its fragments are matched by position, whether or not they were renamed. */
final class PatchedSourceFile {
    final SnapshotFile file;
    final String path;
    final SpliceResult spliced;
    final FileTextWithOutline before;
    final FileTextWithOutline after;
    private final FileReadyToStore image;
    private final SameFileFragmentMatcher matcher;
    private final Map<Integer, Long> claims = new HashMap<>();
    private final Map<Integer, Integer> byFirstCharacter = new HashMap<>();
    private final Map<Integer, Integer> byEnd = new HashMap<>();
    private final Set<Integer> arrived = new HashSet<>();

    PatchedSourceFile(SnapshotFile file, String path, SpliceResult spliced, ExpertRegistry experts) {
        this.file = file;
        this.path = path;
        this.spliced = spliced;
        image = FileReadyToStore.of(path, spliced.file(), experts.forPath(path));
        before = new FileTextWithOutline(file.content().text(), file.outline().nodes());
        after = new FileTextWithOutline(spliced.file().text(), image.nodes());
        matcher = new SameFileFragmentMatcher(before, after);
        for (int node = 1; node < after.size(); node++) {
            byFirstCharacter.put(after.firstCharacter(node), node);
            byEnd.put(after.node(node).end(), node);
        }
    }

    boolean isRenamed() {
        return !path.equals(file.outline().path());
    }

    /** Pairs each old node, except those that are moving, with the new node that starts or ends at the same place. */
    void followPositions(Set<Long> moving) {
        List<Integer> staying =
                before.nodesWhere(node -> !moving.contains(file.outline().id(node)));
        staying.forEach(node -> pair(node, byFirstCharacter.get(spliced.follow(before.firstCharacter(node)))));
        staying.forEach(node ->
                pair(node, byEnd.get(spliced.follow(before.node(node).end() - 1) + 1)));
        // A node that consists only of a name has been overwritten completely, so neither end survives.
        for (SpliceResult.Range range : spliced.ranges()) {
            staying.stream()
                    .filter(node -> !matcher.hasSuccessor(node)
                            && before.firstCharacter(node) == range.oldStart()
                            && range.newEnd() > range.newStart())
                    .forEach(node -> pair(node, byFirstCharacter.get(range.newStart())));
        }
    }

    /** Gives the ids of a fragment and its members to the first new nodes of the same kinds, or returns false. */
    boolean receive(List<CodeFragment> family) {
        for (int first = 1; first + family.size() <= after.size(); first++) {
            int start = first;
            if (IntStream.range(0, family.size())
                    .allMatch(i -> isOpen(start + i)
                            && after.node(start + i).kind().is(family.get(i).kind()))) {
                for (int i = 0; i < family.size(); i++) {
                    give(first + i, family.get(i).id().value());
                }
                arrived.add(first);
                return true;
            }
        }
        return false;
    }

    /** Gives an id to the node that starts at this offset of the new text. */
    void assignIdAt(int offset, long id) {
        Integer node = byFirstCharacter.get(offset);
        if (node != null && isOpen(node)) {
            give(node, id);
        }
    }

    /** The outermost new nodes that have been moved here or are new. */
    List<Integer> addedNodes() {
        IntPredicate isNew = node -> arrived.contains(node) || !matcher.hasOrigin(node);
        return after.nodesWhere(
                node -> isNew.test(node) && !isNew.test(after.node(node).container()));
    }

    /** The new nodes whose own text has changed by more than surrounding white space. */
    List<Integer> changed() {
        return after.nodesWhere(node -> matcher.hasOrigin(node)
                && !wordsOf(before, matcher.originOf(node)).equals(wordsOf(after, node)));
    }

    /** The revision that removes the old state. Rows are keyed by path, so a renamed file is removed entirely. */
    MatchedFileChange leaving() {
        return isRenamed()
                ? MatchedFileChange.removed(file.outline(), file.content().text())
                : MatchedFileChange.changed(file.outline(), before, image, after, matcher);
    }

    MatchedFileChange arriving(MatchedFileChange left) {
        if (!isRenamed()) {
            return left.withoutTexts().claiming(claims);
        }
        Map<Integer, Long> all = new HashMap<>(claims);
        for (int node = 0; node < after.size(); node++) {
            if (matcher.hasOrigin(node)) {
                all.put(node, file.outline().id(matcher.originOf(node)));
            }
        }
        return MatchedFileChange.added(image).claiming(all);
    }

    private static List<String> wordsOf(FileTextWithOutline side, int node) {
        return side.ownTextOf(node).stream()
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    private boolean isOpen(int newNode) {
        return !matcher.hasOrigin(newNode) && !claims.containsKey(newNode);
    }

    private void give(int newNode, long id) {
        int holder = file.outline().indexOf(id);
        if (holder < 0) {
            claims.put(newNode, id);
        } else if (!matcher.hasSuccessor(holder)) {
            matcher.pair(holder, newNode);
        }
    }

    private void pair(int oldNode, @Nullable Integer newNode) {
        if (newNode != null
                && isOpen(newNode)
                && !matcher.hasSuccessor(oldNode)
                && before.node(oldNode).kind().is(after.node(newNode).kind())) {
            matcher.pair(oldNode, newNode);
        }
    }
}
