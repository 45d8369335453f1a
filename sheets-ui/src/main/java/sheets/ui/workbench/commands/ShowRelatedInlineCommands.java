package sheets.ui.workbench.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeType;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.editor.model.ExpandedInlineLists;
import sheets.ui.editor.view.SheetCaret;
import sheets.ui.look.PickListItem;
import sheets.ui.workbench.action.ActionRegistry;
import sheets.ui.workbench.action.WindowCommandIds;
import sheets.ui.workbench.frame.CommandTargetSelection;
import sheets.ui.workbench.frame.EditorTabManager;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PromptDialogs;

/** The command that opens a list attribute, such as the callers, below its fragment. */
public record ShowRelatedInlineCommands(
        AsyncProjectAccess backend,
        ActionRegistry actions,
        EditorTabManager tabs,
        CommandTargetSelection selection,
        FragmentNavigator navigator,
        PromptDialogs prompts) {
    public void install() {
        var code = selection.needsCaret(
                cursor -> cursor.fragment().line() > 0 && !cursor.entry().isFrozen(),
                "Put the caret in code of the working tree first.");
        actions.add(WindowCommandIds.TOGGLE_LIST, "Open or Close a List Inline…", code, this::toggle);
    }

    private void toggle(SheetCaret cursor) {
        ExpandedInlineLists lists = tabs.current().orElseThrow().model().inlines();
        FragmentDisplayName owner = cursor.fragment().caption();
        FragmentId around = cursor.row().key().under();
        if (lists.isOpen(owner.id())) {
            lists.close(owner.id());
            return;
        }

        backend.readAndOpen(snapshot -> listsOf(snapshot, owner.id()), types -> {
            List<PickListItem> choices = new ArrayList<>();
            if (around != null) {
                choices.add(new PickListItem(
                        owner.icon(), "close", "Close the list that the caret is in", () -> lists.close(around)));
            }
            types.forEach(type -> choices.add(new PickListItem(
                    owner.icon(), type.key(), type.help(), () -> navigator.openInline(owner, type.key()))));
            prompts.pickFrom("Open a list below " + owner.qualifiedName(), choices, PickListItem::text, it -> it);
        });
    }

    private List<AttributeType> listsOf(Snapshot snapshot, FragmentId owner) {
        Stream<AttributeType> computed = backend.experts().attributes().stream()
                .filter(type -> type.isSlow() && type.appliesTo().test(snapshot.get(owner)));
        Stream<AttributeType> usersOwn = snapshot.attributes(owner).stream()
                .filter(it -> it.type().isWritable() && it.value().isSet())
                .map(Attribute::type);
        return Stream.concat(computed, usersOwn)
                .filter(type -> type.shape() != AttributeType.Shape.SCALAR)
                .toList();
    }
}
