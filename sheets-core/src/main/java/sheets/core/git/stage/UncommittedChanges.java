package sheets.core.git.stage;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.command.Plan;
import sheets.core.git.compare.ComparedFile;
import sheets.core.git.compare.ComparedFragment;
import sheets.core.git.compare.FragmentDifference;
import sheets.core.git.compare.FragmentDifferenceKind;
import sheets.core.git.review.BranchReview;
import sheets.core.git.stage.FileVersions.Node;
import sheets.core.git.stage.FileVersions.Version;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.EnglishPhrases;

/**
 * What differs between HEAD, git's index and the working tree, and the ways to change that by fragment. It is for one
 * thread, and describes one moment: make another after staging. It runs git, so keep it off Swing's thread.
 */
public final class UncommittedChanges {
    private final ProjectSnapshot project;
    private final FileVersions versions;
    private @Nullable Map<UncommittedChange, FragmentDifference> changes;

    /** One changed file. A difference in line ends alone counts here, though no fragment shows it. */
    public record ChangedFile(String path, StageState state, boolean isAdded, boolean isDeleted) {}

    /** A fragment's own text, or else the order of its members. */
    private record Subject(Node node, boolean isOrder) {}

    /** @throws Refusal if the project is not in a git repository */
    public UncommittedChanges(Snapshot snapshot) {
        project = ProjectSnapshot.of(snapshot);
        versions = new FileVersions(project);
    }

    /** The changes of a review against HEAD, followed by those that only the index has. */
    public List<UncommittedChange> changes() {
        return List.copyOf(differences().keySet());
    }

    /** In order of path. */
    public List<ChangedFile> files() {
        Map<String, ChangedFile> files = new TreeMap<>();
        versions.paths.forEach((path, blobs) -> {
            StageState state = StageState.of(
                    !Objects.equals(blobs.head(), blobs.index()), !Objects.equals(blobs.index(), blobs.working()));
            files.put(path, new ChangedFile(path, state, blobs.head() == null, blobs.working() == null));
        });
        versions.staged
                .unmerged()
                .forEach(path -> files.put(path, new ChangedFile(path, StageState.UNMERGED, false, false)));
        return List.copyOf(files.values());
    }

    /** The staged files that are not in the project's folder. A commit has them too. */
    public List<String> stagedOutside() {
        return versions.staged.outside();
    }

    /**
     * Selects fragments with their members, files and folders. {@code .} is everything. Code that was deleted or renamed
     * can be named by its old address.
     */
    public ChangeSelection selectAddresses(List<String> addresses) {
        var selection = new ChangeSelection(versions);
        addresses.forEach(new AddressSelector(project, versions, selection)::select);
        return selection;
    }

    public ChangeSelection selectFiles(Collection<String> paths) {
        var selection = new ChangeSelection(versions);
        paths.forEach(selection::addFile);
        return selection;
    }

    /** Selects changes from an earlier listing, as they are now. A class's change does not cover its members. */
    public ChangeSelection select(List<UncommittedChange> listed) {
        var selection = new ChangeSelection(versions);
        listed.forEach(change ->
                selection.add(current(change).getValue(), change.isOnlyInIndex() ? Version.INDEX : Version.WORKING));
        return selection;
    }

    /** Selects one of the {@linkplain UncommittedChange#hunks hunks} of a change, whose diff must still be the same. */
    public ChangeSelection select(UncommittedChange listed, int hunk) {
        Map.Entry<UncommittedChange, FragmentDifference> now = current(listed);
        if (!linesOf(now.getKey()).equals(linesOf(listed))) {
            throw stale(listed);
        }
        var selection = new ChangeSelection(versions);
        selection.add(now.getValue(), ChangedHunk.of(now.getValue()).get(hunk));
        return selection;
    }

    /** Returns what the index has gained. */
    public List<BranchReview.Item> stage(ChangeSelection selection) {
        requireMerged(selection);
        return itemsOf(new IndexUpdater(project, versions).copyFrom(Version.WORKING, selection));
    }

    /** Returns what the index has lost. */
    public List<BranchReview.Item> unstage(ChangeSelection selection) {
        requireMerged(selection);
        return itemsOf(new IndexUpdater(project, versions).copyFrom(Version.HEAD, selection));
    }

    /** Plans to give the selection its text in HEAD. It leaves the index alone. */
    public Plan.Ready planRollback(String label, ChangeSelection selection) {
        requireMerged(selection);
        return new RollbackPlanner(project, versions).plan(label, selection);
    }

    /** Refuses a merge that touches an unmerged file, or that would put a file where another one stays. */
    static void requireSafe(FileVersions versions, List<FragmentMerger.Result> results, Version base) {
        Set<String> taken = new HashSet<>(versions.filesOf(base).keySet());
        results.stream()
                .map(FragmentMerger.Result::base)
                .filter(Objects::nonNull)
                .forEach(file -> taken.remove(file.path()));
        for (FragmentMerger.Result result : results) {
            ComparedFile after = result.after();
            if (after != null && !taken.add(after.path())) {
                throw MergedFileWriter.inseparable(after.path());
            }
            requireMerged(
                    versions,
                    Stream.of(result.base(), after).filter(Objects::nonNull).map(ComparedFile::path));
        }
    }

    private void requireMerged(ChangeSelection selection) {
        Stream<Node> nodes = Stream.of(selection.fragments, selection.orders, selection.hunks.keySet())
                .flatMap(Set::stream);
        requireMerged(versions, Stream.concat(selection.paths.stream(), nodes.map(Node::path)));
    }

    private static void requireMerged(FileVersions versions, Stream<String> paths) {
        List<String> unmerged = paths.filter(versions.staged.unmerged()::contains)
                .distinct()
                .sorted()
                .toList();
        if (!unmerged.isEmpty()) {
            throw new Refusal(
                    "These files have a merge conflict, so nothing was changed. Resolve it, and then run `git add` to say so:"
                            + EnglishPhrases.listing(unmerged, 10));
        }
    }

    private Map.Entry<UncommittedChange, FragmentDifference> current(UncommittedChange listed) {
        return differences().entrySet().stream()
                .filter(it -> it.getKey().isSameAs(listed))
                .findFirst()
                .orElseThrow(() -> stale(listed));
    }

    private static Refusal stale(UncommittedChange listed) {
        return new Refusal(
                Refusal.Reason.STALE,
                listed.item().subject().address()
                        + " has changed since its diff was shown. Nothing was changed. Read the new diff, and try again.");
    }

    private static List<String> linesOf(UncommittedChange change) {
        return change.item().diff().stream()
                .flatMap(hunk -> hunk.lines().stream())
                .toList();
    }

    private List<BranchReview.Item> itemsOf(List<FragmentDifference> differences) {
        return differences.stream()
                .map(it -> BranchReview.itemFor(it, inWorkingTree(it.after()), project))
                .toList();
    }

    private @Nullable CodeFragment inWorkingTree(@Nullable ComparedFragment staged) {
        return staged == null
                ? null
                : project.file(staged.file().path()).stream()
                        .flatMap(file -> file.fragment(0).withMembers().stream())
                        .filter(code -> code.address().equals(staged.address()))
                        .findFirst()
                        .orElse(null);
    }

    private Map<UncommittedChange, FragmentDifference> differences() {
        if (changes != null) {
            return changes;
        }
        Map<Subject, FragmentDifference> staged = bySubject(Version.HEAD, Version.INDEX);
        Map<Subject, FragmentDifference> unstaged = bySubject(Version.INDEX, Version.WORKING);
        Set<FragmentDifference> shown = Collections.newSetFromMap(new IdentityHashMap<>());
        changes = new LinkedHashMap<>();
        for (FragmentDifference difference :
                versions.between(Version.HEAD, Version.WORKING).differences()) {
            List<Subject> subjects = subjectsOf(difference, Version.HEAD, Version.WORKING)
                    .flatMap(it ->
                            versions.counterpartsOf(it.node()).stream().map(node -> new Subject(node, it.isOrder())))
                    .toList();
            List<FragmentDifference> inIndex =
                    subjects.stream().map(staged::get).filter(Objects::nonNull).toList();
            List<FragmentDifference> remaining = subjects.stream()
                    .map(unstaged::get)
                    .filter(Objects::nonNull)
                    .toList();
            shown.addAll(inIndex);
            StageState state = versions.staged
                            .unmerged()
                            .contains(difference.subject().file().path())
                    ? StageState.UNMERGED
                    : StageState.of(!inIndex.isEmpty(), !remaining.isEmpty());
            changes.put(
                    new UncommittedChange(
                            BranchReview.itemFor(difference, project),
                            state,
                            false,
                            hunkStates(difference, state, remaining)),
                    difference);
        }
        for (FragmentDifference difference :
                versions.between(Version.HEAD, Version.INDEX).differences()) {
            if (!shown.contains(difference)) {
                changes.put(
                        new UncommittedChange(
                                BranchReview.itemFor(difference, null, project), StageState.STAGED, true, List.of()),
                        difference);
            }
        }
        return changes;
    }

    /** A hunk is staged if the index and the working tree agree on its lines. */
    private static List<StageState> hunkStates(
            FragmentDifference difference, StageState state, List<FragmentDifference> remaining) {
        if (difference.before() == null
                || difference.after() == null
                || state == StageState.UNMERGED
                || difference.aspects().contains(FragmentDifferenceKind.REORDERED)) {
            return List.of();
        }
        List<ChangedHunk> unstaged = remaining.stream()
                .distinct()
                .flatMap(it -> ChangedHunk.of(it).stream())
                .toList();
        return ChangedHunk.of(difference).stream()
                .map(hunk -> state != StageState.PARTLY_STAGED
                        ? state
                        : StageState.of(
                                unstaged.stream().noneMatch(other -> other.now().touches(hunk.now())), false))
                .toList();
    }

    private Map<Subject, FragmentDifference> bySubject(Version old, Version now) {
        Map<Subject, FragmentDifference> found = new HashMap<>();
        versions.between(old, now)
                .differences()
                .forEach(it -> subjectsOf(it, old, now).forEach(subject -> found.put(subject, it)));
        return found;
    }

    private static Stream<Subject> subjectsOf(FragmentDifference difference, Version old, Version now) {
        boolean isOrder = difference.aspects().contains(FragmentDifferenceKind.REORDERED);
        boolean coversMembers = difference.after() == null && ChangeSelection.coversMembers(difference);
        Stream<Node> before = Stream.ofNullable(difference.before())
                .flatMap(it -> coversMembers ? it.withMembers() : Stream.of(it))
                .map(it -> Node.of(old, it));
        return Stream.concat(before, Stream.ofNullable(difference.after()).map(it -> Node.of(now, it)))
                .map(node -> new Subject(node, isOrder));
    }
}
