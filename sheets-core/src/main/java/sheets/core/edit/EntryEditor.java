package sheets.core.edit;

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
import sheets.core.diagram.DiagramText;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.View;
import sheets.core.program.EntryList;
import sheets.core.program.Ledger;
import sheets.core.program.UserData;
import sheets.core.sentinel.Sentinels;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.StoredEntry;
import sheets.core.store.StoredNote;
import sheets.core.store.StoredSheet;
import sheets.core.text.Lines;

/** Changes the entries of one of the user's sheets. On a live sheet, adding pins and removing excludes. */
final class EntryEditor {
    private final Ledger ledger;
    private final ProjectSnapshot project;
    private final FragmentId id;
    private final StoredSheet sheet;
    private final EntryList entries;

    EntryEditor(Ledger ledger, ProjectSnapshot project, FragmentId id) {
        this.ledger = ledger;
        this.project = project;
        this.id = id;
        sheet = SheetEditor.unfrozen(project, id);
        entries = EntryList.byHand(ledger, id.value());
    }

    /** A view affects only the display, so it may change on a frozen sheet, and is not an undo step. */
    static void setView(Ledger ledger, ProjectSnapshot project, Change.SetView change) {
        SheetEditor.usersSheet(project, change.sheet());
        Set<Long> chosen = idsOf(change.fragments());
        EntryList.derived(ledger, change.sheet().value())
                .changeEach(entry -> chosen.contains(entry.fragment()) ? entry.withView(change.view()) : entry);
        ledger.noteUserDataChanged();
    }

    /** When an edit splits a fragment, adds the new fragments beside it on every hand-made sheet that lists it. */
    static void addBeside(Ledger ledger, ProjectSnapshot project, FragmentId successor, List<FragmentId> replacements) {
        for (FragmentId sheet : project.sheetsShowing(successor)) {
            ledger.contentsChanged(sheet.value(), Event.How.REPLACED, List.of(successor.value()));
            SheetState state = project.stateOf(sheet).orElseThrow();
            if (!state.isLive() && !state.frozen() && replacements.stream().anyMatch(id -> !id.equals(successor))) {
                new EntryEditor(ledger, project, sheet).surround(successor, replacements);
            }
        }
    }

    static void pinAddedBeside(Ledger ledger, ProjectSnapshot project, Change.PinAddedBeside change) {
        FragmentId edited = change.edited();
        Optional<SheetState> live = project.stateOf(change.sheet())
                .filter(state -> state.isLive() && !state.frozen())
                .filter(any -> project.get(change.sheet()).plane() == Plane.IN_THE_PROGRAM);
        for (Event event : List.copyOf(ledger.events())) {
            if (live.isPresent()
                    && event instanceof Event.Replaced edit
                    && edit.fragment().equals(edited)) {
                List<FragmentId> kept = edit.replacements().stream()
                        .filter(id -> id.equals(edited)
                                || !Sentinels.surelyFinds(live.get().query(), project, id))
                        .toList();
                new EntryEditor(ledger, project, change.sheet()).pinAround(edited, kept);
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
            entries.become(entries.all().stream()
                    .filter(entry -> entry.fragment() != successor.value())
                    .toList());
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
            entries.changeEach(
                    entry -> chosen.contains(entry.fragment()) ? entry.withStanding(true, entry.required()) : entry);
            constrain(rule -> rule.excluding(rule.excluded().stream()
                    .filter(other -> !chosen.contains(other))
                    .toList()));
        }
        insert(index, unlisted(fragments));
    }

    FragmentId addNote(int index, String text) {
        if (DiagramText.isDiagram(text)) {
            DiagramText.parse(text);
        }
        long note = ledger.batch().newIds(1);
        new UserData(ledger).putNote(note, new StoredNote(Lines.withoutBlankEnds(Lines.withLf(text)), id.value()));
        insert(index, List.of(StoredEntry.byHand(note, true, View.FULL)));
        return new FragmentId(note);
    }

    FragmentId addSeparator(int index) {
        long free = -1;
        while (entries.contains(free)) {
            free--;
        }
        insert(index, List.of(StoredEntry.byHand(free, false, View.FULL)));
        return new FragmentId(free);
    }

    void destroyNote(Fragment note) {
        entries.remove(Set.of(note.id().value()));
        new UserData(ledger).putNote(note.id().value(), new StoredNote(note.text(), 0));
    }

    void remove(List<FragmentId> fragments) {
        fragments.forEach(this::requireListed);
        Set<Long> excluded = new HashSet<>(sheet.constraint().excluded());
        for (StoredEntry entry : entries.remove(idsOf(fragments))) {
            if (entry.owned()) {
                throw new Refusal("The " + Describe.of(project.get(new FragmentId(entry.fragment())))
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
        List<StoredEntry> order = new ArrayList<>(entries.all());
        StoredEntry moved = order.remove(entries.indexOf(fragment.value()));
        order.add(Math.max(0, Math.min(index, order.size())), moved);
        entries.become(order);
        constrain(rule -> rule.orderedByHand(true));
    }

    /** Lets the query decide on these fragments again. With no fragments, it resets the order and all exclusions. */
    void release(List<FragmentId> fragments) {
        if (!sheet.isLive()) {
            throw new Refusal("\"" + sheet.title() + "\" has no query to leave its entries to. Nothing was changed.");
        }
        Set<Long> chosen = idsOf(fragments);
        entries.changeEach(entry -> chosen.contains(entry.fragment()) && !entry.owned() && entry.fragment() > 0
                ? entry.withStanding(false, entry.required())
                : entry);
        constrain(rule -> chosen.isEmpty()
                ? rule.excluding(List.of()).orderedByHand(false)
                : rule.excluding(rule.excluded().stream()
                        .filter(other -> !chosen.contains(other))
                        .toList()));
    }

    /** Inserting anywhere but at the end of a live sheet makes it ordered by hand. */
    private void insert(int index, List<StoredEntry> added) {
        if (!added.isEmpty() && index < entries.size()) {
            constrain(rule -> rule.orderedByHand(true));
        }
        entries.insert(index, added);
    }

    private void constrain(UnaryOperator<StoredSheet.Constraint> change) {
        if (sheet.isLive()) {
            StoredSheet present = SheetEditor.usersSheet(project, id);
            new UserData(ledger).putSheet(id.value(), present.with(change.apply(present.constraint())));
        }
    }

    private List<StoredEntry> unlisted(List<FragmentId> fragments) {
        return idsOf(fragments).stream()
                .filter(fragment -> !entries.contains(fragment))
                .map(fragment -> StoredEntry.byHand(fragment, false, View.FULL))
                .toList();
    }

    private void requireListed(FragmentId fragment) {
        if (!entries.contains(fragment.value())) {
            throw new Refusal(Describe.of(project.get(fragment)) + " is not on the sheet \"" + sheet.title()
                    + "\". Nothing was changed.");
        }
    }

    private static Set<Long> idsOf(List<FragmentId> fragments) {
        return fragments.stream().map(FragmentId::value).collect(Collectors.toCollection(LinkedHashSet::new));
    }
}
