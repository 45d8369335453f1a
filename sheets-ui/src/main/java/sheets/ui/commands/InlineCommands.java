package sheets.ui.commands;

import java.util.stream.Stream;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeType;
import sheets.core.model.FragmentId;
import sheets.ui.action.Need;
import sheets.ui.action.WindowCommands;
import sheets.ui.column.Cursor;
import sheets.ui.frame.Workspace;
import sheets.ui.look.Choice;
import sheets.ui.sheet.InlineLists;
import sheets.ui.text.Caption;
import sheets.ui.work.Backend;

/** The command that opens a list attribute, such as the callers, below its fragment. */
final class InlineCommands {
    private final Workspace workspace;

    InlineCommands(Workspace workspace) {
        this.workspace = workspace;
    }

    void install() {
        var code = new Need<>(
                () -> workspace
                        .selection()
                        .cursor()
                        .filter(cursor -> cursor.row().fragment().line() > 0
                                && !cursor.block().isFrozen()),
                "Put the caret in code of the working tree first.");
        workspace.host().actions().add(WindowCommands.TOGGLE_LIST, "Open or Close a List Inline…", code, this::toggle);
    }

    private void toggle(Cursor cursor) {
        InlineLists lists = workspace.tabs().current().orElseThrow().model().inlines();
        Caption owner = cursor.row().fragment().caption();
        FragmentId around = cursor.row().key().under();
        if (lists.isOpen(owner.id())) {
            lists.close(owner.id());
            return;
        }
        Backend backend = workspace.backend();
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
                                                        .map(list -> new Choice(
                                                                owner.icon(),
                                                                "close",
                                                                "Close the list that the caret is in",
                                                                () -> lists.close(list))),
                                                types.stream()
                                                        .map(type -> new Choice(
                                                                owner.icon(),
                                                                type.key(),
                                                                type.help(),
                                                                () -> workspace.openInline(owner, type.key()))))
                                        .filter(choice -> choice.text().contains(typed.strip()))
                                        .toList())));
    }
}
