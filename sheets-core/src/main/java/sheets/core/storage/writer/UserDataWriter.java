package sheets.core.storage.writer;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import sheets.core.change.Event;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.FragmentId;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.ExpertRecordStorage;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredAttributes;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.UndoableEffect;
import sheets.db.ObjectHandle;
import sheets.db.WriteBatch;

/** The only writer of sheets, notes, attributes, drafts and experts' records. It logs, but does not validate. */
public record UserDataWriter(ChangeLog ledger) {

    public void putSheet(long id, StoredSheet sheet) {
        WriteBatch batch = ledger.batch();
        Optional<ObjectHandle<StoredSheet>> handle = batch.lookup(ProjectTables.SHEET, id);
        StoredSheet old = handle.map(found -> found.in(batch))
                .orElse(StoredSheet.named(sheet.title()).withKept(false));
        if (handle.isEmpty()) {
            batch.create(ProjectTables.SHEET, id, sheet);
        } else if (old.equals(sheet)) {
            return;
        } else {
            batch.update(handle.get(), sheet);
        }
        batch.put(ProjectTables.CHANGE_TIMES, id, ledger.now());
        mention(
                id,
                BackReferenceIndex.HOLDS_BY_QUERY,
                old.constraint().targets(),
                sheet.constraint().targets());
        ledger.sheetsToRerun().add(id);
        recordEffect(new UndoableEffect.Sheet(id, old, sheet), id);
    }

    public void putNote(long id, StoredNote note) {
        WriteBatch batch = ledger.batch();
        StoredNote old = batch.get(ProjectTables.NOTE.table(), id).orElse(new StoredNote(note.text(), 0));
        if (!old.text().equals(note.text())) {
            LongPair edition = new LongPair(id, Edition.of(old.text()).hash());
            EditionRecorder.recordPast(batch, edition, List.of(old.text()), List.of(), ledger.now(), ledger.now());
        } else {
            long last = batch.get(ProjectTables.CHANGE_TIMES, id).orElse(0L);
            batch.put(ProjectTables.CHANGE_TIMES, id, Math.max(last, ledger.now()));
        }
        batch.create(ProjectTables.NOTE, id, note);
        recordEffect(new UndoableEffect.Note(id, old, note), id);
    }

    public void putAttribute(long fragment, String key, AttributeValue value) {
        StoredAttributes old = StoredAttributes.of(ledger.batch(), fragment);
        StoredAttributes all = old.with(key, value);
        if (all.equals(old)) {
            return;
        }
        if (all.values().isEmpty()) {
            ledger.batch().remove(ProjectTables.ATTRIBUTES, fragment);
        } else {
            ledger.batch().put(ProjectTables.ATTRIBUTES, fragment, all);
        }
        mention(fragment, BackReferenceIndex.HOLDS_BY_ATTRIBUTE, old.fragments(), all.fragments());
        recordEffect(new UndoableEffect.AttributeSet(fragment, key, old.get(key), value), fragment);
    }

    /** Puts the one record in the list, or drops the record if the list is empty. */
    public void putRecord(String type, String key, List<ExpertRecord> record) {
        String rowKey = ExpertRecordStorage.rowKey(type, key);
        List<ExpertRecord> old =
                ledger.batch().get(ProjectTables.RECORDS, rowKey).stream().toList();
        if (!old.equals(record)) {
            ledger.batch().remove(ProjectTables.RECORDS, rowKey);
            record.forEach(one -> ledger.batch().put(ProjectTables.RECORDS, rowKey, one));
            ledger.effects().add(new UndoableEffect.RecordPut(type, key, old, record));
            ledger.noteUserDataChanged();
            ledger.batch()
                    .root(ProjectTables.PROJECTS, ProjectTables.SHEET)
                    .ifPresent(root -> ledger.events().add(new Event.RecordsChanged(new FragmentId(root.id()), type)));
        }
    }

    /** Stores all a fragment's drafts, which may be none. Drafts are outside the history. */
    public void putDrafts(FragmentId fragment, List<Draft> drafts) {
        WriteBatch batch = ledger.batch();
        long id = fragment.value();
        List<Draft> old = batch.get(ProjectTables.DRAFTS, id).orElse(List.of());
        if (old.equals(drafts)) {
            return;
        }
        if (drafts.isEmpty()) {
            batch.remove(ProjectTables.DRAFTS, id);
        } else {
            batch.put(ProjectTables.DRAFTS, id, drafts);
        }
        ledger.noteDraftsChanged();
        if (old.isEmpty() || drafts.isEmpty()) {
            ledger.events().add(new Event.BeingEdited(fragment, !drafts.isEmpty()));
            ledger.touched().add(id);
        }
        // The ASCII copy of the drafts supplements that of the user's data, which must therefore
        // exist.
        if (!batch.contains(ProjectTables.STATE, ProjectTables.COPY_SERIAL)) {
            ledger.noteUserDataChanged();
        }
    }

    private void mention(long holder, long way, Collection<Long> before, Collection<Long> after) {
        before.forEach(id -> BackReferenceIndex.set(ledger.batch(), id, holder, way, 0));
        after.forEach(id -> BackReferenceIndex.set(ledger.batch(), id, holder, way, way));
        ledger.touched().addAll(before);
        ledger.touched().addAll(after);
    }

    private void recordEffect(UndoableEffect effect, long subject) {
        ledger.effects().add(effect);
        ledger.touched().add(subject);
        ledger.noteModified(subject);
        ledger.noteUserDataChanged();
    }
}
