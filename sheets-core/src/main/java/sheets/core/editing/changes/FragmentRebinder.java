package sheets.core.editing.changes;

import java.util.List;
import java.util.Map;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredAttributes;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.FragmentIdReassigner;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.storage.writer.UserDataWriter;
import sheets.db.WriteBatch;

/**
 * Gives a removed fragment's id to the code that the user says it became. Transferring the id fixes every sheet at
 * once, and lets the sheets still work on a branch that has the old code.
 */
record FragmentRebinder(TransactionChangeLog changeLog, ProjectSnapshot project) {

    void rebind(Fragment absent, CodeFragment successor) {
        WriteBatch batch = changeLog.batch();
        long id = absent.id().value();
        long replaced = successor.id().value();
        if (!batch.contains(ProjectTables.DEPARTED, id)) {
            throw new Refusal(FragmentDescriber.of(absent)
                    + " is not code that has left the working tree, so it needs no successor. Nothing was changed.");
        }
        if (isFile(absent.kind()) != isFile(successor.kind())) {
            throw new Refusal("Only a file can succeed a file. Nothing was changed. Choose another successor.");
        }
        for (long sheet : BackReferenceIndex.referrersOf(batch, replaced, BackReferenceIndex.HOLDS_BY_QUERY)) {
            if (batch.get(ProjectTables.SHEET.table(), sheet).orElseThrow().kept()) {
                throw new Refusal("The query of " + FragmentDescriber.of(project.get(new FragmentId(sheet))) + " names "
                        + FragmentDescriber.of(successor)
                        + ". Nothing was changed. Give that sheet another query first.");
            }
        }
        mergeEntries(replaced, id);
        mergeAttributes(replaced, id);
        handOver(replaced, id);
    }

    void revert(UndoableEffect.Rebound effect) {
        WriteBatch batch = changeLog.batch();
        if (project.code(new FragmentId(effect.id())).isEmpty()
                || !batch.contains(ProjectTables.DEPARTED, effect.replaced())) {
            throw new Refusal("the code that it rebound has changed places since");
        }
        handOver(effect.id(), effect.replaced());
        if (batch.contains(
                ProjectTables.EDITIONS, LongPair.of(effect.id(), effect.was().edition()))) {
            batch.put(ProjectTables.DEPARTED, effect.id(), effect.was());
        }
        batch.put(ProjectTables.SUCCESSORS, effect.id(), effect.successors());
    }

    private void handOver(long replaced, long id) {
        WriteBatch batch = changeLog.batch();
        if (batch.contains(ProjectTables.DRAFTS, replaced)) {
            throw new Refusal(FragmentDescriber.of(project.get(new FragmentId(replaced)))
                    + " has a draft. Nothing was changed. Save or discard the draft first.");
        }
        RemovedFragmentRow was = batch.get(ProjectTables.DEPARTED, id).orElseThrow();
        List<Long> successors = batch.get(ProjectTables.SUCCESSORS, id).orElse(List.of());
        FragmentIdReassigner.apply(changeLog, project.experts(), Map.of(replaced, id));
        changeLog.effects().add(new UndoableEffect.Rebound(id, replaced, was, successors));
    }

    /** A frozen entry stays as it is, since the edition that it pins belongs to the id that it has. */
    private void mergeEntries(long replaced, long id) {
        for (long sheet :
                BackReferenceIndex.referrersOf(changeLog.batch(), replaced, BackReferenceIndex.HOLDS_BY_ENTRY)) {
            SheetEntryWriter entries = SheetEntryWriter.byHand(changeLog, sheet);
            boolean listsBoth = entries.contains(id);
            entries.replaceAll(entries.all().stream()
                    .filter(entry -> !(listsBoth && follows(entry, replaced)))
                    .map(entry -> follows(entry, replaced) ? entry.of(id) : entry)
                    .toList());
        }
    }

    private static boolean follows(StoredSheetEntry entry, long id) {
        return entry.fragment() == id && entry.edition() == null;
    }

    /** If both have an attribute, the successor's value wins. */
    private void mergeAttributes(long replaced, long id) {
        var data = new UserDataWriter(changeLog);
        for (long holder :
                BackReferenceIndex.referrersOf(changeLog.batch(), replaced, BackReferenceIndex.HOLDS_BY_ATTRIBUTE)) {
            StoredAttributes.of(changeLog.batch(), holder).values().forEach((key, value) -> {
                List<FragmentId> merged = value.fragments().stream()
                        .map(other -> other.value() == replaced ? new FragmentId(id) : other)
                        .distinct()
                        .toList();
                data.putAttribute(holder, key, new AttributeValue(value.text(), merged));
            });
        }
        StoredAttributes.of(changeLog.batch(), replaced).values().forEach((key, value) -> {
            data.putAttribute(id, key, value);
            data.putAttribute(replaced, key, AttributeValue.NONE);
        });
    }

    private static boolean isFile(Kind kind) {
        return kind.is(Kind.FILE) || kind.is(Kind.TEXT);
    }
}
