package sheets.ui.transfer;

import static sheets.core.text.English.count;

import java.util.List;
import java.util.Optional;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Entry;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.SheetView;
import sheets.ui.edit.Pen;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.Picked;
import sheets.ui.sheet.SheetModel;
import sheets.ui.sheet.Slot;
import sheets.ui.work.Backend;

/** The commands that move or remove whole fragments: entries on a sheet, and code in a file or class. */
final class Arranging {
    private record Chosen(SheetView view, Picked picked) {}

    private final Workspace workspace;
    private final Backend backend;
    private final Actions actions;
    private final Placing placing;

    Arranging(Workspace workspace, Placing placing) {
        this.workspace = workspace;
        this.placing = placing;
        backend = workspace.backend();
        actions = workspace.host().actions();
    }

    void install() {
        String otherwise =
                "Put the caret in some code of a file, or in an entry of one of your sheets that is not frozen.";
        var movable = new Need<>(() -> chosen(true), otherwise);
        actions.add(WindowCommands.MOVE_ENTRY_UP, "Move Up", movable, chosen -> move(chosen, -1));
        actions.add(WindowCommands.MOVE_ENTRY_DOWN, "Move Down", movable, chosen -> move(chosen, 1));
        actions.add(
                CoreCommands.REMOVE_FROM_SHEET,
                "Remove from Sheet",
                new Need<>(() -> chosen(false), otherwise),
                this::remove);
    }

    /** @param mayBeMember whether a caret inside a member of an entry chooses that member, and not the entry */
    private Optional<Chosen> chosen(boolean mayBeMember) {
        return Pen.at(workspace)
                .filter(pen -> !pen.view().model().listing().standing().isFrozen())
                .flatMap(pen -> {
                    SheetView view = pen.view();
                    boolean meansMember = view.picked().isPresent()
                            || view.model().readsLikeAFile()
                            || (mayBeMember && pen.cursor().row().nested() == null);
                    return view.pickedOrCaret()
                            .map(picked -> meansMember
                                    ? picked
                                    : new Picked(picked.listing(), picked.first(), picked.last(), List.of()))
                            .filter(picked -> picked.isOfMembers()
                                    || view.model()
                                            .sheetOf(picked.slots().get(0))
                                            .isPresent())
                            .map(picked -> new Chosen(view, picked));
                });
    }

    private void move(Chosen chosen, int direction) {
        if (chosen.picked().isOfMembers()) {
            placing.shift(chosen.picked().fragments(), direction, chosen.view());
            return;
        }
        FragmentId sheet =
                chosen.view().model().sheetOf(chosen.picked().slots().get(0)).orElseThrow();
        List<FragmentId> ids = chosen.picked().fragments();
        backend.apply(
                snapshot -> {
                    List<FragmentId> order = snapshot.get(sheet).contents().all().stream()
                            .map(Entry::fragment)
                            .toList();
                    int first = order.indexOf(ids.get(0));
                    int neighbour = direction < 0 ? first - 1 : first + ids.size();
                    if (first < 0 || neighbour < 0 || neighbour >= order.size()) {
                        throw new Refusal(
                                Refusal.Reason.NOTHING_TO_DO,
                                "That is at the " + (direction < 0 ? "start" : "end") + " of the sheet already.");
                    }
                    return Transaction.of(
                            "Move Entry: " + snapshot.get(sheet).name(),
                            new Change.MoveEntry(sheet, order.get(neighbour), neighbour - direction * ids.size()));
                },
                commit -> chosen.view().revealCaret());
    }

    private void remove(Chosen chosen) {
        SheetModel model = chosen.view().model();
        List<Slot> slots = chosen.picked().slots();
        String destroy = "Edit › Destroy deletes it.";
        List<FragmentId> referring = slots.stream()
                .filter(slot -> !slot.entry().owned() && !model.listing().isLingering(slot.key()))
                .map(Slot::fragment)
                .toList();
        if (chosen.picked().isOfMembers()) {
            actions.fail("This code is part of its file or class, not a sheet entry. " + destroy);
        } else if (slots.stream().allMatch(slot -> slot.entry().owned())) {
            actions.fail("A note exists only on its sheet, so it cannot be removed. " + destroy);
        } else if (referring.isEmpty()) {
            slots.forEach(slot -> model.letGo(slot.key()));
        } else {
            String name = slots.size() > 1
                    ? count(referring.size(), "fragment")
                    : model.blockAt(chosen.picked().first())
                            .map(block -> block.fragment().caption().qualifiedName())
                            .orElse("it");
            backend.run(
                    CoreCommands.REMOVE_FROM_SHEET,
                    Request.on(referring).onSheet(model.sheetOf(slots.get(0)).orElseThrow()),
                    commit -> backend.notices()
                            .say(
                                    model.listing()
                                                    .standing()
                                                    .state()
                                                    .excluded()
                                                    .containsAll(referring)
                                            ? "Excluded " + name + ": it stays off this sheet although it matches."
                                            : "Removed " + name + " from this sheet. "
                                                    + (slots.stream()
                                                                    .anyMatch(slot -> slot.entry()
                                                                            .owned())
                                                            ? "The notes were kept."
                                                            : "Its code is untouched.")));
        }
    }
}
