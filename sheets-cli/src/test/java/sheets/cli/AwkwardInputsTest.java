package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AwkwardInputsTest {
    @TempDir
    Path scratch;

    static List<String> kinds() throws IOException {
        try (Stream<Path> folders = Files.list(CliSandbox.CHECKOUT.resolve("testdata/inputs"))) {
            return folders.map(folder -> folder.getFileName().toString())
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void everyByteComesBackAndEveryFragmentCanBeEdited(String kind) {
        CliSandbox project =
                CliSandbox.copyOf(CliSandbox.CHECKOUT.resolve("testdata/inputs/" + kind), scratch.resolve("p"));
        Map<String, String> original = project.files();
        project.run("export", "../copy");
        assertThat(new CliSandbox(scratch.resolve("copy")).files()).isEqualTo(original);
        assertThat(project.fails(1, "", "export", "../copy")).contains("already exists");

        for (Map<String, String> record : project.records("query", "not kind:note or kind:file")) {
            String id = "@" + record.get("id");
            assertThat(project.id(record.get("address"))).isEqualTo(id);
            String text = project.run("show", id);
            project.pipe(text, "edit", id);
            if (record.get("kind").matches("type|method|constructor|field|constant|initializer")) {
                project.pipe(text.replaceFirst("^\\s*", "$0/*probe*/ "), "edit", id);
                Map<String, String> probed = project.files();
                assertThat(probed).isNotEqualTo(original);
                probed.replaceAll((path, bytes) -> bytes.replace("/*probe*/ ", ""));
                assertThat(probed).as(record.get("address")).isEqualTo(original);
                original.forEach((path, bytes) -> project.write(path, bytes.getBytes(ISO_8859_1)));
            }
            assertThat(project.files()).as(record.get("address")).isEqualTo(original);
        }
    }
}
