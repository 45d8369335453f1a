package sheets.java.project;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.java.project.TempJavaProject.child;
import static sheets.java.project.TempJavaProject.needs;
import static sheets.java.project.TempJavaProject.pom;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is known of a project that has not been trusted. */
class ProjectModelTest {
    private static final String V1 = "<version>1</version>";
    private static final String PROCESSOR = "META-INF/services/javax.annotation.processing.Processor";

    private TempJavaProject tree;

    @BeforeEach
    void makeTree(@TempDir Path folder) throws IOException {
        tree = new TempJavaProject(folder);
    }

    @AfterEach
    void closeTree() {
        tree.close();
    }

    @Test
    void mavenModulesSeeWhatTheyDependOnAndNothingElse() throws IOException {
        tree.write(
                        "pom.xml",
                        pom(
                                "top",
                                "<properties><code>source</code><maven.compiler.release>11</maven.compiler.release></properties>"))
                .write(
                        "base/pom.xml",
                        child("base", "<build><sourceDirectory>${project.basedir}/${code}</sourceDirectory></build>"))
                .write("mid/pom.xml", child("mid", needs("base <version>${project.version}</version>")))
                .write(
                        "app/pom.xml",
                        child("app", needs("mid " + V1, "base " + V1 + "<type>test-jar</type><scope>test</scope>")))
                .write("other/pom.xml", child("other", ""))
                .classes("Same", "base/source", "other/src/main/java", "app/src/test/resources/cases")
                .classes("Mid", "mid/src/main/java")
                .classes("App", "app/src/main/java", "app/src/jmh/java")
                .classes("Check", "app/src/test/java", "base/src/test/java")
                .write("app/src/main/java/module-info.java", "module app {}");

        assertThat(tree.picture())
                .containsExactlyInAnyOrder(
                        "base:main Same []",
                        "base:test Check [base:main]",
                        "mid:main Mid [base:main]",
                        "other:main Same []",
                        "app:main module-info,App [mid:main, base:main]",
                        "app:test Check [app:main, mid:main, base:test, base:main]",
                        "app/src/jmh/java/ App [app:test, app:main, mid:main, base:test, base:main]",
                        "app/src/test/resources/cases/ Same []");
        assertThat(tree.set("app:main").options()).startsWith("--release", "11");
        assertThat(tree.set("app:test").complete()).isTrue();
        assertThat(tree.told).as("trust would add nothing").isEmpty();
    }

    @Test
    void librariesComeFromTheLocalRepositoryByMavensRules() throws IOException {
        tree.download(
                "bom",
                "1",
                "<dependencyManagement>" + needs("a <version>2</version>", "deep <version>3</version>")
                        + "</dependencyManagement>");
        tree.download(
                "a",
                "2",
                needs(
                        "deep " + V1,
                        "unwanted " + V1,
                        "extra " + V1 + "<optional>true</optional>",
                        "late " + V1 + "<scope>runtime</scope>"));
        tree.download("deep", "3", "");
        tree.download("late", "1", "");
        tree.write(
                        "pom.xml",
                        pom(
                                "top",
                                "<dependencyManagement>" + needs("bom " + V1 + "<type>pom</type><scope>import</scope>")
                                        + "</dependencyManagement>"
                                        + needs(
                                                "a <exclusions><exclusion><groupId>g</groupId><artifactId>unwanted</artifactId></exclusion></exclusions>",
                                                "junit " + V1 + "<scope>test</scope>")))
                .classes("A", "src/main/java", "src/test/java");

        assertThat(tree.jars(":main")).containsExactly("a-2.jar", "deep-3.jar");
        assertThat(tree.set(":main").complete()).isTrue();
        assertThat(tree.jars(":test")).containsExactly("a-2.jar", "deep-3.jar", "late-1.jar");
        assertThat(tree.set(":test").complete()).isFalse();

        tree.close();
        tree.model();
        assertThat(tree.told).singleElement().asString().contains("sheets trust");

        tree.download("junit", "1", "");
        assertThat(tree.jars(":test")).contains("junit-1.jar");
        assertThat(tree.set(":test").complete()).isTrue();
    }

    @Test
    void processorsWaitForTrust() throws IOException {
        Path jar = tree.download("maker", "1", "", PROCESSOR);
        tree.write("pom.xml", pom("top", needs("maker " + V1))).classes("A", "src/main/java");

        assertThat(tree.set(":main").classPath()).containsExactly(jar);
        assertThat(tree.set(":main").processorPath()).isEmpty();
        assertThat(tree.set(":main").complete()).isFalse();
    }

    @Test
    void generatedSourcesAreFoundAtAnyDepthOnceTheyAreThere() throws IOException {
        tree.write("pom.xml", pom("top", """
                <build><plugins><plugin><artifactId>antlr4-maven-plugin</artifactId>
                <executions><execution><goals><goal>antlr4</goal></goals></execution></executions>
                </plugin></plugins></build>""")).classes("A", "src/main/java");
        assertThat(tree.set(":main").complete()).isFalse();
        assertThat(tree.told).singleElement().asString().contains("antlr4-maven-plugin", "sheets build");

        tree.classes("G", "target/generated-sources/antlr4", "target/generated-sources/api/src/main/java");
        assertThat(tree.set(":main").generated())
                .containsExactly(
                        tree.root.resolve("target/generated-sources/antlr4"),
                        tree.root.resolve("target/generated-sources/api/src/main/java"));
        assertThat(tree.set(":main").complete()).isTrue();
    }

    @Test
    void theModelIsKeptUntilSomethingChanges() throws IOException {
        tree.write("pom.xml", pom("top", "")).classes("A", "src/main/java");
        JavaSourceSetModel before = tree.model();
        assertThat(tree.model()).isSameAs(before);

        tree.classes("B", "src/main/java");
        assertThat(tree.model().files()).hasSize(2);
        assertThat(tree.model().sets()).isEqualTo(before.sets());

        tree.write("pom.xml", pom("top", "<properties><maven.compiler.source>99</maven.compiler.source></properties>"));
        assertThat(tree.set(":main").compiles()).isFalse();
        assertThat(tree.told).singleElement().asString().contains("needs Java 99", "JAVA_HOME");
    }

    @Test
    void brokenPomsStillGiveSets() throws IOException {
        tree.write("pom.xml", "<project><dependencies>")
                .write(
                        "a/pom.xml",
                        child(
                                "top",
                                "<properties><x>${x}${x}</x></properties><build><sourceDirectory>${x}</sourceDirectory></build>"))
                .classes("A", "src/main/java", "a/src");

        assertThat(tree.picture()).containsExactly(":main A []", "a/src/ A []");
        assertThat(tree.set(":main").complete()).isFalse();
    }

    @Test
    void gradleScriptsAreReadInGroovyAndKotlin() throws IOException {
        tree.download("a", "2", "");
        tree.download("b", "3", "");
        tree.write(
                        "settings.gradle",
                        "include 'app', ':my-lib',\n  'moved'\nproject(':moved').projectDir = file('deep/er')")
                .write("build.gradle", "subprojects {\n  sourceCompatibility = JavaVersion.VERSION_1_8 // not 11\n}")
                .write(
                        "gradle/libs.versions.toml",
                        "[versions]\nb = \"3\"\n[libraries]\nsome-b = { module = \"g:b\", version.ref = \"b\" }\n")
                .write("my-lib/build.gradle", """
                        def v = '2'
                        sourceSets { main { java { srcDirs = ['code'] } } }
                        dependencies { api project(':moved'); api "g:a:$v" }""")
                .write("app/build.gradle.kts", """
                        tasks.withType<JavaCompile> { options.release.set(11) }
                        dependencies {
                            implementation(projects.myLib)
                            testImplementation(testFixtures(project(":moved")))
                            testImplementation(libs.some.b)
                        }""")
                .classes(
                        "A",
                        "app/src/main/java",
                        "app/src/test/java",
                        "my-lib/code",
                        "deep/er/src/main/java",
                        "deep/er/src/testFixtures/java");

        assertThat(tree.picture())
                .containsExactlyInAnyOrder(
                        "app:main A [my-lib:main, deep/er:main]",
                        "app:test A [app:main, my-lib:main, deep/er:main, deep/er:testFixtures]",
                        "my-lib:main A [deep/er:main]",
                        "deep/er:main A []",
                        "deep/er:testFixtures A [deep/er:main]");
        assertThat(tree.jars("app:main")).containsExactly("a-2.jar");
        assertThat(tree.jars("app:test")).containsExactly("b-3.jar", "a-2.jar");
        assertThat(tree.set("app:main").options()).startsWith("--release", "11");
        assertThat(tree.set("my-lib:main").options()).startsWith("-source", "8");
        assertThat(tree.set("deep/er:main").complete()).isTrue();
        assertThat(tree.set("app:main").complete()).isFalse();
    }

    @Test
    void plainFoldersAreCutWhereTheirPackagesBegin() throws IOException {
        Path jar = TempJavaProject.jar(tree.root.resolve("lib/x.jar"));
        Path sources = TempJavaProject.jar(tree.root.resolve("lib/x-sources.jar"));
        tree.classes("A", ".", "META-INF/versions/11", "java99", "testdata/one")
                .classes("Check", "test")
                .write("p/q/package-info.java", "package p.q;");

        assertThat(tree.picture())
                .containsExactlyInAnyOrder(
                        "./ A,package-info []",
                        "META-INF/versions/11/ A [./]",
                        "java99/ A [./]",
                        "test/ Check [./]",
                        "testdata/one/ A []");
        assertThat(tree.set("./").classPath()).containsExactly(jar);
        assertThat(tree.set("java99/").compiles()).isFalse();
        assertThat(tree.told).singleElement().asString().startsWith("Part of this project needs Java 99");
        assertThat(JavaSourceSetModel.sourcesOf(jar)).contains(sources);
    }

    @Test
    void sourcesAreFoundInGradlesCache() throws IOException {
        Path jar = TempJavaProject.jar(tree.home.resolve("g/a/2/1f/a-2.jar"));
        assertThat(JavaSourceSetModel.sourcesOf(jar)).isEmpty();
        Path sources = TempJavaProject.jar(tree.home.resolve("g/a/2/9c/a-2-sources.jar"));
        assertThat(JavaSourceSetModel.sourcesOf(jar)).contains(sources);
    }
}
