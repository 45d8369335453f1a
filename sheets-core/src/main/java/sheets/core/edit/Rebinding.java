package sheets.core.edit;

import java.util.List;
import java.util.Map;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.program.EntryList;
import sheets.core.program.Handover;
import sheets.core.program.Ledger;
import sheets.core.program.UserData;
import sheets.core.snapshot.CodeFragment;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Departed;
import sheets.core.store.Effect;
import sheets.core.store.Mentions;
import sheets.core.store.Pair;
import sheets.core.store.StoredAttributes;
import sheets.core.store.StoredEntry;
import sheets.core.store.Tables;
import sheets.db.Batch;

/**
 * Gives a removed fragment's id to the code that the user says it became. Transferring the id fixes every sheet at
 * once, and lets the sheets still work on a branch that has the old code.
 */
record Rebinding(Ledger ledger, ProjectSnapshot project) {

    void rebind(Fragment absent, CodeFragment successor) {
        Batch batch = ledger.batch();
        long id = absent.id().value();
        long replaced = successor.id().value();
        if (!batch.contains(Tables.DEPARTED, id)) {
            throw new Refusal(Describe.of(absent)
                    + " is not code that has left the working tree, so it needs no successor. Nothing was changed.");
        }
        if (isFile(absent.kind()) != isFile(successor.kind())) {
            throw new Refusal("Only a file can succeed a file. Nothing was changed. Choose another successor.");
        }
        for (long sheet : Mentions.holdersOf(batch, replaced, Mentions.HOLDS_BY_QUERY)) {
            if (batch.get(Tables.SHEET.table(), sheet).orElseThrow().kept()) {
                throw new Refusal("The query of " + Describe.of(project.get(new FragmentId(sheet))) + " names "
                        + Describe.of(successor) + ". Nothing was changed. Give that sheet another query first.");
            }
        }
        mergeEntries(replaced, id);
        mergeAttributes(replaced, id);
        handOver(replaced, id);
    }

    void takeBack(Effect.Rebound effect) {
        Batch batch = ledger.batch();
        if (project.code(new FragmentId(effect.id())).isEmpty()
                || !batch.contains(Tables.DEPARTED, effect.replaced())) {
            throw new Refusal("the code that it rebound has changed places since");
        }
        handOver(effect.id(), effect.replaced());
        if (batch.contains(
                Tables.EDITIONS, new Pair(effect.id(), effect.was().edition().hash()))) {
            batch.put(Tables.DEPARTED, effect.id(), effect.was());
        }
        batch.put(Tables.SUCCESSORS, effect.id(), effect.successors());
    }

    private void handOver(long replaced, long id) {
        Batch batch = ledger.batch();
        if (batch.contains(Tables.DRAFTS, replaced)) {
            throw new Refusal(Describe.of(project.get(new FragmentId(replaced)))
                    + " has a draft. Nothing was changed. Save or discard the draft first.");
        }
        Departed was = batch.get(Tables.DEPARTED, id).orElseThrow();
        List<Long> successors = batch.get(Tables.SUCCESSORS, id).orElse(List.of());
        Handover.apply(ledger, project.experts(), Map.of(replaced, id));
        ledger.effects().add(new Effect.Rebound(id, replaced, was, successors));
    }

    /** A frozen entry stays as it is, since the edition that it pins belongs to the id that it has. */
    private void mergeEntries(long replaced, long id) {
        for (long sheet : Mentions.holdersOf(ledger.batch(), replaced, Mentions.HOLDS_BY_ENTRY)) {
            EntryList entries = EntryList.byHand(ledger, sheet);
            boolean listsBoth = entries.contains(id);
            entries.become(entries.all().stream()
                    .filter(entry -> !(listsBoth && follows(entry, replaced)))
                    .map(entry -> follows(entry, replaced) ? entry.of(id) : entry)
                    .toList());
        }
    }

    private static boolean follows(StoredEntry entry, long id) {
        return entry.fragment() == id && entry.edition() == null;
    }

    /** If both have an attribute, the successor's value wins. */
    private void mergeAttributes(long replaced, long id) {
        UserData data = new UserData(ledger);
        for (long holder : Mentions.holdersOf(ledger.batch(), replaced, Mentions.HOLDS_BY_ATTRIBUTE)) {
            StoredAttributes.of(ledger.batch(), holder).values().forEach((key, value) -> {
                List<FragmentId> merged = value.fragments().stream()
                        .map(other -> other.value() == replaced ? new FragmentId(id) : other)
                        .distinct()
                        .toList();
                data.putAttribute(holder, key, new AttributeValue(value.text(), merged));
            });
        }
        StoredAttributes.of(ledger.batch(), replaced).values().forEach((key, value) -> {
            data.putAttribute(id, key, value);
            data.putAttribute(replaced, key, AttributeValue.NONE);
        });
    }

    private static boolean isFile(Kind kind) {
        return kind.is(Kind.FILE) || kind.is(Kind.TEXT);
    }
}
