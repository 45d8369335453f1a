package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sheets' own docs, checked by Sheets on a copy of its own source. */
class ArchitectureTourTest {
    @Test
    void theToursLinksAndRulesHoldAndTheMapNamesRealClasses(@TempDir Path root) throws IOException {
        var own = new CliSandbox(root);
        for (String folder : List.of(
                "docs",
                "sheets-db/src/main",
                "sheets-api/src/main",
                "sheets-core/src/main",
                "sheets-java-expert/src/main",
                "sheets-text-expert/src/main",
                "sheets-ui/src/main",
                "sheets-cli/src/main")) {
            new CliSandbox(CliSandbox.CHECKOUT.resolve(folder))
                    .files()
                    .forEach((path, text) -> own.write(folder + '/' + path, text.getBytes(ISO_8859_1)));
        }
        Files.createDirectory(root.resolve(".sheets"));
        own.run("sync");
        own.run("check");
        assertThat(own.listed("docs/architecture.md")).contains("sheets.core.project.Project#apply(Transaction)");

        List<String> named = Pattern.compile("`([A-Z]\\w+)")
                .matcher(own.read("docs/original.md"))
                .results()
                .map(it -> it.group(1))
                .toList();
        assertThat(own.column("name", "query", "kind:type")).containsAll(named);

        own.write("sheets-db/src/main/java/Loud.java", "class Loud { void say(Error it) { it.printStackTrace(); } }");
        own.fails(1, "", "check");
    }
}
