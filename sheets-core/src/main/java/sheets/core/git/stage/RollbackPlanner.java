package sheets.core.git.stage;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import sheets.core.change.Change;
import sheets.core.change.FilePatch;
import sheets.core.change.Transaction;
import sheets.core.command.Plan;
import sheets.core.files.text.LineDiff;
import sheets.core.git.GitBlob;
import sheets.core.git.GitCheckoutContentReader;
import sheets.core.git.compare.CommitComparison;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.stage.FileVersions.Version;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Splice;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.LineIndex;

/** Plans the transaction that gives a selection its text in HEAD again. Use it once. */
final class RollbackPlanner {
    private final ProjectSnapshot project;
    private final FileVersions versions;
    private final List<Change> deletions = new ArrayList<>();
    private final List<FilePatch> patches = new ArrayList<>();
    private final List<Change> creations = new ArrayList<>();

    /** The files with a change that a transaction cannot make, and so could not undo. */
    private final Set<String> skipped = new TreeSet<>();

    RollbackPlanner(ProjectSnapshot project, FileVersions versions) {
        this.project = project;
        this.versions = versions;
    }

    Plan.Ready plan(String label, ChangeSelection selection) {
        List<FragmentMerger.Result> results =
                new FragmentMerger(versions, Version.WORKING, Version.HEAD, selection).merge(project.experts());
        UncommittedChanges.requireSafe(versions, results, Version.WORKING);
        for (FragmentMerger.Result result : results) {
            ComparedFile after = result.after();
            replace(
                    result.base(),
                    after,
                    after == null ? new byte[0] : after.decoded().bytes(),
                    result.arrivals());
        }
        restoreFiles(selection.paths);
        List<Change> changes = new ArrayList<>(deletions);
        if (!patches.isEmpty()) {
            changes.add(new Change.Patch(patches));
        }
        changes.addAll(creations);
        String remainder =
                "Sheets does not roll back a binary file, a link or an executable bit, since it could not undo that. Use `git restore` for "
                        + String.join(", ", skipped) + ".";
        if (changes.isEmpty() && !skipped.isEmpty()) {
            throw new Refusal(remainder);
        }
        return new Plan.Ready(new Transaction(label, changes), skipped.isEmpty() ? List.of() : List.of(remainder));
    }

    private void restoreFiles(Set<String> paths) {
        CommitComparison comparison = versions.between(Version.HEAD, Version.WORKING);
        Map<String, ComparedFile> left = new TreeMap<>(comparison.newFiles());
        left.keySet().retainAll(paths);
        try (GitCheckoutContentReader reader = project.comparer().git().blobReader()) {
            for (String path : paths) {
                ComparedFile old = comparison.oldFiles().get(path);
                if (old == null) {
                    continue;
                }
                String newPath = comparison
                        .partnerOf(old.whole())
                        .map(it -> it.file().path())
                        .filter(it -> !left.containsKey(path)
                                && !comparison.oldFiles().containsKey(it))
                        .orElse(path);
                ComparedFile now = left.remove(newPath);
                byte[] bytes = old.hasText()
                        ? reader.readAsCheckedOut(path, old.blob()).orElseThrow()
                        : new byte[0];
                replace(now, old, bytes, List.of());
            }
        }
        left.values().forEach(added -> replace(added, null, new byte[0], List.of()));
    }

    private void replace(
            @Nullable ComparedFile now, @Nullable ComparedFile wanted, byte[] bytes, List<ComparedFragment> arrivals) {
        Fragment file = now == null || !now.hasText()
                ? null
                : project.file(now.path()).map(it -> it.fragment(0)).orElse(null);
        if ((now != null && file == null) || (wanted != null && !wanted.hasText())) {
            skipped.add(requireNonNull(now != null ? now : wanted).path());
            return;
        }
        if (wanted != null
                && wanted.blob().mode()
                        != (now == null ? GitBlob.Mode.FILE : now.blob().mode())) {
            skipped.add(wanted.path());
        }
        if (now != null && file != null && wanted != null) {
            List<Splice> splices = splicesBetween(file.text(), LineIndex.withLf(wanted.rawText()));
            if (gives(now, splices, bytes)) {
                if (!splices.isEmpty() || !now.path().equals(wanted.path())) {
                    patches.add(new FilePatch(
                            file.id(), file.edition(), splices, wanted.path(), idsOf(arrivals, now, wanted)));
                }
                return;
            }
        }
        if (file != null) {
            deletions.add(new Change.Destroy(file.id()));
        }
        if (wanted != null) {
            creations.add(new Change.NewFileOfBytes(wanted.path(), ByteBuffer.wrap(bytes)));
        }
    }

    /** A patch gives the arriving ids to the first new fragments, so they must be the only new ones. */
    private List<FragmentId> idsOf(List<ComparedFragment> arrivals, ComparedFile now, ComparedFile wanted) {
        if (arrivals.size() != 1
                || arrivals.get(0).file().equals(now)
                || wanted.split().size()
                        != now.split().size() + arrivals.get(0).withMembers().count()) {
            return List.of();
        }
        ComparedFragment arrival = arrivals.get(0);
        return project
                .file(arrival.file().path())
                .map(file -> file.fragment(arrival.index()).id())
                .stream()
                .toList();
    }

    /** A patch keeps the file's encoding and line ends, so it cannot bring back others. */
    private static boolean gives(ComparedFile now, List<Splice> splices, byte[] wanted) {
        try {
            return Arrays.equals(
                    now.decoded()
                            .splice(now.path(), LineIndex.fromLf(now.rawText(), splices))
                            .file()
                            .bytes(),
                    wanted);
        } catch (Refusal unencodable) {
            return false;
        }
    }

    private static List<Splice> splicesBetween(String old, String wanted) {
        var from = new LineIndex(old);
        var to = new LineIndex(wanted);
        return LineDiff.hunks(List.of(old.split("(?<=\n)", -1)), List.of(wanted.split("(?<=\n)", -1))).stream()
                .map(hunk -> new Splice(
                        from.start(hunk.oldStart()),
                        from.start(hunk.oldEnd()),
                        wanted.substring(to.start(hunk.newStart()), to.start(hunk.newEnd()))))
                .toList();
    }
}
