package sheets.core.storage.writer;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import sheets.core.change.Event;
import sheets.core.files.text.LineDiff;
import sheets.core.storage.tables.BackReferenceIndex;
import sheets.core.storage.tables.ProjectTables;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.tables.UndoableEffect;
import sheets.db.WriteBatch;

/** Reads and writes one sheet's entries in a batch. It keeps the references up to date, and lists no fragment twice. */
public final class SheetEntryWriter {
    private final TransactionChangeLog changeLog;
    private final WriteBatch batch;
    private final long sheet;
    private final boolean byHand;

    private SheetEntryWriter(TransactionChangeLog changeLog, long sheet, boolean byHand) {
        this.changeLog = changeLog;
        this.batch = changeLog.batch();
        this.sheet = sheet;
        this.byHand = byHand;
    }

    /** A writer for the user's own changes, which are recorded for undo. */
    public static SheetEntryWriter byHand(TransactionChangeLog changeLog, long sheet) {
        return new SheetEntryWriter(changeLog, sheet, true);
    }

    /** A writer for derived changes, such as query matches. They are not recorded, since undo derives them again. */
    public static SheetEntryWriter derived(TransactionChangeLog changeLog, long sheet) {
        return new SheetEntryWriter(changeLog, sheet, false);
    }

    public WriteBatch batch() {
        return batch;
    }

    public long sheet() {
        return sheet;
    }

    public boolean contains(long fragment) {
        return (BackReferenceIndex.of(batch, fragment, sheet) & BackReferenceIndex.LISTS) != 0;
    }

    public int size() {
        return ProjectTables.ENTRIES.size(batch, sheet);
    }

    public List<StoredSheetEntry> all() {
        return ProjectTables.ENTRIES.all(batch, sheet);
    }

    public int indexOf(long fragment) {
        return idsOf(all()).indexOf(fragment);
    }

    /** An index past either end means that end. */
    public void insert(int index, List<StoredSheetEntry> entries) {
        replace(Math.max(0, Math.min(index, size())), List.of(), entries);
    }

    /** Returns the entries that were taken out. */
    public List<StoredSheetEntry> remove(Set<Long> fragments) {
        return removeIf(entry -> fragments.contains(entry.fragment()));
    }

    public List<StoredSheetEntry> removeIf(Predicate<StoredSheetEntry> unwanted) {
        Map<Boolean, List<StoredSheetEntry>> byChoice = all().stream().collect(Collectors.partitioningBy(unwanted));
        replaceAll(byChoice.getOrDefault(false, List.of()));
        return byChoice.getOrDefault(true, List.of());
    }

    public void changeEach(UnaryOperator<StoredSheetEntry> change) {
        replaceAll(all().stream().map(change).toList());
    }

    /** Replaces all entries. Only the range between the first and the last difference is written. */
    public void replaceAll(List<StoredSheetEntry> wanted) {
        List<StoredSheetEntry> old = all();
        LineDiff.CommonEnds same = LineDiff.CommonEnds.of(old, wanted);
        int head = same.head();
        int tail = same.tail();
        replace(head, old.subList(head, old.size() - tail), wanted.subList(head, wanted.size() - tail));
    }

    private void replace(int index, List<StoredSheetEntry> old, List<StoredSheetEntry> entries) {
        if (old.isEmpty() && entries.isEmpty()) {
            return;
        }
        if (byHand) {
            List<StoredSheetEntry> before = ProjectTables.ENTRIES.range(batch, sheet, Math.max(0, index - 1), index);
            long previous = before.isEmpty() ? 0 : before.get(0).fragment();
            var effect = new UndoableEffect.Entries(sheet, index, previous, List.copyOf(old), List.copyOf(entries));
            changeLog.effects().add(effect);
            changeLog.noteUserDataChanged();
        }
        ProjectTables.ENTRIES.replace(batch, sheet, index, index + old.size(), entries);
        Map<Long, StoredSheetEntry> dropped = new LinkedHashMap<>();
        old.forEach(entry -> dropped.put(entry.fragment(), entry));
        List<Long> altered = new ArrayList<>();
        for (StoredSheetEntry entry : entries) {
            StoredSheetEntry was = dropped.remove(entry.fragment());
            if (!entry.equals(was)) {
                mention(entry.fragment(), BackReferenceIndex.waysOf(entry));
                if (was != null) {
                    altered.add(entry.fragment());
                }
            }
        }
        dropped.keySet().forEach(fragment -> mention(fragment, 0));
        changeLog.noteListChanged(sheet, idsOf(old), idsOf(entries));
        changeLog.contentsChanged(sheet, Event.How.REPLACED, altered);
    }

    private void mention(long fragment, long ways) {
        BackReferenceIndex.set(
                batch, fragment, sheet, BackReferenceIndex.LISTS | BackReferenceIndex.HOLDS_BY_ENTRY, ways);
        if (fragment > 0) {
            changeLog.touched().add(fragment);
        }
    }

    private static List<Long> idsOf(List<StoredSheetEntry> entries) {
        return entries.stream().map(StoredSheetEntry::fragment).toList();
    }
}
