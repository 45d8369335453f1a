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
import sheets.core.archive.Dump;
import sheets.core.archive.LoadedArchive;
import sheets.core.archive.Merge;
import sheets.core.archive.PartialDump;
import sheets.core.ascii.RecordReader;
import sheets.core.change.Commit;
import sheets.core.change.Event;
import sheets.core.files.Durable;
import sheets.core.files.WorkingTree;
import sheets.core.history.History;
import sheets.core.language.Experts;
import sheets.core.model.FragmentId;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.program.Ledger;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.FileRow;
import sheets.core.store.Tables;
import sheets.core.sync.SyncReport;
import sheets.core.text.English;
import sheets.db.StoreSnapshot;
import sheets.db.StoreView;
import sheets.db.Table;

/** Dumps a project to an archive, and restores (undumps) an archive into it. */
public final class Archives {

    private final WorkingTree tree;
    private final Committer committer;
    private final Experts experts;
    private final Drafts drafts;
    private final Consumer<String> warnings;

    /** What an undump did. */
    public enum Outcome {
        /** The folder was empty, and now has the archive's files and store. */
        RECREATED,
        /** The folder had files but no store. The archive's store was restored, then synchronized with the files. */
        RESTORED,
        /** The folder had a store, and the archive's user data was merged into it. */
        MERGED
    }

    Archives(WorkingTree tree, Committer committer, Experts experts, Drafts drafts, Consumer<String> warnings) {
        this.tree = tree;
        this.committer = committer;
        this.experts = experts;
        this.drafts = drafts;
        this.warnings = warnings;
    }

    /** Writes the whole project, or one sheet. */
    public void dump(@Nullable FragmentId sheet, OutputStream out) throws IOException {
        try (StoreSnapshot stored = committer.store().snapshot()) {
            ProjectSnapshot project = ProjectSnapshot.over(stored, experts);
            if (sheet == null) {
                Dump.whole(project, out);
            } else {
                PartialDump.ofSheet(project, sheet, out);
            }
        }
    }

    /** Writes an archive file atomically. An existing file is replaced only if it is an archive too. */
    public void dump(@Nullable FragmentId sheet, Path file) {
        try {
            if (Files.exists(file) && !RecordReader.looksLikeArchive(file, sheet != null)) {
                throw new Refusal(file + " already exists, and is not an archive"
                        + (sheet == null ? "" : " of one sheet") + ". Nothing was written. Choose another name.");
            }
            Durable.replace(Files.exists(file) ? file.toRealPath() : file.toAbsolutePath(), out -> dump(sheet, out));
            if (file.toRealPath().startsWith(tree.root()) && sheet == null) {
                warnings.accept(
                        "The archive is inside the project, so unless git ignores it, the next one will hold it too."
                                + " Keep archives in another folder.");
            }
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot write " + file + ": " + English.causeOf(failure) + ". Nothing was written.", failure);
        }
    }

    /** Reads an archive to its end, changing nothing. */
    public static LoadedArchive read(Path file, Experts experts) {
        return LoadedArchive.read(List.of(file), experts);
    }

    /**
     * Restores or merges an archive, then synchronizes the store with the files. Call it before any other
     * synchronization, after which a new store would no longer count as unused.
     *
     * @param source the archive file; a folder that holds nothing else counts as empty
     * @param origin recorded in the undo step, if the archive is merged
     */
    public Outcome undump(LoadedArchive archive, Path source, String origin, Progress progress) {
        return committer.inTurn(() -> {
            Outcome outcome;
            try (StoreSnapshot archived = archive.snapshot();
                    StoreSnapshot before = committer.store().snapshot()) {
                boolean unused = Undumping.isVirgin(before);
                boolean wroteFiles = unused
                        && isEmptyApartFrom(source)
                        && archived.scan(Tables.FILES).iterator().hasNext();
                if (unused) {
                    // Raising the serial number ensures that the ASCII copy gets written, even if
                    // the rest is interrupted.
                    Undumping.adopt(
                            committer.store(),
                            archive,
                            batch -> batch.put(Tables.STATE, Tables.COPY_SERIAL, 1L),
                            wroteFiles);
                }
                SyncReport report = committer.catchUp(Set.of(), progress);
                if (unused && report.removed() > 0) {
                    tellOfFilesLeftOut(archived);
                }
                committer.withLedger(ledger -> finish(ledger, unused ? null : archived, origin));
                outcome = !unused ? Outcome.MERGED : wroteFiles ? Outcome.RECREATED : Outcome.RESTORED;
            }
            try (StoreSnapshot after = committer.store().snapshot()) {
                drafts.takeIn(after);
            }
            return outcome;
        });
    }

    private void tellOfFilesLeftOut(StoreView archived) {
        List<String> absent = new ArrayList<>();
        List<String> ignored = new ArrayList<>();
        try (StoreSnapshot stored = committer.store().snapshot()) {
            for (Table.Row<String, FileRow> file : archived.scan(Tables.FILES)) {
                if (!stored.contains(Tables.FILES, file.key())) {
                    (Files.exists(tree.root().resolve(file.key())) ? ignored : absent).add(file.key());
                }
            }
        }
        if (!absent.isEmpty()) {
            warnings.accept("This folder lacks " + English.count(absent.size(), "file") + " of the archive, which were"
                    + " taken as deleted. Files are written only into an empty folder.");
        }
        if (!ignored.isEmpty()) {
            warnings.accept(
                    "These files of the archive are in the folder, but not in the project. To include a file that git ignores, track it with `git add -f`:"
                            + English.listing(ignored, 10));
        }
    }

    private Commit finish(Ledger ledger, @Nullable StoreView toMerge, String origin) {
        String label = "Undump";
        if (toMerge != null) {
            new Merge(toMerge, ledger, experts, warnings).run();
            new History(ledger, origin, tree.branch()).record(label);
        } else {
            ProjectSnapshot project = ProjectSnapshot.over(ledger.batch(), experts);
            project.sheets()
                    .forEach(sheet -> ledger.sheetsToRerun().add(sheet.id().value()));
            ledger.contentsChanged(project.root().id().value(), Event.How.TOTALLY_CHANGED, List.of());
            ledger.noteUserDataChanged();
            ledger.noteDraftsChanged();
        }
        committer.persist(ledger, List.of());
        return committer.announce(ledger, label, List.of());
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
