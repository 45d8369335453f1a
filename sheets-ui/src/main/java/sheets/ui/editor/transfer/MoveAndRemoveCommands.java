package sheets.ui.editor.transfer;

import static sheets.core.text.EnglishPhrases.count;

import java.util.List;
import java.util.Optional;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.service.command.SheetEntryChangePlanner;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.model.FragmentSelection;
import sheets.ui.editor.model.SheetEntryAtPosition;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.typing.CaretTextEditor;
import sheets.ui.editor.view.SheetView;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands that move or remove whole fragments: entries on a sheet, and code in a file or class. */
public record MoveAndRemoveCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        FragmentInserter inserter) {
    private record Chosen(SheetView view, FragmentSelection picked) {
        Optional<FragmentId> sheet() {
            return view.model().sheetOf(picked.slots().get(0));
        }
    }

    public void install() {
        String otherwise =
                "Put the caret in some code of a file, or in an entry of one of your sheets that is not frozen.";
        var movable = new CommandPrecondition<>(() -> chosen(true), otherwise);
        actions.add(WindowCommandIds.MOVE_ENTRY_UP, "Move Up", movable, chosen -> move(chosen, -1));
        actions.add(WindowCommandIds.MOVE_ENTRY_DOWN, "Move Down", movable, chosen -> move(chosen, 1));
        var removable = new CommandPrecondition<>(() -> chosen(false), otherwise);
        actions.add(CoreCommands.REMOVE_FROM_SHEET, "Remove from Sheet", removable, this::remove);
        var entry = new CommandPrecondition<>(
                () -> chosen(false).filter(it -> !it.picked().isOfMembers()),
                "Put the caret in an entry of one of your sheets first.");
        actions.add(
                CoreCommands.MOVE_ENTRY,
                "Move to Position…",
                entry,
                chosen -> prompts.ask("The entry's new position, from 1", "1", number -> moveTo(chosen, number)));
    }

    private void moveTo(Chosen chosen, String number) {
        SheetEntryAtPosition slot = chosen.picked().slots().get(0);
        if (number.matches("[1-9][0-9]{0,8}")) {
            Request request = Request.on(slot.fragment())
                    .onSheet(chosen.sheet().orElseThrow())
                    .at(Integer.parseInt(number) - 1);
            backend.run(
                    CoreCommands.MOVE_ENTRY, request, commit -> chosen.view().revealCaret());
        } else {
            actions.fail("A position is a whole number from 1, not " + number + ".");
        }
    }

    /** @param mayBeMember whether a caret inside a member of an entry chooses that member, and not the entry */
    private Optional<Chosen> chosen(boolean mayBeMember) {
        return CaretTextEditor.at(selection)
                .filter(caret -> !caret.view().model().isFrozen())
                .flatMap(caret -> {
                    SheetView view = caret.view();
                    boolean meansMember = view.fragmentSelection().isPresent()
                            || view.model().isFileView()
                            || (mayBeMember && caret.cursor().row().nested() == null);
                    return view.selectionOrCaretFragment()
                            .map(picked -> meansMember
                                    ? picked
                                    : new FragmentSelection(picked.listing(), picked.first(), picked.last(), List.of()))
                            .map(picked -> new Chosen(view, picked))
                            .filter(it ->
                                    it.picked().isOfMembers() || it.sheet().isPresent());
                });
    }

    private void move(Chosen chosen, int direction) {
        if (chosen.picked().isOfMembers()) {
            inserter.shift(chosen.picked().fragments(), direction, chosen.view());
            return;
        }
        FragmentId sheet = chosen.sheet().orElseThrow();
        List<FragmentId> ids = chosen.picked().fragments();
        backend.apply(
                snapshot -> SheetEntryChangePlanner.shift(snapshot, sheet, ids, direction),
                commit -> chosen.view().revealCaret());
    }

    private void remove(Chosen chosen) {
        SheetModel model = chosen.view().model();
        List<SheetEntryAtPosition> slots = chosen.picked().slots();
        String destroy = "Edit › Destroy deletes it.";
        List<FragmentId> referring = slots.stream()
                .filter(slot -> !slot.entry().owned() && !model.listing().isLingering(slot.key()))
                .map(SheetEntryAtPosition::fragment)
                .toList();
        if (chosen.picked().isOfMembers()) {
            actions.fail("This code is part of its file or class, not a sheet entry. " + destroy);
        } else if (slots.stream().allMatch(slot -> slot.entry().owned())) {
            actions.fail("A note exists only on its sheet, so it cannot be removed. " + destroy);
        } else if (referring.isEmpty()) {
            slots.forEach(slot -> model.dropIfLingering(slot.key()));
        } else {
            String name = slots.size() > 1
                    ? count(referring.size(), "fragment")
                    : model.entryAt(chosen.picked().first())
                            .map(loaded -> loaded.fragment().qualifiedName())
                            .orElse("it");
            Request request = Request.on(referring).onSheet(chosen.sheet().orElseThrow());
            backend.run(CoreCommands.REMOVE_FROM_SHEET, request, commit -> {
                if (model.listing().status().state().excluded().containsAll(referring)) {
                    backend.say("Excluded " + name + ": it stays off this sheet although it matches.");
                } else {
                    boolean hasNotes =
                            slots.stream().anyMatch(slot -> slot.entry().owned());
                    String rest = hasNotes ? "The notes were kept." : "Its code is untouched.";
                    backend.say("Removed " + name + " from this sheet. " + rest);
                }
            });
        }
    }
}
