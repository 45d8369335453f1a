package sheets.core.tool;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;

/**
 * Programs to run in a folder, one after another until one fails.
 *
 * @param steps for each program, its name followed by its arguments
 */
public record Launch(Path folder, List<List<String>> steps) {
    private static final long POLL_MILLIS = 20;
    private static final long MILLIS_TO_END_GENTLY = 2_000;

    public static Launch of(Path folder, List<String> command) {
        return new Launch(folder, List.of(command));
    }

    /**
     * Runs the steps, and waits for them.
     *
     * @param environment variables to add to this process's environment
     * @param withInput whether the programs read this process's standard input; otherwise their input is empty
     * @param output receives standard output and standard error as they arrive, in pieces that need not be whole lines
     * @return the exit status of the last program that ran, or empty if cancelled
     * @throws Refusal if a program cannot be started
     */
    public OptionalInt run(
            Map<String, String> environment, boolean withInput, BooleanSupplier cancelled, Consumer<String> output) {
        return run(
                environment,
                withInput ? ProcessBuilder.Redirect.INHERIT : ProcessBuilder.Redirect.PIPE,
                Optional.empty(),
                cancelled,
                output);
    }

    /** Like {@link #run}, and gives the standard input of each program to {@code input}, to write to from any thread. */
    public OptionalInt runWithInput(
            Map<String, String> environment,
            Consumer<Writer> input,
            BooleanSupplier cancelled,
            Consumer<String> output) {
        return run(environment, ProcessBuilder.Redirect.PIPE, Optional.of(input), cancelled, output);
    }

    private OptionalInt run(
            Map<String, String> environment,
            ProcessBuilder.Redirect source,
            Optional<Consumer<Writer>> input,
            BooleanSupplier cancelled,
            Consumer<String> output) {
        OptionalInt status = OptionalInt.of(0);
        for (int i = 0; i < steps.size() && status.orElse(1) == 0; i++) {
            ProcessBuilder builder = new ProcessBuilder(steps.get(i))
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectInput(source);
            builder.environment().putAll(environment);
            // Debian's Maven resets the colours even in batch mode, which would garble the next program's first line.
            Consumer<String> reader =
                    i + 1 < steps.size() ? piece -> output.accept(piece.replace("\033[0m", "")) : output;
            status = cancelled.getAsBoolean() ? OptionalInt.empty() : follow(start(builder), input, cancelled, reader);
        }
        return status;
    }

    /** The steps as a shell command line, for the user to read or copy. */
    @Override
    public String toString() {
        return steps.stream()
                .map(step -> step.stream().map(Launch::quoted).collect(Collectors.joining(" ")))
                .collect(Collectors.joining(" && "));
    }

    private static String quoted(String word) {
        return word.matches("[\\w@%+=:,./-][\\w@%+=:,./#-]*") ? word : "'" + word.replace("'", "'\\''") + "'";
    }

    private static Process start(ProcessBuilder builder) {
        try {
            return builder.start();
        } catch (IOException failure) {
            throw new Refusal(
                    "Cannot start " + builder.command().get(0) + ": it is not found, or may not be run. Install it, or"
                            + " put its folder on the PATH.",
                    failure);
        }
    }

    /** Polls for output, because a blocking read would hang while a daemon of the program keeps the pipe open. */
    private static OptionalInt follow(
            Process process, Optional<Consumer<Writer>> input, BooleanSupplier cancelled, Consumer<String> output) {
        Thread onSignal = new Thread(() -> end(process), "sheets-end-tool");
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (Reader reader = new InputStreamReader(process.getInputStream(), nativeCharset())) {
            if (input.isPresent()) {
                input.get().accept(new OutputStreamWriter(process.getOutputStream(), nativeCharset()));
            } else {
                process.getOutputStream().close();
            }
            char[] piece = new char[8_192];
            while (!cancelled.getAsBoolean()) {
                boolean alive = process.isAlive();
                int length = reader.ready() ? reader.read(piece) : 0;
                if (length > 0) {
                    output.accept(new String(piece, 0, length));
                } else if (alive) {
                    process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } else {
                    return OptionalInt.of(process.exitValue());
                }
            }
            end(process);
        } catch (IOException failure) {
            throw new Refusal("Cannot read the program's output: " + EnglishPhrases.causeOf(failure) + ".", failure);
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        } finally {
            end(process);
            forget(onSignal);
        }
        return OptionalInt.empty();
    }

    private static Charset nativeCharset() {
        String name = System.getProperty("native.encoding", "UTF-8");
        return Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
    }

    /** Lists the descendants first, because they cannot be found once their parent has ended. */
    private static void end(Process process) {
        if (!process.isAlive()) {
            return;
        }
        List<ProcessHandle> tree = Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList();
        tree.forEach(ProcessHandle::destroy);
        for (long waited = 0;
                waited < MILLIS_TO_END_GENTLY && tree.stream().anyMatch(ProcessHandle::isAlive);
                waited += POLL_MILLIS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }
        tree.stream()
                .filter(ProcessHandle::isAlive)
                .flatMap(left -> Stream.concat(Stream.of(left), left.descendants()))
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is already running, which is harmless.
        }
    }
}
