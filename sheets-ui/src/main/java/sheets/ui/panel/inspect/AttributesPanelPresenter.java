package sheets.ui.panel.inspect;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import sheets.core.command.CoreCommands;
import sheets.core.command.Request;
import sheets.core.model.Attribute;
import sheets.core.model.AttributeType;
import sheets.core.model.AttributeValue;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Snapshot;
import sheets.ui.background.AsyncProjectAccess;
import sheets.ui.editor.buffer.FragmentDisplayName;
import sheets.ui.workbench.frame.FragmentNavigator;
import sheets.ui.workbench.frame.PromptDialogs;
import sheets.ui.workbench.frame.PromptForm;

/** Lists a fragment's attributes, and changes those that can be written. */
public record AttributesPanelPresenter(AsyncProjectAccess backend, FragmentNavigator navigator, PromptDialogs prompts) {
    private static final int MOST_LISTED = 200;

    /**
     * Builds the rows for a fragment.
     *
     * @param slow the rows of slow attributes, which were computed separately
     */
    List<SidePanelRow> linesOf(Snapshot snapshot, Fragment fragment, List<SidePanelRow> slow) {
        FragmentDisplayName owner = FragmentDisplayName.of(fragment);
        List<SidePanelRow> lines = new ArrayList<>(List.of(SidePanelRow.heading(owner)));
        List<AttributeType> declared = backend.experts().attributes();
        Map<Boolean, List<Attribute>> byDeclared = snapshot.attributes(owner.id()).stream()
                .collect(Collectors.partitioningBy(it -> declared.stream()
                        .anyMatch(type -> type.key().equals(it.type().key()))));
        byDeclared.getOrDefault(true, List.of()).forEach(attribute -> add(snapshot, owner, attribute, lines));
        for (AttributeType type : declared) {
            if (type.isSlow()
                    && type.shape() != AttributeType.Shape.SCALAR
                    && type.appliesTo().test(fragment)) {
                lines.add(SidePanelRow.plain(type.key(), "Enter opens")
                        .withTooltip(type.help())
                        .withAction("Open Inline", () -> navigator.openInline(owner, type.key())));
            }
        }
        lines.addAll(slow);
        byDeclared.getOrDefault(false, List.of()).forEach(attribute -> add(snapshot, owner, attribute, lines));
        lines.add(SidePanelRow.faint("Add an attribute…")
                .withAction("Add a Text…", () -> askForNew(owner))
                .withAction("Add a List…", () -> askForNewList(owner)));
        return lines;
    }

    private void add(Snapshot snapshot, FragmentDisplayName owner, Attribute attribute, List<SidePanelRow> lines) {
        if (attribute.type().shape() == AttributeType.Shape.SCALAR) {
            lines.add(scalar(owner, attribute));
            return;
        }
        lines.add(head(owner, attribute));
        attribute.value().fragments().stream()
                .limit(MOST_LISTED)
                .flatMap(id -> snapshot.find(id).stream())
                .forEach(item -> lines.add(item(owner, attribute, FragmentDisplayName.of(item))));
    }

    void askForNew(FragmentDisplayName owner) {
        var form = new PromptForm();
        Supplier<String> key = form.required("Name of an attribute of " + owner.qualifiedName(), "");
        Supplier<String> text = form.required("Its text", "");
        prompts.fillIn(form, () -> set(owner, key.get(), AttributeValue.of(text.get())));
    }

    private void askForNewList(FragmentDisplayName owner) {
        prompts.ask("Name of a list attribute of " + owner.qualifiedName(), "", key -> askToAdd(owner, key));
    }

    private SidePanelRow scalar(FragmentDisplayName owner, Attribute attribute) {
        String key = attribute.type().key();
        String text = attribute.value().text();
        SidePanelRow line = SidePanelRow.plain(key, text.isEmpty() ? "not set" : text)
                .withTooltip(attribute.isInteresting() ? text : attribute.type().help());
        if (attribute.type().isWritable()) {
            Consumer<String> save = newer -> set(owner, key, AttributeValue.of(newer));
            line = line.withAction("Edit…", () -> prompts.ask(key + " of " + owner.qualifiedName(), text, save));
        }
        return withUnset(line, owner, attribute);
    }

    private SidePanelRow head(FragmentDisplayName owner, Attribute attribute) {
        String key = attribute.type().key();
        int size = attribute.value().fragments().size();
        SidePanelRow line = SidePanelRow.plain(key, size == 0 ? "none" : String.valueOf(size))
                .withTooltip(attribute.type().help());
        if (attribute.type().isWritable()) {
            line = line.withAction("Add Fragment…", () -> askToAdd(owner, key));
        }
        return withUnset(line, owner, attribute);
    }

    private SidePanelRow withUnset(SidePanelRow line, FragmentDisplayName owner, Attribute attribute) {
        return attribute.isInteresting()
                ? line.withDeleteAction(
                        "Unset", () -> set(owner, attribute.type().key(), AttributeValue.NONE))
                : line;
    }

    private SidePanelRow item(FragmentDisplayName owner, Attribute attribute, FragmentDisplayName item) {
        SidePanelRow line = SidePanelRow.nested(item)
                .withTooltip(item.file())
                .withAction("Open", () -> navigator.open(item.id(), 0));
        return attribute.type().isWritable()
                ? line.withDeleteAction(
                        "Remove", () -> changeList(owner, attribute.type().key(), list -> list.remove(item.id())))
                : line;
    }

    private void askToAdd(FragmentDisplayName owner, String key) {
        navigator.askWhich(
                "Add a fragment to " + key + " of " + owner.qualifiedName(),
                chosen -> changeList(owner, key, list -> list.add(chosen)));
    }

    /** Changes the list's current value, which may be newer than the one displayed. */
    private void changeList(FragmentDisplayName owner, String key, Consumer<List<FragmentId>> change) {
        backend.read(snapshot -> snapshot.userAttribute(owner.id(), key), present -> {
            if (!present.text().isEmpty()) {
                backend.notices().refuse(key + " already has a text value. Unset it, or choose another name.");
                return;
            }
            List<FragmentId> list = new ArrayList<>(present.fragments());
            change.accept(list);
            set(owner, key, AttributeValue.of(list));
        });
    }

    private void set(FragmentDisplayName owner, String key, AttributeValue value) {
        String done = (value.isSet() ? "Set " : "Unset ") + key + " of " + owner.qualifiedName() + ".";
        backend.run(CoreCommands.SET_ATTRIBUTES, Request.on(owner.id()).withAttributes(Map.of(key, value)), done);
    }
}
