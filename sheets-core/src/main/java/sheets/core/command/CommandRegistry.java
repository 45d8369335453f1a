package sheets.core.command;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.text.Suggestions;

/** Every command, by name. Core, the experts and the window all register here. Any thread may use it. */
public final class CommandRegistry {
    private final Map<String, Command> commands = new LinkedHashMap<>();

    public synchronized void register(Command command) {
        if (commands.putIfAbsent(command.name(), command) != null) {
            throw new IllegalArgumentException("Two commands are named " + command.name());
        }
    }

    /** In the order of their registration. */
    public synchronized List<Command> all() {
        return List.copyOf(commands.values());
    }

    public synchronized Optional<Command> find(String name) {
        return Optional.ofNullable(commands.get(name));
    }

    /** Asks a command what it would do. */
    public Plan plan(String name, Snapshot snapshot, Request request) {
        Optional<Command> command = find(name);
        if (command.isEmpty()) {
            List<String> names = all().stream().map(Command::name).toList();
            return new Plan.Refused("There is no command " + name + "." + Suggestions.didYouMean(name, names));
        }
        try {
            Plan plan = command.get().planner().plan(snapshot, request);
            return plan instanceof Plan.Conflicted conflicted && request.force() ? conflicted.forced() : plan;
        } catch (Refusal refusal) {
            return new Plan.Refused(refusal.getMessage());
        }
    }
}
