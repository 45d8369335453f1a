package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Fails a class of tests in which Swing's thread read or wrote a file of the project or of the settings. The store, through
 * which the compiler works too, refuses that thread by an assertion, which the driver sees as a failure in the window.
 */
final class SwingThreadIoGuard implements BeforeAllCallback, AfterAllCallback {
    private Recording recording;

    @Override
    public void beforeAll(ExtensionContext context) {
        recording = new Recording();
        List.of("jdk.FileRead", "jdk.FileWrite", "jdk.FileForce", "jdk.ProcessStart")
                .forEach(event -> recording.enable(event).withoutThreshold().withoutStackTrace());
        recording.start();
    }

    @Override
    public void afterAll(ExtensionContext context) throws IOException {
        assertThat(finish()).as("work on Swing's thread").isEmpty();
    }

    List<String> finish() throws IOException {
        Path dump = Files.createTempFile("watchdog", ".jfr");
        try (Recording ended = recording) {
            ended.dump(dump);
            return RecordingFile.readAllEvents(dump).stream()
                    .filter(event -> event.getThread() != null
                            && String.valueOf(event.getThread().getJavaName()).startsWith("AWT-EventQueue"))
                    .map(event -> event.getEventType().getLabel() + " "
                            + event.getString(event.hasField("path") ? "path" : "command"))
                    // Swing itself loads classes and fonts, and every project of a test is in a folder of JUnit's.
                    .filter(work -> work.matches(".*[/\\\\]junit-?[0-9]+.*|Process Start.*"))
                    .distinct()
                    .toList();
        } finally {
            Files.delete(dump);
        }
    }
}
