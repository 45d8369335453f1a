package sheets.core.edit;

import java.util.List;
import java.util.Set;
import sheets.core.change.Change;
import sheets.core.change.Event;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.View;
import sheets.core.program.Editions;
import sheets.core.snapshot.ProjectSnapshot;
import sheets.core.store.Pair;
import sheets.core.store.StoredEntry;
import sheets.core.store.StoredNote;
import sheets.core.store.StoredSheet;
import sheets.core.store.Tables;
import sheets.core.text.Lines;
import sheets.db.Batch;

/** Makes, renames and deletes the user's sheets, and changes their entries and notes. */
final class SheetEditor {
    private static final int LONGEST_NAME = 200;

    private final Batch batch;
    private final long now;
    private final Set<Event> events;

    SheetEditor(Batch batch, long now, Set<Event> events) {
        this.batch = batch;
        this.now = now;
        this.events = events;
    }

    List<FragmentId> apply(ProjectSnapshot project, Change change) {
        if (change instanceof Change.NewSheet made) {
            return List.of(newSheet(project, made));
        } else if (change instanceof Change.AddNote note) {
            return List.of(addNote(entriesOf(project, note.sheet()), note));
        } else if (change instanceof Change.DeleteSheet deleted) {
            delete(project, deleted.sheet());
        } else if (change instanceof Change.AddEntries added) {
            refer(project, entriesOf(project, added.sheet()), added.index(), added.fragments());
        } else if (change instanceof Change.RemoveEntries removed) {
            remove(project, entriesOf(project, removed.sheet()), removed.fragments());
        } else if (change instanceof Change.MoveEntry moved) {
            EntryList entries = entriesOf(project, moved.sheet());
            requireListed(project, entries, moved.fragment());
            entries.insert(moved.index(), entries.remove(Set.of(moved.fragment())));
        } else if (change instanceof Change.SetView viewed) {
            entriesOf(project, viewed.sheet()).setView(Set.copyOf(viewed.fragments()), viewed.view());
        } else {
            throw new IllegalArgumentException("No editor for " + change);
        }
        return List.of();
    }

    /** Gives a note other text, or a sheet another title. */
    void rewrite(ProjectSnapshot project, Fragment target, String text) {
        long id = target.id().value();
        if (target.kind().is(Kind.SHEET)) {
            entriesOf(project, target.id());
            if (!text.strip().equals(target.name())) {
                batch.create(Tables.SHEET, id, new StoredSheet(unusedName(project, text), true));
            }
        } else {
            Editions.retire(batch, new Pair(id, target.edition().hash()), target.ownText(), List.of(), now, now);
            long owner = target.owner().orElseThrow().id().value();
            batch.create(Tables.NOTE, id, new StoredNote(Lines.withoutBlankEnds(text), owner));
        }
        events.add(new Event.Modified(target.id()));
    }

    void destroyNote(Fragment note) {
        new EntryList(batch, note.owner().orElseThrow().id(), events).remove(Set.of(note.id()));
        batch.create(Tables.NOTE, note.id().value(), new StoredNote(note.text(), 0));
        events.add(new Event.Descended(note.id()));
    }

    /** Puts the other results of an edit around its successor, on each of these sheets. */
    void addBeside(List<FragmentId> sheets, FragmentId successor, List<FragmentId> replacements) {
        int position = replacements.indexOf(successor);
        if (position < 0 || replacements.size() == 1) {
            return;
        }
        for (FragmentId sheet : sheets) {
            EntryList entries = new EntryList(batch, sheet, events);
            int index = entries.indexOf(successor);
            entries.insert(index + 1, referring(entries, replacements.subList(position + 1, replacements.size())));
            entries.insert(index, referring(entries, replacements.subList(0, position)));
        }
    }

    private FragmentId newSheet(ProjectSnapshot project, Change.NewSheet change) {
        long id = batch.create(Tables.SHEET, new StoredSheet(unusedName(project, change.name()), true))
                .id();
        FragmentId sheet = new FragmentId(id);
        events.add(new Event.Ascended(sheet));
        new EntryList(batch, project.root().id(), events)
                .insert(Change.END, List.of(new StoredEntry(id, true, View.HEADER)));
        refer(project, new EntryList(batch, sheet, events), 0, change.fragments());
        return sheet;
    }

    /** The sheet keeps its entries and notes, so that nothing the user wrote is lost. */
    private void delete(ProjectSnapshot project, FragmentId sheet) {
        entriesOf(project, sheet);
        batch.create(
                Tables.SHEET, sheet.value(), new StoredSheet(project.get(sheet).name(), false));
        new EntryList(batch, project.root().id(), events).remove(Set.of(sheet));
        events.add(new Event.Descended(sheet));
    }

    private FragmentId addNote(EntryList entries, Change.AddNote change) {
        String text = Lines.withoutBlankEnds(Lines.withLf(change.text()));
        long id = batch.create(Tables.NOTE, new StoredNote(text, change.sheet().value()))
                .id();
        batch.put(Tables.CHANGE_TIMES, id, now);
        entries.insert(change.index(), List.of(new StoredEntry(id, true, View.FULL)));
        events.add(new Event.Ascended(new FragmentId(id)));
        return new FragmentId(id);
    }

    private static void refer(ProjectSnapshot project, EntryList entries, int index, List<FragmentId> fragments) {
        fragments.forEach(project::get);
        entries.insert(index, referring(entries, fragments));
    }

    private static List<StoredEntry> referring(EntryList entries, List<FragmentId> fragments) {
        return fragments.stream()
                .distinct()
                .filter(fragment -> !entries.contains(fragment))
                .map(fragment -> new StoredEntry(fragment.value(), false, View.FULL))
                .toList();
    }

    private static void remove(ProjectSnapshot project, EntryList entries, List<FragmentId> fragments) {
        fragments.forEach(fragment -> requireListed(project, entries, fragment));
        for (StoredEntry entry : entries.remove(Set.copyOf(fragments))) {
            if (entry.owned()) {
                throw new Refusal("The " + Describe.of(project.get(new FragmentId(entry.fragment())))
                        + " lives on this sheet, so removing it would delete it. Nothing was changed. Use destroy.");
            }
        }
    }

    private static void requireListed(ProjectSnapshot project, EntryList entries, FragmentId fragment) {
        if (!entries.contains(fragment)) {
            throw new Refusal(Describe.of(project.get(fragment)) + " is not on the sheet "
                    + Describe.of(project.get(entries.sheet())) + ". Nothing was changed.");
        }
    }

    private EntryList entriesOf(ProjectSnapshot project, FragmentId id) {
        Fragment sheet = project.get(id);
        if (!sheet.kind().is(Kind.SHEET) || sheet.owner().isEmpty()) {
            throw new Refusal(Describe.of(sheet) + " is not one of your sheets. Nothing was changed."
                    + " Choose a sheet that you made, or make one.");
        }
        return new EntryList(batch, id, events);
    }

    private static String unusedName(ProjectSnapshot project, String wanted) {
        String name = wanted.strip();
        if (name.isEmpty() || name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new Refusal("A sheet's name is one line of 1 to " + LONGEST_NAME + " characters. Choose another.");
        }
        if (project.sheetNamed(name).isPresent()) {
            throw new Refusal("There is already a sheet named \"" + name + "\". Choose another name.");
        }
        return name;
    }
}
