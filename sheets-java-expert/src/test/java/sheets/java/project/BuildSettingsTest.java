package sheets.java.project;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.java.project.TempJavaProject.child;
import static sheets.java.project.TempJavaProject.needs;
import static sheets.java.project.TempJavaProject.pom;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sheets.java.build.InstalledJdk;

/** Profiles, toolchains, compiler arguments, included builds and Maven 4's model, as they are read before trust. */
class BuildSettingsTest {
    private TempJavaProject tree;

    @BeforeEach
    void makeTree(@TempDir Path folder) throws IOException {
        tree = new TempJavaProject(folder);
        tree.classes("A", "src/main/java");
    }

    @AfterEach
    void closeTree() {
        tree.close();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <activeByDefault>true</activeByDefault>                 |          | true
            <activeByDefault>true</activeByDefault>                 | -P!extra | false
            <activeByDefault>false</activeByDefault>                | -P extra | true
            <jdk>[11,12)</jdk>                                      |          | true
            <jdk>[17,)</jdk>                                        |          | false
            <property><name>!skip</name></property>                 |          | true
            <property><name>db</name><value>h2</value></property>   | -Ddb=h2  | true
            <property><name>db</name><value>h2</value></property>   | -Ddb=pg  | false
            <file><exists>${basedir}/src</exists></file>            |          | true
            <jdk>11</jdk><os><family>windows</family></os>          |          | false
            """)
    void aProfileIsActiveWhenMavenWouldActivateIt(String activation, String options, boolean active)
            throws IOException {
        tree.environment.put("JAVA_HOME", tree.jdk("jdk", "11.0.2").toString());
        tree.write(".mvn/maven.config", options == null ? "" : options).write("pom.xml", withProfile(activation));
        assertThat(tree.set(":main").options().contains("-Aextra")).isEqualTo(active);
    }

    @Test
    void librariesAreLookedForAgainUnderAnotherHome() throws IOException {
        tree.write("pom.xml", pom("top", TempJavaProject.needs("lib <version>1</version>")))
                .download("lib", "1", "");
        tree.environment.put("HOME", tree.home.resolve("empty").toString());
        assertThat(tree.jars(":main")).isEmpty();
        tree.close();
        tree.environment.put("HOME", tree.home.toString());
        assertThat(tree.jars(":main")).containsExactly("lib-1.jar");
    }

    @Test
    void aFileThatAppearsSwitchesItsProfileOn() throws IOException {
        tree.write("pom.xml", withProfile("<file><exists>marker</exists></file>"));
        assertThat(tree.set(":main").options()).doesNotContain("-Aextra");
        tree.write("marker", "");
        assertThat(tree.set(":main").options()).contains("-Aextra");
        Files.delete(tree.root.resolve("marker"));
        assertThat(tree.set(":main").options()).doesNotContain("-Aextra");
    }

    @Test
    void compilerArgumentsAreReadInEveryForm() throws IOException {
        Path jar = TempJavaProject.jar(tree.root.resolve("vendor/x.jar"));
        tree.write("pom.xml", pom("top", compiler("<compilerArgs><arg>-Aparent</arg></compilerArgs>")))
                .write("more.txt", "# a comment\n-Afile -cp ../vendor/x.jar")
                .write("app/pom.xml", child("app", compiler("""
                        <compilerArguments><Amap>1</Amap></compilerArguments>
                        <compilerArgument>--add-modules java.sql</compilerArgument>
                        <compilerArgs combine.children="append"><arg>@../more.txt</arg></compilerArgs>""")))
                .classes("B", "app/src/main/java");
        assertThat(tree.set("app:main").options())
                .containsExactly("--add-modules=java.sql", "-Amap=1", "-Aparent", "-Afile");
        assertThat(tree.set("app:main").classPath()).containsExactly(jar);
    }

    @Test
    void aToolchainGivesTheLibraryAsWellAsTheLanguage() throws IOException {
        tree.write("build.gradle", "java { toolchain { languageVersion = JavaLanguageVersion.of(10) } }");
        assertThat(tree.set(":main").options()).as("not installed").startsWith("--release", "10");

        tree.close();
        Path installed = tree.jdk(".jdks/ten", "10.0.2");
        assertThat(tree.set(":main").platform()).contains(new InstalledJdk(installed, "10.0.2"));
    }

    @Test
    void mavenFourInfersParentsAndVersionsAndNamesItsSources() throws IOException {
        tree.write(
                        "pom.xml",
                        pom("top", "<properties><maven.compiler.release>11</maven.compiler.release></properties>"))
                .write("lib/pom.xml", """
                        <project><parent/><artifactId>lib</artifactId>
                        <build><sources><source><directory>code</directory></source></sources></build></project>""")
                .write("app/pom.xml", "<project><parent/><artifactId>app</artifactId>" + needs("lib") + "</project>")
                .classes("B", "lib/code", "app/src/main/java");
        assertThat(tree.picture()).contains("lib:main B []", "app:main B [lib:main]");
        assertThat(tree.set("app:main").options()).startsWith("--release", "11");
    }

    @Test
    void anIncludedBuildTakesThePlaceOfALibrary() throws IOException {
        tree.write("settings.gradle", """
                        includeBuild 'lib'
                        includeBuild('fork') {
                            dependencySubstitution { substitute module('other:thing') using project(':') }
                        }""")
                .write("build.gradle", "dependencies { implementation 'acme:core:1'; implementation 'other:thing:2' }")
                .write("lib/settings.gradle", "rootProject.name = 'core'")
                .write("lib/build.gradle", "group = 'acme'")
                .write("fork/settings.gradle", "rootProject.name = 'fork'")
                .write("fork/build.gradle", "")
                .classes("B", "lib/src/main/java", "fork/src/main/java");
        assertThat(tree.set(":main").sees()).containsExactly("lib:main", "fork:main");
    }

    private static String withProfile(String activation) {
        return pom(
                "top",
                "<profiles><profile><id>extra</id><activation>" + activation + "</activation>"
                        + compiler("<compilerArgs><arg>-Aextra</arg></compilerArgs>") + "</profile></profiles>");
    }

    private static String compiler(String configuration) {
        return "<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>" + configuration
                + "</configuration></plugin></plugins></build>";
    }
}
