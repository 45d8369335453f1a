package sheets.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests that the real Maven and Gradle are asked to run do run, and a run of none fails. */
class BuildToolTestRunTest {
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion><groupId>t</groupId><artifactId>t</artifactId><version>1</version>
              <properties><maven.compiler.release>17</maven.compiler.release></properties>
              <dependencies><dependency>%s<scope>test</scope></dependency></dependencies>
              <build><plugins>
                <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
                <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
                <plugin><artifactId>maven-surefire-plugin</artifactId><version>%s</version></plugin>
              </plugins></build>
            </project>
            """;
    private static final String JUNIT_4 =
            "<groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version>";
    private static final String JUNIT_5 =
            "<groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.1</version>";

    private CliSandbox project;

    @BeforeEach
    void makeTheProject(@TempDir Path folder) throws IOException {
        project = new CliSandbox(folder.toRealPath().resolve("p"));
        Files.createDirectories(project.root.resolve(".sheets"));
        project.environment.put("XDG_CONFIG_HOME", folder.resolve("settings").toString());
        project.write(".mvn/jvm.config", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
    }

    @Test
    void surefireRunsAParameterizedMethodThatIsInherited() {
        project.write("pom.xml", POM.formatted(JUNIT_4, "3.5.4"));
        writeJUnit4Tests();
        project.run("trust");

        CliSandbox.Outcome rows = attempt("build", "--at", "Base#breaks");
        assertThat(rows.status()).isEqualTo(1);
        assertThat(rows.out())
                .contains("Tests run: 2, Failures: 2,")
                .endsWith("Base.java:3: failed-test t.Base#breaks(): first second\n");

        project.write("pom.xml", POM.formatted(JUNIT_4, "2.12.4"));
        assertThat(project.run("build", "--dry-run", "--at", "Base#breaks")).contains("-Dtest=t.Rows,");
    }

    @Test
    void aQuietSurefireRunsInheritedNestedTestsAndFailsARunOfNone() {
        project.write("pom.xml", POM.formatted(JUNIT_5, "3.5.4"));
        project.write(".mvn/maven.config", "-q\n");
        project.write("src/test/java/t/Base.java", """
                package t;
                import org.junit.jupiter.api.*;
                abstract class Base {
                    @Disabled @Test void off() {}
                    @Nested class Inner { @Test void deep() {} }
                }""");
        project.write("src/test/java/t/Lonely.java", "package t; interface Lonely { @Test default void it() {} }");
        project.write("src/test/java/t/Real.java", "package t; class Real extends Base {}");
        project.run("trust");
        assertThat(project.fails(1, "", "build", "--at", "Lonely#it")).contains("no concrete class");
        project.delete("src/test/java/t/Lonely.java");

        assertThat(project.run("build", "--at", "Real")).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 1");
        CliSandbox.Outcome none = attempt("build", "--at", "Base#off");
        assertThat(none.status()).isEqualTo(1);
        assertThat(none.err()).contains("No test ran: 1 test was skipped.");
    }

    @Test
    void gradleRunsThemAndIgnoredFailuresStillFail() {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> new File(folder, "gradle").exists()),
                "Gradle is not installed");
        project.write("gradle.properties", "org.gradle.daemon=false");
        project.write("settings.gradle", "");
        project.write("build.gradle", """
                plugins { id 'java' }
                repositories { mavenLocal(); mavenCentral() }
                dependencies { testImplementation 'junit:junit:4.13.2' }
                test.ignoreFailures = true""");
        writeJUnit4Tests();
        project.run("trust");

        CliSandbox.Outcome rows = attempt("build", "--at", "Base#breaks");
        assertThat(rows.status()).isEqualTo(1);
        assertThat(rows.err()).as(rows.out()).contains("2 tests failed");
        assertThat(rows.out()).endsWith("Base.java:3: failed-test t.Base#breaks(): first second\n");
    }

    @Test
    void aProgramThatLogsAFailedStartFails() {
        project.write("App.java", """
                class App {
                    public static void main(String[] args) { System.out.println("APPLICATION FAILED TO START"); }
                }""");
        project.run("trust");
        assertThat(project.fails(1, "", "build", "--at", "App#main")).contains("The program logged a failure");
    }

    private void writeJUnit4Tests() {
        project.write("src/test/java/t/Base.java", """
                package t;
                public abstract class Base {
                    @org.junit.Test public void breaks() { org.junit.Assert.fail("\\nfirst\\n  second"); }
                    @org.junit.Test public void breaksNot() {}
                }""");
        project.write("src/test/java/t/Rows.java", """
                package t;
                import org.junit.runners.Parameterized;
                @org.junit.runner.RunWith(Parameterized.class)
                public class Rows extends Base {
                    @Parameterized.Parameter public int row;
                    @Parameterized.Parameters public static Object[] rows() { return new Object[] {1, 2}; }
                }""");
    }

    private CliSandbox.Outcome attempt(String... args) {
        return project.attempt(new byte[0], args);
    }
}
