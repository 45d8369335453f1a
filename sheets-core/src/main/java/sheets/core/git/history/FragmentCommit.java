package sheets.core.git.history;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.git.CommitInfo;
import sheets.core.git.GitBlob;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.compare.FragmentDifferenceKind;
import sheets.core.git.review.ReviewHunk;
import sheets.core.model.Place;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.ProjectSnapshot;

/**
 * A commit that changed a fragment or one of its members.
 *
 * @param after the fragment as that commit has it
 * @param before the fragment in the commit's parent, or null if the commit added it
 * @param diff empty if the text stayed the same
 */
public record FragmentCommit(
        CommitInfo commit,
        Set<FragmentDifferenceKind> change,
        Version after,
        @Nullable Version before,
        List<ReviewHunk> diff) {

    /**
     * Where a commit has the fragment.
     *
     * @param node the index among the nodes of the blob
     */
    public record Version(String address, Place place, GitBlob blob, int node) {

        static Version of(ComparedFragment fragment) {
            return new Version(
                    fragment.address(), fragment.place(), fragment.file().blob(), fragment.index());
        }

        /** Reads the text from git again, since a log does not keep every version. */
        public String text(Snapshot snapshot) {
            ProjectSnapshot project = ProjectSnapshot.of(snapshot);
            return new ComparedFragment(project.comparer().committed(place.file(), blob, project.view()), node).text();
        }
    }

    static FragmentCommit of(
            CommitInfo commit,
            Set<FragmentDifferenceKind> change,
            @Nullable ComparedFragment old,
            ComparedFragment now) {
        return new FragmentCommit(
                commit,
                Collections.unmodifiableSet(change),
                Version.of(now),
                old == null ? null : Version.of(old),
                ReviewHunk.between(old == null ? List.of() : old.allLines(), now.allLines()));
    }

    /** The change in words, such as {@code moved, renamed from shop.Cart#money(int)}. */
    public String summary() {
        String words = change.stream().map(Object::toString).collect(Collectors.joining(", "));
        if (before == null) {
            return commit.cutOff() ? words + " here or earlier: the clone is shallow" : words;
        }
        if (!change.contains(FragmentDifferenceKind.MOVED) && !change.contains(FragmentDifferenceKind.RENAMED)) {
            return words;
        }
        return words + ", was "
                + (before.address().equals(after.address())
                        ? "in " + before.place().file()
                        : before.address());
    }

    /** The hunks, in the unified format. Each line has a line end. */
    public String diffText() {
        return diff.stream()
                .flatMap(hunk -> Stream.concat(Stream.of(hunk.header()), hunk.lines().stream()))
                .map(line -> line + '\n')
                .collect(Collectors.joining());
    }
}
