package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines are extracted at random, one on top of another. Whatever is accepted leaves the program's result as it was. */
class RandomExtractionTest extends RefactoringTestBase {
    private static final String PROGRAM = """
            public class Sums implements java.util.function.Supplier<String> {
                public String get() {
                    StringBuilder log = new StringBuilder();
                    int sum = 0;
                    int last = -1;
                    String word;
                    for (int turn = 0; turn < 9; turn++) {
                        log.append(last);
                        last = turn * 2;
                        if (turn == 2) {
                            sum += 100;
                            continue;
                        }
                        try {
                            sum++;
                            sum += 12 / (turn - 4);
                            last++;
                        } catch (ArithmeticException zero) {
                            log.append(sum);
                            last = 0;
                        }
                        switch (turn % 3) {
                            case 0:
                                word = "a";
                                break;
                            default:
                                word = "b" + last;
                                sum--;
                        }
                        log.append(word);
                        if (sum > 115) {
                            log.append("!");
                            return log.toString();
                        }
                    }
                    return log + " " + sum;
                }
            }
            """;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void theResultStays(long seed) throws Exception {
        var random = new Random(seed);
        String path = given(PROGRAM);
        String expected = result();
        int accepted = 0;

        for (int attempt = 0; attempt < 20; attempt++) {
            List<String> text = project.read(path).lines().toList();
            int[] statements = IntStream.range(0, text.size())
                    .filter(line -> text.get(line).endsWith(";"))
                    .toArray();
            int first = statements[random.nextInt(statements.length)] + 1;
            String lines = first + "-" + (first + (text.get(first).endsWith(";") ? random.nextInt(2) : 0));
            CliSandbox.Outcome outcome =
                    project.attempt(new byte[0], "extract", "Sums", "part" + attempt, "--lines", lines);
            assertThat(outcome.status() == 0 || outcome.err().contains("Nothing was changed"))
                    .as(outcome.err())
                    .isTrue();
            accepted += outcome.status() == 0 ? 1 : 0;
        }

        assertThat(accepted).isGreaterThan(7);
        assertThat(result()).as(project.read(path)).isEqualTo(expected);
    }

    private String result() throws Exception {
        assertCompiles();
        try (var loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            return (String)
                    ((Supplier<?>) loader.loadClass("Sums").getConstructor().newInstance()).get();
        }
    }
}
