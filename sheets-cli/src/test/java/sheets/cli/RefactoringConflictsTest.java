package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Conflicts in projects that {@link RefactoringBehaviourTest} cannot run, such as one with two Java modules. */
class RefactoringConflictsTest {
    @TempDir
    Path root;

    private CliSandbox project;

    @BeforeEach
    void open() {
        project = new CliSandbox(root);
        project.write("pom.xml", pom("all", "<modules><module>lib</module><module>app</module></modules>"));
        project.write("lib/pom.xml", pom("lib", ""));
        project.write(
                "app/pom.xml",
                pom(
                        "app",
                        "<dependencies><dependency><groupId>t</groupId><artifactId>lib</artifactId>"
                                + "<version>1</version></dependency></dependencies>"));
        write(
                "lib",
                "module-info",
                "module lib { requires java.sql; exports api to app; provides Runnable with impl.Inner; }");
        write(
                "lib",
                "impl/Inner",
                "package impl; public class Inner { public static Runnable provider() { return null; } }");
        write("lib", "api/Util", """
        package api;
        public class Util {
            public static int one() { return 1; }
            public static Object date() { return new java.sql.Date(0); }
        }
        """);
        write("app", "module-info", "module app { requires lib; }");
        write("app", "app/Main", "package app; public class Main { int one = api.Util.one(); }");
        project.run("sync");
    }

    @Test
    void codeMayUseOnlyThePackagesThatItsModuleReads() {
        assertThat(project.fails(1, "", "move", "Util#one", "--into", "Inner"))
                .contains("does not let this module use impl.Inner");
        assertThat(project.fails(1, "", "move", "Util#date", "--into", "Main"))
                .contains("does not let this module use java.sql.Date");
        project.run("parameters", "Util#one", "Object type = api.Util.class");
        assertThat(project.read("app/src/main/java/app/Main.java")).contains("one(api.Util.class)");
    }

    @Test
    void aServiceProviderIsFoundByItsName() {
        assertThat(project.fails(1, "", "rename", "Inner#provider", "make")).contains("module-info.java:1");
    }

    @Test
    void codeOnWhichTheCompilerFailsIsNotTakenAsChecked() {
        write("lib", "api/Sample", """
        package api;
        import java.util.List;
        import java.util.function.Function;
        import org.lib.Thing;
        class Sample {
          record Named(String name) {}
          Thing first() { return null; }
          List<Thing> all() { return null; }
          void with(Function<Sample, List<Named>> work) {}
          void nested() {
            with(now -> {
              boolean any = now.all().stream().anyMatch(
                  it -> now.first().name().replace(now.all().get(0).name(), it.name()).length() == 2);
              return now.all().stream().map(it -> new Named(it.name())).toList();
            });
          }
        }
        """);
        assertThat(project.fails(1, "", "rename", "Sample#with", "using")).contains("The compiler stopped");
    }

    private void write(String module, String name, String text) {
        project.write(module + "/src/main/java/" + name + ".java", text);
    }

    private static String pom(String name, String more) {
        return "<project><groupId>t</groupId><artifactId>%s</artifactId><version>1</version>%s</project>"
                .formatted(name, more);
    }
}
