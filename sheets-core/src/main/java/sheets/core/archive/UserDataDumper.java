package sheets.core.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredAttributes;
import sheets.core.storage.tables.StoredLibraryAddress;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** Dumps the user's data without the files. Each fragment that it refers to is included, with its address and,
 * unless it is a library's, its text. */
public final class UserDataDumper {
    private final ProjectSnapshot project;
    private final StoreView view;
    private final ProjectArchiveWriter dump;
    private final long root;

    /** The sheets known to hold only query matches. They are skipped, since reading them is slow. */
    private Set<Long> unpinned = new HashSet<>();
    /** Everything to be written, with the editions of it that something pins. */
    private final SortedMap<Long, Set<Edition>> wanted = new TreeMap<>();

    private UserDataDumper(ProjectSnapshot project, OutputStream out, long serial) throws IOException {
        this.project = project;
        view = project.view();
        root = project.root().id().value();
        dump = new ProjectArchiveWriter(project, out);
        dump.write(dump.projectRecord().withFlag("partial", true).withId("serial", serial));
    }

    /** One sheet, with all that it holds. */
    public static void ofSheet(ProjectSnapshot project, FragmentId sheet, OutputStream out) throws IOException {
        var partial = new UserDataDumper(project, out, 0);
        partial.gather(List.of(sheet.value()));
        partial.writeWanted();
        partial.dump.finish();
    }

    /**
     * Dumps every sheet, attribute and expert's record. The serial number says how recent they are.
     *
     * @param unpinned a cache of the sheets that hold only query matches; reuse it until the user changes any sheet
     */
    public static void ofUserData(ProjectSnapshot project, long serial, Set<Long> unpinned, OutputStream out)
            throws IOException {
        ofUserData(project, serial, List.of(), unpinned, out);
    }

    /** Dumps the user's data and the drafts in one archive. */
    public static void ofUserDataAndDrafts(ProjectSnapshot project, OutputStream out) throws IOException {
        List<Draft> drafts = new ArrayList<>();
        project.view().scan(ProjectTables.DRAFTS).forEach(row -> drafts.addAll(row.value()));
        ofUserData(project, 0, drafts, new HashSet<>(), out);
    }

    private static void ofUserData(
            ProjectSnapshot project, long serial, List<Draft> drafts, Set<Long> unpinned, OutputStream out)
            throws IOException {
        var partial = new UserDataDumper(project, out, serial);
        partial.unpinned = unpinned;
        List<Long> starts = new ArrayList<>();
        drafts.forEach(draft -> starts.add(draft.fragment().value()));
        project.sheets().forEach(sheet -> starts.add(sheet.id().value()));
        starts.addAll(partial.view.keys(ProjectTables.ATTRIBUTES));
        partial.gather(starts);
        drafts.forEach(draft -> partial.wanted
                .getOrDefault(draft.fragment().value(), new HashSet<>())
                .add(draft.base()));
        partial.writeWanted();
        partial.dump.writeDrafts(drafts);
        partial.dump.writeExpertsRecords();
        partial.dump.finish();
    }

    /** Dumps the drafts as a supplement to the user's data. They are separate because they change so often. */
    public static void ofDrafts(ProjectSnapshot project, OutputStream out) throws IOException {
        var partial = new UserDataDumper(project, out, 0);
        for (StoreTable.Row<Long, List<Draft>> row : partial.view.scan(ProjectTables.DRAFTS)) {
            long id = row.key();
            if (project.find(new FragmentId(id)).flatMap(Fragment::lastFile).isPresent()) {
                partial.writeCode(id, row.value().stream().map(Draft::base).collect(Collectors.toSet()));
            }
            partial.dump.writeDrafts(row.value());
        }
        partial.dump.finish();
    }

    private void gather(List<Long> starts) {
        Deque<Long> waiting = new ArrayDeque<>(starts);
        while (!waiting.isEmpty()) {
            long id = waiting.remove();
            if (id < 0 || id == root || wanted.putIfAbsent(id, new HashSet<>()) != null) {
                continue;
            }
            view.get(ProjectTables.SHEET.table(), id).ifPresent(sheet -> {
                entriesOf(id, sheet).forEach(entry -> waiting.add(entry.fragment()));
                waiting.addAll(sheet.constraint().targets());
                waiting.addAll(sheet.constraint().excluded());
            });
            view.get(ProjectTables.NOTE.table(), id)
                    .filter(note -> note.owner() != 0)
                    .ifPresent(note -> waiting.add(note.owner()));
            waiting.addAll(StoredAttributes.of(view, id).fragments());
        }
        for (long id : wanted.keySet()) {
            boolean frozen = project.storedSheet(id).filter(StoredSheet::frozen).isPresent();
            for (StoredSheetEntry entry : frozen ? ProjectTables.ENTRIES.all(view, id) : List.<StoredSheetEntry>of()) {
                if (entry.edition() != null) {
                    wanted.getOrDefault(entry.fragment(), new HashSet<>()).add(entry.edition());
                }
            }
        }
    }

    /** Omits query matches, which can be found again, unless the user has ordered them by hand. */
    private List<StoredSheetEntry> entriesOf(long id, StoredSheet sheet) {
        if (unpinned.contains(id)) {
            return List.of();
        }
        List<StoredSheetEntry> entries = ProjectTables.ENTRIES.all(view, id).stream()
                .filter(entry -> entry.holds() || sheet.constraint().handOrdered())
                .toList();

        if (entries.isEmpty() && !sheet.constraint().handOrdered()) {
            unpinned.add(id);
        }
        return entries;
    }

    private void writeWanted() throws IOException {
        List<StoredSheetEntry> sheets = new ArrayList<>(ProjectTables.ENTRIES.all(view, root));
        sheets.removeIf(entry -> !wanted.containsKey(entry.fragment()));
        dump.writeSheet(root, project.storedSheet(root).orElseThrow(), sheets);
        for (Map.Entry<Long, Set<Edition>> one : wanted.entrySet()) {
            long id = one.getKey();
            Optional<StoredSheet> sheet = view.get(ProjectTables.SHEET.table(), id);
            Optional<StoredNote> note = view.get(ProjectTables.NOTE.table(), id);
            Optional<String> folder = view.get(ProjectTables.FOLDER.table(), id);
            Optional<StoredLibraryAddress> library = view.get(ProjectTables.LIBRARY_ADDRESSES, id);
            if (library.isPresent()) {
                dump.write(CodeArchiveCodec.ofLibrary(id, library.get()));
            } else if (sheet.isPresent()) {
                dump.writeSheet(id, sheet.get(), entriesOf(id, sheet.get()));
            } else if (note.isPresent()) {
                dump.write(UserDataArchiveCodec.ofNote(id, note.get(), project.changeTime(id)));
                writeEditions(id, one.getValue());
            } else if (folder.isPresent()) {
                dump.writeFolder(id, folder.get());
            } else {
                writeCode(id, one.getValue());
            }
            dump.writeAttributes(id);
        }
    }

    private void writeCode(long id, Set<Edition> pinned) throws IOException {
        RemovedFragmentRow described = project.describe(new FragmentId(id));
        dump.write(CodeArchiveCodec.ofRemoved(id, described));
        Set<Edition> editions = new HashSet<>(pinned);
        editions.add(described.edition());
        writeEditions(id, editions);
    }

    private void writeEditions(long id, Set<Edition> editions) throws IOException {
        EditionDeltaCodec chain = EditionDeltaCodec.withoutCode(view, id);
        long time = project.changeTime(id);
        List<Edition> sorted = new ArrayList<>(editions);
        sorted.sort(Comparator.comparing(Edition::toString));
        for (Edition edition : sorted) {
            Optional<String> text = project.textOf(new FragmentId(id), edition);
            if (text.isPresent()) {
                dump.write(chain.write(edition, new PastEdition(time, time, List.of(text.get()), List.of())));
            }
        }
    }
}
