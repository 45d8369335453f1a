package sheets.java.refactor;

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
import sheets.java.JavaSandbox;

/**
 * A folder of {@code testdata/refactorings}. Its {@code case.json} has the command and the right result.
 *
 * @param wanted the strings of that file, by the JSON pointer of the field that has them
 */
record RefactoringCase(String name, Map<String, List<String>> wanted) {
    private static final String FOLDER = "testdata/refactorings/";

    static List<RefactoringCase> all() throws IOException {
        List<RefactoringCase> all = new ArrayList<>();
        try (Stream<Path> folders = Files.list(JavaSandbox.CHECKOUT.resolve(FOLDER))) {
            for (Path folder : folders.sorted().toList()) {
                all.add(new RefactoringCase(folder.getFileName().toString(), read(folder.resolve("case.json"))));
            }
        }
        all.removeIf(it -> !it.name.contains(System.getProperty("sheets.example", "")));
        return all;
    }

    RefactoringCall call() {
        return RefactoringCall.of(wanted.get("/command").toArray(String[]::new));
    }

    void check(JavaSandbox project, ProgramRunner program) throws Exception {
        project.copy(FOLDER + name);
        project.delete("case.json");
        String expect = wanted.get("/expect").get(0);
        String before = expect.equals("output") ? "" : program.behaviour();
        assumeTrue(Runtime.version().feature() >= 21 || !before.startsWith(ProgramRunner.BROKEN), "It needs Java 21");
        assertThat(before).doesNotStartWith(ProgramRunner.BROKEN);
        Map<String, String> files = project.files();

        RefactoringCall.Outcome outcome = call().runOn(project, false);

        if (outcome.isRefused()) {
            assertThat(expect).as(outcome.message()).endsWith("refusal");
            assertThat(outcome.message()).contains("Nothing was changed");
            assertThat(project.files()).isEqualTo(files);
            return;
        }
        assertThat(project.files().equals(files)).isEqualTo(expect.equals("unchanged"));
        if (!expect.equals("output")) {
            assertThat(program.behaviour()).isEqualTo(before);
        }
        String results = String.join("\n", outcome.results());
        wanted.getOrDefault("/contains", List.of()).forEach(assertThat(results)::contains);
        wanted.getOrDefault("/lacks", List.of()).forEach(assertThat(results)::doesNotContain);
        wanted.forEach((key, texts) -> {
            if (key.startsWith("/after/")) {
                assertThat(project.read(key.substring("/after/".length()).replace("~1", "/")))
                        .contains(texts);
            }
        });
    }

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

    @Override
    public String toString() {
        return name;
    }
}
