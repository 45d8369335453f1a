package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Refactors small programs, and runs them before and after. The examples are in the files of {@code refactorings/}:
 *
 * <pre>
 * == the example's title
 * $ the command, with its arguments separated by " | "
 * + text that some file has afterwards; the program must behave as before
 * - text that no file has afterwards
 * ! text of a conflict; the program must behave otherwise when the change is forced
 * ? text of a conflict that running the program cannot confirm
 * the members of Main, among them run(); p(x) prints
 * -- Other.java
 * the text of another file
 * </pre>
 */
class RefactoringBehaviourTest {
    private static final String MAIN = """
            import java.util.*;
            import java.util.function.*;

            public class Main {
            %s
                static void p(Object o) { System.out.println(o); }

                public static void main(String[] args) throws Exception { run(); }
            }
            """;

    @TempDir
    Path root;

    @TempDir
    Path library;

    @TempDir
    Path scratch;

    static Stream<Arguments> examples() {
        return Stream.of("inline", "extract", "parameters", "move", "rename", "other")
                .flatMap(file -> Stream.of(new CliSandbox(CliSandbox.CHECKOUT)
                                .read("sheets-java-expert/src/test/resources/sheets/java/refactorings/" + file + ".txt")
                                .split("(?m)^== "))
                        .skip(1)
                        .map(text -> text.split("\n", 2))
                        .map(parts -> Arguments.of(file + ": " + parts[0], parts[1])))
                .filter(example -> example.get()[0].toString().contains(System.getProperty("sheets.example", "")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("examples")
    void holds(String title, String example) throws Exception {
        Files.createDirectory(root.resolve(".sheets"));
        CliSandbox project = new CliSandbox(root);
        String[] files = example.split("(?m)^-- ");
        project.write(
                "Main.java",
                MAIN.formatted(files[0].replaceAll("(?m)^[-$+!?] .*\n", "").indent(4)));
        for (String file : List.of(files).subList(1, files.length)) {
            String[] parts = file.split("\n", 2);
            (parts[0].startsWith(SandboxProgramRunner.HIDDEN) ? new CliSandbox(library) : project)
                    .write(parts[0], parts[1]);
        }
        String[] command = linesOf(files[0], "$").get(0).split(" \\| ", -1);
        String before = SandboxProgramRunner.behaviourOf(project, library, scratch);
        assertThat(before).doesNotStartWith(SandboxProgramRunner.BROKEN);

        List<String> conflicts = Stream.of("!", "?")
                .flatMap(mark -> linesOf(files[0], mark).stream())
                .toList();
        if (conflicts.isEmpty()) {
            project.run(command);
            String all = String.join("\n", project.files().values())
                    + project.files().keySet();
            assertThat(SandboxProgramRunner.behaviourOf(project, library, scratch))
                    .as(all)
                    .isEqualTo(before);
            assertThat(all).contains(linesOf(files[0], "+"));
            linesOf(files[0], "-").forEach(assertThat(all)::doesNotContain);
            return;
        }
        assertThat(project.fails(1, "", command)).contains(conflicts).contains("--force");
        project.run(Stream.concat(Stream.of(command), Stream.of("--force")).toArray(String[]::new));
        if (!linesOf(files[0], "!").isEmpty()) {
            assertThat(SandboxProgramRunner.behaviourOf(project, library, scratch))
                    .isNotEqualTo(before);
        }
    }

    private static List<String> linesOf(String text, String mark) {
        return text.lines()
                .filter(line -> line.startsWith(mark + " "))
                .map(line -> line.substring(2))
                .toList();
    }
}
