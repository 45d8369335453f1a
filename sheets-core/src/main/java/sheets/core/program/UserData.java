package sheets.core.program;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import sheets.core.change.Event;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.ExpertRecord;
import sheets.core.model.FragmentId;
import sheets.core.store.Effect;
import sheets.core.store.ExpertRecords;
import sheets.core.store.Mentions;
import sheets.core.store.Pair;
import sheets.core.store.StoredAttributes;
import sheets.core.store.StoredNote;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.db.Batch;
import sheets.db.Handle;

/** The only writer of sheets, notes, attributes, drafts and experts' records. It logs, but does not validate. */
public record UserData(Ledger ledger) {

    public void putSheet(long id, StoredSheet sheet) {
        Batch batch = ledger.batch();
        Optional<Handle<StoredSheet>> handle = batch.lookup(Tables.SHEET, id);
        StoredSheet old = handle.map(found -> found.in(batch))
                .orElse(StoredSheet.named(sheet.title()).withKept(false));
        if (handle.isEmpty()) {
            batch.create(Tables.SHEET, id, sheet);
        } else if (old.equals(sheet)) {
            return;
        } else {
            batch.update(handle.get(), sheet);
        }
        batch.put(Tables.CHANGE_TIMES, id, ledger.now());
        mention(
                id,
                Mentions.HOLDS_BY_QUERY,
                old.constraint().targets(),
                sheet.constraint().targets());
        ledger.sheetsToRerun().add(id);
        did(new Effect.Sheet(id, old, sheet), id);
    }

    public void putNote(long id, StoredNote note) {
        Batch batch = ledger.batch();
        StoredNote old = batch.get(Tables.NOTE.table(), id).orElse(new StoredNote(note.text(), 0));
        if (!old.text().equals(note.text())) {
            Pair edition = new Pair(id, Edition.of(old.text()).hash());
            Editions.retire(batch, edition, List.of(old.text()), List.of(), ledger.now(), ledger.now());
        } else {
            long last = batch.get(Tables.CHANGE_TIMES, id).orElse(0L);
            batch.put(Tables.CHANGE_TIMES, id, Math.max(last, ledger.now()));
        }
        batch.create(Tables.NOTE, id, note);
        did(new Effect.Note(id, old, note), id);
    }

    public void putAttribute(long fragment, String key, AttributeValue value) {
        StoredAttributes old = StoredAttributes.of(ledger.batch(), fragment);
        StoredAttributes all = old.with(key, value);
        if (all.equals(old)) {
            return;
        }
        if (all.values().isEmpty()) {
            ledger.batch().remove(Tables.ATTRIBUTES, fragment);
        } else {
            ledger.batch().put(Tables.ATTRIBUTES, fragment, all);
        }
        mention(fragment, Mentions.HOLDS_BY_ATTRIBUTE, old.fragments(), all.fragments());
        did(new Effect.AttributeSet(fragment, key, old.get(key), value), fragment);
    }

    /** Puts the one record in the list, or drops the record if the list is empty. */
    public void putRecord(String type, String key, List<ExpertRecord> record) {
        String rowKey = ExpertRecords.rowKey(type, key);
        List<ExpertRecord> old =
                ledger.batch().get(Tables.RECORDS, rowKey).stream().toList();
        if (!old.equals(record)) {
            ledger.batch().remove(Tables.RECORDS, rowKey);
            record.forEach(one -> ledger.batch().put(Tables.RECORDS, rowKey, one));
            ledger.effects().add(new Effect.RecordPut(type, key, old, record));
            ledger.noteUserDataChanged();
            ledger.batch()
                    .root(Tables.PROJECTS, Tables.SHEET)
                    .ifPresent(root -> ledger.events().add(new Event.RecordsChanged(new FragmentId(root.id()), type)));
        }
    }

    /** Stores all a fragment's drafts, which may be none. Drafts are outside the history. */
    public void putDrafts(FragmentId fragment, List<Draft> drafts) {
        Batch batch = ledger.batch();
        long id = fragment.value();
        List<Draft> old = batch.get(Tables.DRAFTS, id).orElse(List.of());
        if (old.equals(drafts)) {
            return;
        }
        if (drafts.isEmpty()) {
            batch.remove(Tables.DRAFTS, id);
        } else {
            batch.put(Tables.DRAFTS, id, drafts);
        }
        ledger.noteDraftsChanged();
        if (old.isEmpty() || drafts.isEmpty()) {
            ledger.events().add(new Event.BeingEdited(fragment, !drafts.isEmpty()));
            ledger.touched().add(id);
        }
        // The ASCII copy of the drafts supplements that of the user's data, which must therefore
        // exist.
        if (!batch.contains(Tables.STATE, Tables.COPY_SERIAL)) {
            ledger.noteUserDataChanged();
        }
    }

    private void mention(long holder, long way, Collection<Long> before, Collection<Long> after) {
        before.forEach(id -> Mentions.set(ledger.batch(), id, holder, way, 0));
        after.forEach(id -> Mentions.set(ledger.batch(), id, holder, way, way));
        ledger.touched().addAll(before);
        ledger.touched().addAll(after);
    }

    private void did(Effect effect, long subject) {
        ledger.effects().add(effect);
        ledger.touched().add(subject);
        ledger.modified(subject);
        ledger.noteUserDataChanged();
    }
}
