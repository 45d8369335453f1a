package sheets.java.refactor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import sheets.core.change.Commit;
import sheets.core.command.Command;
import sheets.core.command.CommandParameter;
import sheets.core.command.CommandProvider;
import sheets.core.command.Plan;
import sheets.core.command.Request;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.java.JavaSandbox;
import sheets.service.CommandRegistry;
import sheets.service.command.CommandArgumentParser;

/**
 * A refactoring and its arguments, read from the words that a user would type after {@code sheets}. This is the one
 * class through which the tests of refactorings use the API.
 */
record RefactoringCall(Command command, Map<String, List<String>> arguments) {
    private static final Set<String> RANGE_OPTIONS = Set.of(CommandArgumentParser.LINES, CommandArgumentParser.CODE);

    /**
     * What came of a call.
     *
     * @param message the reason for a refusal, the notes of a change, or the text of an answer
     * @param results the addresses of the fragments that were made or changed
     */
    record Outcome(boolean isRefused, String message, List<String> results) {}

    static RefactoringCall of(String... words) {
        for (Command command : CommandProvider.builtIn()) {
            List<String> rest = new ArrayList<>(List.of(words));
            if (!command.commandLine().isEmpty()
                    && command.commandLine().get(0).equals(words[0])
                    && command.commandLine().stream().allMatch(rest::remove)) {
                Map<String, List<String>> arguments = takeArguments(command, rest);
                if (rest.isEmpty()) {
                    return new RefactoringCall(command, arguments);
                }
            }
        }
        throw new IllegalArgumentException("No command takes " + List.of(words));
    }

    /** Removes from the words all that the command has a parameter for. */
    private static Map<String, List<String>> takeArguments(Command command, List<String> words) {
        Map<String, List<String>> arguments = new HashMap<>();
        Set<String> options = new HashSet<>(RANGE_OPTIONS);
        command.parameters().stream().filter(CommandParameter::isOption).forEach(it -> options.add(it.name()));
        for (String option : options) {
            int index = words.indexOf("--" + option);
            if (index >= 0) {
                words.remove(index);
                arguments.put(option, List.of(words.remove(index)));
            }
        }
        for (CommandParameter<?> parameter : command.parameters()) {
            boolean isPositional = !parameter.isOption()
                    && parameter.type() != CommandParameter.ValueType.RANGE
                    && parameter.type() != CommandParameter.ValueType.CARET;
            if (isPositional && !words.isEmpty()) {
                List<String> taken = words.subList(0, parameter.type().isPlural() ? words.size() : 1);
                arguments.put(parameter.name(), List.copyOf(taken));
                taken.clear();
            }
        }
        return arguments;
    }

    /** Plans it without applying it, and returns whether that ran the compiler, which always reports its progress. */
    boolean compilesOn(JavaSandbox sandbox) {
        Project project = sandbox.synced();
        var compiled = new AtomicBoolean();
        try (Snapshot snapshot = project.snapshot(() -> false).reportingTo((done, all) -> compiled.set(true))) {
            new CommandRegistry(project.experts())
                    .plan(command.name(), snapshot, CommandArgumentParser.read(command, arguments, snapshot));
        }
        return compiled.get();
    }

    Outcome runOn(JavaSandbox sandbox, boolean force) {
        Project project = sandbox.synced();
        try (Snapshot snapshot = project.snapshot()) {
            Request request =
                    CommandArgumentParser.read(command, arguments, snapshot).forced(force);
            Plan plan = new CommandRegistry(project.experts()).plan(command.name(), snapshot, request);
            if (plan instanceof Plan.Answer answer) {
                return new Outcome(false, answer.text(), List.of());
            }
            Plan.Ready ready = plan.ready("");
            Commit commit = project.apply(ready.transaction());
            List<String> results = sandbox.ask(after ->
                    commit.results().stream().map(id -> after.get(id).address()).toList());
            return new Outcome(false, String.join("\n", ready.notes()), results);
        } catch (Refusal refusal) {
            return new Outcome(true, refusal.getMessage(), List.of());
        }
    }
}
