package sheets.core.archive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.snapshot.SnapshotFile;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredLibraryAddress;
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.core.storage.writer.MatchedFileChangeWriter;
import sheets.core.storage.writer.PastEditionWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.WriteBatch;

/** Maps each fragment of an archive to the corresponding one in a project, and creates one if there is none. */
final class ArchiveIdMapper {
    private final ProjectSnapshot archive;
    private final ProjectSnapshot project;
    private final TransactionChangeLog changeLog;
    private final Map<Long, Long> known = new HashMap<>();

    ArchiveIdMapper(ProjectSnapshot archive, ProjectSnapshot project, TransactionChangeLog changeLog) {
        this.archive = archive;
        this.project = project;
        this.changeLog = changeLog;
        known.put(archive.root().id().value(), project.root().id().value());
    }

    void addMapping(long theirs, long ours) {
        known.put(theirs, ours);
    }

    /**
     * The project's id for an archive's id. Sheets and notes must already be mapped. Code that the project lacks is
     * imported as removed, and comes back when its branch is checked out.
     */
    long of(long theirs) {
        return find(theirs).orElseGet(() -> {
            Optional<String> folder = archive.view().get(ProjectTables.FOLDER.table(), theirs);
            long ours = folder.isPresent()
                    ? MatchedFileChangeWriter.folderId(changeLog.batch(), folder.get())
                    : importAsRemoved(theirs);
            known.put(theirs, ours);
            return ours;
        });
    }

    Optional<Long> find(long theirs) {
        var id = new FragmentId(theirs);
        if (id.isOfLibrary()) {
            // Its id is the same in every store.
            Optional<StoredLibraryAddress> library = archive.view().get(ProjectTables.LIBRARY_ADDRESSES, theirs);
            library.ifPresent(it -> changeLog.batch().put(ProjectTables.LIBRARY_ADDRESSES, theirs, it));
            return library.map(any -> theirs);
        }
        if (!known.containsKey(theirs)
                && archive.find(id).flatMap(Fragment::lastFile).isPresent()) {
            match(archive.describe(id)).ifPresent(ours -> known.put(theirs, ours));
        }
        return Optional.ofNullable(known.get(theirs));
    }

    /** Makes sure that the project has this edition of the archive's fragment. */
    void copyEdition(long theirs, Edition edition, long since, long until) {
        long ours = of(theirs);

        if (project.textOf(new FragmentId(ours), edition).isEmpty()) {
            archive.textOf(new FragmentId(theirs), edition)
                    .map(text -> new PastEdition(since, until, List.of(text), List.of()))
                    .ifPresent(past -> changeLog.batch().put(ProjectTables.EDITIONS, LongPair.of(ours, edition), past));
        }
    }

    /** Matches by address: in the same file, else in the only file that has it, else the fragment that last had it. */
    private Optional<Long> match(RemovedFragmentRow wanted) {
        List<Long> found =
                project.file(wanted.path()).map(file -> within(file, wanted)).orElse(List.of());
        if (found.isEmpty()) {
            found = TypeNameToFileIndex.filesWith(project.view(), TypeNameToFileIndex.of(wanted.address())).stream()
                    .flatMap(file -> project.file(file).stream())
                    .flatMap(file -> within(file, wanted).stream())
                    .toList();
        }
        if (found.size() == 1) {
            return Optional.of(found.get(0));
        }
        return FormerAddressIndex.lastIdAt(project.view(), wanted.address(), wanted.path())
                .filter(id -> !wanted.names().isEmpty() || hasHadText(id, wanted));
    }

    /** A nameless fragment's address is only an ordinal, so it matches only if it has had the same text. */
    private List<Long> within(SnapshotFile file, RemovedFragmentRow wanted) {
        List<Long> found = new ArrayList<>();
        List<OutlineNode> nodes = file.outline().nodes();
        for (int index = 0; index < nodes.size(); index++) {
            OutlineNode node = nodes.get(index);
            long id = file.outline().id(index);
            boolean fits = node.isNameless()
                    ? node.kind().is(wanted.kind()) && hasHadText(id, wanted)
                    : node.address().equals(wanted.address());
            if (fits) {
                found.add(id);
            }
        }
        return found;
    }

    private boolean hasHadText(long id, RemovedFragmentRow wanted) {
        return project.textOf(new FragmentId(id), wanted.edition()).isPresent();
    }

    private long importAsRemoved(long theirs) {
        WriteBatch batch = changeLog.batch();
        RemovedFragmentRow it = archive.describe(new FragmentId(theirs));
        long ours = batch.newIds(1);
        long container = find(it.container()).orElse(0L);
        long previous = find(it.previous()).orElse(0L);
        long next = find(it.next()).orElse(0L);
        var removed = new RemovedFragmentRow(
                it.kind(), it.flavor(), it.names(), it.address(), it.path(), it.edition(), container, previous, next);
        batch.put(ProjectTables.DEPARTED, ours, removed);
        String text = archive.get(new FragmentId(theirs)).text();
        long now = changeLog.now();
        PastEditionWriter.recordPast(batch, LongPair.of(ours, it.edition()), List.of(text), List.of(), now, now);
        FormerAddressIndex.remember(batch, it.address(), it.path(), ours);
        changeLog.touched().add(ours);
        return ours;
    }
}
