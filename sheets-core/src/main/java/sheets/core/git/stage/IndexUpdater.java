package sheets.core.git.stage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import sheets.core.git.GitBlob;
import sheets.core.git.GitCheckoutContentReader;
import sheets.core.git.GitClient;
import sheets.core.git.GitFileChange;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.FragmentDifference;
import sheets.core.git.stage.FileVersions.Version;
import sheets.core.storage.snapshot.ProjectSnapshot;

/** Stages or unstages a selection. It works out every file before it changes the index. */
record IndexUpdater(ProjectSnapshot project, FileVersions versions) {
    /**
     * Returns what the index has gained or, when copying from HEAD, what it has lost.
     *
     * @param source the working tree to stage, or HEAD to unstage
     */
    List<FragmentDifference> copyFrom(Version source, ChangeSelection selection) {
        GitClient git = project.comparer().git();
        Map<String, GitFileChange> entries = new TreeMap<>();
        List<String> fromDisk = new ArrayList<>();
        for (String path : selection.paths) {
            FileVersions.Blobs blobs = versions.paths.get(path);
            GitBlob wanted = blobs == null ? null : source == Version.HEAD ? blobs.head() : blobs.working();
            if (blobs == null || Objects.equals(blobs.index(), wanted)) {
                continue;
            }
            if (source == Version.WORKING && wanted != null) {
                fromDisk.add(path);
            } else {
                entries.put(path, new GitFileChange(path, blobs.index(), wanted));
            }
        }
        List<FragmentMerger.Result> results =
                new FragmentMerger(versions, Version.INDEX, source, selection).merge(project.experts());
        UncommittedChanges.requireSafe(versions, results, Version.INDEX);
        for (FragmentMerger.Result result : results) {
            ComparedFile base = result.base();
            if (base != null) {
                entries.put(base.path(), new GitFileChange(base.path(), base.blob(), null));
            }
        }
        try (GitCheckoutContentReader reader = git.blobReader()) {
            for (FragmentMerger.Result result : results) {
                ComparedFile after = result.after();
                if (after != null) {
                    // A version from the repository keeps the repository's line ends, and needs no converting back.
                    boolean isCheckedOut = (result.base() == null && source == Version.WORKING)
                            || !reader.conversionOf(after.path()).equals(GitCheckoutContentReader.Conversion.NONE);
                    String id = git.index().store(after.path(), after.decoded().bytes(), isCheckedOut);
                    entries.put(
                            after.path(),
                            new GitFileChange(
                                    after.path(),
                                    null,
                                    new GitBlob(id, after.blob().mode())));
                }
            }
        }
        git.index().add(fromDisk);
        git.index().set(List.copyOf(entries.values()));
        return differencesMade(git, source == Version.WORKING);
    }

    private List<FragmentDifference> differencesMade(GitClient git, boolean forwards) {
        Map<String, GitFileChange> staged = new TreeMap<>();
        git.index().stagedSince(git.head()).changes().forEach(change -> staged.put(change.path(), change));
        List<GitFileChange> made = new ArrayList<>();
        versions.paths.forEach((path, blobs) -> {
            GitFileChange change = staged.get(path);
            GitBlob now = change == null ? blobs.head() : change.after();
            if (!Objects.equals(blobs.index(), now)) {
                made.add(
                        forwards
                                ? new GitFileChange(path, blobs.index(), now)
                                : new GitFileChange(path, now, blobs.index()));
            }
        });
        return project.comparer().withinRepository(made, project.view()).differences();
    }
}
