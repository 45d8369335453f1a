package sheets.core.archive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sheets.core.archive.ascii.ArchiveRecord;
import sheets.core.archive.ascii.ArchiveRecordReader;
import sheets.core.expert.Libraries;
import sheets.core.model.Edition;
import sheets.core.model.FragmentId;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.LibraryIds;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredLibraryAddress;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.db.StoreException;
import sheets.db.WriteBatch;

/** Collects the references between an archive's records, and checks them at the end. Errors name their line. */
final class ArchiveReferenceChecker {
    private static final Pattern BAD_NAME =
            Pattern.compile("|\\.|\\.\\.|\\.git|\\.sheets|.*\\x00.*", Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private final Set<Long> declared = new HashSet<>();
    private final Set<Long> holders = new HashSet<>();
    private final List<DeferredCheck> claims = new ArrayList<>();
    private long root;

    private record DeferredCheck(int line, String otherwise, Predicate<ProjectSnapshot> holds) {}

    /** A record's path, which must stay among the project's own files. */
    static String pathIn(ArchiveRecord record) {
        String path = record.required("path");
        if (Stream.of(path.split("/", -1))
                .anyMatch(name -> BAD_NAME.matcher(name).matches())) {
            throw record.fault("the path " + path + " does not stay among the project's files");
        }
        return path;
    }

    long declare(ArchiveRecord record, long nextId) {
        long id = record.id("id");
        if (id >= nextId || !declared.add(id)) {
            throw record.fault(
                    "the id " + record.required("id") + " is used twice, or is not below the project's next-id");
        }
        return id;
    }

    long declareLibrary(ArchiveRecord record, StoredLibraryAddress library) {
        long id = record.id("id");
        if (!library.path().startsWith(Libraries.PATH_PREFIX)
                || LibraryIds.of(library.path(), library.address()).value() != id
                || !declared.add(id)) {
            throw record.fault(
                    "the id " + record.required("id") + " is used twice, or is not that of this path and address");
        }
        return id;
    }

    boolean isDeclared(long id) {
        return declared.contains(id);
    }

    /** The ids of the records that may refer to others. */
    Set<Long> holders() {
        return holders;
    }

    long use(ArchiveRecord record, long id) {
        if (!declared.contains(id)) {
            String otherwise = "it refers to " + new FragmentId(id) + ", which is not in the archive";
            claim(record, otherwise, project -> declared.contains(id));
        }
        return id;
    }

    long useAsHolder(ArchiveRecord record, long id) {
        holders.add(id);
        return use(record, id);
    }

    void useEdition(ArchiveRecord record, long id, Edition edition) {
        claim(record, "the text of edition " + edition + " is missing, or is not what it was", project -> {
            try {
                return project.hasIntactText(id, edition);
            } catch (StoreException | StackOverflowError membersMissingOrCircular) {
                return false;
            }
        });
    }

    void expectRoot(ArchiveRecord record) {
        root = record.id("root");
        claim(record, "its root is not a kept sheet", project -> project.isKeptSheet(root));
    }

    void expectFile(ArchiveRecord record) {
        String path = record.required("path");
        claim(record, "this file is also a folder", project -> !project.hasFileBelow(path));
    }

    void expectOwner(ArchiveRecord note) {
        long id = note.id("id");
        long owner = note.optionalId("on");
        if (owner != 0) {
            claim(note, "the sheet that it names does not own this note", project -> owns(project, owner, id));
        }
    }

    void expectEntry(ArchiveRecord record, long sheet, StoredSheetEntry entry) {
        long id = entry.fragment();
        if (id > 0) {
            use(record, id);
        }
        if (entry.edition() != null) {
            useEdition(record, id, entry.edition());
        }
        String otherwise = "this sheet cannot own that fragment";
        if (sheet == root) {
            claim(record, otherwise, project -> id != root && project.isKeptSheet(id));
        } else if (entry.owned()) {
            claim(record, otherwise, project -> isNoteOn(project, id, sheet));
        }
    }

    /** Runs the collected checks. It also sets the store's root. */
    void check(WriteBatch batch, ExpertRegistry experts) {
        batch.lookup(ProjectTables.SHEET, root).ifPresent(sheet -> batch.setRoot(ProjectTables.PROJECTS, sheet));
        ProjectSnapshot project = ProjectSnapshot.over(batch, experts);
        for (DeferredCheck claim : claims) {
            if (!claim.holds().test(project)) {
                throw ArchiveRecordReader.fault(claim.line(), claim.otherwise());
            }
        }
    }

    private static boolean owns(ProjectSnapshot project, long sheet, long note) {
        return ProjectTables.ENTRIES.all(project.view(), sheet).stream()
                .anyMatch(entry -> entry.fragment() == note && entry.owned());
    }

    private static boolean isNoteOn(ProjectSnapshot project, long id, long sheet) {
        Optional<StoredNote> note = project.view().get(ProjectTables.NOTE.table(), id);
        return note.isPresent() && note.get().owner() == sheet;
    }

    private void claim(ArchiveRecord record, String otherwise, Predicate<ProjectSnapshot> holds) {
        claims.add(new DeferredCheck(record.line(), otherwise, holds));
    }
}
