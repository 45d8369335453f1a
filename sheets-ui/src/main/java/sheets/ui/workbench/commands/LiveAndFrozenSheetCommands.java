package sheets.ui.workbench.commands;

import static sheets.core.command.CoreCommands.ADD_TO_SHEET;
import static sheets.core.command.CoreCommands.FREEZE;
import static sheets.core.command.CoreCommands.LEAVE_TO_QUERY;
import static sheets.core.command.CoreCommands.MAKE_PLAIN;
import static sheets.core.command.CoreCommands.RESTORE;
import static sheets.core.command.CoreCommands.RESTORE_SHEET;
import static sheets.core.command.CoreCommands.SET_QUERY;
import static sheets.core.command.CoreCommands.THAW;
import static sheets.ui.workbench.action.WindowCommandIds.COMPARE_WITH_PRESENT;

import java.util.List;
import java.util.function.Consumer;
import sheets.core.command.Request;
import sheets.core.editing.history.EditionDiffs;
import sheets.core.model.FragmentId;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.OpenFragments;
import sheets.ui.editor.model.SheetModel;
import sheets.ui.editor.model.SheetQueryStatus;
import sheets.ui.editor.row.ReadOnlyEditors;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.LabeledAction;
import sheets.ui.workbench.frame.PromptDialogs;

/** The commands for live sheets and frozen sheets. */
public record LiveAndFrozenSheetCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        PromptDialogs prompts,
        OpenFragments texts,
        ReadOnlyEditors readers) {

    public void install() {
        addLive();
        addFrozen();
    }

    private void addLive() {
        CommandPrecondition<SheetModel> live =
                needsSheet().where(model -> model.listing().status().isLive(), "Open a live sheet first.");
        actions.add(SET_QUERY, "Edit the Sheet's Query", live, model -> tabs.focusSheetQuery());
        actions.add(MAKE_PLAIN, "Turn into a Plain Sheet", live, model -> {
            run(MAKE_PLAIN, model, "The sheet keeps these entries, and no longer follows a query.");
        });
        var overruled = live.where(
                LiveAndFrozenSheetCommands::overrulesItsQuery,
                "Open a live sheet that has exclusions or a manual order first.");
        actions.add(LEAVE_TO_QUERY, "Clear Exclusions and Manual Order", overruled, model -> {
            run(LEAVE_TO_QUERY, model, "The sheet shows every match again, in the query's order.");
        });
        var entry = selection.needsCaret(
                cursor -> live.holds() && cursor.entry().fragment().isLabelled(),
                "Put the caret in some code on a live sheet first.");
        actions.add("toggle-pin", "Pin or Unpin Entry", entry, this::togglePin);
    }

    private static boolean overrulesItsQuery(SheetModel model) {
        SheetQueryStatus status = model.listing().status();
        return status.isLive()
                && (status.state().handOrdered() || !status.state().excluded().isEmpty());
    }

    private void togglePin(SheetCaret cursor) {
        SheetModel model = selection.openSheet().orElseThrow();
        FragmentId entry = cursor.entry().fragment().id();
        String name = cursor.entry().fragment().qualifiedName();
        Request request = Request.on(entry).onSheet(model.userSheet().orElseThrow());
        if (model.listing().isPinned(entry)) {
            backend.run(LEAVE_TO_QUERY, request, "Unpinned " + name + ". It is here only while it matches.");
        } else {
            backend.run(ADD_TO_SHEET, request, "Pinned " + name + ". It stays whether or not it matches.");
        }
    }

    private void addFrozen() {
        var frozen = needsSheet().where(SheetModel::isFrozen, "Open a frozen sheet first.");
        var thawed = needsSheet().where(model -> !model.isFrozen(), "Open a sheet that is not frozen first.");
        actions.add(FREEZE, "Freeze", thawed, this::freeze);
        actions.add(THAW, "Thaw", frozen, model -> run(THAW, model, "The sheet shows the current code again."));
        actions.add(COMPARE_WITH_PRESENT, "Compare with the Present", frozen, this::showComparison);
        actions.add(RESTORE_SHEET, "Restore the Frozen Text…", frozen, this::askToRestore);
        var outdated = selection.needsCaret(
                cursor -> cursor.entry().editionToRestore().isPresent(),
                "Put the caret in absent code, or in a frozen entry that differs from the current code.");
        actions.add(RESTORE, "Restore Entry", outdated.map(SheetCaret::entry), entry -> {
            Request request = Request.on(entry.fragment().id())
                    .withEdition(entry.editionToRestore().orElseThrow());
            backend.run(RESTORE, request, "Restored " + entry.fragment().qualifiedName() + ".");
        });
    }

    private void showComparison(SheetModel model) {
        String title = "“" + model.listing().title() + "”, frozen text compared with the current code";
        var restore = new LabeledAction("Restore the Frozen Text", () -> restore(model));
        compare(model, diff -> prompts.report(title, readers.ofDiff(diff), List.of(restore)));
    }

    private void askToRestore(SheetModel model) {
        String question =
                "Write the frozen text of “" + model.listing().title() + "” over the current code? You can undo this.";
        compare(model, diff -> prompts.confirm(question, "Restore", () -> restore(model)));
    }

    private void freeze(SheetModel model) {
        boolean hasDrafts = texts.withDrafts().stream().anyMatch(text -> model.showsDraftOf(text.fragment()));
        String done =
                hasDrafts ? "Froze the saved text. Your drafts are kept, but not shown here." : "Froze the sheet.";
        run(FREEZE, model, done);
    }

    private void compare(SheetModel model, Consumer<String> whereItDiffers) {
        FragmentId id = model.userSheet().orElseThrow();
        backend.readAndOpen(snapshot -> EditionDiffs.withThePresent(snapshot, id), diff -> {
            if (diff.isEmpty()) {
                backend.say("Nothing on this sheet has changed since it was frozen.");
            } else {
                whereItDiffers.accept(diff);
            }
        });
    }

    private void restore(SheetModel model) {
        run(RESTORE_SHEET, model, "Restored the frozen text.");
    }

    private void run(String command, SheetModel model, String outcome) {
        backend.run(command, Request.on().onSheet(model.userSheet().orElseThrow()), outcome);
    }

    private CommandPrecondition<SheetModel> needsSheet() {
        return new CommandPrecondition<>(selection::openSheet, "Open one of your sheets first.");
    }
}
