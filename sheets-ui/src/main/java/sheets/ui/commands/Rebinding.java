package sheets.ui.commands;

import java.util.List;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.FragmentId;
import sheets.ui.action.Actions;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.frame.Workspace;
import sheets.ui.sheet.Block;
import sheets.ui.text.Caption;
import sheets.ui.work.Backend;

/** The commands that point a sheet entry whose code has disappeared at the code that replaced it. */
final class Rebinding {
    private final Workspace workspace;

    Rebinding(Workspace workspace) {
        this.workspace = workspace;
    }

    void install() {
        Actions actions = workspace.host().actions();
        var absent = new Need<>(
                () -> workspace.selection().cursor().map(Cursor::block).filter(Block::isAbsent),
                "Put the caret in code that is not in the working tree.");
        actions.add(CoreCommands.REBIND, "Rebind to Its Successor", absent, this::offerSuccessors);
        actions.add(WindowCommands.REBIND_TO_CHOSEN, "Rebind to Other Code…", absent, block -> ask(block, List.of()));
    }

    private void offerSuccessors(Block block) {
        if (block.successors().size() == 1) {
            rebind(block, block.successors().get(0).id());
        } else {
            ask(block, block.successors());
        }
    }

    private void ask(Block block, List<Caption> offered) {
        String question =
                "Choose the code that replaces " + block.fragment().caption().qualifiedName();
        workspace.navigator().askWhich(question, offered, chosen -> rebind(block, chosen));
    }

    private void rebind(Block block, FragmentId successor) {
        Backend backend = workspace.backend();
        Caption absent = block.fragment().caption();
        backend.run(
                CoreCommands.REBIND,
                Request.on(List.of(absent.id(), successor)),
                commit -> backend.read(
                        snapshot -> Caption.of(snapshot.get(absent.id())),
                        now -> backend.notices()
                                .say(absent.qualifiedName() + " is now " + now.qualifiedName() + ", on every sheet.")));
    }
}
