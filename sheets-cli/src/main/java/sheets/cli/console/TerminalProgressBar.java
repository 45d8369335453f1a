package sheets.cli.console;

import java.util.function.LongSupplier;
import sheets.core.model.Progress;
import sheets.core.text.EnglishPhrases;

/** Shows a job's progress on a terminal. Nothing is shown for a very short job. */
public final class TerminalProgressBar implements Progress {
    private static final long NANOS_BETWEEN_FRAMES = 100_000_000;
    private static final int WIDTH = 30;

    private final CliConsole console;
    private final String activity;
    private final LongSupplier nanos;
    private long lastFrame;

    public TerminalProgressBar(CliConsole console, String activity, LongSupplier nanos) {
        this.activity = activity;
        this.console = console;
        this.nanos = nanos;
        lastFrame = nanos.getAsLong();
    }

    @Override
    public void report(int filesDone, int filesInAll) {
        if (filesDone == filesInAll) {
            console.showStatus("");
        } else if (console.invocation().progress() && nanos.getAsLong() - lastFrame >= NANOS_BETWEEN_FRAMES) {
            lastFrame = nanos.getAsLong();
            int filled = (int) ((long) WIDTH * filesDone / filesInAll);
            console.showStatus(activity + " [" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] "
                    + 100L * filesDone / filesInAll + "% of " + EnglishPhrases.count(filesInAll, "file"));
        }
    }
}
