package sheets.core.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.eclipse.jgit.treewalk.EmptyTreeIterator;
import org.eclipse.jgit.treewalk.TreeWalk;
import org.eclipse.jgit.treewalk.filter.AndTreeFilter;
import org.eclipse.jgit.treewalk.filter.PathFilter;
import org.eclipse.jgit.treewalk.filter.TreeFilter;
import org.jspecify.annotations.Nullable;

/** Lists the project's part of commits. */
final class Trees {
    private final Repository repository;
    private final String prefix;
    private final Recent<Base, Map<String, Blob>> listings = new Recent<>(4);

    /** The prefix is the project's path in the work tree, with a slash at the end, or {@code ""}. */
    Trees(Repository repository, String prefix) {
        this.repository = repository;
        this.prefix = prefix;
    }

    Map<String, Blob> filesOf(Base commit) throws IOException {
        Map<String, Blob> files = listings.get(commit);
        if (files == null) {
            files = new HashMap<>();
            for (FileChange file : between(Base.NOTHING, commit)) {
                if (file.after() != null) {
                    files.put(file.path(), file.after());
                }
            }
            listings.put(commit, files);
        }
        return files;
    }

    List<FileChange> between(Base before, Base after) throws IOException {
        List<FileChange> changes = new ArrayList<>();
        try (RevWalk commits = new RevWalk(repository);
                TreeWalk walk = new TreeWalk(commits.getObjectReader())) {
            for (Base side : List.of(before, after)) {
                if (side.equals(Base.NOTHING)) {
                    walk.addTree(new EmptyTreeIterator());
                } else {
                    walk.addTree(commits.parseTree(ObjectId.fromString(side.commit())));
                }
            }
            walk.setRecursive(true);
            walk.setFilter(
                    prefix.isEmpty()
                            ? TreeFilter.ANY_DIFF
                            : AndTreeFilter.create(PathFilter.create(prefix), TreeFilter.ANY_DIFF));
            while (walk.next()) {
                String path = walk.getPathString();
                if (path.startsWith(prefix)) {
                    changes.add(new FileChange(path.substring(prefix.length()), blobOf(walk, 0), blobOf(walk, 1)));
                }
            }
        }
        changes.sort(Comparator.comparing(FileChange::path));
        return changes;
    }

    private static @Nullable Blob blobOf(TreeWalk walk, int side) {
        int mode = walk.getRawMode(side);
        return mode == 0 ? null : new Blob(walk.getObjectId(side).name(), Blob.Mode.of(mode));
    }

    /** The commits that had earlier versions of a file, the newest first: HEAD, and the parents of those that changed it. */
    Map<Base, Blob> versionsOf(Base head, String path, int most) throws IOException {
        Map<Base, Blob> versions = new LinkedHashMap<>();
        if (head.equals(Base.NOTHING)) {
            return versions;
        }
        try (RevWalk walk = new RevWalk(repository);
                RevWalk trees = new RevWalk(repository)) {
            RevCommit start = walk.parseCommit(ObjectId.fromString(head.commit()));
            addVersion(trees, start, path, versions);
            walk.setRewriteParents(false);
            walk.setTreeFilter(AndTreeFilter.create(PathFilter.create(prefix + path), TreeFilter.ANY_DIFF));
            walk.markStart(start);
            for (RevCommit commit = walk.next(); commit != null && versions.size() < most; commit = walk.next()) {
                for (RevCommit parent : commit.getParents()) {
                    addVersion(trees, parent, path, versions);
                }
            }
        }
        return versions;
    }

    private void addVersion(RevWalk trees, ObjectId commit, String path, Map<Base, Blob> versions) throws IOException {
        try (TreeWalk found = TreeWalk.forPath(repository, prefix + path, trees.parseTree(commit))) {
            Blob blob = found == null ? null : blobOf(found, 0);
            if (blob != null) {
                versions.put(new Base(commit.name()), blob);
            }
        }
    }
}
