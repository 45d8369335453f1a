package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code mvn package} made, away from the checkout. */
class DistributionIT {
    private static final String VERSION = System.getProperty("sheets.version");
    private static final Path TARGET = CliSandbox.CHECKOUT.resolve("sheets-cli/target");

    @TempDir
    Path scratch;

    private BashRunner shell;

    @BeforeEach
    void makeTheShop() throws IOException {
        shell = new BashRunner(
                CliSandbox.shop(scratch.resolve("shop")).root,
                scratch.resolve("home"),
                Files.createDirectory(scratch.resolve("bin")));
    }

    @Test
    void theArchiveRunsFromAnywhereAndWritesNothingBesideItself() throws Exception {
        Path installed = scratch.resolve("my tools/sheets-" + VERSION);
        shell.run("mkdir '../my tools' && tar -xzf '" + TARGET.resolve("sheets-" + VERSION + ".tar.gz")
                + "' -C '../my tools'");
        Files.createSymbolicLink(scratch.resolve("bin/sheets"), installed.resolve("bin/sheets"));
        Set<String> before = new CliSandbox(installed).files().keySet();

        assertThat(shell.run("sheets query callers:Cart#total")).contains("shop.Checkout#pay");
        assertThat(shell.run("SHEETS_JAVA_OPTS=-Xlog:class+load sheets sync | grep ' sheets.cli.CliRunner '"))
                .contains("shared objects file");
        assertThat(new CliSandbox(installed).files().keySet())
                .isEqualTo(before)
                .contains("bin/sheets.cmd", "profiles/emacs.sheetsrc");
        assertThat(Files.readString(installed.resolve("man/man1/sheets.1")))
                .contains(".SS sheets sheet new", "\\-\\-fail\\-if\\-any");
        String notices = Files.readString(installed.resolve("THIRD-PARTY.md"));
        assertThat(before.stream()
                        .filter(file -> file.matches("lib/(?!sheets-).*"))
                        .map(jar -> jar.replaceAll("^lib/|-\\d.*", "")))
                .isNotEmpty()
                .allMatch(library -> notices.contains("`" + library + "`"));
        try (ZipFile zip =
                new ZipFile(TARGET.resolve("sheets-" + VERSION + ".zip").toFile())) {
            assertThat(zip.stream()
                            .filter(entry -> !entry.isDirectory())
                            .map(entry -> entry.getName().replaceFirst("[^/]*/", "")))
                    .containsExactlyInAnyOrderElementsOf(before);
        }
    }

    @Test
    void thePackageRunsWithNowhereToKeepACache() throws Exception {
        Assumptions.assumeTrue(shell.attempt("hash dpkg-deb").status() == 0, "dpkg-deb is not installed");
        shell.run("dpkg-deb -x '" + TARGET.resolve("sheets_" + VERSION + "_all.deb") + "' ../root");
        assertThat(shell.run("XDG_CACHE_HOME=/dev/null ../root/usr/bin/sheets query name:money --count"))
                .isEqualTo("1\n");
        assertThat(new CliSandbox(scratch.resolve("root/usr/share")).files().keySet())
                .contains(
                        "applications/sheets.desktop",
                        "icons/hicolor/scalable/apps/sheets.svg",
                        "man/man1/sheets.1.gz");
    }
}
