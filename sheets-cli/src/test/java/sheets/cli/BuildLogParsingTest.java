package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The logs and traces in testdata/logs. Beside each is what it must lead to, and the sources that it is about. */
class BuildLogParsingTest {
    private static final Path LOGS = CliSandbox.CHECKOUT.resolve("testdata/logs");

    @TempDir
    static Path scratch;

    @BeforeAll
    static void copyTheProjects() {
        List.of("shop", "junit5").forEach(name -> CliSandbox.copyOf(LOGS.resolve(name), scratch.resolve(name)));
    }

    static List<Path> logs() throws IOException {
        try (Stream<Path> all = Files.walk(LOGS)) {
            return all.filter(file -> file.toString().endsWith(".txt"))
                    .map(LOGS::relativize)
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("logs")
    void aLogLeadsToItsCode(Path log) throws IOException {
        assertThat(read(log, Files.readAllBytes(LOGS.resolve(log)))).isEqualTo(expected(log));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[2026-03-01T10:00:01.000Z] ",
                "10:00:01 ",
                "[10:00:01] :\t [Step 1/2] ",
                "2026-03-01T10:00:00.123456Z 01O ",
                "2026-03-01T10:00:00.123456789+01:00 stdout F ",
                "build (17)\tRun the tests\t2026-03-01T10:00:00.1234567Z ",
                "build\t01-Mar-2026 10:00:00\t",
                "Mar  1 10:00:00 agent java[12]: ",
                "shop-1  | 2026-03-01 10:00:00,123 ",
                "#12 3.456 ",
                "\033_bk;t=1772359200000\007\033[1m\033(B\033[m",
                "\033[8mha:////4Kx+9AAA==\033[0m^[[31m"
            })
    void whatACiServerPutsBeforeEachLineChangesNothing(String prefix) throws IOException {
        Path log = Path.of("junit5/log-surefire-parameterized.txt");
        String text = Files.readString(LOGS.resolve(log), ISO_8859_1).replaceAll("(?m)^", prefix);
        assertThat(read(log, text.replace("\n", "\r\n").getBytes(ISO_8859_1))).isEqualTo(expected(log));
    }

    @Test
    void aTraceMayHaveStrayBytesOrBeUtf16() throws IOException {
        Path log = Path.of("shop/trace-module-and-loader-prefix.txt");
        String text = Files.readString(LOGS.resolve(log));
        assertThat(read(log, ("café\0\n" + text).getBytes(ISO_8859_1))).isEqualTo(expected(log));
        assertThat(read(log, text.getBytes(UTF_16))).isEqualTo(expected(log));
    }

    private static String read(Path log, byte[] input) {
        CliSandbox project = new CliSandbox(scratch.resolve(log.getParent()));
        return (log.getFileName().toString().startsWith("trace-")
                        ? project.attempt(input, "trace")
                        : project.attempt(input, "build", "--read"))
                .out();
    }

    private static String expected(Path log) throws IOException {
        return Files.readString(LOGS.resolve(log.toString().replace(".txt", ".expected")));
    }
}
