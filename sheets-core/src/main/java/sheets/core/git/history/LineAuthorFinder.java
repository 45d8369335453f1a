package sheets.core.git.history;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import sheets.core.git.BaseCommit;
import sheets.core.git.CommitInfo;
import sheets.core.git.GitClient;
import sheets.core.git.compare.CommitComparison;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.OutlineNode;

/** Blames the fragments of one snapshot. Creating one checks every file's stamp, so reuse it. For one thread. */
public final class LineAuthorFinder {
    private final GitClient git;
    private final BaseCommit head;
    private final CommitComparison comparison;
    private final BooleanSupplier cancelled;
    private final Map<String, List<CommitInfo>> files = new HashMap<>();

    /** @throws Refusal without a readable repository */
    public LineAuthorFinder(Snapshot snapshot, BooleanSupplier cancelled) {
        ProjectSnapshot project = ProjectSnapshot.of(snapshot);
        git = project.comparer().git();
        head = git.head();
        comparison = project.comparer().since(head, project.view());
        this.cancelled = cancelled;
    }

    /**
     * Empty for a fragment that is in no file. One that has moved since HEAD keeps its authors.
     *
     * @throws java.util.concurrent.CancellationException soon after it is cancelled
     */
    public Optional<LineAuthors> authorsOf(Fragment fragment) {
        if (!(fragment instanceof CodeFragment code)) {
            return Optional.empty();
        }
        LineAuthors committed = comparison.isIdentical(code.path())
                ? blame(code.path(), code.file().content().text(), code.node())
                : comparison
                        .originOf(code.path(), code.index())
                        .map(old -> blame(old.file().path(), old.file().rawText(), old.node()))
                        .orElse(new LineAuthors("", List.of()));
        return Optional.of(committed.after(code.text(), LineAuthors.Line.UNCOMMITTED));
    }

    /** For git, a lone CR does not end a line. */
    private LineAuthors blame(String path, String fileText, OutlineNode node) {
        List<CommitInfo> commits = files.computeIfAbsent(path, any -> git.blame(head, path, cancelled));
        int gitsLine = (int)
                fileText.chars().limit(node.start()).filter(c -> c == '\n').count();
        List<LineAuthors.Line> lines = new ArrayList<>();
        int at = node.start();
        for (String line : fileText.substring(at, node.end()).lines().toList()) {
            lines.add(
                    gitsLine < commits.size()
                            ? new LineAuthors.Line(commits.get(gitsLine), true)
                            : LineAuthors.Line.UNCOMMITTED);
            at += line.length() + (fileText.startsWith("\r\n", at + line.length()) ? 2 : 1);
            gitsLine += fileText.startsWith("\n", at - 1) ? 1 : 0;
        }
        return new LineAuthors(node.textIn(fileText), List.copyOf(lines));
    }
}
