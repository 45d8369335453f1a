package sheets.core.archive;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.storage.snapshot.LoadedFile;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.OutlineNode;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.ScopeIndex;
import sheets.core.storage.writer.ChangeLog;
import sheets.core.storage.writer.EditionRecorder;
import sheets.db.WriteBatch;

/** Maps each fragment of an archive to the corresponding one in a project, and creates one if there is none. */
final class ArchiveIdMapper {
    private final ProjectSnapshot archive;
    private final ProjectSnapshot project;
    private final ChangeLog changeLog;
    private final Map<Long, Long> known = new HashMap<>();

    ArchiveIdMapper(ProjectSnapshot archive, ProjectSnapshot project, ChangeLog changeLog) {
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
            long ours = folder.isPresent() ? folderAt(folder.get()) : importAsRemoved(theirs);
            known.put(theirs, ours);
            return ours;
        });
    }

    Optional<Long> find(long theirs) {
        if (!known.containsKey(theirs)
                && archive.find(new FragmentId(theirs))
                        .flatMap(Fragment::lastFile)
                        .isPresent()) {
            match(archive.describe(new FragmentId(theirs))).ifPresent(ours -> known.put(theirs, ours));
        }
        return Optional.ofNullable(known.get(theirs));
    }

    /** Makes sure that the project has this edition of the archive's fragment. */
    void copyEdition(long theirs, Edition edition, long since, long until) {
        long ours = of(theirs);
        LongPair key = new LongPair(ours, edition.hash());
        if (project.textOf(new FragmentId(ours), edition).isEmpty()) {
            archive.textOf(new FragmentId(theirs), edition)
                    .ifPresent(text -> changeLog
                            .batch()
                            .put(ProjectTables.EDITIONS, key, new PastEdition(since, until, List.of(text), List.of())));
        }
    }

    /** Matches by address: in the same file, else in the only file that has it, else the fragment that last had it. */
    private Optional<Long> match(RemovedFragmentRow wanted) {
        List<Long> found =
                project.file(wanted.path()).map(file -> within(file, wanted)).orElse(List.of());
        if (found.isEmpty()) {
            found = ScopeIndex.filesWith(project.view(), ScopeIndex.of(wanted.address())).stream()
                    .flatMap(file -> project.file(file).stream())
                    .flatMap(file -> within(file, wanted).stream())
                    .toList();
        }
        if (found.size() == 1) {
            return Optional.of(found.get(0));
        }
        return FormerAddressIndex.lastIdAt(project.view(), wanted.address(), wanted.path())
                .filter(id -> !wanted.names().isEmpty()
                        || project.textOf(new FragmentId(id), wanted.edition()).isPresent());
    }

    /** A nameless fragment's address is only an ordinal, so it matches only if it has had the same text. */
    private List<Long> within(LoadedFile file, RemovedFragmentRow wanted) {
        List<Long> found = new ArrayList<>();
        List<OutlineNode> nodes = file.outline().nodes();
        for (int index = 0; index < nodes.size(); index++) {
            OutlineNode node = nodes.get(index);
            long id = file.outline().id(index);
            if (node.isNameless()
                    ? node.kind().is(wanted.kind())
                            && project.textOf(new FragmentId(id), wanted.edition())
                                    .isPresent()
                    : node.address().equals(wanted.address())) {
                found.add(id);
            }
        }
        return found;
    }

    private long folderAt(String path) {
        WriteBatch batch = changeLog.batch();
        long id = batch.get(ProjectTables.FOLDER_IDS, path)
                .orElseGet(() -> batch.create(ProjectTables.FOLDER, path).id());
        batch.put(ProjectTables.FOLDER_IDS, path, id);
        return id;
    }

    private long importAsRemoved(long theirs) {
        WriteBatch batch = changeLog.batch();
        RemovedFragmentRow it = archive.describe(new FragmentId(theirs));
        long ours = batch.newIds(1);
        batch.put(
                ProjectTables.DEPARTED,
                ours,
                new RemovedFragmentRow(
                        it.kind(),
                        it.flavor(),
                        it.names(),
                        it.address(),
                        it.path(),
                        it.edition(),
                        find(it.container()).orElse(0L),
                        find(it.previous()).orElse(0L),
                        find(it.next()).orElse(0L)));
        String text = archive.get(new FragmentId(theirs)).text();
        EditionRecorder.recordPast(
                batch,
                new LongPair(ours, it.edition().hash()),
                List.of(text),
                List.of(),
                changeLog.now(),
                changeLog.now());
        FormerAddressIndex.remember(batch, it.address(), it.path(), ours);
        changeLog.touched().add(ours);
        return ours;
    }
}
