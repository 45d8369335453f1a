package sheets.service.build;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.tool.Clue;

/**
 * A finished run of a build tool or another command.
 *
 * @param status empty if the user stopped it
 * @param lines those of its output that may lead to code
 * @param failureInOutput why it has failed in spite of a status of 0, as when no test ran
 * @param toolsReason the tool's own words for why it failed
 */
public record BuildRunResult(
        String name,
        OptionalInt status,
        List<String> lines,
        Optional<String> failureInOutput,
        Optional<String> toolsReason) {
    /**
     * Runs a command to its end. It needs no open project, so the command line runs it in the user's own process.
     *
     * @param takesInput whether the command reads this process's standard input
     */
    public static BuildRunResult of(
            BuildService.PlannedCommand command,
            ExpertRegistry experts,
            Map<String, String> environment,
            boolean takesInput,
            BooleanSupplier cancelled,
            Consumer<String> output) {
        return of(command, experts, output, all -> command.launch().run(environment, takesInput, cancelled, all));
    }

    /** Like the other {@code of}, with the caller's own way to run the command, which is given the reader of its output. */
    public static BuildRunResult of(
            BuildService.PlannedCommand command,
            ExpertRegistry experts,
            Consumer<String> output,
            Function<Consumer<String>, OptionalInt> run) {
        var filter = new BuildOutputCollector(experts, command);
        OptionalInt status = run.apply(filter.andThen(output));
        return new BuildRunResult(
                command.name(),
                status,
                filter.lines(),
                status.orElse(1) == 0 ? filter.failureInOutput() : Optional.empty(),
                status.orElse(0) != 0 ? filter.reasonOfFailure() : Optional.empty());
    }

    public boolean succeeded() {
        return status.orElse(1) == 0 && failureInOutput.isEmpty();
    }

    /** The outcome in a sentence or two, given the places that the output leads to. */
    public String summary(List<BuildMessageSourceLocation> locations) {
        if (failureInOutput.isPresent()) {
            return name + " failed. " + failureInOutput.get();
        }
        String end = status.isEmpty() ? " was stopped" : succeeded() ? " succeeded" : " failed";
        String found = isUnexplained(locations)
                ? " with status " + status.getAsInt()
                : BuildMessageSourceLocation.summary(locations).isEmpty()
                        ? ""
                        : ": " + BuildMessageSourceLocation.summary(locations);
        return name + end + found + ".";
    }

    /** Whether it failed for a reason that none of these places shows. Warnings are never the reason. */
    public boolean isUnexplained(List<BuildMessageSourceLocation> locations) {
        return status.orElse(0) != 0 && locations.stream().allMatch(location -> location.sort() == Clue.Sort.WARNING);
    }
}
