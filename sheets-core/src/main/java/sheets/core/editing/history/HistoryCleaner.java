package sheets.core.editing.history;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import sheets.core.model.Fragment;
import sheets.core.model.Plane;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.FormerAddressIndex;
import sheets.core.storage.tables.LongPair;
import sheets.core.storage.tables.PastEdition;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.tables.StoredUndoStep;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.db.StoreTable;
import sheets.db.WriteBatch;

/** Frees the undo steps, removed fragments and editions that are older than the cut-off and no longer referenced. */
public final class HistoryCleaner {
    private final TransactionChangeLog changeLog;
    private final WriteBatch batch;
    private final ProjectSnapshot project;
    private final long cutOff;
    private final Set<Long> heldBySteps = new HashSet<>();
    private final Set<LongPair> pinned = new HashSet<>();

    public record Freed(int steps, int fragments, int editions) {}

    /** The cut-off is in milliseconds. */
    public HistoryCleaner(TransactionChangeLog changeLog, ExpertRegistry experts, long cutOff) {
        this.changeLog = changeLog;
        this.batch = changeLog.batch();
        this.project = ProjectSnapshot.over(batch, experts);
        this.cutOff = cutOff;
    }

    public Freed run() {
        int steps = expireSteps();
        Set<Long> dead = expiredFragments();
        dead.forEach(this::free);
        if (!dead.isEmpty()) {
            forgetEverywhere(dead);
        }
        expireLibraryAddresses();
        return new Freed(steps, dead.size(), expireEditions());
    }

    private void expireLibraryAddresses() {
        Set<Long> unused = new HashSet<>(batch.keys(ProjectTables.LIBRARY_ADDRESSES));
        unused.removeAll(heldBySteps);
        unused.removeIf(id ->
                LongPair.scan(batch, ProjectTables.MENTIONS, id).iterator().hasNext());
        batch.scan(ProjectTables.SHEET.table())
                .forEach(sheet -> sheet.value().constraint().excluded().forEach(unused::remove));
        unused.forEach(id -> batch.remove(ProjectTables.LIBRARY_ADDRESSES, id));
    }

    private int expireSteps() {
        List<Long> old = new ArrayList<>();
        for (StoreTable.Row<Long, StoredUndoStep> step : batch.scan(ProjectTables.CHECKPOINTS)) {
            if (step.value().lastUsed() < cutOff) {
                old.add(step.key());
                continue;
            }
            for (UndoableEffect effect :
                    batch.get(ProjectTables.EFFECTS, step.key()).orElse(List.of())) {
                heldBySteps.addAll(effect.referencedIds());
                if (effect instanceof UndoableEffect.Entries entries) {
                    pin(entries.before());
                }
            }
        }
        for (long number : old) {
            batch.remove(ProjectTables.CHECKPOINTS, number);
            batch.remove(ProjectTables.EFFECTS, number);
        }
        for (String origin : batch.keys(ProjectTables.REDO)) {
            List<Long> redo = batch.get(ProjectTables.REDO, origin).orElseThrow();
            if (redo.stream().noneMatch(number -> batch.contains(ProjectTables.CHECKPOINTS, number))) {
                batch.remove(ProjectTables.REDO, origin);
            }
        }
        return old.size();
    }

    /** The old removed fragments that nothing remaining refers to, not even a deleted sheet that undo could restore. */
    private Set<Long> expiredFragments() {
        Set<Long> expired = new LinkedHashSet<>();
        for (Fragment fragment : project.unowned()) {
            long id = fragment.id().value();
            if (project.changeTime(id) < cutOff
                    && !heldBySteps.contains(id)
                    && fragment.plane() == Plane.GONE_BUT_NOT_FORGOTTEN) {
                expired.add(id);
            }
        }
        for (boolean spared = true; spared; ) {
            spared = expired.removeIf(
                    id -> !expired.containsAll(BackReferenceIndex.referrersOf(batch, id, BackReferenceIndex.HOLDS)));
        }
        return expired;
    }

    private void free(long id) {
        BackReferenceIndex.referencesFrom(batch, id)
                .keySet()
                .forEach(other -> batch.remove(ProjectTables.MENTIONS, new LongPair(other, id)));
        ProjectTables.ENTRIES.replace(batch, id, 0, ProjectTables.ENTRIES.size(batch, id), List.of());
        batch.lookup(ProjectTables.SHEET, id).ifPresent(batch::free);
        batch.lookup(ProjectTables.NOTE, id).ifPresent(batch::free);
        Stream.of(
                        ProjectTables.DEPARTED,
                        ProjectTables.SUCCESSORS,
                        ProjectTables.ATTRIBUTES,
                        ProjectTables.CHANGE_TIMES,
                        ProjectTables.SHEET_PROBLEMS,
                        ProjectTables.SHEET_CAVEATS)
                .forEach(table -> batch.remove(table, id));
        changeLog.touched().add(id);
    }

    /** Removes weak references to freed fragments: query matches, exclusions, and a note's link to its sheet. */
    private void forgetEverywhere(Set<Long> dead) {
        FormerAddressIndex.forget(batch, dead);
        batch.keys(ProjectTables.VACANCIES).stream()
                .filter(key -> dead.contains(key.first()) || dead.contains(key.second()))
                .forEach(key -> batch.remove(ProjectTables.VACANCIES, key));
        Map<Long, StoredNote> notes = new HashMap<>();
        batch.scan(ProjectTables.NOTE.table()).forEach(note -> notes.put(note.key(), note.value()));
        notes.values().removeIf(note -> !dead.contains(note.owner()));
        notes.forEach((id, orphan) -> batch.create(ProjectTables.NOTE, id, new StoredNote(orphan.text(), 0)));
        for (long id : batch.keys(ProjectTables.SHEET.table())) {
            SheetEntryWriter.derived(changeLog, id).remove(dead);
            StoredSheet sheet = batch.get(ProjectTables.SHEET.table(), id).orElseThrow();

            batch.create(ProjectTables.SHEET, id, sheet.with(sheet.constraint().readmitting(dead)));
        }
        changeLog.noteUserDataChanged();
    }

    private int expireEditions() {
        batch.keys(ProjectTables.SHEET.table()).forEach(sheet -> pin(ProjectTables.ENTRIES.all(batch, sheet)));
        for (var gone : batch.scan(ProjectTables.DEPARTED)) {
            pinned.add(LongPair.of(gone.key(), gone.value().edition()));
        }
        for (var drafts : batch.scan(ProjectTables.DRAFTS)) {
            drafts.value().forEach(draft -> pinned.add(LongPair.of(drafts.key(), draft.base())));
        }
        Set<LongPair> unwanted = new HashSet<>();
        Deque<LongPair> wanted = new ArrayDeque<>();
        for (StoreTable.Row<LongPair, PastEdition> edition : batch.scan(ProjectTables.EDITIONS)) {
            if (edition.value().until() >= cutOff || pinned.contains(edition.key())) {
                wanted.addAll(edition.value().members());
            } else {
                unwanted.add(edition.key());
            }
        }
        // A container's edition is made of its members' editions.
        while (!wanted.isEmpty()) {
            LongPair member = wanted.remove();
            if (unwanted.remove(member)) {
                PastEdition past = batch.get(ProjectTables.EDITIONS, member).orElseThrow();
                wanted.addAll(past.members());
            }
        }
        unwanted.forEach(edition -> batch.remove(ProjectTables.EDITIONS, edition));
        return unwanted.size();
    }

    private void pin(List<StoredSheetEntry> entries) {
        for (StoredSheetEntry entry : entries) {
            if (entry.edition() != null) {
                pinned.add(LongPair.of(entry.fragment(), entry.edition()));
            }
        }
    }
}
