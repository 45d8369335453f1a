package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real script, in a real process. The first test to run pays for a build. */
class LauncherScriptTest {
    @TempDir
    Path scratch;

    private CliSandbox shop;

    @BeforeEach
    void linkTheLauncher() throws IOException {
        shop = CliSandbox.shop(scratch.resolve("my cödé;USER=x #1"));
        Files.createSymbolicLink(scratch.resolve("first"), CliSandbox.CHECKOUT.resolve("bin/sheets"));
        Files.createSymbolicLink(scratch.resolve("sheets"), Path.of("first"));
    }

    @Test
    void itRunsThroughLinksFromAnyFolderInAnyLocale() throws Exception {
        assertThat(shell(
                        "export LC_ALL=C; cd src; ../../sheets show money | sed 's/€/€ netto/' | ../../sheets edit money"
                                + " && ../../sheets query 'text:\"€ netto\"' --count && ../../sheets --version"))
                .matches("(?s)0 \\S+ method shop.Cart#money\\(int\\)\n1\nsheets \\d+\\.\\d+\\.\\d+\n");
    }

    @Test
    void itStartsFromItsClassArchive() throws Exception {
        shop.write(".gitignore", "*.log\n");
        assertThat(
                        shell(
                                "SHEETS_JAVA_OPTS=-Xlog:class+load ../sheets sync | grep -E ' (sheets.cli.CliRunner|picocli.CommandLine|.*IgnoreNode) '"))
                .hasLineCount(3)
                .matches("(.* source: shared objects file.*\n)+");
    }

    @Test
    void withNoDisplayOpenPointsToTheOtherCommands() throws Exception {
        assertThat(shell("unset DISPLAY; ../sheets 2>&1")).startsWith("1 ").contains("no display", "sheets query");
    }

    @Test
    void withNoJdkItSaysWhatToInstall() throws Exception {
        assertThat(shell("JAVA_HOME=$PWD ../sheets sync 2>&1")).startsWith("1 ").contains("17 or later", "install");
    }

    /** The exit status and the output. */
    private String shell(String script) throws Exception {
        Process process = new ProcessBuilder("bash", "-o", "pipefail", "-c", script)
                .directory(shop.root.toFile())
                .redirectError(scratch.resolve("errors").toFile())
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        int status = process.waitFor();
        return status + " " + output + (status == 0 ? "" : Files.readString(scratch.resolve("errors")));
    }
}
