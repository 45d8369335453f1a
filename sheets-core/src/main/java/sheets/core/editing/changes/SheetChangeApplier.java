package sheets.core.editing.changes;

import java.util.List;
import java.util.Set;
import sheets.core.change.Change;
import sheets.core.editing.sentinel.SheetDependencyOrder;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.View;
import sheets.core.query.Query;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.storage.tables.StoredSheet;
import sheets.core.storage.tables.StoredSheetEntry;
import sheets.core.storage.writer.SheetEntryWriter;
import sheets.core.storage.writer.TransactionChangeLog;
import sheets.core.storage.writer.UserDataWriter;

/** Makes, renames, deletes, constrains and freezes the user's sheets. {@link SheetEntryEditor} changes what is on them. */
record SheetChangeApplier(TransactionChangeLog changeLog) {
    private static final int LONGEST_NAME = 200;

    FragmentId create(ProjectSnapshot project, String name) {
        long id = changeLog.batch().newIds(1);
        put(id, StoredSheet.named(unusedName(project, name)));
        SheetEntryWriter.byHand(changeLog, project.root().id().value())
                .insert(Change.END, List.of(StoredSheetEntry.byHand(id, true, View.HEADER)));
        return new FragmentId(id);
    }

    void rename(ProjectSnapshot project, FragmentId id, String name) {
        StoredSheet sheet = usersSheet(project, id);
        if (!name.strip().equals(sheet.title())) {
            put(id.value(), sheet.withTitle(unusedName(project, name)));
        }
    }

    /** The sheet keeps its entries and notes, for undo. */
    void delete(ProjectSnapshot project, FragmentId id) {
        put(id.value(), usersSheet(project, id).withKept(false));
        SheetEntryWriter.byHand(changeLog, project.root().id().value()).remove(Set.of(id.value()));
    }

    /** Sets the query. Entries that were added by hand become pinned. With a blank query, every entry does. */
    void setQuery(ProjectSnapshot project, FragmentId id, String text) {
        StoredSheet sheet = unfrozen(project, id);
        if (text.isBlank()) {
            SheetEntryWriter.byHand(changeLog, id.value())
                    .changeEach(entry -> entry.withPinnedAndRequired(true, false));
            put(id.value(), sheet.with(StoredSheet.Constraint.NONE));
            return;
        }
        Query query = Query.parse(text, project.experts()).boundTo(project);
        List<Long> targets = query.targets().stream().map(FragmentId::value).toList();
        StoredSheet.Constraint old = sheet.constraint();
        put(
                id.value(),
                sheet.with(new StoredSheet.Constraint(query.text(), targets, old.excluded(), old.handOrdered())));
        SheetDependencyOrder.requireNoCycle(project, id.value());
    }

    void setFrozen(ProjectSnapshot project, FragmentId id, boolean frozen) {
        StoredSheet sheet = usersSheet(project, id);
        if (sheet.frozen() == frozen) {
            throw new Refusal("\"" + sheet.title() + "\" is " + (frozen ? "frozen already" : "not frozen")
                    + ". Nothing was changed.");
        }
        SheetEntryWriter.byHand(changeLog, id.value()).changeEach(entry -> {
            Fragment fragment = project.get(new FragmentId(entry.fragment()));
            return entry.at(
                    frozen && hasEditions(fragment) ? fragment.edition() : null,
                    !fragment.plane().isPresent());
        });
        put(id.value(), sheet.withFrozen(frozen));
    }

    /** A library's text is never stored, so even a frozen sheet shows the present one. */
    static boolean hasEditions(Fragment fragment) {
        return !fragment.id().isOfLibrary()
                && (fragment.lastFile().isPresent() || fragment.kind().belongsToASheet());
    }

    /** Returns the sheet, and refuses if it is frozen. */
    static StoredSheet unfrozen(ProjectSnapshot project, FragmentId id) {
        StoredSheet sheet = usersSheet(project, id);
        if (sheet.frozen()) {
            throw new Refusal("\"" + sheet.title() + "\" is frozen. Nothing was changed. Thaw it first.");
        }
        return sheet;
    }

    static StoredSheet usersSheet(ProjectSnapshot project, FragmentId id) {
        Fragment sheet = project.get(id);
        Refusal.ifOfLibrary(sheet);
        if (sheet.kind().is(Kind.FILE)) {
            throw new Refusal(sheet.address()
                    + " is a file, so git keeps its versions, and destroy deletes it. Nothing was changed.");
        }
        if (!sheet.kind().is(Kind.SHEET) || sheet.owner().isEmpty()) {
            throw new Refusal(FragmentDescriber.of(sheet) + " is not one of your sheets. Nothing was changed."
                    + " Choose a sheet that you made, or make one.");
        }
        return project.storedSheet(id.value()).orElseThrow();
    }

    private void put(long id, StoredSheet sheet) {
        new UserDataWriter(changeLog).putSheet(id, sheet);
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
