package sheets.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs a command repeatedly, and records its wall-clock times and peak memory. */
final class CommandTimer {
    private final ProcessBuilder builder;
    private final List<Double> seconds = new ArrayList<>();
    private double megabytes;

    CommandTimer(List<String> command) {
        builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
    }

    CommandTimer inOneGigabyte() {
        builder.environment().put("SHEETS_JAVA_OPTS", "-Xmx1g");
        return this;
    }

    /** Throws if the command fails, because a failed run would give a misleadingly short time. */
    void runOnce() throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = builder.start();
        while (!process.waitFor(20, TimeUnit.MILLISECONDS)) {
            megabytes = Math.max(megabytes, peakOf(process));
        }
        seconds.add((System.nanoTime() - start) / 1e9);
        if (process.exitValue() != 0) {
            throw new IOException(String.join(" ", builder.command()) + " exited with status " + process.exitValue());
        }
    }

    double median() {
        return medianOf(seconds);
    }

    double megabytes() {
        return megabytes;
    }

    static double medianOf(List<Double> values) {
        return values.stream().sorted().toList().get(values.size() / 2);
    }

    /** The peak resident size in megabytes, as Linux reports it; else 0. */
    static double peakOf(Process process) {
        try {
            Matcher peak = Pattern.compile("VmHWM:\\s*(\\d+)")
                    .matcher(Files.readString(Path.of("/proc/" + process.pid() + "/status")));
            return peak.find() ? Long.parseLong(peak.group(1)) / 1024.0 : 0;
        } catch (IOException ended) {
            return 0;
        }
    }
}
