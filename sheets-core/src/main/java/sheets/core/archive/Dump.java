package sheets.core.archive;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import sheets.core.ascii.ArchiveRecord;
import sheets.core.ascii.RecordWriter;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Departed;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.StoredAttributes;
import sheets.core.store.StoredEntry;
import sheets.core.store.StoredNote;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.core.text.FileText;
import sheets.db.StoreView;
import sheets.db.Table;

/** Writes a whole project as an archive: everything that cannot be derived, except the undo steps. */
public final class Dump {
    private final ProjectSnapshot project;
    private final StoreView view;
    private final RecordWriter out;

    Dump(ProjectSnapshot project, OutputStream stream) throws IOException {
        this.project = project;
        view = project.view();
        out = new RecordWriter(stream);
    }

    public static void whole(ProjectSnapshot project, OutputStream stream) throws IOException {
        Dump dump = new Dump(project, stream);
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

    void writeSheet(long id, StoredSheet sheet, List<StoredEntry> entries) throws IOException {
        write(UserRecords.ofSheet(id, sheet, changeTime(id)));
        for (StoredEntry entry : entries) {
            write(UserRecords.ofEntry(entry));
        }
    }

    void writeAttributes(long id) throws IOException {
        for (Map.Entry<String, AttributeValue> one :
                StoredAttributes.of(view, id).values().entrySet()) {
            write(UserRecords.ofAttribute(id, one.getKey(), one.getValue()));
        }
    }

    void writeExpertsRecords() throws IOException {
        for (Table.Row<String, ExpertRecord> row : view.scan(Tables.RECORDS)) {
            write(UserRecords.ofExperts(row.value()));
        }
    }

    long changeTime(long id) {
        return view.get(Tables.CHANGE_TIMES, id).orElse(0L);
    }

    private void writeCode() throws IOException {
        for (Table.Row<String, Long> folder : view.scan(Tables.FOLDER_IDS)) {
            writeFolder(folder.value(), folder.key());
        }
        for (Table.Row<String, FileRow> row : view.scan(Tables.FILES)) {
            FileOutline file = view.get(Tables.OUTLINES, row.value().id()).orElseThrow();
            FileText content = file.readText(view);
            write(CodeRecords.ofFile(file, content.bytes()));
            for (ArchiveRecord part : CodeRecords.ofParts(file, content.text())) {
                write(part);
            }
        }
        for (Table.Row<Long, Departed> gone : view.scan(Tables.DEPARTED)) {
            write(CodeRecords.ofDeparted(gone.key(), gone.value()));
        }
        for (Table.Row<String, Long> former : view.scan(Tables.FORMER_ADDRESSES)) {
            write(new ArchiveRecord("former")
                    .withId("of", former.value())
                    .with("address", FormerAddresses.addressIn(former.key()))
                    .with("path", FormerAddresses.pathIn(former.key())));
        }
    }

    private void writeUserData() throws IOException {
        for (Table.Row<Long, StoredSheet> sheet : view.scan(Tables.SHEET.table())) {
            writeSheet(sheet.key(), sheet.value(), Tables.ENTRIES.all(view, sheet.key()));
        }
        for (Table.Row<Long, StoredNote> note : view.scan(Tables.NOTE.table())) {
            write(UserRecords.ofNote(note.key(), note.value(), changeTime(note.key())));
        }
        for (Table.Row<Long, StoredAttributes> attributes : view.scan(Tables.ATTRIBUTES)) {
            writeAttributes(attributes.key());
        }
        for (Table.Row<Long, List<Draft>> row : view.scan(Tables.DRAFTS)) {
            for (Draft draft : row.value()) {
                write(UserRecords.ofDraft(draft));
            }
        }
        writeExpertsRecords();
    }

    private void writeEditions() throws IOException {
        List<Table.Row<Pair, PastEdition>> ofOne = new ArrayList<>();
        for (Table.Row<Pair, PastEdition> edition : view.scan(Tables.EDITIONS)) {
            if (!ofOne.isEmpty() && ofOne.get(0).key().first() != edition.key().first()) {
                writeChain(ofOne);
            }
            ofOne.add(edition);
        }
        writeChain(ofOne);
    }

    private void writeChain(List<Table.Row<Pair, PastEdition>> editions) throws IOException {
        if (editions.isEmpty()) {
            return;
        }
        EditionChain chain = EditionChain.of(project, editions.get(0).key().first());
        editions.sort(Comparator.comparingLong(row -> -row.value().until()));
        for (Table.Row<Pair, PastEdition> edition : editions) {
            write(chain.write(new Edition(edition.key().second()), edition.value()));
        }
        editions.clear();
    }
}
