package sheets.core.archive;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sheets.core.archive.ascii.ArchiveRecord;
import sheets.core.archive.ascii.ArchiveRecordReader;
import sheets.core.files.disk.WorkingTree;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.FragmentId;
import sheets.core.model.View;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.DeflateCompression;
import sheets.core.storage.tables.ExpertRecordStorage;
import sheets.core.storage.tables.FileOutline;
import sheets.core.storage.tables.FileOutlineBuilder;
import sheets.core.storage.tables.FileStamp;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.FragmentFileIndex;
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
import sheets.core.storage.tables.TypeNameToFileIndex;
import sheets.core.storage.writer.MatchedFileChangeWriter;
import sheets.db.ObjectStore;
import sheets.db.WriteBatch;

/** Loads an archive's records into an empty store, and checks that they are consistent. */
final class ArchiveLoader implements AutoCloseable {
    private static final long BATCH_BYTES = 8 << 20;

    private final ObjectStore store;
    private final ExpertRegistry experts;
    private final ArchiveReferenceChecker references = new ArchiveReferenceChecker();
    private final List<ArchiveRecord> parts = new ArrayList<>();
    private final Map<Long, StoredSheetEntry> entries = new LinkedHashMap<>();
    private WriteBatch batch;
    /** The file or sheet that the parts or entries being read belong to. */
    private @Nullable ArchiveRecord parentRecord;

    private @Nullable EditionDeltaCodec chain;
    private boolean partial;
    private long serial;

    ArchiveLoader(ObjectStore store, ExpertRegistry experts) {
        this.store = store;
        this.experts = experts;
        batch = store.begin();
    }

    /** A supplement follows another archive of the same store, and may describe the same code again. */
    void read(InputStream in, boolean supplement) throws IOException {
        var reader = new ArchiveRecordReader(in);
        ArchiveRecord first = reader.next().orElse(new ArchiveRecord(""));
        if (!first.type().equals("project")) {
            throw ArchiveRecordReader.fault(Math.max(2, first.line()), "the record \"project\" should come first");
        }
        batch.newIds(Math.max(0, first.id("next-id") - batch.nextId()));
        if (!supplement) {
            partial = first.flag("partial");
            serial = first.optionalId("serial");
            references.expectRoot(first);
        }
        for (Optional<ArchiveRecord> next = reader.next(); next.isPresent(); next = reader.next()) {
            if (!supplement || !isKnownOrOrphaned(next.get())) {
                take(next.get());
            }
        }
        storeParent();
        chain = null;
    }

    long serial() {
        return serial;
    }

    void finish() {
        references.check(batch, experts);

        for (long id : references.holders()) {
            BackReferenceIndex.referencesFrom(batch, id)
                    .forEach((other, ways) -> batch.put(ProjectTables.MENTIONS, new LongPair(other, id), ways));
        }
        batch.commit();
    }

    @Override
    public void close() {
        batch.close();
    }

    private boolean isKnownOrOrphaned(ArchiveRecord record) {
        return record.type().equals("fragment")
                ? references.isDeclared(record.id("id"))
                : record.type().equals("draft") && !references.isDeclared(record.id("of"));
    }

    private void take(ArchiveRecord record) {
        switch (record.type()) {
            case "part" -> parts.add(inside("file", record));
            case "entry", "separator" -> takeEntry(inside("sheet", record));
            default -> {
                storeParent();
                takeOutermost(record);
            }
        }
    }

    private void takeOutermost(ArchiveRecord record) {
        switch (record.type()) {
            case "file", "sheet" -> parentRecord = record;
            case "folder" -> {
                String path = ArchiveReferenceChecker.pathIn(record);
                long id = declared(record);
                batch.create(ProjectTables.FOLDER, id, path);
                batch.put(ProjectTables.FOLDER_IDS, path, id);
            }
            case "fragment" -> takeRemoved(record);
            case "library" -> {
                StoredLibraryAddress library = CodeArchiveCodec.toLibrary(record);
                batch.put(ProjectTables.LIBRARY_ADDRESSES, references.declareLibrary(record, library), library);
            }
            case "former" -> {
                String address = record.required("address");
                String path = record.required("path");
                FormerAddressIndex.remember(batch, address, path, references.use(record, record.id("of")));
            }
            case "note" -> {
                long id = declared(record);
                batch.create(ProjectTables.NOTE, id, new StoredNote(record.text(), record.optionalId("on")));
                references.expectOwner(record);
                noteChange(id, record.time("changed"));
            }
            case "attribute" -> {
                long id = references.useAsHolder(record, ownId(record));
                record.ids("list").forEach(other -> references.use(record, other));
                StoredAttributes all = StoredAttributes.of(batch, id)
                        .with(record.required("key"), UserDataArchiveCodec.toValue(record));
                batch.put(ProjectTables.ATTRIBUTES, id, all);
            }
            case "draft" -> {
                long id = references.use(record, ownId(record));
                List<Draft> others = batch.get(ProjectTables.DRAFTS, id).orElse(List.of());
                Draft draft = UserDataArchiveCodec.toDraft(record);
                batch.put(ProjectTables.DRAFTS, id, draft.addedTo(others));
            }
            case "edition" -> takeEdition(record);
            default -> {
                ExpertRecord own = UserDataArchiveCodec.toExperts(record);
                ExpertRecordStorage.problemIn(own, experts.archiveTypes()).ifPresent(cause -> {
                    throw record.fault(cause);
                });
                batch.put(ProjectTables.RECORDS, ExpertRecordStorage.rowKey(own.type(), own.key()), own);
            }
        }
    }

    private void takeRemoved(ArchiveRecord record) {
        long id = declared(record);
        RemovedFragmentRow gone = CodeArchiveCodec.toRemoved(record);
        batch.put(ProjectTables.DEPARTED, id, gone);
        references.useEdition(record, id, gone.edition());
        if (partial) {
            FormerAddressIndex.remember(batch, gone.address(), gone.path(), id);
        }
    }

    private void takeEdition(ArchiveRecord record) {
        long id = ownId(record);
        if (chain == null || chain.id() != id) {
            chain = EditionDeltaCodec.of(ProjectSnapshot.over(batch, experts), id);
        }
        PastEdition edition = chain.read(record);
        Edition name = CodeArchiveCodec.editionOf(record, "edition");
        batch.put(ProjectTables.EDITIONS, LongPair.of(id, name), edition);
        references.useEdition(record, id, name);
        if (references.isDeclared(id)) {
            noteChange(id, edition.until());
        }
    }

    private void takeEntry(ArchiveRecord record) {

        StoredSheetEntry entry = record.type().equals("separator")
                ? StoredSheetEntry.byHand(-1L - entries.size(), false, View.FULL)
                : UserDataArchiveCodec.toEntry(record);
        if (entries.put(entry.fragment(), entry) != null) {
            throw record.fault("the sheet lists this fragment twice");
        }
        references.expectEntry(record, requireNonNull(parentRecord).id("id"), entry);
    }

    private ArchiveRecord inside(String type, ArchiveRecord record) {
        if (parentRecord == null || !parentRecord.type().equals(type)) {
            throw record.fault("this " + record.type() + " follows no " + type);
        }
        return record;
    }

    private void storeParent() {
        ArchiveRecord done = parentRecord;
        parentRecord = null;
        if (done != null && done.type().equals("file")) {
            storeFile(done);
        } else if (done != null) {
            storeSheet(done);
        }
        if (batch.bytesWritten() > BATCH_BYTES) {
            batch.commit();
            batch.close();
            batch = store.begin();
        }
    }

    private void storeSheet(ArchiveRecord record) {
        long id = references.useAsHolder(record, declared(record));
        StoredSheet sheet = UserDataArchiveCodec.toSheet(record);
        batch.create(ProjectTables.SHEET, id, sheet);
        ProjectTables.ENTRIES.replace(batch, id, 0, 0, List.copyOf(entries.values()));
        entries.clear();
        Stream.concat(sheet.constraint().targets().stream(), sheet.constraint().excluded().stream())
                .forEach(other -> references.use(record, other));
        noteChange(id, record.time("changed"));
        if (partial && sheet.isLive()) {
            batch.put(ProjectTables.SHEET_PROBLEMS, id, "Its query has not been run here yet.");
        }
    }

    /** Stores no index rows and an invalid stamp, so that the next synchronization reads and splits the file. */
    private void storeFile(ArchiveRecord record) {
        String path = ArchiveReferenceChecker.pathIn(record);
        String folder = path.substring(0, Math.max(0, path.lastIndexOf('/')));
        if (batch.contains(ProjectTables.FILES, path)
                || (!folder.isEmpty() && !batch.contains(ProjectTables.FOLDER_IDS, folder))) {
            throw record.fault("the path " + path + " is there twice, or its folder has no record above it");
        }
        if (record.bytes().length > WorkingTree.LARGEST_FILE) {
            throw record.fault("the file is larger than 16 MB");
        }
        references.expectFile(record);
        FileOutline outline = CodeArchiveCodec.toOutline(record, parts);
        TreeSet<Long> ids = new TreeSet<>(List.of(declared(record)));
        parts.forEach(part -> ids.add(declared(part)));
        parts.clear();
        ids.stream()
                .filter(id -> !ids.contains(id - 1))
                .forEach(first -> FragmentFileIndex.assignNewIds(batch, first, outline.fileId()));
        byte[] packed = DeflateCompression.pack(record.bytes());
        long digest = StoredFileMetadata.digestOf(packed, outline.charset());
        var row =
                new StoredFileMetadata(outline.fileId(), FileStamp.invalid(0), "", StoredFileMetadata.UNSPLIT, digest);
        batch.put(ProjectTables.FILES, path, row);
        batch.put(ProjectTables.CONTENTS, outline.fileId(), packed);
        batch.put(ProjectTables.OUTLINES, outline.fileId(), outline);
        TypeNameToFileIndex.add(batch, outline);
        MatchedFileChangeWriter.addToFragmentCount(batch, FileOutlineBuilder.fragmentsAmong(outline.nodes()));
    }

    private static long ownId(ArchiveRecord record) {
        if (new FragmentId(record.id("of")).isOfLibrary()) {
            throw record.fault("a library's fragment can have no " + record.type());
        }
        return record.id("of");
    }

    private long declared(ArchiveRecord record) {
        return references.declare(record, batch.nextId());
    }

    private void noteChange(long id, long time) {
        if (time > batch.get(ProjectTables.CHANGE_TIMES, id).orElse(0L)) {
            batch.put(ProjectTables.CHANGE_TIMES, id, time);
        }
    }
}
