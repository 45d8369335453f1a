package sheets.core.git.review;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import sheets.core.git.BaseCommit;
import sheets.core.git.CommitInfo;
import sheets.core.git.GitClient;
import sheets.core.git.compare.CommitComparison;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.model.Fragment;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.OutlineNode;

/**
 * The latest commit that changed any line of a fragment or its members.
 *
 * @param commit null for a fragment that HEAD does not have
 * @param uncommitted whether the fragment's text differs from that in HEAD
 */
public record FragmentBlame(@Nullable CommitInfo commit, boolean uncommitted) {

    /**
     * Reads the file's history back to that commit, which may take seconds. Empty for a fragment that is in no file.
     *
     * @param significant gives the part of a text in which a change counts
     * @throws Refusal without a readable repository
     * @throws java.util.concurrent.CancellationException soon after {@code cancelled} returns true
     */
    public static Optional<FragmentBlame> of(
            Fragment fragment, Snapshot snapshot, UnaryOperator<String> significant, BooleanSupplier cancelled) {
        if (!(fragment instanceof CodeFragment code)) {
            return Optional.empty();
        }
        ProjectSnapshot project = ProjectSnapshot.of(snapshot);
        GitClient git = project.comparer().git();
        BaseCommit head = git.head();
        CommitComparison comparison = project.comparer().since(head, project.view());
        if (comparison.isIdentical(code.path())) {
            String text = code.file().content().text();
            return Optional.of(
                    new FragmentBlame(blame(git, head, code.path(), text, code.node(), significant, cancelled), false));
        }
        ComparedFragment old = comparison.originOf(code.path(), code.index()).orElse(null);
        if (old == null) {
            return Optional.of(new FragmentBlame(null, true));
        }
        return Optional.of(new FragmentBlame(
                blame(git, head, old.file().path(), old.file().rawText(), old.node(), significant, cancelled),
                !significant.apply(old.text()).equals(significant.apply(code.text()))));
    }

    /** In one line: the id, the day, the author and the subject. It is {@code ""} for an empty file. */
    public String summary() {
        if (commit == null) {
            return uncommitted ? "not committed yet" : "";
        }
        return (uncommitted ? "uncommitted changes, after " : "")
                + commit.summary()
                + (commit.cutOff() ? " (or earlier: the clone is shallow)" : "");
    }

    private static @Nullable CommitInfo blame(
            GitClient git,
            BaseCommit head,
            String path,
            String text,
            OutlineNode node,
            UnaryOperator<String> significant,
            BooleanSupplier cancelled) {
        long first = gitsLineAt(text, node.start());
        long last = gitsLineAt(text, Math.max(node.start(), node.end() - 1));
        return git.lastCommit(head, path, first, last, significant, cancelled).orElse(null);
    }

    /** For git, a lone CR does not end a line. */
    private static long gitsLineAt(String text, int offset) {
        return text.chars().limit(offset).filter(c -> c == '\n').count();
    }
}
