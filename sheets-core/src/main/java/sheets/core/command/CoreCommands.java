package sheets.core.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Entry;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.text.English;

/** The commands that core itself offers, by the names under which they are registered. */
public final class CoreCommands {
    public static final String COMMIT = "commit";
    public static final String EDIT = "edit";
    public static final String ADD_AFTER = "add-after";
    public static final String ADD_INTO = "add-into";
    public static final String DESTROY = "destroy";
    public static final String NEW_SHEET = "new-sheet";
    public static final String DELETE_SHEET = "delete-sheet";
    public static final String RENAME_SHEET = "rename-sheet";
    public static final String ADD_TO_SHEET = "add-to-sheet";
    public static final String REMOVE_FROM_SHEET = "remove-from-sheet";
    public static final String ADD_NOTE = "add-note";
    public static final String MOVE_ENTRY = "move-entry";

    public static final String ADD_SEPARATOR = "add-separator";
    public static final String SET_QUERY = "set-query";
    public static final String MAKE_PLAIN = "make-plain";
    public static final String LEAVE_TO_QUERY = "leave-to-query";
    public static final String FREEZE = "freeze";
    public static final String THAW = "thaw";
    public static final String RESTORE_SHEET = "restore-sheet";
    public static final String RESTORE = "restore";
    public static final String REBIND = "rebind";
    public static final String SET_ATTRIBUTES = "set-attributes";
    public static final String SHARE_SHEET = "share-sheet";
    public static final String FIX_LINKS = "fix-links";
    public static final String UNDO = "undo-step";
    public static final String SKIP = "skip-step";
    public static final String REDO = "redo-step";

    private CoreCommands() {}

    public static List<Command> all() {
        return List.of(
                new Command(COMMIT, "Commit Drafts", CoreCommands::commit),
                onFragment(EDIT, "Edit", (id, it) -> new Change.Replace(id, it.text(), it.edition(), it.force())),
                onFragment(ADD_AFTER, "Add After", (id, it) -> new Change.AddAfter(id, it.text(), it.force())),
                onFragment(ADD_INTO, "Add Into", (id, it) -> new Change.AddInto(id, it.text(), it.force())),
                new Command(DESTROY, "Destroy", CoreCommands::destroy),
                new Command(NEW_SHEET, "New Sheet", (snapshot, it) -> ready("New Sheet: " + it.text(), newSheet(it))),
                onSheet(ADD_SEPARATOR, "Add Separator", (id, it) -> new Change.AddSeparator(id, it.index())),
                onSheet(SET_QUERY, "Set Query", (id, it) -> new Change.SetQuery(id, it.query())),
                onSheet(MAKE_PLAIN, "Turn into a Plain Sheet", (id, it) -> new Change.SetQuery(id, "")),
                onSheet(LEAVE_TO_QUERY, "Leave to the Query", (id, it) -> new Change.LeaveToQuery(id, it.fragments())),
                onSheet(FREEZE, "Freeze", (id, it) -> new Change.SetFrozen(id, true)),
                onSheet(THAW, "Thaw", (id, it) -> new Change.SetFrozen(id, false)),
                onSheet(RESTORE_SHEET, "Restore the Frozen Text", (id, it) -> new Change.RestoreSheet(id)),
                onFragment(RESTORE, "Restore", (id, it) -> new Change.Restore(id, editionIn(it))),
                onFragment(REBIND, "Rebind", (id, it) -> new Change.Rebind(id, successorIn(it))),
                new Command(SET_ATTRIBUTES, "Set Attributes", CoreCommands::setAttributes),
                new Command(UNDO, "Undo Step", (snapshot, it) -> ready("Undo", Change.Travel.UNDO)),
                new Command(SKIP, "Skip Undo Step", (snapshot, it) -> ready("Skip", Change.Travel.SKIP)),
                new Command(REDO, "Redo Step", (snapshot, it) -> ready("Redo", Change.Travel.REDO)),
                onSheet(DELETE_SHEET, "Delete Sheet", (id, it) -> new Change.DeleteSheet(id)),
                onSheet(RENAME_SHEET, "Rename Sheet", (id, it) -> new Change.Replace(id, it.text(), null, false)),
                onSheet(ADD_TO_SHEET, "Add to Sheet", (id, it) -> new Change.AddEntries(id, it.index(), chosen(it))),
                onSheet(REMOVE_FROM_SHEET, "Remove from Sheet", (id, it) -> new Change.RemoveEntries(id, chosen(it))),
                onSheet(ADD_NOTE, "Add Note", (id, it) -> new Change.AddNote(id, it.index(), it.text())),
                onSheet(
                        MOVE_ENTRY,
                        "Move Entry",
                        (id, it) -> new Change.MoveEntry(id, chosen(it).get(0), it.index())));
    }

    /** The entries of a frozen sheet that are pinned to an edition. */
    public static List<Entry> frozenEntries(Snapshot snapshot, FragmentId sheet) {
        if (snapshot.stateOf(sheet).filter(SheetState::frozen).isEmpty()) {
            throw new Refusal("\"" + snapshot.get(sheet).name() + "\" is not frozen, so it shows the present already.");
        }
        return snapshot.get(sheet).contents().all().stream()
                .filter(entry -> entry.edition() != null)
                .toList();
    }

    private static Change newSheet(Request request) {
        Map<String, String> attributes = new HashMap<>();
        request.attributes().forEach((key, value) -> attributes.put(key, value.text()));
        return new Change.NewSheet(request.text(), request.fragments(), request.query(), attributes);
    }

    private static Plan setAttributes(Snapshot snapshot, Request request) {
        List<Change> changes = new ArrayList<>();
        SortedMap<String, AttributeValue> values = new TreeMap<>(request.attributes());
        for (FragmentId id : chosen(request)) {
            values.forEach((key, value) -> changes.add(new Change.SetAttribute(id, key, value)));
        }
        String label = "Set " + String.join(", ", values.keySet()) + ": " + subject(snapshot, request.fragments());
        return new Plan.Ready(new Transaction(label, changes));
    }

    private static Edition editionIn(Request request) {
        Edition edition = request.edition();
        if (edition == null) {
            throw new Refusal("Choose an edition from the fragment's history first.");
        }
        return edition;
    }

    private static FragmentId successorIn(Request request) {
        if (request.fragments().size() != 2) {
            throw new Refusal("Choose the code that has left, and then its successor.");
        }
        return request.fragments().get(1);
    }

    private static FragmentId sheetIn(Request request) {
        FragmentId sheet = request.sheet();
        if (sheet == null) {
            throw new Refusal("Open one of your sheets first.");
        }
        return sheet;
    }

    private static Plan commit(Snapshot snapshot, Request request) {
        if (request.drafts().isEmpty()) {
            return new Plan.Refused("There is nothing to commit.");
        }
        List<Change> changes = new ArrayList<>();
        request.drafts().forEach(draft -> changes.add(new Change.CommitDraft(draft, request.force())));
        List<FragmentId> edited = request.drafts().stream().map(Draft::fragment).toList();
        return new Plan.Ready(new Transaction("Edit: " + subject(snapshot, edited), changes));
    }

    /** A member goes with its container, and cannot be destroyed again after it. */
    private static Plan destroy(Snapshot snapshot, Request request) {
        Set<FragmentId> chosen = new LinkedHashSet<>(chosen(request));
        List<Change> changes = new ArrayList<>();
        for (FragmentId id : chosen) {
            Optional<Fragment> owner = snapshot.get(id).owner();
            while (owner.isPresent() && !chosen.contains(owner.get().id())) {
                owner = owner.get().owner();
            }
            if (owner.isEmpty()) {
                changes.add(new Change.Destroy(id));
            }
        }
        return new Plan.Ready(new Transaction("Destroy: " + subject(snapshot, request.fragments()), changes));
    }

    private static Command onFragment(String name, String title, BiFunction<FragmentId, Request, Change> change) {
        return new Command(name, title, (snapshot, request) -> {
            FragmentId id = chosen(request).get(0);
            return ready(title + ": " + subject(snapshot, List.of(id)), change.apply(id, request));
        });
    }

    private static Command onSheet(String name, String title, BiFunction<FragmentId, Request, Change> change) {
        return new Command(name, title, (snapshot, request) -> {
            FragmentId sheet = sheetIn(request);
            return ready(title + ": " + snapshot.get(sheet).name(), change.apply(sheet, request));
        });
    }

    private static List<FragmentId> chosen(Request request) {
        if (request.fragments().isEmpty()) {
            throw new Refusal("Choose a fragment first.");
        }
        return request.fragments();
    }

    private static String subject(Snapshot snapshot, List<FragmentId> fragments) {
        if (fragments.size() != 1) {
            return English.count(fragments.size(), "fragment");
        }
        Fragment only = snapshot.get(fragments.get(0));
        boolean hasOnlyAnId = only.kind().belongsToASheet() || only.kind().is(Kind.SHEET);
        return hasOnlyAnId ? only.kind() + " " + only.view(View.TOC).text() : only.address();
    }

    private static Plan ready(String label, Change change) {
        return new Plan.Ready(Transaction.of(label, change));
    }
}
