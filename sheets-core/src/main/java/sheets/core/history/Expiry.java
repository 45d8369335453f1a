package sheets.core.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.language.Experts;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.Plane;
import sheets.core.program.EntryList;
import sheets.core.program.Ledger;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Effect;
import sheets.core.store.FormerAddresses;
import sheets.core.store.Mentions;
import sheets.core.store.Pair;
import sheets.core.store.PastEdition;
import sheets.core.store.StoredCheckpoint;
import sheets.core.store.StoredEntry;
import sheets.core.store.StoredNote;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.db.Batch;
import sheets.db.Table;

/** Frees the undo steps, removed fragments and editions that are older than the cut-off and no longer referenced. */
public final class Expiry {
    private final Ledger ledger;
    private final Batch batch;
    private final ProjectSnapshot project;
    private final long cutOff;
    private final Set<Long> heldBySteps = new HashSet<>();
    private final Set<Pair> pinned = new HashSet<>();

    /** How much was freed. */
    public record Freed(int steps, int fragments, int editions) {}

    /** The cut-off is in milliseconds. */
    public Expiry(Ledger ledger, Experts experts, long cutOff) {
        this.ledger = ledger;
        this.batch = ledger.batch();
        this.project = ProjectSnapshot.over(batch, experts);
        this.cutOff = cutOff;
    }

    public Freed run() {
        int steps = expireSteps();
        Set<Long> dead = doomed();
        dead.forEach(this::free);
        if (!dead.isEmpty()) {
            forgetEverywhere(dead);
        }
        return new Freed(steps, dead.size(), expireEditions());
    }

    private int expireSteps() {
        List<Long> old = new ArrayList<>();
        for (Table.Row<Long, StoredCheckpoint> step : batch.scan(Tables.CHECKPOINTS)) {
            if (step.value().lastUsed() < cutOff) {
                old.add(step.key());
                continue;
            }
            for (Effect effect : batch.get(Tables.EFFECTS, step.key()).orElse(List.of())) {
                heldBySteps.addAll(effect.holds());
                if (effect instanceof Effect.Entries entries) {
                    pin(entries.before());
                }
            }
        }
        for (long number : old) {
            batch.remove(Tables.CHECKPOINTS, number);
            batch.remove(Tables.EFFECTS, number);
        }
        List<String> spent = new ArrayList<>();
        for (Table.Row<String, List<Long>> redo : batch.scan(Tables.REDO)) {
            if (redo.value().stream().noneMatch(number -> batch.contains(Tables.CHECKPOINTS, number))) {
                spent.add(redo.key());
            }
        }
        spent.forEach(origin -> batch.remove(Tables.REDO, origin));
        return old.size();
    }

    /** The old removed fragments that nothing remaining refers to, not even a deleted sheet that undo could restore. */
    private Set<Long> doomed() {
        Set<Long> doomed = new LinkedHashSet<>();
        for (Fragment fragment : project.unowned()) {
            long id = fragment.id().value();
            if (batch.get(Tables.CHANGE_TIMES, id).orElse(0L) < cutOff
                    && !heldBySteps.contains(id)
                    && fragment.plane() == Plane.GONE_BUT_NOT_FORGOTTEN) {
                doomed.add(id);
            }
        }
        for (boolean spared = true; spared; ) {
            spared = doomed.removeAll(doomed.stream()
                    .filter(id -> !doomed.containsAll(Mentions.holdersOf(batch, id, Mentions.HOLDS)))
                    .collect(Collectors.toSet()));
        }
        return doomed;
    }

    private void free(long id) {
        Mentions.madeBy(batch, id).keySet().forEach(other -> batch.remove(Tables.MENTIONS, new Pair(other, id)));
        Tables.ENTRIES.replace(batch, id, 0, Tables.ENTRIES.size(batch, id), List.of());
        batch.lookup(Tables.SHEET, id).ifPresent(batch::free);
        batch.lookup(Tables.NOTE, id).ifPresent(batch::free);
        Stream.of(
                        Tables.DEPARTED,
                        Tables.SUCCESSORS,
                        Tables.ATTRIBUTES,
                        Tables.CHANGE_TIMES,
                        Tables.SHEET_PROBLEMS,
                        Tables.SHEET_CAVEATS)
                .forEach(table -> batch.remove(table, id));
        ledger.touched().add(id);
    }

    /** Removes weak references to freed fragments: query matches, exclusions, and a note's link to its sheet. */
    private void forgetEverywhere(Set<Long> dead) {
        FormerAddresses.forget(batch, dead);
        List<Pair> vacancies = new ArrayList<>();
        batch.scan(Tables.VACANCIES).forEach(row -> vacancies.add(row.key()));
        vacancies.stream()
                .filter(key -> dead.contains(key.first()) || dead.contains(key.second()))
                .forEach(key -> batch.remove(Tables.VACANCIES, key));
        Map<Long, StoredNote> notes = new HashMap<>();
        batch.scan(Tables.NOTE.table()).forEach(note -> notes.put(note.key(), note.value()));
        notes.values().removeIf(note -> !dead.contains(note.owner()));
        notes.forEach((id, orphan) -> batch.create(Tables.NOTE, id, new StoredNote(orphan.text(), 0)));
        for (long id : sheetIds()) {
            EntryList.derived(ledger, id).remove(dead);
            StoredSheet sheet = batch.get(Tables.SHEET.table(), id).orElseThrow();
            List<Long> excluded = sheet.constraint().excluded().stream()
                    .filter(other -> !dead.contains(other))
                    .toList();
            batch.create(Tables.SHEET, id, sheet.with(sheet.constraint().excluding(excluded)));
        }
        ledger.noteUserDataChanged();
    }

    private int expireEditions() {
        sheetIds().forEach(sheet -> pin(Tables.ENTRIES.all(batch, sheet)));
        batch.scan(Tables.DEPARTED)
                .forEach(gone ->
                        pinned.add(new Pair(gone.key(), gone.value().edition().hash())));
        batch.scan(Tables.DRAFTS)
                .forEach(row -> row.value()
                        .forEach(draft ->
                                pinned.add(new Pair(row.key(), draft.base().hash()))));
        Set<Pair> unwanted = new HashSet<>();
        Deque<Pair> wanted = new ArrayDeque<>();
        for (Table.Row<Pair, PastEdition> edition : batch.scan(Tables.EDITIONS)) {
            if (edition.value().until() >= cutOff || pinned.contains(edition.key())) {
                wanted.addAll(edition.value().members());
            } else {
                unwanted.add(edition.key());
            }
        }
        // A container's edition is made of its members' editions.
        while (!wanted.isEmpty()) {
            Pair member = wanted.remove();
            if (unwanted.remove(member)) {
                wanted.addAll(batch.get(Tables.EDITIONS, member).orElseThrow().members());
            }
        }
        unwanted.forEach(edition -> batch.remove(Tables.EDITIONS, edition));
        return unwanted.size();
    }

    private void pin(List<StoredEntry> entries) {
        for (StoredEntry entry : entries) {
            Edition edition = entry.edition();
            if (edition != null) {
                pinned.add(new Pair(entry.fragment(), edition.hash()));
            }
        }
    }

    private List<Long> sheetIds() {
        List<Long> ids = new ArrayList<>();
        batch.scan(Tables.SHEET.table()).forEach(sheet -> ids.add(sheet.key()));
        return ids;
    }
}
