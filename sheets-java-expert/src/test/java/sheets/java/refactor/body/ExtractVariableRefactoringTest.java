package sheets.java.refactor.body;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.java.refactor.RefactoringTestBase;

class ExtractVariableRefactoringTest extends RefactoringTestBase {
    ExtractVariableRefactoringTest() {
        super(new ExtractVariableRefactoring.Provider());
    }

    @Test
    void aVariableThatOvertakesAnotherOfItsStatementIsAConflict() {
        givenMembers("void f(Iterator<String> it) { String key = it.next(), value = it.next().trim(); }");

        assertThat(refused("extract", "A#f", "x", "--code", "it.next().trim()", "--variable"))
                .contains("one may affect the other");
    }

    @Test
    void withoutANameItTakesAFreeOneThatFits() {
        givenMembers("""
                Object f(File file, List<String> names) {
                    p(file.getParentFile());
                    p(names.get(0));
                    return new File("a");
                }
                void p(Object o) {}
                """);

        for (String code : List.of("file.getParentFile()", "names.get(0)", "new File(\"a\")")) {
            refactor("extract", "A#f", "", "--code", code, "--variable");
        }

        assertThat(project.read("A.java"))
                .contains("File parentFile = file.", "String name = names.", "File file2 = new File");
    }

    @Test
    void aVariableGetsATypeThatCanBeWrittenAndItsImport() {
        givenMembers("""
                int size(List<? extends Number> all, File file) {
                    return all.subList(0, 1).size() + file.toPath().getNameCount();
                }
                """);

        refactor("extract", "A#size", "first", "--code", "all.subList(0, 1)", "--variable");
        String conflicts = forced("extract", "A#size", "path", "--code", "file.toPath()", "--variable");

        assertThat(conflicts).contains("\"first.size()\" would be evaluated after");
        assertThat(project.read("A.java")).contains("import java.nio.file.Path;");
        expectMembers("""
                int size(List<? extends Number> all, File file) {
                    List<? extends Number> first = all.subList(0, 1);
                    Path path = file.toPath();
                    return first.size() + path.getNameCount();
                }
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            if (s != null && s.isEmpty()) f(s);       | s.isEmpty() | on other paths
            while (s.isEmpty()) f(s);                 | s.isEmpty() | because of a loop
            f(s.trim() + x);                          | s.trim()    | local variable x instead of A#x
            int[] a = {0}; a[0] = 5;                  | a[0]        | one whole expression
            f((s = "a") + s.trim());                  | s.trim()    | one may affect the other
            """)
    void aVariableThatWouldChangeTheProgramIsRefused(String body, String code, String why) {
        givenMembers("int x;\nvoid f(String s) { " + body + " }");

        assertThat(refused("extract", "A#f", "x", "--code", code, "--variable")).contains(why);
    }
}
