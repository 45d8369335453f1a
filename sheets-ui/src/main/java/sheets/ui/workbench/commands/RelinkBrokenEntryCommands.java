package sheets.ui.workbench.commands;

import java.util.List;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.model.SheetEntryViewModel;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.FragmentNavigator;

/** The commands that point a sheet entry whose code has disappeared at the code that replaced it. */
public record RelinkBrokenEntryCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        CommandTargetSelection selection,
        FragmentNavigator navigator) {
    public void install() {
        var absent = new CommandPrecondition<>(
                () -> selection.cursor().map(SheetCaret::entry).filter(SheetEntryViewModel::isAbsent),
                "Put the caret in code that is not in the working tree.");
        actions.add(CoreCommands.REBIND, "Rebind to Its Successor", absent, this::offerSuccessors);
        actions.add("rebind-to-chosen", "Rebind to Other Code…", absent, entry -> ask(entry, List.of()));
    }

    private void offerSuccessors(SheetEntryViewModel entry) {
        if (entry.successors().size() == 1) {
            rebind(entry, entry.successors().get(0).id());
        } else {
            ask(entry, entry.successors());
        }
    }

    private void ask(SheetEntryViewModel entry, List<FragmentDisplayName> offered) {
        String question = "Choose the code that replaces " + entry.fragment().qualifiedName();
        navigator.askWhich(question, offered, chosen -> rebind(entry, chosen));
    }

    private void rebind(SheetEntryViewModel entry, FragmentId successor) {
        FragmentDisplayName absent = entry.fragment().caption();
        backend.run(CoreCommands.REBIND, Request.on(List.of(absent.id(), successor)), commit -> {
            backend.read(snapshot -> FragmentDisplayName.of(snapshot.get(absent.id())), now -> {
                backend.say(absent.qualifiedName() + " is now " + now.qualifiedName() + ", on every sheet.");
            });
        });
    }
}
