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
import sheets.db.WriteBatch;

/** The only writer of sheets, notes, attributes, drafts and experts' records. It logs, but does not validate. */
public record UserDataWriter(TransactionChangeLog changeLog) {

    public void putSheet(long id, StoredSheet sheet) {
        WriteBatch batch = changeLog.batch();
        Optional<StoredSheet> stored = batch.get(ProjectTables.SHEET.table(), id);
        if (stored.equals(Optional.of(sheet))) {
            return;
        }
        StoredSheet old = stored.orElse(StoredSheet.named(sheet.title()).withKept(false));
        batch.create(ProjectTables.SHEET, id, sheet);
        batch.put(ProjectTables.CHANGE_TIMES, id, changeLog.now());
        List<Long> targets = sheet.constraint().targets();
        mention(id, BackReferenceIndex.HOLDS_BY_QUERY, old.constraint().targets(), targets);
        changeLog.sheetsToRerun().add(id);
        recordEffect(new UndoableEffect.Sheet(id, old, sheet), id);
    }

    public void putNote(long id, StoredNote note) {
        WriteBatch batch = changeLog.batch();
        StoredNote old = batch.get(ProjectTables.NOTE.table(), id).orElse(new StoredNote(note.text(), 0));
        if (!old.text().equals(note.text())) {
            LongPair edition = LongPair.of(id, Edition.of(old.text()));
            PastEditionWriter.recordPast(
                    batch, edition, List.of(old.text()), List.of(), changeLog.now(), changeLog.now());
        } else {
            long last = batch.get(ProjectTables.CHANGE_TIMES, id).orElse(0L);
            batch.put(ProjectTables.CHANGE_TIMES, id, Math.max(last, changeLog.now()));
        }
        batch.create(ProjectTables.NOTE, id, note);
        recordEffect(new UndoableEffect.Note(id, old, note), id);
    }

    public void putAttribute(long fragment, String key, AttributeValue value) {
        WriteBatch batch = changeLog.batch();
        StoredAttributes old = StoredAttributes.of(batch, fragment);
        StoredAttributes all = old.with(key, value);
        if (all.equals(old)) {
            return;
        }
        batch.putOrRemove(ProjectTables.ATTRIBUTES, fragment, all.values().isEmpty() ? null : all);
        mention(fragment, BackReferenceIndex.HOLDS_BY_ATTRIBUTE, old.fragments(), all.fragments());
        recordEffect(new UndoableEffect.AttributeSet(fragment, key, old.get(key), value), fragment);
    }

    /** Puts the one record in the list, or drops the record if the list is empty. */
    public void putRecord(String type, String key, List<ExpertRecord> record) {
        String rowKey = ExpertRecordStorage.rowKey(type, key);
        WriteBatch batch = changeLog.batch();
        List<ExpertRecord> old =
                batch.get(ProjectTables.RECORDS, rowKey).stream().toList();
        if (!old.equals(record)) {
            batch.putOrRemove(ProjectTables.RECORDS, rowKey, record.isEmpty() ? null : record.get(0));
            changeLog.effects().add(new UndoableEffect.RecordPut(type, key, old, record));
            changeLog.noteUserDataChanged();
            batch.root(ProjectTables.PROJECTS, ProjectTables.SHEET)
                    .ifPresent(
                            root -> changeLog.events().add(new Event.RecordsChanged(new FragmentId(root.id()), type)));
        }
    }

    /** Stores all a fragment's drafts, which may be none. Drafts are outside the history. */
    public void putDrafts(FragmentId fragment, List<Draft> drafts) {
        WriteBatch batch = changeLog.batch();
        long id = fragment.value();
        List<Draft> old = batch.get(ProjectTables.DRAFTS, id).orElse(List.of());
        if (old.equals(drafts)) {
            return;
        }
        batch.putOrRemove(ProjectTables.DRAFTS, id, drafts.isEmpty() ? null : drafts);
        changeLog.noteDraftsChanged();
        if (old.isEmpty() || drafts.isEmpty()) {
            changeLog.events().add(new Event.BeingEdited(fragment, !drafts.isEmpty()));
            changeLog.touched().add(id);
        }
        // The ASCII copy of the drafts supplements that of the user's data, which must therefore exist.
        if (!batch.contains(ProjectTables.STATE, ProjectTables.COPY_SERIAL)) {
            changeLog.noteUserDataChanged();
        }
    }

    private void mention(long holder, long way, Collection<Long> before, Collection<Long> after) {
        before.forEach(id -> BackReferenceIndex.set(changeLog.batch(), id, holder, way, 0));
        after.forEach(id -> BackReferenceIndex.set(changeLog.batch(), id, holder, way, way));
        changeLog.touched().addAll(before);
        changeLog.touched().addAll(after);
    }

    private void recordEffect(UndoableEffect effect, long subject) {
        changeLog.effects().add(effect);
        changeLog.touched().add(subject);
        changeLog.noteModified(subject);
        changeLog.noteUserDataChanged();
    }
}
