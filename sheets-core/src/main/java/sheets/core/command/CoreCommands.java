package sheets.core.command;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.Draft;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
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

    private CoreCommands() {}

    public static List<Command> all() {
        return List.of(
                new Command(COMMIT, "Commit Drafts", CoreCommands::commit),
                onFragment(EDIT, "Edit", (id, it) -> new Change.Replace(id, it.text(), it.ifEdition(), it.force())),
                onFragment(ADD_AFTER, "Add After", (id, it) -> new Change.AddAfter(id, it.text(), it.force())),
                onFragment(ADD_INTO, "Add Into", (id, it) -> new Change.AddInto(id, it.text(), it.force())),
                new Command(DESTROY, "Destroy", CoreCommands::destroy),
                new Command(
                        NEW_SHEET,
                        "New Sheet",
                        (snapshot, it) ->
                                ready("New Sheet: " + it.text(), new Change.NewSheet(it.text(), it.fragments()))),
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
            FragmentId sheet = request.sheet();
            return sheet == null
                    ? new Plan.Refused("Open one of your sheets first.")
                    : ready(title + ": " + snapshot.get(sheet).name(), change.apply(sheet, request));
        });
    }

    private static List<FragmentId> chosen(Request request) {
        if (request.fragments().isEmpty()) {
            throw new Refusal("Choose a fragment first.");
        }
        return request.fragments();
    }

    private static String subject(Snapshot snapshot, List<FragmentId> fragments) {
        return fragments.size() == 1
                ? snapshot.get(fragments.get(0)).address()
                : English.count(fragments.size(), "fragment");
    }

    private static Plan ready(String label, Change change) {
        return new Plan.Ready(Transaction.of(label, change));
    }
}
