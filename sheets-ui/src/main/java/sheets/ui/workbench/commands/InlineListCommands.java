package sheets.ui.workbench.commands;

import java.util.stream.Stream;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeType;
import sheets.core.model.FragmentId;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentCaption;
import sheets.ui.editor.model.OpenInlineLists;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.CommandPrecondition;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.WindowContext;

/** The command that opens a list attribute, such as the callers, below its fragment. */
final class InlineListCommands {
    private final WindowContext workspace;

    InlineListCommands(WindowContext workspace) {
        this.workspace = workspace;
    }

    void install() {
        var code = new CommandPrecondition<>(
                () -> workspace
                        .selection()
                        .cursor()
                        .filter(cursor -> cursor.row().fragment().line() > 0
                                && !cursor.block().isFrozen()),
                "Put the caret in code of the working tree first.");
        workspace
                .host()
                .actions()
                .add(WindowCommandIds.TOGGLE_LIST, "Open or Close a List Inline…", code, this::toggle);
    }

    private void toggle(SheetCaret cursor) {
        OpenInlineLists lists = workspace.tabs().current().orElseThrow().model().inlines();
        FragmentCaption owner = cursor.row().fragment().caption();
        FragmentId around = cursor.row().key().under();
        if (lists.isOpen(owner.id())) {
            lists.close(owner.id());
            return;
        }
        AsyncProjectAccess backend = workspace.backend();
        backend.typeAhead().hold();
        backend.read(
                snapshot -> Stream.concat(
                                backend.experts().attributes().stream()
                                        .filter(type -> type.isSlow()
                                                && type.appliesTo().test(snapshot.get(owner.id()))),
                                snapshot.attributes(owner.id()).stream()
                                        .filter(it -> it.type().isWritable()
                                                && it.value().isSet())
                                        .map(Attribute::type))
                        .filter(type -> type.shape() != AttributeType.Shape.SCALAR)
                        .toList(),
                types -> workspace
                        .prompts()
                        .pick(
                                "Open a list below " + owner.qualifiedName(),
                                (typed, answer) -> answer.accept(Stream.concat(
                                                Stream.ofNullable(around)
                                                        .map(list -> new PickListItem(
                                                                owner.icon(),
                                                                "close",
                                                                "Close the list that the caret is in",
                                                                () -> lists.close(list))),
                                                types.stream()
                                                        .map(type -> new PickListItem(
                                                                owner.icon(),
                                                                type.key(),
                                                                type.help(),
                                                                () -> workspace.openInline(owner, type.key()))))
                                        .filter(choice -> choice.text().contains(typed.strip()))
                                        .toList())));
    }
}
