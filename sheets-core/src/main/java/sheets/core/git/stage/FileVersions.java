package sheets.core.git.stage;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.git.BaseCommit;
import sheets.core.git.GitBlob;
import sheets.core.git.GitFileChange;
import sheets.core.git.GitIndexEditor;
import sheets.core.git.compare.CommitComparison;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.compare.WorkingTreeCommitComparer;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** HEAD, the index and the working tree, compared with one another by fragment. */
final class FileVersions {
    final GitIndexEditor.Staged staged;

    /** The paths that differ between any two versions. */
    final SortedMap<String, Blobs> paths = new TreeMap<>();

    private CommitComparison headToIndex;
    private CommitComparison indexToWorking;
    private final CommitComparison headToWorking;
    private final Map<Version, Map<String, ComparedFile>> files = new EnumMap<>(Version.class);

    enum Version {
        HEAD,
        INDEX,
        WORKING
    }

    /** What each version has at one path. The index counts as having HEAD's version of an unmerged path. */
    record Blobs(
            @Nullable GitBlob head,
            @Nullable GitBlob index,
            @Nullable GitBlob working) {}

    /** A fragment of one version. Unlike a {@link ComparedFragment}, it is equal in every comparison. */
    record Node(Version version, String path, int index) {
        static Node of(Version version, ComparedFragment fragment) {
            return new Node(version, fragment.file().path(), fragment.index());
        }
    }

    FileVersions(ProjectSnapshot project) {
        WorkingTreeCommitComparer comparer = project.comparer();
        BaseCommit head = comparer.git().head();
        staged = comparer.git().index().stagedSince(head);
        List<GitFileChange> uncommitted = comparer.git().changesSince(head, project.view());
        uncommitted.forEach(it -> paths.put(it.path(), new Blobs(it.before(), it.before(), it.after())));
        for (GitFileChange change : staged.changes()) {
            Blobs known = paths.get(change.path());
            paths.put(
                    change.path(),
                    new Blobs(change.before(), change.after(), known == null ? change.before() : known.working()));
        }
        List<GitFileChange> unstaged = new ArrayList<>();
        paths.forEach((path, blobs) -> {
            if (!Objects.equals(blobs.index(), blobs.working())) {
                unstaged.add(new GitFileChange(path, blobs.index(), blobs.working()));
            }
        });
        headToIndex = comparer.withinRepository(staged.changes(), project.view());
        indexToWorking = comparer.withWorkingTree(unstaged, project.view());
        headToWorking = comparer.withWorkingTree(uncommitted, project.view());
        var matcher = new IndexFragmentMatcher(this);
        headToIndex = headToIndex.withSuccessors(matcher.pairsWith(Version.HEAD));
        indexToWorking = indexToWorking.withSuccessors(matcher.pairsWith(Version.WORKING));
    }

    /** One version of each file that differs between any two. */
    Map<String, ComparedFile> filesOf(Version version) {
        return files.computeIfAbsent(version, any -> {
            Map<String, ComparedFile> found = new TreeMap<>();
            Stream.of(Version.values())
                    .filter(other -> other != version)
                    .forEach(other -> found.putAll(sideOf(version, other)));
            return found;
        });
    }

    /** The same fragment in each version that has it. */
    Set<Node> counterpartsOf(Node node) {
        Set<Node> nodes = new HashSet<>(Set.of(node));
        for (Version other : Version.values()) {
            if (other != node.version()) {
                follow(node, other).ifPresent(nodes::add);
            }
        }
        return nodes;
    }

    /** Empty if its file is the same in every version. */
    Optional<ComparedFragment> fragmentAt(Node node) {
        return Optional.ofNullable(filesOf(node.version()).get(node.path()))
                .map(file -> new ComparedFragment(file, node.index()));
    }

    CommitComparison between(Version one, Version other) {
        if (one != Version.HEAD && other != Version.HEAD) {
            return indexToWorking;
        }
        return one == Version.INDEX || other == Version.INDEX ? headToIndex : headToWorking;
    }

    /** The files of one version that differ from another version. */
    Map<String, ComparedFile> sideOf(Version version, Version other) {
        CommitComparison comparison = between(version, other);
        return version.compareTo(other) < 0 ? comparison.oldFiles() : comparison.newFiles();
    }

    /** The same fragment in another version. */
    Optional<Node> follow(Node node, Version to) {
        ComparedFile file = sideOf(node.version(), to).get(node.path());
        return file == null
                ? Optional.of(new Node(to, node.path(), node.index()))
                : between(node.version(), to)
                        .partnerOf(new ComparedFragment(file, node.index()))
                        .map(partner -> Node.of(to, partner));
    }
}
