package sheets.service.command;

import static sheets.core.command.CoreCommands.ADD_AFTER;
import static sheets.core.command.CoreCommands.ADD_INTO;
import static sheets.core.command.CoreCommands.COMMIT;
import static sheets.core.command.CoreCommands.DESTROY;
import static sheets.core.command.CoreCommands.EDIT;
import static sheets.core.command.CoreCommands.REBIND;
import static sheets.core.command.CoreCommands.REDO;
import static sheets.core.command.CoreCommands.RESTORE;
import static sheets.core.command.CoreCommands.SET_ATTRIBUTES;
import static sheets.core.command.CoreCommands.SKIP;
import static sheets.core.command.CoreCommands.UNDO;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.expert.Source;
import sheets.core.model.AttributeValue;
import sheets.core.model.Draft;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Kind;
import sheets.core.model.Snapshot;
import sheets.core.model.View;
import sheets.core.text.EnglishPhrases;
import sheets.core.text.Indentation;

/** The commands that save, edit and destroy fragments, and undo and redo. */
@AutoService(CommandProvider.class)
public final class FragmentEditCommands implements CommandProvider {
    private static final CommandParameter<FragmentId> ADDRESS = CommandParameter.fragment("address", "The fragment.");
    private static final CommandParameter<List<FragmentId>> ADDRESSES =
            CommandParameter.fragments("addresses", "The fragments.");
    private static final CommandParameter<FragmentId> SUCCESSOR =
            CommandParameter.fragment("successor", "The code that replaced it.");
    private static final CommandParameter<String> TEXT =
            CommandParameter.text("text", "The code, with its indentation.");
    private static final CommandParameter<Edition> EDITION =
            CommandParameter.edition("edition", "The edition to restore.");
    private static final CommandParameter<Edition> IF_EDITION = CommandParameter.edition(
                    "ifEdition", "Refuse unless it is still at this edition.")
            .optional();
    private static final CommandParameter<Map<String, AttributeValue>> ATTRIBUTES =
            CommandParameter.attributes("attributes", "The values, by key.");
    private static final CommandParameter<List<Draft>> DRAFTS =
            CommandParameter.drafts().optional();

    @Override
    public List<Command> commands() {
        CommandParameter<String> replacement = code("The code to put in place of ", false);
        CommandParameter<String> sibling = code("The code to add after ", false);
        CommandParameter<String> member = code("The code to add to ", true);
        return List.of(
                Command.named(COMMIT, "Save All")
                        .takes(DRAFTS)
                        .plannedBy((snapshot, it) -> save(snapshot, it.get(DRAFTS), it.force(), Map.of())),
                onFragment(EDIT, "Edit", FragmentEditCommands::replace, ADDRESS, replacement, IF_EDITION),
                onFragment(
                        ADD_AFTER,
                        "Add After",
                        (id, it) -> new Change.AddAfter(id, it.get(TEXT), it.force()),
                        ADDRESS,
                        sibling),
                onFragment(
                        ADD_INTO,
                        "Add Into",
                        (id, it) -> new Change.AddInto(id, it.get(TEXT), it.force()),
                        ADDRESS,
                        member),
                onFragment(RESTORE, "Restore", (id, it) -> new Change.Restore(id, it.get(EDITION)), ADDRESS, EDITION),
                onFragment(REBIND, "Rebind", (id, it) -> new Change.Rebind(id, it.get(SUCCESSOR)), ADDRESS, SUCCESSOR),
                Command.named(DESTROY, "Destroy").takes(ADDRESSES).plannedBy(FragmentEditCommands::destroy),
                Command.named(SET_ATTRIBUTES, "Set Attributes")
                        .takes(ADDRESSES, ATTRIBUTES)
                        .plannedBy(FragmentEditCommands::setAttributes),
                new Command(UNDO, "Undo Step", (snapshot, it) -> Plan.of("Undo", Change.Travel.UNDO)),
                new Command(SKIP, "Skip Undo Step", (snapshot, it) -> Plan.of("Skip", Change.Travel.SKIP)),
                new Command(REDO, "Redo Step", (snapshot, it) -> Plan.of("Redo", Change.Travel.REDO)));
    }

    private static Change replace(FragmentId id, Request request) {
        return new Change.Replace(
                id, request.get(TEXT), request.find(IF_EDITION).orElse(null), request.force());
    }

    public static Plan newFile(Source file) {
        return Plan.of("New File: " + file.path(), new Change.NewFile(file.path(), file.text()));
    }

    /** Creates several files in one step. */
    public static Plan newFiles(String label, List<Source> files) {
        return new Plan.Ready(new Transaction(
                label,
                files.stream()
                        .<Change>map(it -> new Change.NewFile(it.path(), it.text()))
                        .toList()));
    }

    /**
     * Saves drafts in one step.
     *
     * @param typedOn by fragment, the sheet on which to pin the members that its draft adds. A live sheet would not show one that its query does not find.
     */
    public static Plan save(Snapshot snapshot, List<Draft> drafts, boolean force, Map<FragmentId, FragmentId> typedOn) {
        if (drafts.isEmpty()) {
            return new Plan.Refused("There is nothing to save.");
        }
        List<Change> changes = new ArrayList<>();
        drafts.forEach(draft -> changes.add(new Change.CommitDraft(draft, force)));
        typedOn.forEach((fragment, sheet) -> changes.add(new Change.PinAddedBeside(sheet, fragment)));
        List<FragmentId> ids = drafts.stream().map(Draft::fragment).toList();
        return new Plan.Ready(new Transaction("Edit: " + describe(snapshot, ids), changes));
    }

    /** Skips members whose container is also selected, because they are deleted with it. */
    private static Plan destroy(Snapshot snapshot, Request request) {
        Set<FragmentId> chosen = new LinkedHashSet<>(request.get(ADDRESSES));
        List<Change> changes = new ArrayList<>();
        for (FragmentId id : chosen) {
            Optional<Fragment> owner = snapshot.get(id).owner();
            while (owner.isPresent() && !chosen.contains(owner.get().id())) {
                owner = owner.get().owner();
            }
            if (owner.isEmpty()) {
                changes.add(new Change.Destroy(id));
            }
        }
        return new Plan.Ready(new Transaction("Destroy: " + describe(snapshot, request.get(ADDRESSES)), changes));
    }

    private static Plan setAttributes(Snapshot snapshot, Request request) {
        List<Change> changes = new ArrayList<>();
        List<FragmentId> chosen = request.get(ADDRESSES);
        SortedMap<String, AttributeValue> values = new TreeMap<>(request.get(ATTRIBUTES));
        for (FragmentId id : chosen) {
            values.forEach((key, value) -> changes.add(new Change.SetAttribute(id, key, value)));
        }
        String label = "Set " + String.join(", ", values.keySet()) + ": " + describe(snapshot, chosen);
        return new Plan.Ready(new Transaction(label, changes));
    }

    /** The window asks for one line of code, which starts with the right indentation. */
    private static CommandParameter<String> code(String question, boolean isInside) {
        return TEXT.promptedBy((snapshot, request) -> {
            Fragment fragment = snapshot.get(request.get(ADDRESS));
            Fragment file = fragment;
            while (file.kind().role() != Kind.Role.PLACE && file.owner().isPresent()) {
                file = file.owner().get();
            }
            String indent = Indentation.of(fragment.text()) + (isInside ? Indentation.stepOf(file.text()) : "");
            return new ParameterPrompt.EditedText(question + describe(snapshot, List.of(fragment.id())), indent, "");
        });
    }

    private static Command onFragment(
            String name,
            String title,
            BiFunction<FragmentId, Request, Change> change,
            CommandParameter<?>... parameters) {
        return Command.named(name, title).takes(parameters).plannedBy((snapshot, request) -> {
            FragmentId id = request.get(ADDRESS);
            return Plan.of(title + ": " + describe(snapshot, List.of(id)), change.apply(id, request));
        });
    }

    private static String describe(Snapshot snapshot, List<FragmentId> fragments) {
        if (fragments.size() != 1) {
            return EnglishPhrases.count(fragments.size(), "fragment");
        }
        Fragment only = snapshot.get(fragments.get(0));
        boolean hasOnlyAnId = only.kind().belongsToASheet() || only.kind().is(Kind.SHEET);
        return hasOnlyAnId ? only.kind() + " " + only.view(View.TOC).text() : only.address();
    }
}
