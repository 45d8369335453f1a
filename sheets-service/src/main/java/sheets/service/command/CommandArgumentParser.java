package sheets.service.command;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandParameter.ValueType;
import sheets.core.command.Request;
import sheets.core.document.DocumentFinder;
import sheets.core.model.AttributeValue;
import sheets.core.model.Edition;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Refusal;
import sheets.core.model.SheetState;
import sheets.core.model.Snapshot;

/** Builds a command's request from arguments given as text, such as addresses and sheet names. */
public final class CommandArgumentParser {
    /** A range is given by these two arguments, or by either. */
    public static final String LINES = "lines";

    public static final String CODE = "code";

    private final Snapshot snapshot;
    private Request request = Request.on();
    private @Nullable Fragment sheet;
    private @Nullable FragmentId firstFragment;

    private CommandArgumentParser(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /** Parses arguments, keyed by parameter name. Throws a {@link Refusal} if one refers to nothing that exists. */
    public static Request read(Command command, Map<String, List<String>> words, Snapshot snapshot) {
        var reader = new CommandArgumentParser(snapshot);
        command.parameters().forEach(parameter -> reader.read(parameter, words));
        return reader.request;
    }

    private void read(CommandParameter<?> parameter, Map<String, List<String>> all) {
        List<String> words = all.getOrDefault(parameter.name(), List.of());
        CommandParameter.Reader custom = parameter.reader();
        if (parameter.type() == ValueType.RANGE) {
            String lines = String.join("", all.getOrDefault(LINES, List.of()));
            String code = String.join("", all.getOrDefault(CODE, List.of()));
            request = request.with(
                    parameter.name(),
                    CliRangeOptionResolver.of(snapshot.get(requireNonNull(firstFragment)), lines, code));
        } else if (custom != null) {
            words.forEach(word -> request = custom.read(snapshot, request, word));
        } else if (!words.isEmpty()) {
            request = request.with(parameter.name(), valueOf(parameter.type(), words));
        }
        if (firstFragment == null && parameter.type() == ValueType.FRAGMENT) {
            firstFragment = (FragmentId) request.find(parameter).orElse(null);
        }
    }

    private Object valueOf(ValueType type, List<String> words) {
        String word = words.get(0);
        return switch (type) {
            case TEXT, QUERY -> word;
            case TEXTS -> words;
            case FLAG -> Boolean.valueOf(word);
            case FRAGMENT -> fragmentAt(word);
            case FRAGMENTS -> words.stream().map(this::fragmentAt).toList();
            case SHEET -> {
                sheet = snapshot.sheetOrDocument(word);
                yield sheet.id();
            }
            case POSITION -> Integer.parseInt(word) - 1;
            case EDITION -> Edition.fromUser(word);
            case ATTRIBUTES ->
                words.stream()
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> AttributeValue.of(pair[1])));
            case CARET, RANGE, DRAFTS -> throw new IllegalArgumentException(type + " has no form as text");
        };
    }

    /** Resolves an address, preferring the sheet's entries, which may be removed code, exclusions or separators. */
    private FragmentId fragmentAt(String address) {
        if (sheet == null) {
            return snapshot.resolve(address).id();
        }
        List<FragmentId> entries = new ArrayList<>(
                snapshot.stateOf(sheet.id()).map(SheetState::excluded).orElse(List.of()));
        DocumentFinder.entriesOf(snapshot, sheet).forEach(entry -> entries.add(entry.id()));
        return snapshot.resolveAmong(entries, address).id();
    }
}
