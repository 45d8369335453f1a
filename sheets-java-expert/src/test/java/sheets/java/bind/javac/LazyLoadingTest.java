package sheets.java.bind.javac;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.java.JavaSandbox;
import sheets.java.bind.source.JavaProgramSnapshot;
import sheets.java.bind.source.StubbedSourceFile;
import sheets.java.project.JavaSourceSetModel;

class LazyLoadingTest {

    @TempDir
    Path root;

    @Test
    void aFileIsReadOnlyIfTheCodeUsesIt() {
        try (var project = chainOfThirtyClasses()) {
            project.write("User.java", "class User { int run(p0.C0 first) { return first.next().size; } }");
            List<String> read = project.ask(snapshot -> {
                var program = JavaProgramSnapshot.of(snapshot);
                var user = StubbedSourceFile.whole(
                        program.unit(program.file("User.java").orElseThrow()));
                return JavacSession.run(program, List.of(user), javac -> {
                    assertThat(javac.problemsOf(user).values()).allMatch(List::isEmpty);
                    return javac.read().stream().map(it -> it.file().path()).toList();
                });
            });
            assertThat(read).containsExactlyInAnyOrder("User.java", "p0/C0.java", "p1/C1.java");
        }
    }

    @Test
    void anEditInsideAClassKeepsTheIndexOfTypes() {
        try (var project = chainOfThirtyClasses()) {
            JavaSourceSetModel before = project.ask(JavaSourceSetModel::of);
            assertThat(project.<JavaSourceSetModel>ask(JavaSourceSetModel::of)).isSameAs(before);

            project.write("p3/C3.java", "package p3; public class C3 { int added; }");
            JavaSourceSetModel edited = project.ask(JavaSourceSetModel::of);
            assertThat(edited.file("p3/C3.java")).isNotEqualTo(before.file("p3/C3.java"));
            assertThat(edited.types()).isSameAs(before.types());

            project.write("p3/C3.java", "package p3; public class C3 {} class Second {}");
            assertThat(project.ask(JavaSourceSetModel::of).types().filesDeclaring("p3", "Second"))
                    .containsExactly("p3/C3.java");
        }
    }

    private JavaSandbox chainOfThirtyClasses() {
        var project = new JavaSandbox(root);
        for (int index = 0; index < 30; index++) {
            String text =
                    "package p%1$d; import p%2$d.C%2$d; public class C%1$d { public int size; public C%2$d next() { return null; } }";
            project.write("p" + index + "/C" + index + ".java", text.formatted(index, (index + 1) % 30));
        }
        return project;
    }
}
