package sheets.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Runs a command repeatedly, and records its wall-clock times. */
final class CommandTimer {
    private final ProcessBuilder builder;
    private final List<Double> seconds = new ArrayList<>();

    CommandTimer(List<String> command) {
        builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    void runOnce() throws IOException, InterruptedException {
        runOnce("");
    }

    /** Returns the median of all runs so far, after this many more. */
    double medianAfter(int runs) throws IOException, InterruptedException {
        for (int run = 0; run < runs; run++) {
            runOnce();
        }
        return median();
    }

    /** Throws if the command fails, because a failed run would give a misleadingly short time. */
    void runOnce(String input) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = builder.start();
        try (var writer = process.outputWriter()) {
            writer.write(input);
        }
        process.waitFor();
        seconds.add((System.nanoTime() - start) / 1e9);
        if (process.exitValue() != 0) {
            throw new IOException(String.join(" ", builder.command()) + " exited with status " + process.exitValue());
        }
    }

    double median() {
        return medianOf(seconds);
    }

    static double medianOf(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }
}
