package sheets.service.command;

import static sheets.core.command.CoreCommands.ADD_NOTE;
import static sheets.core.command.CoreCommands.ADD_SEPARATOR;
import static sheets.core.command.CoreCommands.ADD_TO_SHEET;
import static sheets.core.command.CoreCommands.DELETE_SHEET;
import static sheets.core.command.CoreCommands.FREEZE;
import static sheets.core.command.CoreCommands.LEAVE_TO_QUERY;
import static sheets.core.command.CoreCommands.MAKE_PLAIN;
import static sheets.core.command.CoreCommands.MOVE_ENTRY;
import static sheets.core.command.CoreCommands.NEW_SHEET;
import static sheets.core.command.CoreCommands.REMOVE_FROM_SHEET;
import static sheets.core.command.CoreCommands.RENAME_SHEET;
import static sheets.core.command.CoreCommands.RESTORE_SHEET;
import static sheets.core.command.CoreCommands.SET_QUERY;
import static sheets.core.command.CoreCommands.THAW;

import com.google.auto.service.AutoService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import sheets.core.change.Change;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.ParameterPrompt;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.AttributeValue;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.query.QuerySyntaxException;

/** The commands that make, fill, freeze and delete the user's sheets. */
@AutoService(CommandProvider.class)
public final class UserSheetCommands implements CommandProvider {
    private static final CommandParameter<FragmentId> SHEET = CommandParameter.sheet();
    private static final CommandParameter<String> NAME = CommandParameter.text("name", "The sheet's name.");
    private static final CommandParameter<String> QUERY = CommandParameter.query(
                    "query", "Make it live: it always holds this query's matches.")
            .readBy(UserSheetCommands::readQuery);
    private static final CommandParameter<Map<String, AttributeValue>> ATTRIBUTES = CommandParameter.attributes(
                    "attr", "Set an attribute on it, such as purpose.")
            .asOption()
            .optional();
    private static final CommandParameter<FragmentId> ADDRESS = CommandParameter.fragment("address", "The entry.");
    private static final CommandParameter<List<FragmentId>> ADDRESSES =
            CommandParameter.fragments("addresses", "The fragments.");
    private static final CommandParameter<String> NOTE = CommandParameter.text(
                    "text", "The note. Put -- before one that starts with -.")
            .readBy(UserSheetCommands::readNote);
    private static final CommandParameter<Integer> POSITION = CommandParameter.position("position", "Counted from 1.");
    private static final CommandParameter<Integer> BEFORE = CommandParameter.position(
                    "at", "Where on the sheet, counted from 1. The default is its end.")
            .asOption()
            .optional();

    @Override
    public List<Command> commands() {
        return Stream.of(forWholeSheets(), forEntries(), forLiveAndFrozenSheets())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Command> forWholeSheets() {
        CommandParameter<String> query = QUERY.asOption().optional();
        CommandParameter<String> newName = NAME.promptedBy((snapshot, it) -> new ParameterPrompt.Text(
                "New name of the sheet", snapshot.get(it.get(SHEET)).name()));
        var entries = CommandParameter.fragments("add", "Put this fragment on it.")
                .asOption()
                .optional();
        return List.of(
                Command.named(NEW_SHEET, "New Sheet")
                        .help("Make a sheet.")
                        .takes(NAME, entries, query, ATTRIBUTES)
                        .onCommandLine("sheet new", "Work", "TODOs --query text:TODO")
                        .plannedBy((snapshot, it) -> {
                            Map<String, String> attributes = new HashMap<>();
                            it.get(ATTRIBUTES).forEach((key, value) -> attributes.put(key, value.text()));
                            return Plan.of(
                                    "New Sheet: " + it.get(NAME),
                                    new Change.NewSheet(it.get(NAME), it.get(entries), it.get(query), attributes));
                        }),
                onSheet(
                        Command.named(RENAME_SHEET, "Rename Sheet").takes(SHEET, newName),
                        (id, it) -> new Change.Replace(id, it.get(NAME), null, false)),
                onSheet(
                        Command.named(DELETE_SHEET, "Delete Sheet")
                                .help("Delete a sheet with its notes.")
                                .takes(SHEET)
                                .onCommandLine("sheet delete", "Work"),
                        (id, it) -> new Change.DeleteSheet(id)));
    }

    private static List<Command> forEntries() {
        return List.of(
                onSheet(
                        Command.named(ADD_TO_SHEET, "Add to Sheet")
                                .help("Put fragments on a sheet. On a live sheet, pin them.")
                                .takes(SHEET, ADDRESSES.readBy(UserSheetCommands::readNewEntry), BEFORE)
                                .onCommandLine("sheet add", "Work 'Cart#total' 'Percent#apply'"),
                        (id, it) -> new Change.AddEntries(id, it.get(BEFORE), it.get(ADDRESSES))),
                onSheet(
                        Command.named(REMOVE_FROM_SHEET, "Remove from Sheet")
                                .help(
                                        "Take entries off a sheet, and leave their code alone. On a live sheet, exclude them.")
                                .takes(SHEET, ADDRESSES)
                                .onCommandLine("sheet remove", "Work 'Cart#total'"),
                        (id, it) -> new Change.RemoveEntries(id, it.get(ADDRESSES))),
                onSheet(
                        Command.named(ADD_NOTE, "Add Note")
                                .help("Put a note on a sheet.")
                                .takes(SHEET, NOTE, BEFORE)
                                .onCommandLine("sheet note", "Work 'The loss is in the discount.'"),
                        (id, it) -> new Change.AddNote(id, it.get(BEFORE), it.get(NOTE.optional()))),
                onSheet(
                        Command.named(ADD_SEPARATOR, "Add Separator")
                                .help("Put a horizontal line on a sheet.")
                                .takes(SHEET, BEFORE)
                                .onCommandLine("sheet separator", "Work"),
                        (id, it) -> new Change.AddSeparator(id, it.get(BEFORE))),
                onSheet(
                        Command.named(MOVE_ENTRY, "Move Entry")
                                .help("Move an entry to another position.")
                                .takes(SHEET, ADDRESS, POSITION)
                                .onCommandLine("sheet move", "Work 'Cart#total' 1"),
                        (id, it) -> new Change.MoveEntry(id, it.get(ADDRESS), it.get(POSITION))));
    }

    private static List<Command> forLiveAndFrozenSheets() {
        CommandParameter<List<FragmentId>> released = ADDRESSES.optional();
        return List.of(
                onSheet(
                        Command.named(SET_QUERY, "Set Query").takes(SHEET, QUERY),
                        (id, it) -> new Change.SetQuery(id, it.get(QUERY))),
                onSheet(
                        Command.named(MAKE_PLAIN, "Turn into a Plain Sheet")
                                .help("Turn a live sheet into a hand-made one, with the entries that it has.")
                                .takes(SHEET)
                                .onCommandLine("sheet plain", "TODOs"),
                        (id, it) -> new Change.SetQuery(id, "")),
                onSheet(
                        Command.named(LEAVE_TO_QUERY, "Leave to the Query")
                                .help(
                                        "Clear a live sheet's pins or exclusions. With no address, clear all its exclusions and its manual order.")
                                .takes(SHEET, released)
                                .onCommandLine("sheet release", "TODOs 'Cart#total'"),
                        (id, it) -> new Change.LeaveToQuery(id, it.get(released))),
                onSheet(
                        Command.named(FREEZE, "Freeze")
                                .help("Keep showing every entry as it is now, even after the code changes.")
                                .takes(SHEET)
                                .onCommandLine("sheet freeze", "Work"),
                        (id, it) -> new Change.SetFrozen(id, true)),
                onSheet(
                        Command.named(THAW, "Thaw")
                                .help("Make a frozen sheet show the current code again.")
                                .takes(SHEET)
                                .onCommandLine("sheet thaw", "Work"),
                        (id, it) -> new Change.SetFrozen(id, false)),
                onSheet(
                        Command.named(RESTORE_SHEET, "Restore the Frozen Text")
                                .help("Give a frozen sheet's fragments their frozen text again, as one step.")
                                .takes(SHEET)
                                .onCommandLine("sheet restore", "Work"),
                        (id, it) -> new Change.RestoreSheet(id)));
    }

    /** Rejects an empty note on the command line. Only the window creates empty notes, for the user to type into. */
    /** A blank query would make the sheet plain, although the user asked for a live one. */
    private static Request readQuery(Snapshot snapshot, Request request, String query) {
        if (query.isBlank()) {
            throw QuerySyntaxException.ofBlankQuery();
        }
        return request.with(QUERY, query);
    }

    private static Request readNote(Snapshot snapshot, Request request, String text) {
        if (text.isBlank()) {
            throw new Refusal("The note is empty. Nothing was changed. Give its text after the sheet's name.");
        }
        return request.with(NOTE, text);
    }

    /** Resolves the address in the whole project, without preferring the sheet's existing entries. */
    private static Request readNewEntry(Snapshot snapshot, Request request, String address) {
        List<FragmentId> all = new ArrayList<>(request.get(ADDRESSES.optional()));
        all.add(snapshot.resolve(address).id());
        return request.with(ADDRESSES, all);
    }

    private static Command onSheet(Command.Builder declaration, BiFunction<FragmentId, Request, Change> change) {
        return declaration.plannedBy((snapshot, request) -> {
            FragmentId sheet = request.get(SHEET);
            return Plan.of(declaration.title() + ": " + snapshot.get(sheet).name(), change.apply(sheet, request));
        });
    }
}
