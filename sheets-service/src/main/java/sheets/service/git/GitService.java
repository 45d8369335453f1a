package sheets.service.git;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.files.disk.SafeGitLauncher;
import sheets.core.git.GitBranchReader;
import sheets.core.git.GitClient;
import sheets.core.model.Progress;
import sheets.core.model.Refusal;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.storage.snapshot.ProjectSnapshot;
import sheets.core.text.EnglishPhrases;
import sheets.core.tool.Launch;
import sheets.service.build.LogLineCleaner;

/** Runs the user's git as a terminal would, with hooks, signing and credentials. Keep it off Swing's thread. */
public record GitService(Project project) {
    /** Starts a program with no terminal, so that a hook cannot wait for an answer on the one that started Sheets. */
    private static final Path SETSID = Path.of("/usr/bin/setsid");

    private static final Pattern CONFLICT_MARKER = Pattern.compile("(?m)^(<{7}|>{7}) ");
    private static final int MOST_OUTPUT = 200_000;

    /**
     * A finished run.
     *
     * @param status empty if it was stopped
     * @param output all that git and its hooks printed, or the end of that if it is long
     */
    public record Outcome(OptionalInt status, String output) {
        public boolean succeeded() {
            return status.orElse(1) == 0;
        }
    }

    public GitBranchReader branches() {
        return git().branches();
    }

    /** Refuses unless the project is trusted, and is in a repository. */
    public void requireTrust() {
        git().head();
        if (!project.experts().site().isTrusted()) {
            throw new Refusal("Git runs the repository's hooks for this, and " + project.root()
                    + " is not trusted. If you trust it, run `sheets trust`.");
        }
    }

    /** Continues or aborts the unfinished merge, rebase, cherry-pick or revert. */
    public GitOperation finishing(boolean aborts) {
        String doing = project.tree().operationInProgress().split(" ", -1)[0];
        String command = Map.of(
                        "merging",
                        "merge",
                        "rebasing",
                        "rebase",
                        "cherry-picking",
                        "cherry-pick",
                        "reverting",
                        "revert")
                .get(doing);
        if (command == null) {
            throw new Refusal(Refusal.Reason.NOTHING_TO_DO, "Git has no unfinished merge or rebase.");
        }
        return GitOperation.local(
                (aborts ? "Aborting the " : "Continuing the ") + command,
                List.of(command, aborts ? "--abort" : "--continue"));
    }

    /** Tells git that the conflicts in these files are resolved. Refused while one still has conflict markers. */
    public GitOperation markResolved(Snapshot snapshot, List<String> paths) {
        List<String> arguments = new ArrayList<>(List.of("add", "--all", "--"));
        for (String path : paths) {
            if (ProjectSnapshot.of(snapshot)
                    .file(path)
                    .filter(file ->
                            CONFLICT_MARKER.matcher(file.fragment(0).text()).find())
                    .isPresent()) {
                throw new Refusal(
                        path + " still has conflict markers. Keep the lines that you want, and delete the markers.");
            }
            arguments.add(SafeGitLauncher.pathspec(path));
        }
        return GitOperation.local("Marking as resolved", arguments);
    }

    /**
     * Runs an operation to its end, and then reads the files that it changed.
     *
     * @param ask puts a question from git or ssh to the user, and must not wait; an empty answer declines
     */
    public Outcome run(
            GitOperation operation,
            BooleanSupplier cancelled,
            Function<String, CompletableFuture<Optional<String>>> ask) {
        requireTrust();
        try {
            Path scratch = Files.createTempDirectory("sheets-git");
            try (var askPass = new AskPassBridge(scratch, ask)) {
                var output = new StringBuilder();
                BooleanSupplier pollAndCheck = () -> {
                    askPass.poll();
                    return cancelled.getAsBoolean();
                };
                OptionalInt status = Launch.of(project.root(), commandFor(operation, scratch))
                        .run(
                                environment(askPass),
                                false,
                                pollAndCheck,
                                piece -> output.append(piece).delete(0, Math.max(0, output.length() - MOST_OUTPUT)));
                return new Outcome(status, asShown(output.toString()));
            } finally {
                try (Stream<Path> files = Files.list(scratch)) {
                    files.forEach(file -> file.toFile().delete());
                }
                scratch.toFile().delete();
            }
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot write a temporary file for git: " + EnglishPhrases.causeOf(failure) + ".", failure);
        } finally {
            project.catchUp(Progress.UNSEEN);
        }
    }

    private GitClient git() {
        return project.git();
    }

    private static List<String> commandFor(GitOperation operation, Path scratch) throws IOException {
        List<String> command = new ArrayList<>(Files.isExecutable(SETSID) ? List.of(SETSID.toString()) : List.of());
        command.addAll(List.of(SafeGitLauncher.program(), "--no-pager"));
        command.addAll(operation.arguments());
        if (!operation.message().isEmpty()) {
            command.add("--file="
                    + Files.write(
                            scratch.resolve("message"), operation.message().getBytes(StandardCharsets.UTF_8)));
        }
        return command;
    }

    /** Git prefers the user's credential helpers and own askpass program, and comes to {@code SSH_ASKPASS} last. */
    private Map<String, String> environment(AskPassBridge askPass) {
        Map<String, String> variables = new HashMap<>(project.tree().environment());
        variables.putIfAbsent("SSH_ASKPASS", askPass.script().toString());
        variables.putAll(Map.of(
                "SSH_ASKPASS_REQUIRE",
                "force",
                "GIT_TERMINAL_PROMPT",
                "0",
                "GPG_TTY",
                "",
                "GIT_EDITOR",
                ":",
                "GIT_SEQUENCE_EDITOR",
                ":"));
        return variables;
    }

    /** As a terminal would show it: without colours, and without the lines that progress reports overwrote. */
    private static String asShown(String output) {
        return Stream.of(LogLineCleaner.withoutEscapeCodes(output).split("\r*\n", -1))
                .map(line -> line.substring(line.lastIndexOf('\r') + 1))
                .collect(Collectors.joining("\n"))
                .strip();
    }
}
