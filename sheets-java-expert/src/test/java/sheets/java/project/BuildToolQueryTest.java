package sheets.java.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static sheets.java.project.TempJavaProject.child;
import static sheets.java.project.TempJavaProject.needs;
import static sheets.java.project.TempJavaProject.pom;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Snapshot;
import sheets.core.project.profile.TrustedProjects;
import sheets.java.ask.BuildToolModelFetcher;
import sheets.java.build.BuildEncodingResolver;
import sheets.java.build.ProjectBuildFiles;
import sheets.java.build.SourceSetBuildInfo;
import sheets.java.build.SourceSetBuildInfo.Fact;

/** What the real Maven and Gradle say of a trusted project. They work offline, from a repository made here. */
class BuildToolQueryTest {
    private static final String V1 = "<version>1</version>";
    private static final String PROCESSOR = "META-INF/services/javax.annotation.processing.Processor";

    private TempJavaProject tree;

    @BeforeEach
    void makeTree(@TempDir Path folder) throws IOException {
        tree = new TempJavaProject(folder);
        tree.environment.put("MAVEN_OPTS", "-Duser.home=" + tree.home);
        tree.environment.put("GRADLE_USER_HOME", tree.home.resolve(".gradle").toString());
    }

    @AfterEach
    void closeTree() {
        tree.close();
    }

    @Test
    void mavenAnswersThoughNothingIsInstalledOrCompiles() throws IOException {
        tree.download("ranged", "2", "");
        Path maker = tree.download("maker", "1", needs("helper " + V1), PROCESSOR);
        Path helper = tree.download("helper", "1", "");
        tree.write(".mvn/maven.config", "-o\n-Pextra\n")
                .write("pom.xml", pom("top", """
                        <packaging>pom</packaging><modules><module>base</module><module>app</module></modules>
                        <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version>
                          <configuration><release>11</release><annotationProcessorPaths>
                            <path><groupId>g</groupId><artifactId>maker</artifactId><version>1</version></path>
                          </annotationProcessorPaths></configuration>
                        </plugin></plugins></build>"""))
                .write(
                        "base/pom.xml",
                        child(
                                "base",
                                "<profiles><profile><id>extra</id>" + needs("ranged <version>2</version>")
                                        + "</profile></profiles>"))
                .write(
                        "app/pom.xml",
                        child(
                                "app",
                                needs(
                                        "base " + V1,
                                        "base " + V1 + "<type>test-jar</type><scope>test</scope>",
                                        "absent " + V1 + "<scope>test</scope>")))
                .classes("A", "base/src/main/java", "base/src/test/java", "app/src/test/java")
                .write("app/src/main/java/p/Broken.java", "package p; class Broken { Unknown x; }");

        assertThat(tree.set("base:main").processorPath()).isEmpty();

        trust(true);
        assertThat(tree.model().buildInfo("app:main").orElseThrow().paths(Fact.JDK))
                .singleElement()
                .matches(jdk -> Files.exists(jdk.resolve("bin/javac")));
        assertThat(tree.jars("app:main")).containsExactly("ranged-2.jar");
        assertThat(tree.set("app:test").sees()).containsExactly("app:main", "base:main", "base:test");
        assertThat(tree.set("base:main").processorPath()).containsExactly(maker, helper);
        assertThat(tree.set("base:main").options()).startsWith("--release", "11");
        assertThat(tree.set("base:main").complete()).isTrue();
        assertThat(tree.set("app:test").complete()).isFalse();
        assertThat(tree.told).last().asString().contains("Maven did not find all", "absent");
        assertThat(tree.root.resolve("base/target")).doesNotExist();

        trust(false);
        assertThat(tree.set("base:main").processorPath()).isEmpty();
    }

    @Test
    void gradleAnswersWithoutBuilding() throws IOException {
        assumeTrue(
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> new File(folder, "gradle").exists()),
                "Gradle is not installed");
        tree.download("a", "2", "");
        tree.download("late", "1", "");
        Path maker = tree.download("maker", "1", "", PROCESSOR);
        tree.write("settings.gradle", "['app', 'base'].each { include it }; includeBuild 'oth' + 'er'")
                .write("gradle.properties", "org.gradle.unsafe.configuration-cache=true")
                .write("other/settings.gradle", "")
                .write(
                        "other/build.gradle",
                        "plugins { id 'java-library' }; group = 'g'; compileJava.options.release = 11")
                .write("build.gradle", """
                        subprojects {
                          apply plugin: 'java-library'
                          apply plugin: 'java-test-fixtures'
                          repositories { maven { url = uri('%s') } }
                          tasks.withType(JavaCompile).configureEach { options.release = 5 + 6 }
                        }""".formatted(
                                tree.home.resolve(".m2/repository").toUri()))
                .write("base/build.gradle", "dependencies { api 'g:' + 'a:2'; implementation 'g:late:1' }")
                .write("app/build.gradle", """
                        sourceSets { slow { compileClasspath += main.output } }
                        dependencies {
                          implementation project(':base')
                          annotationProcessor 'g:maker:1'
                          testImplementation 'g:other:1'
                          testImplementation testFixtures(project(':base'))
                        }""")
                .classes(
                        "A",
                        "base/src/main/java",
                        "base/src/testFixtures/java",
                        "app/src/main/java",
                        "app/src/test/java",
                        "app/src/slow/java",
                        "other/src/main/java");
        trust(true);

        assertThat(tree.jars("app:main")).as("%s", tree.told).containsExactly("a-2.jar");
        assertThat(tree.set("app:main").sees()).containsExactly("base:main");
        assertThat(tree.set("app:test").sees())
                .containsExactlyInAnyOrder("app:main", "base:main", "base:testFixtures", "other:main");
        assertThat(tree.set("app:slow").sees()).containsExactly("app:main");
        assertThat(tree.set("app:main").processorPath()).containsExactly(maker);
        assertThat(tree.set("app:main").options()).startsWith("--release", "11");
        assertThat(tree.model().sets()).allMatch(SourceSet::complete);
        assertThat(tree.root.toFile().list())
                .containsOnly(
                        ".sheets", "app", "base", "other", "build.gradle", "settings.gradle", "gradle.properties");
        assertThat(tree.root.resolve("app/build")).doesNotExist();
    }

    @Test
    void aFailureIsToldOnceAndKeptUntilABuildFileChanges() throws IOException {
        tree.download("a", "1", "");
        tree.write("mvnw", "echo asked >> '" + tree.home.resolve("log") + "'; echo '[ERROR] No such parent'; exit 1")
                .write("pom.xml", pom("top", needs("a " + V1)))
                .classes("A", "src/main/java");
        tree.model();
        assertThat(tree.home.resolve("log")).as("before trust").doesNotExist();

        trust(true);
        assertThat(tree.jars(":main")).containsExactly("a-1.jar");
        tree.close();
        tree.classes("B", "src/main/java").model();
        assertThat(tree.home.resolve("log")).hasContent("asked");

        tree.write("pom.xml", pom("top", "")).model();
        assertThat(tree.home.resolve("log")).hasContent("asked\nasked");
        assertThat(tree.told)
                .singleElement()
                .asString()
                .contains("Maven did not say", "No such parent", "sheets trust");
    }

    @Test
    void aSetBorrowsTheLombokOfASetThatItSees() throws IOException {
        Path lombok = tree.download("lombok", "1", "", PROCESSOR);
        tree.write("mvnw", "exit 1")
                .write("pom.xml", pom("top", ""))
                .write("base/pom.xml", child("base", needs("lombok " + V1 + "<scope>provided</scope>")))
                .write("app/pom.xml", child("app", needs("base " + V1)))
                .classes("A", "base/src/main/java", "app/src/main/java");
        assertThat(tree.set("app:main").complete()).isFalse();

        trust(true);
        assertThat(tree.set("app:main").classPath()).containsExactly(lombok);
        assertThat(tree.set("app:main").processorPath()).containsExactly(lombok);
    }

    @Test
    void theEncodingThatTheToolReportsWinsOverTheScriptsText() throws IOException {
        tree.write("build.gradle", "compileJava.options.encoding = computed()")
                .write("gradlew", """
                        printf 'SET :main\\nMODULE %s\\nROOT %s/src\\nENCODING ISO-8859-1\\n' "$PWD" "$PWD" >"$SHEETS_ANSWER"
                        """)
                .write("src/A.java", "class A {}");
        Function<Snapshot, String> encoding =
                snapshot -> new BuildEncodingResolver(path -> Optional.empty(), snapshot.site())
                        .declaredFor("src/A.java")
                        .map(Charset::name)
                        .orElse("none");
        assertThat(tree.read(encoding)).isEqualTo("none");
        trust(true);
        tree.model();
        assertThat(tree.read(encoding)).isEqualTo("ISO-8859-1");
        trust(false);
        assertThat(tree.read(encoding)).isEqualTo("none");
    }

    @Test
    void aToolThatHangsIsStopped() throws IOException {
        tree.write("gradlew", "sleep 600").write("build.gradle", "");
        trust(true);
        List<SourceSetBuildInfo> answer = tree.read(snapshot -> new BuildToolModelFetcher(
                        snapshot.site(),
                        new ProjectBuildFiles(snapshot, snapshot.fileVersions()),
                        Duration.ofMillis(200),
                        () -> false)
                .ask(List.of("")));
        assertThat(answer.get(0).get(Fact.DOUBT)).singleElement().asString().contains("timed out after");
    }

    private void trust(boolean given) {
        TrustedProjects.set(tree.root, tree.environment, given);
    }
}
