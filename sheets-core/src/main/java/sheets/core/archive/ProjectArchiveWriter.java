package sheets.core.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import sheets.core.archive.ascii.ArchiveRecord;
import sheets.core.archive.ascii.ArchiveRecordWriter;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredAttributes;
import sheets.core.storage.tables.StoredFileMetadata;
import sheets.core.storage.tables.StoredLibraryAddress;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.db.StoreTable;
import sheets.db.StoreView;

/** Writes a whole project as an archive: everything that cannot be derived, except the undo steps. */
public final class ProjectArchiveWriter {
    private final ProjectSnapshot project;
    private final StoreView view;
    private final ArchiveRecordWriter out;

    ProjectArchiveWriter(ProjectSnapshot project, OutputStream stream) throws IOException {
        this.project = project;
        view = project.view();
        out = new ArchiveRecordWriter(stream);
    }

    public static void whole(ProjectSnapshot project, OutputStream stream) throws IOException {
        var dump = new ProjectArchiveWriter(project, stream);
        dump.write(dump.projectRecord());
        dump.writeCode();
        dump.writeUserData();
        dump.writeEditions();
        dump.finish();
    }

    ArchiveRecord projectRecord() {
        return new ArchiveRecord("project")
                .withId("root", project.root().id().value())
                .withId("next-id", view.nextId());
    }

    void write(ArchiveRecord record) throws IOException {
        out.write(record);
    }

    void finish() throws IOException {
        out.finish();
    }

    void writeFolder(long id, String path) throws IOException {
        write(new ArchiveRecord("folder").withId("id", id).with("path", path));
    }

    void writeSheet(long id, StoredSheet sheet, List<StoredSheetEntry> entries) throws IOException {
        write(UserDataArchiveCodec.ofSheet(id, sheet, project.changeTime(id)));
        for (StoredSheetEntry entry : entries) {
            write(UserDataArchiveCodec.ofEntry(entry));
        }
    }

    void writeAttributes(long id) throws IOException {
        for (var one : StoredAttributes.of(view, id).values().entrySet()) {
            write(UserDataArchiveCodec.ofAttribute(id, one.getKey(), one.getValue()));
        }
    }

    void writeDrafts(List<Draft> drafts) throws IOException {
        for (Draft draft : drafts) {
            write(UserDataArchiveCodec.ofDraft(draft));
        }
    }

    void writeExpertsRecords() throws IOException {
        for (StoreTable.Row<String, ExpertRecord> row : view.scan(ProjectTables.RECORDS)) {
            write(UserDataArchiveCodec.ofExperts(row.value()));
        }
    }

    private void writeCode() throws IOException {
        for (StoreTable.Row<String, Long> folder : view.scan(ProjectTables.FOLDER_IDS)) {
            writeFolder(folder.value(), folder.key());
        }
        for (StoreTable.Row<String, StoredFileMetadata> row : view.scan(ProjectTables.FILES)) {
            FileOutline file =
                    view.get(ProjectTables.OUTLINES, row.value().id()).orElseThrow();
            DecodedFile content = file.readText(view);
            write(CodeArchiveCodec.ofFile(file, content.bytes()));
            for (ArchiveRecord part : CodeArchiveCodec.ofParts(file, content.text())) {
                write(part);
            }
        }
        for (StoreTable.Row<Long, RemovedFragmentRow> gone : view.scan(ProjectTables.DEPARTED)) {
            write(CodeArchiveCodec.ofRemoved(gone.key(), gone.value()));
        }
        for (StoreTable.Row<Long, StoredLibraryAddress> row : view.scan(ProjectTables.LIBRARY_ADDRESSES)) {
            write(CodeArchiveCodec.ofLibrary(row.key(), row.value()));
        }
        for (StoreTable.Row<String, Long> former : view.scan(ProjectTables.FORMER_ADDRESSES)) {
            write(new ArchiveRecord("former")
                    .withId("of", former.value())
                    .with("address", FormerAddressIndex.addressIn(former.key()))
                    .with("path", FormerAddressIndex.pathIn(former.key())));
        }
    }

    private void writeUserData() throws IOException {
        for (StoreTable.Row<Long, StoredSheet> sheet : view.scan(ProjectTables.SHEET.table())) {
            writeSheet(sheet.key(), sheet.value(), ProjectTables.ENTRIES.all(view, sheet.key()));
        }
        for (StoreTable.Row<Long, StoredNote> note : view.scan(ProjectTables.NOTE.table())) {
            write(UserDataArchiveCodec.ofNote(note.key(), note.value(), project.changeTime(note.key())));
        }
        for (long id : view.keys(ProjectTables.ATTRIBUTES)) {
            writeAttributes(id);
        }
        for (StoreTable.Row<Long, List<Draft>> row : view.scan(ProjectTables.DRAFTS)) {
            writeDrafts(row.value());
        }
        writeExpertsRecords();
    }

    private void writeEditions() throws IOException {
        List<StoreTable.Row<LongPair, PastEdition>> ofOne = new ArrayList<>();
        for (StoreTable.Row<LongPair, PastEdition> edition : view.scan(ProjectTables.EDITIONS)) {
            if (!ofOne.isEmpty() && ofOne.get(0).key().first() != edition.key().first()) {
                writeChain(ofOne);
            }
            ofOne.add(edition);
        }
        writeChain(ofOne);
    }

    private void writeChain(List<StoreTable.Row<LongPair, PastEdition>> editions) throws IOException {
        if (editions.isEmpty()) {
            return;
        }
        var chain = EditionDeltaCodec.of(project, editions.get(0).key().first());
        editions.sort(Comparator.comparingLong(row -> -row.value().until()));
        for (StoreTable.Row<LongPair, PastEdition> edition : editions) {
            write(chain.write(new Edition(edition.key().second()), edition.value()));
        }
        editions.clear();
    }
}
