package sheets.java.refactor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sheets.java.JavaSandbox;

/**
 * A small program that is run before and after a refactoring. The examples are in the resources of {@code
 * refactorings/}, and {@code -Dsheets.example=WORDS} runs only those with the words in their title.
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
 * -- library/Hidden.java
 * the text of a library's class, which Sheets cannot see
 * </pre>
 *
 * @param head the marked lines and the members of Main
 * @param otherFiles each has its path on its first line
 */
record RefactoringExample(String title, String head, List<String> otherFiles) {
    private static final String MAIN = """
            import java.util.*;
            import java.util.function.*;

            public class Main {
            %s
                static void p(Object o) { System.out.println(o); }

                public static void main(String[] args) throws Exception { run(); }
            }
            """;

    static Stream<RefactoringExample> all() {
        var folder = new JavaSandbox(
                JavaSandbox.CHECKOUT.resolve("sheets-java-expert/src/test/resources/sheets/java/refactorings"));
        return folder.files().keySet().stream()
                .flatMap(file -> Stream.of(folder.read(file).split("(?m)^== "))
                        .skip(1)
                        .map(text -> parse(file.replace(".txt", ": ") + text)))
                .filter(example -> example.title.contains(System.getProperty("sheets.example", "")));
    }

    private static RefactoringExample parse(String text) {
        String[] titleAndRest = text.split("\n", 2);
        List<String> files = List.of(titleAndRest[1].split("(?m)^-- "));
        return new RefactoringExample(titleAndRest[0], files.get(0), files.subList(1, files.size()));
    }

    RefactoringCall call() {
        return RefactoringCall.of(marked("$").get(0).split(" \\| ", -1));
    }

    void check(JavaSandbox project, ProgramRunner program) throws Exception {
        project.write(
                "Main.java",
                MAIN.formatted(head.replaceAll("(?m)^[-$+!?] .*\n", "").indent(4)));
        for (String file : otherFiles) {
            String[] pathAndText = file.split("\n", 2);
            (pathAndText[0].startsWith("library/") ? program.library : project).write(pathAndText[0], pathAndText[1]);
        }
        String before = program.behaviour();
        assertThat(before).doesNotStartWith(ProgramRunner.BROKEN);
        Map<String, String> files = project.files();
        List<String> conflicts =
                Stream.concat(marked("!").stream(), marked("?").stream()).toList();

        RefactoringCall.Outcome outcome = call().runOn(project, false);

        assertThat(outcome.isRefused()).as("refused: %s", outcome).isEqualTo(!conflicts.isEmpty());
        if (conflicts.isEmpty()) {
            String all = String.join("\n", project.files().values())
                    + project.files().keySet();
            assertThat(program.behaviour()).as(all).isEqualTo(before);
            marked("+").forEach(assertThat(all)::contains);
            marked("-").forEach(assertThat(all)::doesNotContain);
            return;
        }
        assertThat(outcome.message()).contains(conflicts);
        assertThat(project.files()).isEqualTo(files);
        assertThat(call().runOn(project, true).message()).startsWith("It was forced");
        if (!marked("!").isEmpty()) {
            assertThat(program.behaviour()).isNotEqualTo(before);
        }
    }

    private List<String> marked(String mark) {
        return head.lines()
                .filter(line -> line.startsWith(mark + " "))
                .map(line -> line.substring(2))
                .toList();
    }

    @Override
    public String toString() {
        return title;
    }
}
