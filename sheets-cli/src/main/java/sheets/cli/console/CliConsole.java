package sheets.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import sheets.core.files.disk.IoRefusal;
import sheets.core.files.text.DecodedFile;
import sheets.core.model.Refusal;
import sheets.core.text.EnglishPhrases;

/** A command's input and output. Results are buffered until the store is unlocked, and warnings are printed at once. */
public final class CliConsole {
    private static final int LARGEST_INPUT = 16 << 20;
    private static final long PROBE_NANOS = 200_000_000;
    private static final String CLEAR_LINE = "\r\033[K";

    private final CliInvocation invocation;
    private final SpillingOutputBuffer results = new SpillingOutputBuffer();
    private @Nullable Path spool;
    private boolean changeMade;
    private byte[] input = {};
    private boolean statusShown;
    private long lastProbe = System.nanoTime();
    private boolean callerLeft;

    public CliConsole(CliInvocation invocation) {
        this.invocation = invocation;
    }

    public CliInvocation invocation() {
        return invocation;
    }

    /** A file that the command line names, from the caller's working directory. */
    public Path fileAt(String name) {
        return invocation.folder().resolve(name);
    }

    /** Reads all of standard input, as UTF-8 unless a byte order mark says otherwise. */
    public String readInput() {
        try {
            input = invocation.in().readNBytes(LARGEST_INPUT + 1);
        } catch (IOException failure) {
            throw new IoRefusal("Cannot read standard input", failure);
        }
        if (input.length > LARGEST_INPUT) {
            throw new Refusal(
                    "Standard input is larger than 16 MB, which is more than a file may hold. Nothing was changed.");
        }
        return DecodedFile.detectSource(input, UTF_8)
                .filter(text -> text.format().byteOrderMark()
                        || Arrays.equals(text.text().getBytes(UTF_8), input))
                .map(DecodedFile::text)
                .orElseThrow(() -> new Refusal("Standard input is not UTF-8 text. Nothing was changed. Convert it,"
                        + " for example with `iconv -t UTF-8`; Sheets writes it in the file's own encoding."));
    }

    /** Copies standard input, however long, into a temporary file that lasts until the command ends. */
    public Path spoolInput() {
        try {
            spool = Files.createTempFile("sheets-input", "");
            spool.toFile().deleteOnExit();
            try (OutputStream copy = Files.newOutputStream(spool)) {
                invocation.in().transferTo(copy);
            }
            return spool;
        } catch (IOException failure) {
            throw new IoRefusal("Cannot copy standard input to a temporary file", failure, "Nothing was changed.");
        }
    }

    /** Returns the input that has already been read, so that it can be forwarded. */
    public InputStream replayInput() throws IOException {
        return spool == null ? new ByteArrayInputStream(input) : Files.newInputStream(spool);
    }

    /** Whether the process that requested this command has ended, for example by Ctrl+C. Thread-safe and cheap. */
    public boolean isAbandoned() {
        return probe(PROBE_NANOS);
    }

    /** Throws a {@link CancellationException} if the process that requested this command has ended. */
    public void throwIfAbandoned() {
        if (probe(0)) {
            throw new CancellationException();
        }
    }

    /** Tests for the caller with an empty write, which fails only on a window's socket whose other end is closed. */
    private synchronized boolean probe(long pause) {
        if (System.nanoTime() - lastProbe >= pause && !callerLeft) {
            lastProbe = System.nanoTime();
            try {
                invocation.err().write(new byte[0], 0, 0);
            } catch (IOException gone) {
                callerLeft = true;
            }
        }
        return callerLeft;
    }

    public void noteChangeMade() {
        changeMade = true;
    }

    /** Discards the buffered results. Returns true if the command has changed nothing, and so can be run again. */
    public boolean resetForRetry() {
        try {
            results.drainTo(OutputStream.nullOutputStream());
            return !changeMade;
        } catch (IOException failure) {
            return false;
        }
    }

    /** Moves the buffered results into {@code kept}. */
    public void drainTo(ByteArrayOutputStream kept) {
        try {
            results.drainTo(kept);
        } catch (IOException impossibleInMemory) {
            throw new UncheckedIOException(impossibleInMemory);
        }
    }

    public OutputStream results() {
        return results;
    }

    public void print(String text) {
        print(text.getBytes(UTF_8));
    }

    public void print(byte[] bytes) {
        results.write(bytes, 0, bytes.length);
    }

    public void println(String line) {
        print(line + '\n');
    }

    public void warn(String message) {
        writeToStderr(("sheets: " + message + '\n').getBytes(UTF_8));
    }

    /** Shows a status line, which the next message overwrites. */
    public synchronized void showStatus(String line) {
        writeToStderr(line.getBytes(UTF_8));
        statusShown = !line.isEmpty();
    }

    public void debug(Throwable failure) {
        if (System.getenv("SHEETS_DEBUG") != null) {
            var trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            writeToStderr(trace.toString().getBytes(UTF_8));
        }
    }

    public synchronized void writeToStderr(byte[] bytes) {
        try {
            if (statusShown) {
                invocation.err().write(CLEAR_LINE.getBytes(UTF_8));
                statusShown = false;
            }
            invocation.err().write(bytes);
        } catch (IOException nowhereToSaySo) {
            // The exit status still reports any failure.
        }
    }

    /** Prints the results, and returns whether that worked. A closed pipe does not count as a failure. */
    public boolean finish() {
        try {
            if (spool != null) {
                Files.deleteIfExists(spool);
            }
            results.drainTo(invocation.out());
            return true;
        } catch (IOException failure) {
            boolean readerLeft = String.valueOf(failure.getMessage()).contains("pipe");
            if (!readerLeft) {
                warn("Cannot write the results: " + EnglishPhrases.causeOf(failure) + ".");
            }
            return readerLeft;
        }
    }
}
