package sheets.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The wall-clock times of one command. */
final class Timings {
    private final List<String> command;
    private final List<Double> seconds = new ArrayList<>();

    Timings(String... command) {
        this.command = List.of(command);
    }

    /** A run that fails is an error, since failing is usually quick. */
    void runOnce() throws IOException, InterruptedException {
        long start = System.nanoTime();
        int status = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start()
                .waitFor();
        if (status != 0) {
            throw new IOException(String.join(" ", command) + " exited with status " + status);
        }
        seconds.add((System.nanoTime() - start) / 1e9);
    }

    double median() {
        return seconds.stream().sorted().toList().get(seconds.size() / 2);
    }
}
