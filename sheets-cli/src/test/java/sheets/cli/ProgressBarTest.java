package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import sheets.cli.console.CliConsole;
import sheets.cli.console.CliInvocation;
import sheets.cli.console.TerminalProgressBar;

class ProgressBarTest {

    @Test
    void itShowsOnATerminalAndClearsItself() {
        assertThat(frames(true))
                .isEqualTo("Reading [" + "#".repeat(15) + "-".repeat(15) + "] 50% of 2,000 files\r\033[K");
        assertThat(frames(false)).isEmpty();
    }

    private static String frames(boolean terminal) {
        var err = new ByteArrayOutputStream();
        var console = new CliConsole(new CliInvocation(List.of(), Path.of(""), null, null, err, false, terminal));
        var now = new AtomicLong();
        var bar = new TerminalProgressBar(console, "Reading", now::get);
        bar.report(1, 2000);
        now.set(Duration.ofSeconds(1).toNanos());
        bar.report(1000, 2000);
        bar.report(2000, 2000);
        return err.toString(UTF_8);
    }
}
