package sheets.core.tool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Refusal;

class LaunchTest {
    private final StringBuilder output = new StringBuilder();

    @TempDir
    Path folder;

    @Test
    void stepsStopAtTheFirstFailureAndNoOutputIsLost() {
        Launch launch = new Launch(folder, List.of(sh("seq 100000"), sh("echo $A >&2; exit 4"), sh("echo never")));
        assertThat(launch.run(Map.of("A", "second"), false, () -> false, output::append))
                .hasValue(4);
        assertThat(output.toString().lines()).hasSize(100_001).endsWith("100000", "second");
    }

    @Test
    void cancellingEndsAGrandchildThatIgnoresThePoliteSignal() {
        Launch launch = Launch.of(folder, sh("sh -c 'trap \"\" TERM; echo $$; exec sleep 600' & wait"));
        OptionalInt status = launch.run(Map.of(), false, () -> output.indexOf("\n") > 0, output::append);

        assertThat(status).isEmpty();
        // Where nothing reaps orphans, it lingers as a zombie, which has no command.
        Optional<ProcessHandle> child =
                ProcessHandle.of(Long.parseLong(output.toString().strip()));
        assertTimeoutPreemptively(Duration.ofMinutes(1), () -> {
            while (child.flatMap(handle -> handle.info().command()).isPresent()) {
                Thread.sleep(10);
            }
        });
    }

    @Test
    void aProgramThatIsNotThereIsNamed() {
        assertThatThrownBy(() ->
                        Launch.of(folder, List.of("no-such-tool")).run(Map.of(), false, () -> false, output::append))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining("Cannot start no-such-tool");
    }

    private static List<String> sh(String script) {
        return List.of("sh", "-c", script);
    }
}
