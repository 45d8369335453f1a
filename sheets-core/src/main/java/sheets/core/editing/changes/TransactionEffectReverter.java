package sheets.core.editing.changes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import sheets.core.editing.sentinel.SheetDependencyOrder;
import sheets.core.files.disk.ChangedOnDiskException;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.storage.snapshot.CodeFragment;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.ExpertRecordStorage;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.RemovedFragmentRow;
import sheets.core.storage.tables.StoredAttributes;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.tables.UndoableEffect;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.storage.writer.UserDataWriter;
import sheets.db.WriteBatch;

/** Reverts one effect of a transaction, provided that its result has not been changed since. */
record TransactionEffectReverter(
        TransactionChangeLog changeLog, ProjectSnapshot project, PendingFileWrites files, CodeChangeApplier code) {

    void apply(UndoableEffect effect) {
        var data = new UserDataWriter(changeLog);
        WriteBatch batch = changeLog.batch();
        if (effect instanceof UndoableEffect.Bytes it) {
            putBack(it);
        } else if (effect instanceof UndoableEffect.Patched it) {
            new PatchApplier(changeLog, project, files, project.experts()).revert(it);
        } else if (effect instanceof UndoableEffect.FileDeleted it) {
            if (project.file(it.path()).isPresent() || files.isOccupied(it.path())) {
                throw new Refusal("there is a file " + it.path() + " again");
            }
            files.create(it);
        } else if (effect instanceof UndoableEffect.FileCreated it) {
            files.delete(unchanged(it.file(), it.edition()).file());
        } else if (effect instanceof UndoableEffect.Entries it) {
            putBack(it);
        } else if (effect instanceof UndoableEffect.Sheet it) {
            require(batch.get(ProjectTables.SHEET.table(), it.id()).equals(Optional.of(it.after())), it.id());
            data.putSheet(it.id(), it.before());
        } else if (effect instanceof UndoableEffect.Note it) {
            require(batch.get(ProjectTables.NOTE.table(), it.id()).equals(Optional.of(it.after())), it.id());
            data.putNote(it.id(), it.before());
        } else if (effect instanceof UndoableEffect.AttributeSet it) {
            require(StoredAttributes.of(batch, it.fragment()).get(it.key()).equals(it.after()), it.fragment());
            data.putAttribute(it.fragment(), it.key(), it.before());
        } else if (effect instanceof UndoableEffect.Rebound it) {
            new FragmentRebinder(changeLog, project).revert(it);
        } else if (effect instanceof UndoableEffect.RecordPut it) {
            String key = ExpertRecordStorage.rowKey(it.type(), it.key());
            if (!batch.get(ProjectTables.RECORDS, key).stream().toList().equals(it.after())) {
                throw new Refusal("the " + it.type() + " " + it.key() + " has changed since");
            }
            data.putRecord(it.type(), it.key(), it.before());
        }
    }

    /** Steps can be undone out of order, so this checks that the restored sheets do not conflict with later changes. */
    void checkSheets(List<UndoableEffect> undone) {
        Set<String> names = new HashSet<>();
        for (Fragment sheet : project.sheets()) {
            if (!names.add(sheet.name())) {
                throw new Refusal("there is another sheet named \"" + sheet.name() + "\" now");
            }
        }
        for (UndoableEffect effect : undone) {
            if (effect instanceof UndoableEffect.Sheet sheet) {
                SheetDependencyOrder.requireNoCycle(project, sheet.id());
            } else if (effect instanceof UndoableEffect.Entries list && !isWhollyFrozenOrNot(list.sheet())) {
                throw new Refusal(FragmentDescriber.of(project.get(new FragmentId(list.sheet())))
                        + " has been frozen or thawed since");
            }
        }
    }

    /** Whether the entries agree with the sheet's frozen state. Drops matches added while it was thawed. */
    private boolean isWhollyFrozenOrNot(long id) {
        boolean frozen = project.stateOf(new FragmentId(id)).orElseThrow().frozen();
        Predicate<StoredSheetEntry> fits = entry -> entry.edition() == null
                ? !frozen || !SheetChangeApplier.hasEditions(project.get(new FragmentId(entry.fragment())))
                : frozen;
        SheetEntryWriter entries = SheetEntryWriter.derived(changeLog, id);
        entries.removeIf(entry -> !entry.holds() && !fits.test(entry));
        return entries.all().stream().allMatch(fits);
    }

    /** If a destroyed fragment's neighbours have changed, reinserts its text instead of its exact bytes. */
    private void putBack(UndoableEffect.Bytes effect) {
        try {
            putBytesBack(effect);
        } catch (ChangedOnDiskException changed) {
            throw changed;
        } catch (Refusal refusal) {
            if (effect.oldRanges().isEmpty() || !onlyRemoved(effect)) {
                throw refusal;
            }
            var id = new FragmentId(effect.oldRanges().get(0).id());
            RemovedFragmentRow gone =
                    project.view().get(ProjectTables.DEPARTED, id.value()).orElseThrow(() -> refusal);
            new FragmentRestorer(files, code, project)
                    .restore(id, gone, project.get(id).text());
        }
    }

    private static boolean onlyRemoved(UndoableEffect.Bytes effect) {
        return effect.written().isEmpty()
                && ISO_8859_1.decode(effect.after().duplicate()).toString().isBlank();
    }

    private void putBytesBack(UndoableEffect.Bytes effect) {
        for (UndoableEffect.FragmentRange oldRange : effect.oldRanges()) {
            if (onlyRemoved(effect)
                    && project.code(new FragmentId(oldRange.id())).isPresent()) {
                throw new Refusal(nameOf(oldRange.id()) + " is back already");
            }
        }
        effect.written().forEach(written -> unchanged(written.first(), new Edition(written.second())));
        CodeFragment anchor = present(effect.anchor());
        DecodedFile file = anchor.file().content();
        int[] offsets = file.byteOffsets();
        long start =
                offsets[effect.fromEnd() ? anchor.node().end() : anchor.node().start()] + effect.offset();
        long end = start;
        for (ByteBuffer expected : List.of(effect.lead(), effect.after(), effect.tail())) {
            int length = expected.remaining();
            boolean inFile = end >= 0 && end + length <= file.bytes().length;
            require(inFile && ByteBuffer.wrap(file.bytes(), (int) end, length).equals(expected), effect.anchor());
            end += length;
        }
        int from = (int) start + effect.lead().remaining();
        files.putBack(anchor.file(), from, from + effect.after().remaining(), effect);
    }

    /** Reverts a change of entries. Entries added to the range since then stay, and removed ones stay removed. */
    private void putBack(UndoableEffect.Entries effect) {
        SheetEntryWriter entries = SheetEntryWriter.byHand(changeLog, effect.sheet());
        Map<Long, StoredSheetEntry> made = byFragment(effect.after());
        Map<Long, StoredSheetEntry> present = byFragment(entries.all());
        List<StoredSheetEntry> restored = new ArrayList<>();
        for (StoredSheetEntry old : effect.before()) {
            StoredSheetEntry now = present.get(old.fragment());
            boolean leftAlone = old.equals(made.get(old.fragment()));
            if (now != null) {
                restored.add(leftAlone ? now : old.withView(now.view()));
            } else if (!leftAlone
                    && project.find(new FragmentId(old.fragment())).isPresent()) {
                restored.add(old);
            }
        }
        Set<Long> concerned = new HashSet<>(made.keySet());
        effect.before().forEach(old -> concerned.add(old.fragment()));
        List<Long> order = List.copyOf(present.keySet());
        int first = IntStream.range(0, order.size())
                .filter(index -> concerned.contains(order.get(index)))
                .findFirst()
                .orElseGet(() -> order.contains(effect.previous())
                        ? order.indexOf(effect.previous()) + 1
                        : Math.min(effect.index(), order.size()));
        present.keySet().removeAll(concerned);
        List<StoredSheetEntry> wanted = new ArrayList<>(present.values());
        wanted.addAll(first, restored);
        entries.replaceAll(wanted);
        changeLog.sheetsToRerun().add(effect.sheet());
    }

    private static Map<Long, StoredSheetEntry> byFragment(List<StoredSheetEntry> entries) {
        Map<Long, StoredSheetEntry> map = new LinkedHashMap<>();
        entries.forEach(entry -> map.put(entry.fragment(), entry));
        return map;
    }

    private CodeFragment unchanged(long id, Edition edition) {
        CodeFragment fragment = present(id);
        require(fragment.edition().equals(edition), id);
        return fragment;
    }

    private CodeFragment present(long id) {
        CodeFragment fragment = project.code(new FragmentId(id))
                .orElseThrow(() -> new Refusal(nameOf(id) + " is no longer in this working tree"));
        files.open(fragment.file());
        return fragment;
    }

    private void require(boolean unchanged, long id) {
        if (!unchanged) {
            throw new Refusal(nameOf(id) + " has changed since");
        }
    }

    private String nameOf(long id) {
        return project.find(new FragmentId(id)).map(FragmentDescriber::of).orElse("the code beside it");
    }
}
