package sheets.service.build;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import sheets.core.project.language.ExpertRegistry;
import sheets.core.tool.Builder;
import sheets.core.tool.OutputCheck;

/**
 * Reads a program's output as it comes. It keeps only the lines that may lead to code, without timestamps and escape
 * codes, so that no output fills the memory.
 */
public final class BuildOutputCollector implements Consumer<String> {
    private static final int MOST_LINES = 20_000;
    private static final int LONGEST_KEPT = 1_000;
    /** A log in JSON has a whole stack trace on one line. */
    private static final int LONGEST_READ = 500_000;

    private final List<Builder> builders;
    private final List<OutputCheck> checks;
    private final StringBuilder line = new StringBuilder();
    private final Deque<String> kept = new ArrayDeque<>();
    private int followingToKeep;
    private boolean afterReturn;

    /** For output from elsewhere. */
    public BuildOutputCollector(ExpertRegistry experts) {
        builders = BuildService.buildersOf(experts);
        checks = List.of();
    }

    /** For the output of a command that is about to run, which is also checked for failures. */
    public BuildOutputCollector(ExpertRegistry experts, BuildService.PlannedCommand command) {
        builders = BuildService.buildersOf(experts);
        checks = experts.all().stream()
                .flatMap(expert -> expert.builder().stream()
                        .flatMap(it -> it.checkFor(command.name(), expert.name().equals(command.expert())).stream()))
                .toList();
    }

    @Override
    public void accept(String piece) {
        for (int i = 0; i < piece.length(); i++) {
            char next = piece.charAt(i);
            if (next == '\n' || next == '\r') {
                if (!afterReturn) {
                    endLine();
                }
            } else if (line.length() < LONGEST_READ) {
                line.append(next);
            }
            afterReturn = next == '\r';
        }
    }

    /** Call it when the output has ended. Of too many, these are the last, since tools sum up at the end. */
    public List<String> lines() {
        finish();
        return List.copyOf(kept);
    }

    /** The tool's own words for why it failed. Call it when the output has ended. */
    public Optional<String> reasonOfFailure() {
        List<String> all = lines();
        return builders.stream()
                .flatMap(builder -> builder.reasonOfFailure(all).stream())
                .findFirst();
    }

    /** Why the command has failed even if its status is 0, as when no test ran. Call it when the output has ended. */
    public Optional<String> failureInOutput() {
        finish();
        return checks.stream().flatMap(check -> check.failure().stream()).findFirst();
    }

    private void finish() {
        if (!line.isEmpty()) {
            endLine();
        }
    }

    private void endLine() {
        LogLineCleaner.asWritten(line.toString())
                .forEach(text -> take(text.substring(0, Math.min(text.length(), LONGEST_KEPT))));
        line.setLength(0);
    }

    private void take(String text) {
        checks.forEach(check -> check.read(text));
        boolean keep = followingToKeep > 0;
        followingToKeep = Math.max(0, followingToKeep - 1);
        for (Builder builder : builders) {
            if (builder.mayHoldClue(text)) {
                keep = true;
                followingToKeep = Math.max(followingToKeep, builder.linesOfMessageAfter(text));
            }
        }
        if (keep) {
            kept.addLast(text);
        }
        if (kept.size() > MOST_LINES) {
            kept.removeFirst();
        }
    }
}
