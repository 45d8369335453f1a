package sheets.core.project;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sheets.core.archive.ArchiveMerger;
import sheets.core.archive.ProjectArchiveWriter;
import sheets.core.archive.UserDataDumper;
import sheets.core.archive.ValidatedArchive;
import sheets.core.archive.ascii.ArchiveRecordReader;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.editing.history.UndoHistory;
import sheets.core.files.disk.DurableFiles;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.disk.WorkingTree;
import sheets.core.files.sync.SyncReport;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.text.EnglishPhrases;
import sheets.db.StoreSnapshot;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** Dumps a project to an archive, and restores (undumps) an archive into it. */
public final class ArchiveDumpRestoreService {

    private final WorkingTree tree;
    private final ProjectWriter writer;
    private final ExpertRegistry experts;
    private final DraftRegistry drafts;
    private final Consumer<String> warnings;

    public enum UndumpOutcome {
        /** The folder was empty, and now has the archive's files and store. */
        RECREATED,
        /** The folder had files but no store. The archive's store was restored, then synchronized with the files. */
        RESTORED,
        /** The folder had a store, and the archive's user data was merged into it. */
        MERGED
    }

    ArchiveDumpRestoreService(
            WorkingTree tree,
            ProjectWriter writer,
            ExpertRegistry experts,
            DraftRegistry drafts,
            Consumer<String> warnings) {
        this.tree = tree;
        this.writer = writer;
        this.experts = experts;
        this.drafts = drafts;
        this.warnings = warnings;
    }

    /** Writes the whole project, or one sheet. */
    public void dump(@Nullable FragmentId sheet, OutputStream out) throws IOException {
        try (StoreSnapshot stored = writer.store().snapshot()) {
            ProjectSnapshot project = ProjectSnapshot.over(stored, experts);
            if (sheet == null) {
                ProjectArchiveWriter.whole(project, out);
            } else {
                UserDataDumper.ofSheet(project, sheet, out);
            }
        }
    }

    /** Writes an archive file atomically. An existing file is replaced only if it is an archive too. */
    public void dump(@Nullable FragmentId sheet, Path file) {
        try {
            if (Files.exists(file) && !ArchiveRecordReader.looksLikeArchive(file, sheet != null)) {
                throw new Refusal(file + " already exists, and is not an archive"
                        + (sheet == null ? "" : " of one sheet") + ". Nothing was written. Choose another name.");
            }
            DurableFiles.replace(
                    Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), out -> dump(sheet, out));
            if (file.toRealPath().startsWith(tree.root()) && sheet == null) {
                warnings.accept(
                        "The archive is inside the project, so unless git ignores it, the next one will hold it too."
                                + " Keep archives in another folder.");
            }
        } catch (IOException failure) {
            throw new IoRefusal("Cannot write " + file, failure, "Nothing was written.");
        }
    }

    /** Reads an archive to its end, changing nothing. */
    public static ValidatedArchive read(Path file, ExpertRegistry experts) {
        return ValidatedArchive.read(List.of(file), experts);
    }

    /**
     * Restores or merges an archive, then synchronizes the store with the files. Call it before any other
     * synchronization, after which a new store would no longer count as unused.
     *
     * @param source the archive file; a folder that holds nothing else counts as empty
     * @param origin recorded in the undo step, if the archive is merged
     */
    public UndumpOutcome undump(ValidatedArchive archive, Path source, String origin, Progress progress) {
        return writer.exclusively(() -> {
            UndumpOutcome outcome;
            try (StoreSnapshot archived = archive.snapshot();
                    StoreSnapshot before = writer.store().snapshot()) {
                boolean unused = ArchiveRestorer.isUnused(before);
                boolean wroteFiles = unused
                        && isEmptyApartFrom(source)
                        && archived.scan(ProjectTables.FILES).iterator().hasNext();
                if (unused) {
                    // Raising the serial number ensures that the ASCII copy gets written, even if
                    // the rest is interrupted.
                    ArchiveRestorer.fillFrom(writer.store(), archive, 1, 0, wroteFiles);
                }
                SyncReport report = writer.catchUp(Set.of(), progress);
                if (unused && report.removed() > 0) {
                    warnOfSkippedFiles(archived);
                }
                writer.withChangeLog(changeLog -> finish(changeLog, unused ? null : archived, origin));
                outcome =
                        !unused ? UndumpOutcome.MERGED : wroteFiles ? UndumpOutcome.RECREATED : UndumpOutcome.RESTORED;
            }
            try (StoreSnapshot after = writer.store().snapshot()) {
                drafts.loadFrom(after);
            }
            return outcome;
        });
    }

    private void warnOfSkippedFiles(StoreView archived) {
        List<String> absent = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        try (StoreSnapshot stored = writer.store().snapshot()) {
            for (StoreTable.Row<String, StoredFileMetadata> file : archived.scan(ProjectTables.FILES)) {
                if (!stored.contains(ProjectTables.FILES, file.key())) {
                    (Files.exists(tree.root().resolve(file.key())) ? ignored : absent).add(file.key());
                }
            }
        }
        if (!absent.isEmpty()) {
            warnings.accept(
                    "This folder lacks " + EnglishPhrases.count(absent.size(), "file") + " of the archive, which were"
                            + " taken as deleted. Files are written only into an empty folder.");
        }
        if (!ignored.isEmpty()) {
            warnings.accept(
                    "These files of the archive are in the folder, but not in the project. To include a file that git ignores, track it with `git add -f`:"
                            + EnglishPhrases.listing(ignored, 10));
        }
    }

    private Commit finish(TransactionChangeLog changeLog, @Nullable StoreView toMerge, String origin) {
        String label = "Undump";
        if (toMerge != null) {
            new ArchiveMerger(toMerge, changeLog, experts, warnings).run();
            new UndoHistory(changeLog, origin, tree.branch()).record(label);
        } else {
            ProjectSnapshot project = ProjectSnapshot.over(changeLog.batch(), experts);
            project.sheets()
                    .forEach(sheet -> changeLog.sheetsToRerun().add(sheet.id().value()));
            changeLog.contentsChanged(project.root().id().value(), Event.How.TOTALLY_CHANGED, List.of());
            changeLog.noteUserDataChanged();
            changeLog.noteDraftsChanged();
        }
        writer.persist(changeLog, List.of());
        return writer.notifyListeners(changeLog, label, List.of());
    }

    private boolean isEmptyApartFrom(Path source) {
        return tree.list(experts.buildFileNames()).files().keySet().stream().allMatch(path -> {
            try {
                return Files.isSameFile(tree.root().resolve(path), source);
            } catch (IOException cannotTell) {
                return false;
            }
        });
    }
}
