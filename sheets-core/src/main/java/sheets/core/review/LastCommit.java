package sheets.core.review;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import sheets.core.compare.Comparison;
import sheets.core.compare.Piece;
import sheets.core.git.Base;
import sheets.core.git.CommitInfo;
import sheets.core.git.Git;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.snapshot.CodeFragment;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Node;

/**
 * The latest commit that changed any line of a fragment or its members.
 *
 * @param commit null for a fragment that HEAD does not have
 * @param uncommitted whether the fragment's text differs from that in HEAD
 */
public record LastCommit(@Nullable CommitInfo commit, boolean uncommitted) {

    /**
     * Reads the file's history back to that commit, which may take seconds. Empty for a fragment that is in no file.
     *
     * @throws Refusal without a readable repository
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} returns true
     */
    public static Optional<LastCommit> of(Fragment fragment, Snapshot snapshot, BooleanSupplier cancelled) {
        if (!(fragment instanceof CodeFragment code)) {
            return Optional.empty();
        }
        ProjectSnapshot project = ProjectSnapshot.of(snapshot);
        Git git = project.comparer().git();
        Base head = git.head();
        Comparison comparison = project.comparer().since(head, project.view());
        if (comparison.isIdentical(code.path())) {
            String text = code.file().content().text();
            return Optional.of(new LastCommit(blame(git, head, code.path(), text, code.node(), cancelled), false));
        }
        Piece old = comparison.originOf(code.path(), code.index()).orElse(null);
        if (old == null) {
            return Optional.of(new LastCommit(null, true));
        }
        return Optional.of(new LastCommit(
                blame(git, head, old.file().path(), old.file().rawText(), old.node(), cancelled),
                !old.text().equals(code.text())));
    }

    /** In one line: the id, the day, the author and the subject. It is {@code ""} for an empty file. */
    public String summary() {
        if (commit == null) {
            return uncommitted ? "not committed yet" : "";
        }
        return (uncommitted ? "uncommitted changes, after " : "")
                + new Base(commit.id()).shortId() + ' ' + commit.time().toLocalDate() + ' ' + commit.author() + ": "
                + commit.subject() + (commit.cutOff() ? " (or earlier: the clone is shallow)" : "");
    }

    private static @Nullable CommitInfo blame(
            Git git, Base head, String path, String text, Node node, BooleanSupplier cancelled) {
        long first = gitsLineAt(text, node.start());
        long last = gitsLineAt(text, Math.max(node.start(), node.end() - 1));
        return git.lastCommit(head, path, first, last, cancelled).orElse(null);
    }

    /** For git, a lone CR does not end a line. */
    private static long gitsLineAt(String text, int offset) {
        return text.chars().limit(offset).filter(c -> c == '\n').count();
    }
}
