package sheets.ui.inspect;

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
import sheets.ui.frame.Form;
import sheets.ui.frame.Workspace;
import sheets.ui.text.Caption;

/** Lists a fragment's attributes, and changes those that can be written. */
final class AttributesPage {
    private static final int MOST_LISTED = 200;

    private final Workspace workspace;

    AttributesPage(Workspace workspace) {
        this.workspace = workspace;
    }

    /**
     * Builds the rows for a fragment.
     *
     * @param slow the rows of slow attributes, which were computed separately
     */
    List<Line> linesOf(Snapshot snapshot, Fragment fragment, List<Line> slow) {
        Caption owner = Caption.of(fragment);
        List<Line> lines = new ArrayList<>(List.of(Line.of(Line.Rank.HEADING, owner)));
        List<AttributeType> declared = workspace.backend().experts().attributes();
        Map<Boolean, List<Attribute>> byDeclared = snapshot.attributes(owner.id()).stream()
                .collect(Collectors.partitioningBy(it -> declared.stream()
                        .anyMatch(type -> type.key().equals(it.type().key()))));
        byDeclared.getOrDefault(true, List.of()).forEach(attribute -> add(snapshot, owner, attribute, lines));
        for (AttributeType type : declared) {
            if (type.isSlow()
                    && type.shape() != AttributeType.Shape.SCALAR
                    && type.appliesTo().test(fragment)) {
                lines.add(Line.of(Line.Rank.PLAIN, type.key(), "Enter opens")
                        .explained(type.help())
                        .offering("Open Inline", () -> workspace.openInline(owner, type.key())));
            }
        }
        lines.addAll(slow);
        byDeclared.getOrDefault(false, List.of()).forEach(attribute -> add(snapshot, owner, attribute, lines));
        lines.add(Line.of(Line.Rank.FAINT, "Add an attribute…", "")
                .offering("Add a Text…", () -> askForNew(owner))
                .offering("Add a List…", () -> askForNewList(owner)));
        return lines;
    }

    private void add(Snapshot snapshot, Caption owner, Attribute attribute, List<Line> lines) {
        if (attribute.type().shape() == AttributeType.Shape.SCALAR) {
            lines.add(scalar(owner, attribute));
            return;
        }
        lines.add(head(owner, attribute));
        attribute.value().fragments().stream()
                .limit(MOST_LISTED)
                .flatMap(id -> snapshot.find(id).stream())
                .forEach(item -> lines.add(item(owner, attribute, Caption.of(item))));
    }

    void askForNew(Caption owner) {
        var form = new Form();
        Supplier<String> key = form.required("Name of an attribute of " + owner.qualifiedName(), "");
        Supplier<String> text = form.required("Its text", "");
        workspace.prompts().fillIn(form, () -> set(owner, key.get(), AttributeValue.of(text.get())));
    }

    private void askForNewList(Caption owner) {
        workspace
                .prompts()
                .ask("Name of a list attribute of " + owner.qualifiedName(), "", key -> askToAdd(owner, key));
    }

    private Line scalar(Caption owner, Attribute attribute) {
        String key = attribute.type().key();
        String text = attribute.value().text();
        Line line = Line.of(Line.Rank.PLAIN, key, text.isEmpty() ? "not set" : text)
                .explained(attribute.isInteresting() ? text : attribute.type().help());
        if (attribute.type().isWritable()) {
            line = line.offering(
                    "Edit…",
                    () -> workspace
                            .prompts()
                            .ask(
                                    key + " of " + owner.qualifiedName(),
                                    text,
                                    newer -> set(owner, key, AttributeValue.of(newer))));
        }
        return withUnset(line, owner, attribute);
    }

    private Line head(Caption owner, Attribute attribute) {
        String key = attribute.type().key();
        int size = attribute.value().fragments().size();
        Line line = Line.of(Line.Rank.PLAIN, key, size == 0 ? "none" : String.valueOf(size))
                .explained(attribute.type().help());
        if (attribute.type().isWritable()) {
            line = line.offering("Add Fragment…", () -> askToAdd(owner, key));
        }
        return withUnset(line, owner, attribute);
    }

    private Line withUnset(Line line, Caption owner, Attribute attribute) {
        return attribute.isInteresting()
                ? line.removedBy("Unset", () -> set(owner, attribute.type().key(), AttributeValue.NONE))
                : line;
    }

    private Line item(Caption owner, Attribute attribute, Caption item) {
        Line line = Line.of(Line.Rank.NESTED, item)
                .explained(item.file())
                .offering("Open", () -> workspace.navigator().open(item.id(), 0));
        return attribute.type().isWritable()
                ? line.removedBy(
                        "Remove", () -> changeList(owner, attribute.type().key(), list -> list.remove(item.id())))
                : line;
    }

    private void askToAdd(Caption owner, String key) {
        workspace
                .navigator()
                .askWhich(
                        "Add a fragment to " + key + " of " + owner.qualifiedName(),
                        chosen -> changeList(owner, key, list -> list.add(chosen)));
    }

    /** Changes the list's current value, which may be newer than the one displayed. */
    private void changeList(Caption owner, String key, Consumer<List<FragmentId>> change) {
        workspace.backend().typeAhead().hold();
        workspace.backend().read(snapshot -> snapshot.userAttribute(owner.id(), key), present -> {
            if (!present.text().isEmpty()) {
                workspace
                        .backend()
                        .notices()
                        .refuse(key + " already has a text value. Unset it, or choose another name.");
                return;
            }
            List<FragmentId> list = new ArrayList<>(present.fragments());
            change.accept(list);
            set(owner, key, AttributeValue.of(list));
        });
    }

    private void set(Caption owner, String key, AttributeValue value) {
        workspace
                .backend()
                .run(
                        CoreCommands.SET_ATTRIBUTES,
                        Request.on(owner.id()).withAttributes(Map.of(key, value)),
                        commit -> workspace
                                .backend()
                                .notices()
                                .say((value.isSet() ? "Set " : "Unset ") + key + " of " + owner.qualifiedName() + "."));
    }
}
