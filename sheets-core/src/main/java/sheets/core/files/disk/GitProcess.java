package sheets.core.files.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import sheets.core.concurrent.DaemonThreads;
import sheets.core.model.Refusal;

/** A running git command and its streams. A failure is a {@link Refusal} that quotes git. Not thread-safe. */
public final class GitProcess implements AutoCloseable {
    /** The smallest pipe buffer of any system. Sending more before reading the answers could deadlock. */
    public static final int PIPE_BYTES = 4096;

    private static final long POLL_MILLIS = 50;
    private static final int MOST_ERROR_BYTES = 8192;

    private final Process process;
    private final Path folder;
    private final CompletableFuture<String> errors = new CompletableFuture<>();
    private volatile long lastUsed = System.nanoTime();
    private volatile boolean reading;
    private volatile boolean wasCancelled;
    private volatile boolean timedOut;

    private GitProcess(Process process, Path folder) {
        this.process = process;
        this.folder = folder;
    }

    static GitProcess watch(Process process, Path folder, Duration longestSilence, BooleanSupplier cancelled) {
        var git = new GitProcess(process, folder);
        DaemonThreads.start("sheets-git", git::collectErrors);
        DaemonThreads.start("sheets-git", () -> git.endWhenDue(longestSilence, cancelled));
        return git;
    }

    /** Writes to its input. See {@link #PIPE_BYTES}. */
    public void send(String text) {
        send(text.getBytes(UTF_8));
    }

    public void send(byte[] bytes) {
        try {
            process.getOutputStream().write(bytes);
            process.getOutputStream().flush();
        } catch (IOException ended) {
            throw failure();
        }
    }

    /** Reads the output up to a delimiter, and fails if the output ends first. */
    public String readUntil(char delimiter) {
        return readIfAny(delimiter).orElseThrow(this::failure);
    }

    /** The output up to a delimiter, or empty at its end. */
    public Optional<String> readIfAny(char delimiter) {
        return read(in -> {
            var field = new ByteArrayOutputStream();
            for (int next = in.read(); next != delimiter; next = in.read()) {
                if (next < 0) {
                    return Optional.empty();
                }
                field.write(next);
            }
            return Optional.of(field.toString(UTF_8));
        });
    }

    public byte[] readExactly(int length) {
        byte[] bytes = read(in -> in.readNBytes(length));
        if (bytes.length < length) {
            throw failure();
        }
        return bytes;
    }

    /** Ends its input, and reads its output to the end or to a limit. */
    public byte[] readRest(int most) {
        return read(in -> {
            process.getOutputStream().close();
            return in.readNBytes(most);
        });
    }

    /** Waits for the process to end, and returns its exit status. */
    public int status() {
        try {
            return process.waitFor();
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    public void requireSuccess() {
        if (status() != 0) {
            throw failure();
        }
    }

    /** What it wrote to standard error. This waits for its end. */
    public String errors() {
        return errors.join();
    }

    @Override
    public void close() {
        process.destroy();
    }

    private interface Reader<T> {
        T from(InputStream output) throws IOException;
    }

    private <T> T read(Reader<T> reader) {
        lastUsed = System.nanoTime();
        reading = true;
        try {
            return reader.from(process.getInputStream());
        } catch (IOException ended) {
            throw failure();
        } finally {
            reading = false;
        }
    }

    private RuntimeException failure() {
        if (wasCancelled) {
            return new CancellationException();
        }
        if (timedOut) {
            return new Refusal("Git did not answer in " + folder + ". See whether `git status` ends there.");
        }
        String said = errors().lines()
                .filter(line -> !line.isBlank() && !line.startsWith("hint:"))
                .map(line -> line.replaceFirst("^(fatal|error|warning): ", "").strip())
                .distinct()
                .collect(Collectors.joining("; "))
                .replaceFirst("\\.$", "");
        String remedy = said.matches(".*(promisor remote|Cannot read blob).*")
                ? "In a partial clone, `git diff` or `git blame` on the same commits fetches what is missing."
                : "`git status` and `git fsck` there say what is wrong.";
        return new Refusal("Cannot read the git repository of " + folder + ": "
                + (said.isEmpty() ? "git ended with the status " + status() : said) + ". " + remedy);
    }

    private void collectErrors() {
        String text = "";
        try (InputStream in = process.getErrorStream()) {
            text = new String(in.readNBytes(MOST_ERROR_BYTES), UTF_8);
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // The process was killed. Its output so far is enough.
        } finally {
            errors.complete(text);
        }
    }

    private void endWhenDue(Duration longestSilence, BooleanSupplier cancelled) {
        try {
            while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
                wasCancelled = cancelled.getAsBoolean();
                timedOut = reading && System.nanoTime() - lastUsed > longestSilence.toNanos();
                if (wasCancelled || timedOut) {
                    process.descendants().forEach(ProcessHandle::destroy);
                    process.destroy();
                    return;
                }
            }
        } catch (InterruptedException stop) {
            Thread.currentThread().interrupt();
        }
    }
}
