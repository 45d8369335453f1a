package sheets.java.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sheets.java.project.TempJavaProject.pom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.project.profile.TrustedProjects;

/** Sheets records the JDK that a project needs, and the real launcher script chooses among JDKs 90, 91 and 92. */
class JdkChoiceTest {
    private static final Path BIN = Path.of(System.getProperty("sheets.checkout"), "bin");
    private static final String CHOOSE = """
            set -eu; source "$0/jdk.bash"; source "$0/project-jdk.bash"
            refresh() { echo "$*" >>"$HOME/refreshes"; }; script=refresh
            choose_jdk_for_project "$@"; echo -n "${JAVA_HOME##*/}"
            """;

    private TempJavaProject tree;

    @BeforeEach
    void makeTree(@TempDir Path folder) throws IOException {
        tree = new TempJavaProject(folder);
        for (int version = 90; version <= 92; version++) {
            tree.jdk(".jdks/" + version, version + ".0.1");
        }
        tree.environment.put("PATH", tree.home.resolve(".jdks/90/bin") + ":/usr/bin:/bin");
        tree.classes("A", "src/main/java").write("mvnw", "exit 1").write("gradlew", "exit 1");
    }

    @AfterEach
    void closeTree() {
        tree.close();
    }

    @Test
    void aFolderWithNoBuildGetsTheNewest() throws Exception {
        tree.model();
        assertThat(choice("query")).isEqualTo("92");
        trust();
        assertThat(choice("query")).isEqualTo("92");
    }

    @Test
    void aTrustedProjectGetsTheJdkThatItsToolStartsOn() throws Exception {
        tree.write("pom.xml", pom("top", "")).model();
        assertThat(choice("query")).isEqualTo("92");
        trust();
        assertThat(choice("query")).isEqualTo("90");
        assertThat(choice("--safe-mode", "-C", "src/main", "query")).isEqualTo("90");
        assertThat(choice("-C", "/", "open", tree.root.toString())).isEqualTo("90");
        assertThat(choice("-C", "/", "open", tree.root + "/pom.xml")).isEqualTo("90");
        assertThat(choice("-C", "/", "query")).isEqualTo("92");

        tree.environment.put("SHEETS_JAVA_HOME", tree.home.resolve(".jdks/91").toString());
        assertThat(choice("query")).isEqualTo("91");
        tree.environment.put("SHEETS_JAVA_HOME", tree.home.toString());
        assertThat(choice("query")).contains("SHEETS_JAVA_HOME", "not a JDK");
    }

    @Test
    void aToolchainWinsOverJavaHome() throws Exception {
        tree.environment.put("JAVA_HOME", tree.home.resolve(".jdks/90").toString());
        tree.write("build.gradle", "java { toolchain { languageVersion = JavaLanguageVersion.of(91) } }");
        trust();
        assertThat(choice("query")).isEqualTo("91");
    }

    @Test
    void previewFeaturesGetTheirOwnCompilerBeforeTrust() throws Exception {
        tree.write("pom.xml", pom("top", """
                <properties><maven.compiler.release>91</maven.compiler.release>
                <maven.compiler.enablePreview>true</maven.compiler.enablePreview></properties>""")).model();
        assertThat(choice("query")).isEqualTo("91");
    }

    @Test
    void aJavaHomeThatIsTooOldIsLeftToTheBuild() throws Exception {
        tree.environment.put("JAVA_HOME", tree.jdk("old", "1.8.0_402").toString());
        tree.write("pom.xml", pom("top", ""));
        trust();
        assertThat(tree.set(":main").complete()).isTrue();
        assertThat(choice("query")).isNotEqualTo("old").doesNotContain("not a JDK");
    }

    @Test
    void anUntrustedProjectCannotNameTheProgramThatRuns() throws Exception {
        Path own = tree.jdk("elsewhere", "91");
        tree.write(".sheets/cache/java/jdk", "version 91\nexact true\nhome " + own + "\n");
        assertThat(choice("query")).isEqualTo("91");
        assertThat(tree.home.resolve("refreshes")).doesNotExist();
        TrustedProjects.set(tree.root, tree.environment, true);
        assertThat(choice("query")).isEqualTo("elsewhere");
    }

    @Test
    void theRecordIsRefreshedOnlyAfterAChangeAndForACommandThatCompiles() throws Exception {
        tree.write("pom.xml", pom("top", ""));
        trust();
        choice("query");
        Path refreshes = tree.home.resolve("refreshes");
        Files.delete(refreshes);
        choice("query");
        assertThat(refreshes).doesNotExist();

        Files.setLastModifiedTime(
                tree.root.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(5)));
        choice("show");
        assertThat(refreshes).doesNotExist();
        choice("query");
        assertThat(refreshes).content().hasLineCount(1).contains("trust --status");
    }

    private void trust() {
        TrustedProjects.set(tree.root, tree.environment, true);
        tree.model();
    }

    /** The name of the chosen JDK's folder, or the error. */
    private String choice(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of("bash", "-c", CHOOSE, BIN.toString()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(tree.root.toFile()).redirectErrorStream(true);
        builder.environment().clear();
        builder.environment().putAll(tree.environment);
        return new String(builder.start().getInputStream().readAllBytes(), UTF_8);
    }
}
