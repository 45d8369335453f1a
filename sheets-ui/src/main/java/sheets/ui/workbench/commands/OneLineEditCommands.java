package sheets.ui.workbench.commands;

import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Kind;
import sheets.core.text.Indentation;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.model.CaretTarget;
import sheets.ui.editor.model.EntryPosition;
import sheets.ui.editor.typing.CaretEditor;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.frame.WindowContext;

/** Prompts for the core commands that take one line of text or a number. */
final class OneLineEditCommands {
    private final WindowContext workspace;

    OneLineEditCommands(WindowContext workspace) {
        this.workspace = workspace;
    }

    void install() {
        ActionRegistry actions = workspace.host().actions();
        var code = new CommandPrecondition<>(
                () -> workspace.selection().fragment().filter(it -> !it.file().isEmpty()), "Choose some code first.");
        actions.add(
                CoreCommands.ADD_AFTER,
                "Add a Line of Code After This…",
                code,
                it -> ask(CoreCommands.ADD_AFTER, "The code to add after ", it));
        actions.add(
                CoreCommands.ADD_INTO,
                "Add a Line of Code to This Class…",
                code.where(it -> it.kind().role() == Kind.Role.CONTAINER, "Choose a class first."),
                it -> ask(CoreCommands.ADD_INTO, "The code to add to ", it));
        actions.add(
                CoreCommands.EDIT,
                "Replace This Fragment with a Line…",
                code,
                it -> ask(CoreCommands.EDIT, "The code to put in place of ", it));
        var entry = new CommandPrecondition<>(
                () -> CaretEditor.at(workspace)
                        .filter(pen -> pen.view().model().userSheet().isPresent()),
                "Put the caret in an entry of one of your sheets first.");
        actions.add(
                CoreCommands.MOVE_ENTRY,
                "Move to Position…",
                entry,
                pen -> workspace.prompts().ask("The entry's new position, from 1", "1", number -> move(pen, number)));
    }

    private void ask(String command, String question, FragmentCaption fragment) {
        workspace
                .prompts()
                .ask(
                        question + fragment.qualifiedName(),
                        "",
                        text -> workspace
                                .backend()
                                .apply(
                                        snapshot -> {
                                            String indent = Indentation.of(
                                                    snapshot.get(fragment.id()).text());
                                            String step = command.equals(CoreCommands.ADD_INTO)
                                                    ? Indentation.stepOf(CaretTarget.fileOf(snapshot.get(fragment.id()))
                                                            .orElseThrow()
                                                            .text())
                                                    : "";
                                            return workspace
                                                    .backend()
                                                    .commands()
                                                    .plan(
                                                            command,
                                                            snapshot,
                                                            Request.on(fragment.id())
                                                                    .withText(indent + step + text))
                                                    .ready("")
                                                    .transaction();
                                        },
                                        commit -> workspace.backend().notices().say(commit.label() + ".")));
    }

    private void move(CaretEditor pen, String number) {
        EntryPosition slot = pen.view().model().listing().slotAt(pen.cursor().index());
        if (number.matches("[1-9][0-9]{0,8}")) {
            workspace
                    .backend()
                    .run(
                            CoreCommands.MOVE_ENTRY,
                            Request.on(slot.fragment())
                                    .onSheet(pen.view().model().sheetOf(slot).orElseThrow())
                                    .at(Integer.parseInt(number) - 1),
                            commit -> pen.view().revealCaret());
        } else {
            workspace.host().actions().fail("A position is a whole number from 1, not " + number + ".");
        }
    }
}
