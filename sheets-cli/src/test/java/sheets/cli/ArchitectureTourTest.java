package sheets.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sheets' own docs, checked by Sheets on a copy of its own source. */
class ArchitectureTourTest {
    @Test
    void theToursLinksAndRulesHoldAndThePagesNameRealClasses(@TempDir Path root) throws IOException {
        var own = new CliSandbox(root);
        for (String folder : List.of(
                "docs",
                "examples/palette-expert/src/main",
                "sheets-db/src/main",
                "sheets-api/src/main",
                "sheets-core/src/main",
                "sheets-service/src/main",
                "sheets-server/src/main",
                "sheets-javac/src/main",
                "sheets-java-expert/src/main",
                "sheets-text-expert/src/main",
                "sheets-server/src/main",
                "sheets-ui/src/main",
                "sheets-cli/src/main")) {
            new CliSandbox(CliSandbox.CHECKOUT.resolve(folder))
                    .files()
                    .forEach((path, text) -> own.write(folder + '/' + path, text.getBytes(ISO_8859_1)));
        }
        Files.createDirectory(root.resolve(".sheets"));
        own.run("sync");
        own.run("check");
        assertThat(own.listed("docs/architecture.md").stream().filter(address -> !address.startsWith("docs/")))
                .hasSizeGreaterThanOrEqualTo(10)
                .contains("sheets.core.project.Project#apply(Transaction)");

        List<String> named = Pattern.compile("`(?!\\w*Test`)([A-Z][a-z]\\w+)")
                .matcher(own.read("docs/internals/original.md") + own.read("docs/architecture.md"))
                .results()
                .map(it -> it.group(1))
                .toList();
        List<String> types = own.column("name", "query", "kind:type");
        assertThat(named).isNotEmpty().allMatch(types::contains, "is a type");

        own.write("sheets-db/src/main/java/Loud.java", "class Loud { void say(Error it) { it.printStackTrace(); } }");
        own.fails(1, "", "check");
    }

    /** The example of a test is left out, because its base class is in another module's tests. */
    @Test
    void theToursExamplesCompile(@TempDir Path folder) throws IOException {
        List<MatchResult> examples = Pattern.compile("(?s)```java\\n(package [^`]*?public final class (\\w+).*?)```")
                .matcher(Files.readString(CliSandbox.CHECKOUT.resolve("docs/architecture.md")))
                .results()
                .toList();
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder.toString()));
        for (MatchResult example : examples) {
            arguments.add(Files.writeString(folder.resolve(example.group(2) + ".java"), example.group(1))
                    .toString());
        }
        var errors = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler().run(null, null, errors, arguments.toArray(String[]::new));

        assertThat(examples).hasSize(2);
        assertThat(status).as(errors.toString(UTF_8)).isZero();
    }
}
