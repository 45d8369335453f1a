package sheets.core.git.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.git.CommitGraphReader;
import sheets.core.git.FileCommit;
import sheets.core.git.FileCommitStream;
import sheets.core.git.GitBlob;
import sheets.core.git.compare.ChangeClassifier;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.compare.FragmentDifferenceKind;

/**
 * Follows one fragment back through the commits that changed its file. At a merge, it follows the first parent that has
 * the same fragment, as git does for a file. If there is none, it follows every parent that has an earlier version. Use
 * it once.
 */
final class FragmentLogWalker {
    private final CommitGraphReader graph;
    private final CommittedFileReader files;
    private final FragmentOriginFinder origins;
    private final Map<String, Visit> visits = new HashMap<>();
    private final Queue<Position> open = new ArrayDeque<>();

    /** A commit that the walk has reached. */
    private static final class Visit {
        final long committed;
        final List<Visit> parents = new ArrayList<>();
        int children;

        @Nullable
        FragmentCommit change;

        Visit(FileCommit commit) {
            committed = commit.committed();
        }
    }

    /**
     * The fragment as one of a file's commits has it.
     *
     * @param careful how many commits to split one by one, because skipping them led to another fragment
     */
    private record Position(FileCommitStream stream, FileCommit commit, ComparedFragment fragment, int careful) {}

    /** The fragment as a parent of a commit has it, and how the commit's differs. */
    private record Origin(String parent, ComparedFragment fragment, Set<FragmentDifferenceKind> change) {}

    FragmentLogWalker(CommitGraphReader graph, CommittedFileReader files, FragmentOriginFinder origins) {
        this.graph = graph;
        this.files = files;
        this.origins = origins;
    }

    List<FragmentCommit> walk(String head, ComparedFragment fragment) {
        FileCommitStream stream = graph.commitsOf(head, fragment.file().path());
        var first = new Visit(stream.first());
        visits.put(stream.first().id(), first);
        open.add(new Position(stream, stream.first(), fragment, 0));
        while (!open.isEmpty()) {
            Position position = open.remove();
            if (position.careful() > 0) {
                compareWithParents(position);
            } else {
                skipUnchanged(position);
            }
        }
        return newestFirst(first);
    }

    /** How two versions of a fragment differ. A member has moved if its class or its file has. */
    static Set<FragmentDifferenceKind> changeBetween(ComparedFragment old, ComparedFragment now) {
        Set<FragmentDifferenceKind> change = ChangeClassifier.textAspects(old, now, ComparedFragment::text);
        boolean samePath = old.file().path().equals(now.file().path());
        if (old.index() == 0 || now.index() == 0) {
            if (!old.node().names().equals(now.node().names())) {
                change.add(FragmentDifferenceKind.RENAMED);
            }
            if (!folderOf(old).equals(folderOf(now))) {
                change.add(FragmentDifferenceKind.MOVED);
            }
        } else if (change.contains(FragmentDifferenceKind.RENAMED)
                && old.node().container() == 0
                && now.node().container() == 0) {
            // A renamed class takes its file's name along.
            if (!folderOf(old).equals(folderOf(now))) {
                change.add(FragmentDifferenceKind.MOVED);
            }
        } else if (!samePath
                || !old.container().address().equals(now.container().address())) {
            change.add(FragmentDifferenceKind.MOVED);
        }
        return change;
    }

    /** Passes the commits whose parents have the same bytes, and checks that guess by splitting only the last file. */
    private void skipUnchanged(Position from) {
        String path = from.fragment().file().path();
        FragmentBytePattern pattern = FragmentBytePattern.of(from.fragment()).orElse(null);
        List<FileCommit> skipped = new ArrayList<>();
        FileCommit last = from.commit();
        GitBlob blob = from.fragment().file().blob();
        while (pattern != null && !last.earlier().isEmpty() && (skipped.isEmpty() || !visits.containsKey(last.id()))) {
            String earlier = last.earlier().get(0);
            GitBlob before = graph.fileAt(earlier, path).orElse(null);
            if (before == null || !pattern.isOnceIn(files.bytesOf(path, before))) {
                break;
            }
            last = from.stream().get(earlier);
            blob = before;
            skipped.add(last);
        }
        Optional<ComparedFragment> same = skipped.isEmpty()
                ? Optional.empty()
                : files.split(path, blob).flatMap(file -> FragmentOriginFinder.unchangedIn(file, from.fragment()));
        if (same.isEmpty()) {
            compareWithParents(new Position(from.stream(), from.commit(), from.fragment(), skipped.size()));
            return;
        }
        FileCommit child = from.commit();
        boolean isNew = false;
        for (FileCommit commit : skipped) {
            isNew = link(child, commit);
            child = commit;
        }
        if (isNew) {
            open.add(new Position(from.stream(), last, same.get(), 1));
        }
    }

    private void compareWithParents(Position at) {
        ComparedFragment now = at.fragment();
        List<Origin> found = new ArrayList<>();
        List<String> lacking = new ArrayList<>();
        for (String parent : graph.parentsOf(at.commit().id())) {
            Origin origin = origins.inSameFile(now, parent)
                    .map(old -> new Origin(parent, old, changeBetween(old, now)))
                    .orElse(null);
            if (origin == null) {
                lacking.add(parent);
            } else if (origin.change().isEmpty()) {
                follow(at, origin);
                return;
            } else {
                found.add(origin);
            }
        }
        for (String parent : lacking) {
            origins.inChangedFiles(now, at.commit().id(), parent)
                    .ifPresent(old -> found.add(new Origin(parent, old, changeBetween(old, now))));
        }
        found.forEach(origin -> follow(at, origin));
        ComparedFragment old = found.isEmpty() ? null : found.get(0).fragment();
        Set<FragmentDifferenceKind> change = old == null
                ? EnumSet.of(FragmentDifferenceKind.ADDED)
                : found.get(0).change();
        if (!change.isEmpty() && (found.size() < 2 || !onlyCombines(found, now))) {
            visitOf(at.commit()).change = FragmentCommit.of(at.commit().info(), change, old, now);
        }
    }

    /** Whether a merge has no line and no place of its own. The commits on its branches then show every change. */
    private static boolean onlyCombines(List<Origin> parents, ComparedFragment now) {
        Set<String> lines = parents.stream()
                .flatMap(parent -> parent.fragment().text().lines())
                .collect(Collectors.toSet());
        return now.text().lines().allMatch(lines::contains)
                && parents.stream().anyMatch(parent -> !parent.change().contains(FragmentDifferenceKind.MOVED));
    }

    /** Goes on at the commit that wrote the parent's version of the file. */
    private void follow(Position child, Origin origin) {
        ComparedFile file = origin.fragment().file();
        Optional<String> listed = child.commit().earlier().stream()
                .filter(any -> file.path().equals(child.fragment().file().path()))
                .filter(earlier -> graph.fileAt(earlier, file.path())
                        .filter(blob -> blob.id().equals(file.blob().id()))
                        .isPresent())
                .findFirst();
        FileCommitStream stream = listed.isPresent() ? child.stream() : graph.commitsOf(origin.parent(), file.path());
        FileCommit commit = listed.map(stream::get).orElseGet(stream::first);
        if (link(child.commit(), commit)) {
            open.add(new Position(stream, commit, origin.fragment(), child.careful() - 1));
        }
    }

    /** Returns whether the parent was reached for the first time. */
    private boolean link(FileCommit child, FileCommit parent) {
        boolean isNew = !visits.containsKey(parent.id());
        Visit visit = visitOf(parent);
        visit.children++;
        visitOf(child).parents.add(visit);
        return isNew;
    }

    private Visit visitOf(FileCommit commit) {
        return visits.computeIfAbsent(commit.id(), id -> new Visit(commit));
    }

    /** Clocks can be wrong, so a commit waits for all its children. */
    private static List<FragmentCommit> newestFirst(Visit first) {
        List<FragmentCommit> changes = new ArrayList<>();
        Queue<Visit> ready = new PriorityQueue<>(Comparator.comparingLong(visit -> -visit.committed));
        ready.add(first);
        while (!ready.isEmpty()) {
            Visit visit = ready.remove();
            Optional.ofNullable(visit.change).ifPresent(changes::add);
            for (Visit parent : visit.parents) {
                if (--parent.children == 0) {
                    ready.add(parent);
                }
            }
        }
        return List.copyOf(changes);
    }

    private static String folderOf(ComparedFragment fragment) {
        String path = fragment.file().path();
        return path.substring(0, path.lastIndexOf('/') + 1);
    }
}
