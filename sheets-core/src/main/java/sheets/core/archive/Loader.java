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
import sheets.core.ascii.ArchiveRecord;
import sheets.core.ascii.RecordReader;
import sheets.core.files.WorkingTree;
import sheets.core.language.Experts;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.View;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Compression;
import sheets.core.store.Departed;
import sheets.core.store.ExpertRecords;
import sheets.core.store.FileOutline;
import sheets.core.store.FileRow;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Homes;
import sheets.core.store.Mentions;
import sheets.core.store.Nodes;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.Scopes;
import sheets.core.store.Stamp;
import sheets.core.store.StoredAttributes;
import sheets.core.store.StoredEntry;
import sheets.core.store.StoredNote;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.db.Batch;
import sheets.db.ObjectStore;

/** Loads an archive's records into an empty store, and checks that they are consistent. */
final class Loader implements AutoCloseable {
    private static final long BATCH_BYTES = 8 << 20;

    private final ObjectStore store;
    private final Experts experts;
    private final References references = new References();
    private final List<ArchiveRecord> parts = new ArrayList<>();
    private final Map<Long, StoredEntry> entries = new LinkedHashMap<>();
    private Batch batch;
    /** The file or sheet that the parts or entries being read belong to. */
    private @Nullable ArchiveRecord holder;

    private @Nullable EditionChain chain;
    private boolean partial;
    private long serial;

    Loader(ObjectStore store, Experts experts) {
        this.store = store;
        this.experts = experts;
        batch = store.begin();
    }

    /** A supplement follows another archive of the same store, and may describe the same code again. */
    void read(InputStream in, boolean supplement) throws IOException {
        RecordReader reader = new RecordReader(in);
        ArchiveRecord first = reader.next().orElse(new ArchiveRecord(""));
        if (!first.type().equals("project")) {
            throw RecordReader.fault(Math.max(2, first.line()), "the record \"project\" should come first");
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
        closeHolder();
        chain = null;
    }

    long serial() {
        return serial;
    }

    void finish() {
        references.check(batch, experts);

        for (long id : references.holders()) {
            Mentions.madeBy(batch, id).forEach((other, ways) -> batch.put(Tables.MENTIONS, new Pair(other, id), ways));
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
                closeHolder();
                takeOutermost(record);
            }
        }
    }

    private void takeOutermost(ArchiveRecord record) {
        switch (record.type()) {
            case "file", "sheet" -> holder = record;
            case "folder" -> {
                String path = References.pathIn(record);
                batch.put(
                        Tables.FOLDER_IDS,
                        path,
                        batch.create(Tables.FOLDER, declared(record), path).id());
            }
            case "fragment" -> takeDeparted(record);
            case "former" ->
                FormerAddresses.remember(
                        batch,
                        record.required("address"),
                        record.required("path"),
                        references.use(record, record.id("of")));
            case "note" -> {
                long id = declared(record);
                batch.create(Tables.NOTE, id, new StoredNote(record.text(), record.optionalId("on")));
                references.expectOwner(record);
                noteChange(id, record.time("changed"));
            }
            case "attribute" -> {
                long id = references.useAsHolder(record, record.id("of"));
                record.ids("list").forEach(other -> references.use(record, other));
                StoredAttributes all =
                        StoredAttributes.of(batch, id).with(record.required("key"), UserRecords.toValue(record));
                batch.put(Tables.ATTRIBUTES, id, all);
            }
            case "draft" -> {
                long id = references.use(record, record.id("of"));
                batch.put(
                        Tables.DRAFTS,
                        id,
                        UserRecords.toDraft(record)
                                .addedTo(batch.get(Tables.DRAFTS, id).orElse(List.of())));
            }
            case "edition" -> takeEdition(record);
            default -> {
                ExpertRecord own = UserRecords.toExperts(record);
                ExpertRecords.faultIn(own, experts.archiveTypes()).ifPresent(cause -> {
                    throw record.fault(cause);
                });
                batch.put(Tables.RECORDS, ExpertRecords.rowKey(own.type(), own.key()), own);
            }
        }
    }

    private void takeDeparted(ArchiveRecord record) {
        long id = declared(record);
        Departed gone = CodeRecords.toDeparted(record);
        batch.put(Tables.DEPARTED, id, gone);
        references.useEdition(record, id, gone.edition());
        if (partial) {
            FormerAddresses.remember(batch, gone.address(), gone.path(), id);
        }
    }

    private void takeEdition(ArchiveRecord record) {
        long id = record.id("of");
        if (chain == null || chain.id() != id) {
            chain = EditionChain.of(ProjectSnapshot.over(batch, experts), id);
        }
        PastEdition edition = chain.read(record);
        Edition name = CodeRecords.editionOf(record, "edition");
        batch.put(Tables.EDITIONS, new Pair(id, name.hash()), edition);
        references.useEdition(record, id, name);
        if (references.isDeclared(id)) {
            noteChange(id, edition.until());
        }
    }

    private void takeEntry(ArchiveRecord record) {

        StoredEntry entry = record.type().equals("separator")
                ? StoredEntry.byHand(-1L - entries.size(), false, View.FULL)
                : UserRecords.toEntry(record);
        if (entries.put(entry.fragment(), entry) != null) {
            throw record.fault("the sheet lists this fragment twice");
        }
        references.expectEntry(record, requireNonNull(holder).id("id"), entry);
    }

    private ArchiveRecord inside(String type, ArchiveRecord record) {
        if (holder == null || !holder.type().equals(type)) {
            throw record.fault("this " + record.type() + " follows no " + type);
        }
        return record;
    }

    private void closeHolder() {
        ArchiveRecord done = holder;
        holder = null;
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
        StoredSheet sheet = UserRecords.toSheet(record);
        batch.create(Tables.SHEET, id, sheet);
        Tables.ENTRIES.replace(batch, id, 0, 0, List.copyOf(entries.values()));
        entries.clear();
        Stream.concat(sheet.constraint().targets().stream(), sheet.constraint().excluded().stream())
                .forEach(other -> references.use(record, other));
        noteChange(id, record.time("changed"));
        if (partial && sheet.isLive()) {
            batch.put(Tables.SHEET_PROBLEMS, id, "Its query has not been run here yet.");
        }
    }

    /** Stores no index rows and an invalid stamp, so that the next synchronization reads and splits the file. */
    private void storeFile(ArchiveRecord record) {
        String path = References.pathIn(record);
        String folder = path.substring(0, Math.max(0, path.lastIndexOf('/')));
        if (batch.contains(Tables.FILES, path) || (!folder.isEmpty() && !batch.contains(Tables.FOLDER_IDS, folder))) {
            throw record.fault("the path " + path + " is there twice, or its folder has no record above it");
        }
        if (record.bytes().length > WorkingTree.LARGEST_FILE) {
            throw record.fault("the file is larger than 16 MB");
        }
        references.expectFile(record);
        FileOutline outline = CodeRecords.toOutline(record, parts);
        TreeSet<Long> ids = new TreeSet<>(List.of(declared(record)));
        parts.forEach(part -> ids.add(declared(part)));
        parts.clear();
        ids.stream()
                .filter(id -> !ids.contains(id - 1))
                .forEach(first -> Homes.settleNew(batch, first, outline.fileId()));
        byte[] packed = Compression.pack(record.bytes());
        batch.put(
                Tables.FILES,
                path,
                new FileRow(
                        outline.fileId(),
                        Stamp.unsure(0),
                        "",
                        FileRow.UNSPLIT,
                        FileRow.digestOf(packed, outline.charset())));
        batch.put(Tables.CONTENTS, outline.fileId(), packed);
        batch.put(Tables.OUTLINES, outline.fileId(), outline);
        Scopes.add(batch, outline);
        long count = batch.get(Tables.STATE, Tables.FRAGMENT_COUNT).orElse(0L);
        batch.put(Tables.STATE, Tables.FRAGMENT_COUNT, count + Nodes.fragmentsAmong(outline.nodes()));
    }

    private long declared(ArchiveRecord record) {
        return references.declare(record, batch.nextId());
    }

    private void noteChange(long id, long time) {
        if (time > batch.get(Tables.CHANGE_TIMES, id).orElse(0L)) {
            batch.put(Tables.CHANGE_TIMES, id, time);
        }
    }
}
