package sheets.cli;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzzer's seeds, and every input with which it has found a fault. */
class FuzzFindingsTest {
    static List<Path> inputs() throws IOException {
        try (Stream<Path> all = Files.walk(CliSandbox.CHECKOUT.resolve("testdata/fuzz"))) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("inputs")
    void theInputIsReadOrRefused(Path input, @TempDir Path folder) {
        assertThatCode(() -> ParserFuzzTargets.run(
                        input.getParent().getFileName().toString(), Files.readAllBytes(input), folder))
                .doesNotThrowAnyException();
    }
}
