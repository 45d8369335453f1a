package sheets.core.editing.changes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.document.diagram.DiagramTextCodec;
import sheets.core.editing.sentinel.SentinelRunner;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.View;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.StoredNote;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.storage.writer.UserDataWriter;
import sheets.core.text.LineIndex;

/** Changes the entries of one of the user's sheets. On a live sheet, adding pins and removing excludes. */
final class SheetEntryEditor {
    private final TransactionChangeLog changeLog;
    private final ProjectSnapshot project;
    private final FragmentId id;
    private final StoredSheet sheet;
    private final SheetEntryWriter entries;

    SheetEntryEditor(TransactionChangeLog changeLog, ProjectSnapshot project, FragmentId id) {
        this.changeLog = changeLog;
        this.project = project;
        this.id = id;
        sheet = SheetChangeApplier.unfrozen(project, id);
        entries = SheetEntryWriter.byHand(changeLog, id.value());
    }

    /** A view affects only the display, so it may change on a frozen sheet, and is not an undo step. */
    static void setView(TransactionChangeLog changeLog, ProjectSnapshot project, Change.SetView change) {
        SheetChangeApplier.usersSheet(project, change.sheet());
        Set<Long> chosen = idsOf(change.fragments());
        SheetEntryWriter.derived(changeLog, change.sheet().value())
                .changeEach(entry -> chosen.contains(entry.fragment()) ? entry.withView(change.view()) : entry);
        changeLog.noteUserDataChanged();
    }

    /** When an edit splits a fragment, adds the new fragments beside it on every hand-made sheet that lists it. */
    static void addBeside(
            TransactionChangeLog changeLog,
            ProjectSnapshot project,
            FragmentId successor,
            List<FragmentId> replacements) {
        for (FragmentId sheet : project.sheetsShowing(successor)) {
            changeLog.contentsChanged(sheet.value(), Event.How.REPLACED, List.of(successor.value()));
            SheetState state = project.stateOf(sheet).orElseThrow();
            if (!state.isLive() && !state.frozen() && replacements.stream().anyMatch(id -> !id.equals(successor))) {
                new SheetEntryEditor(changeLog, project, sheet).surround(successor, replacements);
            }
        }
    }

    static void pinAddedBeside(TransactionChangeLog changeLog, ProjectSnapshot project, Change.PinAddedBeside change) {
        FragmentId edited = change.edited();
        Optional<SheetState> live = project.stateOf(change.sheet())
                .filter(state -> state.isLive() && !state.frozen())
                .filter(any -> project.get(change.sheet()).plane() == Plane.IN_THE_PROGRAM);
        for (Event event : List.copyOf(changeLog.events())) {
            if (live.isPresent()
                    && event instanceof Event.Replaced edit
                    && edit.fragment().equals(edited)) {
                List<FragmentId> kept = edit.replacements().stream()
                        .filter(id -> id.equals(edited)
                                || !SentinelRunner.surelyFinds(live.get().query(), project, id))
                        .toList();
                new SheetEntryEditor(changeLog, project, change.sheet()).pinAround(edited, kept);
            }
        }
    }

    /** The edited fragment may no longer be an entry: it may have stopped matching, and be shown only for the caret. */
    private void pinAround(FragmentId edited, List<FragmentId> replacements) {
        List<FragmentId> added =
                replacements.stream().filter(id -> !id.equals(edited)).toList();
        if (added.isEmpty()) {
            return;
        }
        if (entries.contains(edited.value())) {
            surround(edited, replacements);
        } else {
            add(Change.END, added);
        }
    }

    /** If the successor is not among the replacements, it became a fragment with an older id, which replaces it. */
    private void surround(FragmentId successor, List<FragmentId> replacements) {
        int position = replacements.indexOf(successor);
        int index = entries.indexOf(successor.value());
        entries.insert(index + 1, unlisted(replacements.subList(position + 1, replacements.size())));
        if (position < 0) {
            entries.remove(Set.of(successor.value()));
        } else {
            entries.insert(index, unlisted(replacements.subList(0, position)));
        }
    }

    void add(int index, List<FragmentId> given) {
        List<FragmentId> fragments =
                given.stream().filter(fragment -> fragment.value() > 0).toList();
        fragments.forEach(project::get);
        Set<Long> chosen = idsOf(fragments);
        if (sheet.isLive()) {
            entries.changeEach(entry ->
                    chosen.contains(entry.fragment()) ? entry.withPinnedAndRequired(true, entry.required()) : entry);
            constrain(rule -> rule.readmitting(chosen));
        }
        insert(index, unlisted(fragments));
    }

    FragmentId addNote(int index, String text) {
        if (DiagramTextCodec.isDiagram(text)) {
            DiagramTextCodec.parse(text);
        }
        long note = changeLog.batch().newIds(1);
        new UserDataWriter(changeLog)
                .putNote(note, new StoredNote(LineIndex.withoutBlankEnds(LineIndex.withLf(text)), id.value()));
        insert(index, List.of(StoredSheetEntry.byHand(note, true, View.FULL)));
        return new FragmentId(note);
    }

    FragmentId addSeparator(int index) {
        long free = -1;
        while (entries.contains(free)) {
            free--;
        }
        insert(index, List.of(StoredSheetEntry.byHand(free, false, View.FULL)));
        return new FragmentId(free);
    }

    void destroyNote(Fragment note) {
        entries.remove(Set.of(note.id().value()));
        new UserDataWriter(changeLog).putNote(note.id().value(), new StoredNote(note.text(), 0));
    }

    void remove(List<FragmentId> fragments) {
        fragments.forEach(this::requireListed);
        Set<Long> excluded = new HashSet<>(sheet.constraint().excluded());
        for (StoredSheetEntry entry : entries.remove(idsOf(fragments))) {
            if (entry.owned()) {
                throw new Refusal("The " + FragmentDescriber.of(project.get(new FragmentId(entry.fragment())))
                        + " lives on this sheet, so removing it would delete it. Nothing was changed. Use destroy.");
            }
            if (entry.required()) {
                excluded.add(entry.fragment());
            }
        }
        constrain(rule -> rule.excluding(excluded));
    }

    void move(FragmentId fragment, int index) {
        requireListed(fragment);
        List<StoredSheetEntry> order = new ArrayList<>(entries.all());
        StoredSheetEntry moved = order.remove(entries.indexOf(fragment.value()));
        order.add(Math.max(0, Math.min(index, order.size())), moved);
        entries.replaceAll(order);
        constrain(rule -> rule.orderedByHand(true));
    }

    /** Lets the query decide on these fragments again. With no fragments, it resets the order and all exclusions. */
    void release(List<FragmentId> fragments) {
        if (!sheet.isLive()) {
            throw new Refusal("\"" + sheet.title() + "\" has no query to leave its entries to. Nothing was changed.");
        }
        Set<Long> chosen = idsOf(fragments);
        entries.changeEach(entry -> chosen.contains(entry.fragment()) && !entry.owned() && entry.fragment() > 0
                ? entry.withPinnedAndRequired(false, entry.required())
                : entry);
        constrain(rule -> chosen.isEmpty() ? rule.excluding(List.of()).orderedByHand(false) : rule.readmitting(chosen));
    }

    /** Inserting anywhere but at the end of a live sheet makes it ordered by hand. */
    private void insert(int index, List<StoredSheetEntry> added) {
        if (!added.isEmpty() && index < entries.size()) {
            constrain(rule -> rule.orderedByHand(true));
        }
        entries.insert(index, added);
    }

    private void constrain(UnaryOperator<StoredSheet.Constraint> change) {
        if (sheet.isLive()) {
            StoredSheet present = SheetChangeApplier.usersSheet(project, id);
            new UserDataWriter(changeLog).putSheet(id.value(), present.with(change.apply(present.constraint())));
        }
    }

    private List<StoredSheetEntry> unlisted(List<FragmentId> fragments) {
        return idsOf(fragments).stream()
                .filter(fragment -> !entries.contains(fragment))
                .map(fragment -> StoredSheetEntry.byHand(fragment, false, View.FULL))
                .toList();
    }

    private void requireListed(FragmentId fragment) {
        if (!entries.contains(fragment.value())) {
            throw new Refusal(FragmentDescriber.of(project.get(fragment)) + " is not on the sheet \"" + sheet.title()
                    + "\". Nothing was changed.");
        }
    }

    private static Set<Long> idsOf(List<FragmentId> fragments) {
        return fragments.stream().map(FragmentId::value).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
