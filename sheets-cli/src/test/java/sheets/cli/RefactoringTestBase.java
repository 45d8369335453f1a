package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A small project, and the checks that every refactoring of it has to pass. */
abstract class RefactoringTestBase {
    @TempDir
    Path root;

    @TempDir
    Path classes;

    CliSandbox project;

    @BeforeEach
    void open() throws IOException {
        Files.createDirectory(root.resolve(".sheets"));
        project = new CliSandbox(root);
    }

    /** Writes a file, named after its package and its first class. */
    String given(String source) {
        String folder = Pattern.compile("package ([\\w.]+);")
                .matcher(source)
                .results()
                .map(match -> match.group(1).replace('.', '/') + "/")
                .findFirst()
                .orElse("");
        String name = Pattern.compile("(?:class|interface|enum|record) (\\w+)")
                .matcher(source)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        project.write(folder + name + ".java", source);
        return folder + name + ".java";
    }

    /**
     * Runs a refactoring, undoes it and redoes it, and returns its notes. Undo must bring back every byte, and no
     * fragment but a file's header may lose its id.
     */
    String refactor(String... args) {
        Map<String, String> before = project.files();
        List<String> ids = ids();
        CliSandbox.Outcome outcome = project.attempt(new byte[0], args);
        assertThat(outcome.status()).as("%s: %s", List.of(args), outcome.err()).isZero();
        Map<String, String> after = project.files();
        List<String> newIds = ids();
        assertThat(newIds).containsAll(ids);

        project.run("undo");
        assertThat(project.files()).isEqualTo(before);
        assertThat(ids()).isEqualTo(ids);
        project.run("redo");
        assertThat(project.files()).isEqualTo(after);
        assertThat(ids()).isEqualTo(newIds);
        project.run("check");
        return outcome.err();
    }

    String refused(String... args) {
        return project.fails(1, "", args);
    }

    void assertCompiles() {
        List<String> args = new ArrayList<>(List.of("-proc:none", "-Xdoclint:reference", "-d", classes.toString()));
        project.files().keySet().stream()
                .filter(path -> path.endsWith(".java"))
                .forEach(path -> args.add(root.resolve(path).toString()));
        var messages = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, args.toArray(String[]::new));
        assertThat(status).as(messages.toString(UTF_8)).isZero();
    }

    private List<String> ids() {
        return project.column("id", "query", "kind:file or not kind:header");
    }

    /** Checks that a refactoring has conflicts, and makes it anyway. Returns the conflicts. */
    String forced(String... args) {
        String conflicts = refused(args);
        refactor(Stream.concat(Stream.of(args), Stream.of("--force")).toArray(String[]::new));
        return conflicts;
    }
}
