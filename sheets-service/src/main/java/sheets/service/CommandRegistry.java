package sheets.service;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;
import sheets.core.model.Plane;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.text.SpellingSuggestions;

/** Every command, by name. The providers, the experts and the window all register here. Thread-safe. */
public final class CommandRegistry {
    /** A name has several commands when each is for its own language. */
    private final Map<String, List<Command>> commands = new LinkedHashMap<>();

    public record Call(Command command, Request request) {}

    /** Starts with the commands that come with Sheets, and those of the experts. */
    public CommandRegistry(ExpertRegistry experts) {
        CommandProvider.builtIn().forEach(this::register);
        experts.all().forEach(expert -> expert.commands().forEach(this::register));
    }

    public synchronized void register(Command command) {
        List<Command> sameName = commands.computeIfAbsent(command.name(), any -> new ArrayList<>());
        if (!sameName.isEmpty()
                && (command.files().isEmpty() || sameName.get(0).files().isEmpty())) {
            throw new IllegalArgumentException("Two commands are named " + command.name());
        }
        sameName.add(command);
    }

    /** One command for each name, in order of registration. */
    public synchronized List<Command> all() {
        return commands.values().stream().map(sameName -> sameName.get(0)).toList();
    }

    /** The commands that are for the language of the file at this path, in order of registration. */
    public synchronized List<Command> allFor(String path) {
        return commands.values().stream()
                .flatMap(sameName -> sameName.stream()
                        .filter(it -> it.files().filter(test -> test.test(path)).isPresent())
                        .limit(1))
                .toList();
    }

    public Optional<Command> find(String name) {
        return named(name).stream().findFirst();
    }

    /** Asks a command what it would do. A thrown {@link Refusal} means the same as a {@link Plan.Refused}. */
    public Plan plan(String name, Snapshot snapshot, Request request) {
        Call call = callOf(name, snapshot, request);
        Plan plan = call.command().planner().plan(snapshot, call.request());
        return plan instanceof Plan.Conflicted conflicted && request.force() ? conflicted.forced() : plan;
    }

    /**
     * The command of that name that would plan a request, with the request bound to its parameters.
     *
     * @throws Refusal if there is none, or it may not run on this code or in this project
     */
    public Call callOf(String name, Snapshot snapshot, Request request) {
        List<Command> candidates = named(name);
        if (candidates.isEmpty()) {
            List<String> names = all().stream().map(Command::name).toList();
            throw new Refusal("There is no command " + name + "." + SpellingSuggestions.didYouMean(name, names));
        }
        Command command = candidates.get(0);
        // Commands that share a name have the same parameters.
        Request bound = request.boundTo(command);
        if (command.files().isPresent()) {
            List<String> paths = filesOfFragments(command, snapshot, bound);
            command = candidates.stream()
                    .filter(it -> paths.stream().allMatch(it.files().orElseThrow()))
                    .findFirst()
                    .orElseThrow(() ->
                            new Refusal("Sheets has no " + candidates.get(0).title() + " for the language of "
                                    + String.join(" and ", paths) + ". Nothing was changed. Edit it by hand."));
        }
        if (command.has(Command.Trait.NEEDS_TRUST) && !snapshot.site().isTrusted()) {
            throw new Refusal(command.title() + " runs this project's code. Trust the project first.");
        }
        return new Call(command, bound);
    }

    private static List<String> filesOfFragments(Command command, Snapshot snapshot, Request request) {
        List<String> paths = new ArrayList<>();
        for (CommandParameter<?> parameter : command.parameters()) {
            if (request.find(parameter).orElse(null) instanceof FragmentId id
                    && parameter.type() == CommandParameter.ValueType.FRAGMENT) {
                Fragment fragment = snapshot.get(id);
                Refusal.ifOfLibrary(fragment);
                if (fragment.plane() != Plane.IN_THE_PROGRAM || fragment.place().isEmpty()) {
                    throw new Refusal(
                            fragment.address() + " is not code in a file of this working tree. Nothing was changed.");
                }
                paths.add(fragment.lastFile().orElseThrow());
            }
        }
        return paths;
    }

    private synchronized List<Command> named(String name) {
        return List.copyOf(commands.getOrDefault(name, List.of()));
    }
}
