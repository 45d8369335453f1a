package sheets.core.files.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import sheets.core.model.Refusal;

/**
 * Runs the user's {@code git} at the top of one work tree, with the user's settings.
 *
 * <p>A repository's settings can name programs for git to run, and may have come from anyone. Every command here has
 * the file system monitor, hooks, the pager and all network protocols turned off. Use only commands that run nothing
 * else, or turn that off too, as callers do for filters and text conversion.
 */
public final class SafeGitLauncher {
    private static final @Nullable File PROGRAM = findProgram();
    private static final Duration LONGEST_SILENCE = Duration.ofMinutes(2);
    private static final List<String> OPTIONS = List.of(
            "--no-pager", "-c", "core.fsmonitor=", "-c", "core.hooksPath=/dev/null", "-c", "core.quotePath=false");
    private static final Map<String, String> VARIABLES = Map.of(
            "GIT_OPTIONAL_LOCKS", "0",
            // Stops a partial clone from fetching, which could run a configured command. Older gits
            // know only the second.
            "GIT_NO_LAZY_FETCH", "1",
            "GIT_ALLOW_PROTOCOL", "none",
            "GIT_LFS_SKIP_SMUDGE", "1",
            "GIT_TERMINAL_PROMPT", "0",
            "GIT_FLUSH", "1",
            "LANGUAGE", "en");

    private final Path folder;
    private final @Nullable Path gitDir;
    private final Map<String, String> environment;

    private SafeGitLauncher(Path folder, @Nullable Path gitDir, Map<String, String> environment) {
        this.folder = folder;
        this.gitDir = gitDir;
        this.environment = environment;
    }

    /** The environment says where the user's settings are. */
    public static SafeGitLauncher in(GitMetadataDirectories repository, Map<String, String> environment) {
        return new SafeGitLauncher(repository.workTree(), repository.own(), environment);
    }

    /** Runs git without a repository, to read the user's settings. */
    static SafeGitLauncher withoutRepository(Path folder, Map<String, String> environment) {
        return new SafeGitLauncher(folder, null, environment);
    }

    public static boolean isInstalled() {
        return PROGRAM != null;
    }

    /** The path of the user's git. */
    public static String program() {
        if (PROGRAM == null) {
            throw new Refusal(
                    "Sheets needs git for this, and there is none on the PATH. Install git, or put its folder on the PATH.");
        }
        return PROGRAM.getPath();
    }

    /**
     * Whether git would open this repository if it found it by itself. It refuses one that another user owns, unless
     * {@code safe.directory} lists it. The other commands here name the repository, which skips that check.
     */
    public boolean isSafeDirectory() {
        try (GitProcess process = withoutRepository(folder, environment).start("rev-parse", "--git-dir")) {
            return process.status() == 0;
        }
    }

    /** The pathspec for just this file or folder, whatever characters it has. With {@code ""}, it is everything. */
    public static String pathspec(String path) {
        return path.isEmpty() ? "." : ":(literal)" + path;
    }

    /**
     * Runs a command to its end, and returns what it printed.
     *
     * @throws Refusal with git's own words, if it fails
     */
    public String output(String... arguments) {
        try (GitProcess process = start(arguments)) {
            byte[] output = process.readRest(Integer.MAX_VALUE);
            process.requireSuccess();
            return new String(output, UTF_8);
        }
    }

    /** Runs a command, and returns its output without the line end. Empty for the status 1, which means "no". */
    public Optional<String> answer(String... arguments) {
        try (GitProcess process = start(arguments)) {
            byte[] output = process.readRest(Integer.MAX_VALUE);
            if (process.status() == 1) {
                return Optional.empty();
            }
            process.requireSuccess();
            return Optional.of(new String(output, UTF_8).stripTrailing());
        }
    }

    /** Git's settings, from all of their files unless the options name one. Keys are as git lists them. */
    public Map<String, String> settings(String... options) {
        List<String> arguments = new ArrayList<>(List.of("config", "-z", "--list"));
        arguments.addAll(List.of(options));
        Map<String, String> settings = new HashMap<>();
        for (String setting : output(arguments.toArray(String[]::new)).split("\0", -1)) {
            String[] keyAndValue = setting.split("\n", 2);
            settings.put(keyAndValue[0], keyAndValue.length == 1 ? "true" : keyAndValue[1]);
        }
        return settings;
    }

    /** Starts an interactive command. It is killed if it keeps a reader waiting for minutes. */
    public GitProcess start(String... arguments) {
        return start(List.of(arguments), LONGEST_SILENCE, () -> false);
    }

    /** Starts a command that may take any time. Reading from it throws {@code CancellationException} once cancelled. */
    public GitProcess startCancellable(List<String> arguments, BooleanSupplier cancelled) {
        return start(arguments, Duration.ofDays(1), cancelled);
    }

    private GitProcess start(List<String> arguments, Duration longestSilence, BooleanSupplier cancelled) {
        List<String> command = new ArrayList<>(List.of(program()));
        command.addAll(OPTIONS);
        command.addAll(arguments);
        var builder = new ProcessBuilder(command).directory(new File(folder.toString()));
        Map<String, String> variables = builder.environment();
        variables.remove("HOME");
        variables.remove("XDG_CONFIG_HOME");
        variables.putAll(environment);
        // A git hook that runs Sheets has variables set that would point git at another repository or index.
        variables.keySet().removeIf(name -> name.startsWith("GIT_") && !name.startsWith("GIT_CONFIG_"));
        variables.putAll(VARIABLES);
        if (gitDir != null) {
            variables.put("GIT_DIR", gitDir.toString());
            variables.put("GIT_WORK_TREE", folder.toString());
        }
        try {
            return GitProcess.watch(builder.start(), folder, longestSilence, cancelled);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot run " + PROGRAM + " in " + folder, failure);
        }
    }

    /** Searches the PATH itself, since the system might run a {@code git} from the project's folder. */
    private static @Nullable File findProgram() {
        for (String entry : Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1)) {
            var program = new File(entry, File.separatorChar == '\\' ? "git.exe" : "git");
            if (new File(entry).isAbsolute() && program.isFile() && program.canExecute()) {
                return program;
            }
        }
        return null;
    }
}
