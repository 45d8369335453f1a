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
import sheets.core.model.Refusal;
import sheets.core.program.Ledger;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.FileRow;
import sheets.core.store.Tables;
import sheets.core.sync.Progress;
import sheets.core.sync.SyncReport;
import sheets.core.text.English;
import sheets.db.StoreSnapshot;
import sheets.db.StoreView;
import sheets.db.Table;

/** Dumps a project, and undumps into it. */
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
        /** There were files but no store. The store is the archive's, caught up with the files. */
        RESTORED,
        /** There was a store, and what the archive's user made has been added to it. */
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

    /** Writes an archive file, whole or not at all. It replaces only a file that is an archive too. */
    public void dump(@Nullable FragmentId sheet, Path file) {
        try {
            if (Files.exists(file) && !RecordReader.looksLikeArchive(file, sheet != null)) {
                throw new Refusal(file + " is there already, and is not an archive"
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
     * Brings an archive in, and catches up. Call it before any other catch-up, which would give a new store a past.
     *
     * @param source the archive's own file, which does not keep a folder from being empty
     * @param origin of the undo step that a merge is
     */
    public Outcome undump(LoadedArchive archive, Path source, String origin, Progress progress) {
        return committer.inTurn(() -> {
            Outcome outcome;
            try (StoreSnapshot archived = archive.snapshot();
                    StoreSnapshot before = committer.store().snapshot()) {
                boolean virgin = Undumping.isVirgin(before);
                boolean wroteFiles = virgin
                        && isEmptyApartFrom(source)
                        && archived.scan(Tables.FILES).iterator().hasNext();
                if (virgin) {
                    // The serial number has the ASCII copy written even if all that follows is cut short.
                    Undumping.adopt(
                            committer.store(),
                            archive,
                            batch -> batch.put(Tables.STATE, Tables.COPY_SERIAL, 1L),
                            wroteFiles);
                }
                SyncReport report = committer.catchUp(Set.of(), progress);
                if (virgin && report.removed() > 0) {
                    tellOfFilesLeftOut(archived);
                }
                committer.withLedger(ledger -> finish(ledger, virgin ? null : archived, origin));
                outcome = !virgin ? Outcome.MERGED : wroteFiles ? Outcome.RECREATED : Outcome.RESTORED;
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
            warnings.accept("These files of the archive are in the folder, but not in the project. One that git ignores"
                    + " comes in once git tracks it, as after `git add -f`:" + English.listing(ignored, 10));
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
