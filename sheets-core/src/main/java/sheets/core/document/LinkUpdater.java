package sheets.core.document;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import sheets.core.change.Change;
import sheets.core.change.FilePatch;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.core.model.Splice;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.LineIndex;

/** Rewrites the links in documents whose code has moved or been renamed. */
public final class LinkUpdater {
    private LinkUpdater() {}

    /** Updates every outdated link whose code can be found, and every outdated list of a query's matches. */
    public static Optional<Change.Patch> all(Snapshot snapshot) {
        CodeLinkResolver links = CodeLinkResolver.withGitHistory(snapshot);
        return patch(
                snapshot,
                link -> WrittenMatchList.is(link.holder())
                        ? Optional.empty()
                        : links.resolve(link).moved(),
                file -> WrittenMatchList.outdatedIn(snapshot, file));
    }

    /** Updates only the links that one step has broken. */
    public static Optional<Change.Patch> after(
            ProjectSnapshot before, ProjectSnapshot after, Collection<FragmentId> modified) {
        if (modified.isEmpty()
                || DocumentFinder.all(after).isEmpty()
                || modified.stream().allMatch(id -> locationOf(before, id).equals(locationOf(after, id)))) {
            return Optional.empty();
        }
        CodeLinkResolver old = CodeLinkResolver.withoutGitHistory(before);
        CodeLinkResolver now = CodeLinkResolver.withoutGitHistory(after);
        return patch(
                after,
                reference -> {
                    CodeLinkResolver.Resolution was = old.resolve(reference);
                    CodeLinkResolver.Resolution is = now.resolve(reference);
                    if (was.state() != CodeLinkResolver.LinkState.SOUND) {
                        return Optional.empty();
                    }
                    FragmentId id = was.fragment().orElseThrow().id();
                    boolean stillSound = is.state() == was.state()
                            && is.fragment().orElseThrow().id().equals(id);
                    return stillSound ? Optional.empty() : after.code(id).map(Fragment.class::cast);
                },
                file -> List.of());
    }

    /** Where a fragment's text starts in that of its file. */
    public static int offsetOf(Fragment fragment) {
        CodeFragment code = (CodeFragment) fragment;
        String before = code.file().content().text().substring(0, code.node().start());
        return LineIndex.withLf(before).length();
    }

    private static Optional<String> locationOf(ProjectSnapshot project, FragmentId id) {
        return project.code(id).map(code -> code.path() + "::" + code.address());
    }

    private static Optional<Change.Patch> patch(
            Snapshot snapshot,
            Function<DocumentToCodeLink, Optional<Fragment>> newTargetOf,
            Function<Fragment, List<WrittenMatchList>> listsToUpdate) {
        List<FilePatch> patches = new ArrayList<>();
        for (Fragment file : DocumentFinder.all(snapshot)) {
            List<Splice> splices = new ArrayList<>();
            for (DocumentToCodeLink reference : new LinkedDocument(snapshot, file).references()) {
                newTargetOf.apply(reference).ifPresent(code -> {
                    int base = offsetOf(reference.holder());
                    String link = CodeLinkResolver.withoutGitHistory(snapshot).rewritten(reference, code);
                    splices.add(new Splice(base + reference.start(), base + reference.end(), link));
                });
            }
            listsToUpdate.apply(file).forEach(list -> splices.add(list.update()));
            splices.sort(Comparator.comparingInt(Splice::start));
            if (!splices.isEmpty()) {
                patches.add(FilePatch.of(file, splices));
            }
        }
        return patches.isEmpty() ? Optional.empty() : Optional.of(new Change.Patch(patches));
    }
}
