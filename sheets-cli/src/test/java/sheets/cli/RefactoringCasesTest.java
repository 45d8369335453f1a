package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each folder of {@code testdata/refactorings}. Its {@code case.json} has the command and the right result. */
class RefactoringCasesTest {
    private static final Path CASES = CliSandbox.CHECKOUT.resolve("testdata/refactorings");

    @TempDir
    Path root;

    @TempDir
    Path library;

    @TempDir
    Path scratch;

    static Stream<String> cases() throws IOException {
        try (Stream<Path> folders = Files.list(CASES)) {
            return folders.map(it -> it.getFileName().toString()).sorted().toList().stream();
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void holds(String name) throws Exception {
        Map<String, List<String>> wanted = read(CASES.resolve(name).resolve("case.json"));
        CliSandbox project = CliSandbox.copyOf(CASES.resolve(name), root);
        project.delete("case.json");
        String expect = wanted.get("/expect").get(0);
        String before = expect.equals("output") ? "" : SandboxProgramRunner.behaviourOf(project, library, scratch);
        assumeTrue(
                Runtime.version().feature() >= 21 || !before.startsWith(SandboxProgramRunner.BROKEN),
                "It needs Java 21");
        assertThat(before).doesNotStartWith(SandboxProgramRunner.BROKEN);
        Map<String, String> files = project.files();

        CliSandbox.Outcome outcome =
                project.attempt(new byte[0], wanted.get("/command").toArray(String[]::new));

        if (outcome.status() == 1 && expect.endsWith("refusal")) {
            assertThat(outcome.err()).contains("Nothing was changed");
            assertThat(project.files()).isEqualTo(files);
            return;
        }
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(project.files().equals(files)).isEqualTo(expect.equals("unchanged"));
        if (!expect.equals("output")) {
            assertThat(SandboxProgramRunner.behaviourOf(project, library, scratch))
                    .isEqualTo(before);
        }
        wanted.getOrDefault("/contains", List.of()).forEach(assertThat(outcome.out())::contains);
        wanted.getOrDefault("/lacks", List.of()).forEach(assertThat(outcome.out())::doesNotContain);
        wanted.forEach((key, texts) -> {
            if (key.startsWith("/after/")) {
                assertThat(project.read(key.substring("/after/".length()).replace("~1", "/")))
                        .contains(texts);
            }
        });
    }

    /** The strings of a JSON file, by the pointer of the field that has them. */
    private static Map<String, List<String>> read(Path file) throws IOException {
        Map<String, List<String>> fields = new HashMap<>();
        try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
            while (json.nextToken() != null) {
                if (json.currentToken() == JsonToken.VALUE_STRING) {
                    String pointer =
                            json.getParsingContext().pathAsPointer().toString().replaceFirst("/\\d+$", "");
                    fields.computeIfAbsent(pointer, any -> new ArrayList<>()).add(json.getText());
                }
            }
        }
        return fields;
    }
}
