package sheets.java.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sheets.core.expert.EncodingSupport;
import sheets.core.model.Site;
import sheets.core.model.Snapshot;
import sheets.java.JavaExpert;
import sheets.java.project.TempJavaProject;

class BuildEncodingResolverTest {
    private static final String LATIN =
            "<properties><project.build.sourceEncoding> ISO-8859-1 </project.build.sourceEncoding></properties>";
    private static final String CHILD = "<parent><artifactId>top</artifactId></parent>";
    private static final String TOP = "<artifactId>top</artifactId>";

    private final Map<String, String> files = new HashMap<>();
    private final List<String> reads = new ArrayList<>();
    private TempJavaProject tree;
    private Site site;

    @BeforeEach
    void openAnEmptyProject(@TempDir Path folder) throws IOException {
        tree = new TempJavaProject(folder);
        site = tree.read(Snapshot::site);
    }

    @AfterEach
    void closeIt() {
        tree.close();
    }

    @Test
    void theEncodingPropertyAndThenAnArgumentWinOverTheSourceEncoding() {
        pom("pom.xml", TOP + LATIN);
        pom("property/pom.xml", CHILD + "<properties><encoding>KOI8-R</encoding></properties>");
        pom("argument/pom.xml", CHILD + """
                <build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId>
                  <configuration><encoding>UTF-8</encoding></configuration>
                  <executions><execution><id>default-testCompile</id>
                    <configuration><compilerArgument>-encoding GBK</compilerArgument></configuration>
                  </execution></executions>
                </plugin></plugins></build>""");
        pom("inferred/pom.xml", "<parent/>");
        pom("option/pom.xml", CHILD);
        files.put("option/.mvn/maven.config", "-Dproject.build.sourceEncoding=Big5");
        assertThat(Stream.of("property/", "argument/src/main/", "argument/src/test/", "inferred/", "option/")
                        .map(this::encodingIn))
                .containsExactly("KOI8-R", "UTF-8", "GBK", "ISO-8859-1", "Big5");
    }

    @Test
    void gradleMayTakeItFromAPropertyOrAConventionPlugin() {
        files.put("gradle.properties", "org.gradle.jvmargs=-Dfile.encoding=GBK\ncode=Big5");
        files.put("build.gradle", "");
        files.put("property/build.gradle", "compileJava.options.encoding = code");
        files.put("convention/build.gradle", "plugins { id 'ours' }");
        files.put("buildSrc/src/main/groovy/ours.gradle", "compileJava.options.encoding = 'KOI8-R'");
        assertThat(Stream.of("src/", "property/", "convention/").map(this::encodingIn))
                .containsExactly("GBK", "Big5", "KOI8-R");
    }

    @Test
    void theNearestPomInheritsFromItsParentAlone() {
        pom("pom.xml", TOP + LATIN);
        pom("child/pom.xml", CHILD);
        pom("stranger/pom.xml", "<parent><artifactId>other</artifactId></parent>");
        pom("alone/pom.xml", "<parent><artifactId>top</artifactId><relativePath/></parent>");
        pom("a/b/pom.xml", "<parent><artifactId>top</artifactId><relativePath>../..</relativePath></parent>");
        assertThat(Stream.of("", "child/src/", "stranger/", "alone/", "a/b/").map(this::encodingIn))
                .containsExactly("ISO-8859-1", "ISO-8859-1", "none", "none", "ISO-8859-1");
    }

    @Test
    void theCompilerPluginWinsAndUsesTheChildsProperties() {
        pom("pom.xml", TOP + LATIN + """
                <build><plugins>
                  <plugin><configuration><encoding>${code}</encoding></configuration>
                    <artifactId>maven-compiler-plugin</artifactId></plugin>
                  <plugin><artifactId>maven-resources-plugin</artifactId>
                    <configuration><encoding>UTF-16</encoding></configuration></plugin>
                </plugins></build>""");
        pom("child/pom.xml", CHILD + "<properties><code>MS${page}</code><page>932</page></properties>");
        assertThat(encodingIn("child/")).isEqualTo("windows-31j");
        assertThat(encodingIn("")).isEqualTo("none");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<!--" + LATIN + "-->",
                LATIN + "<unclosed>",
                "<profiles><profile>" + LATIN + "</profile></profiles>",
                "<properties><project.build.sourceEncoding>no such</project.build.sourceEncoding></properties>",
                "<properties><project.build.sourceEncoding>${a}</project.build.sourceEncoding><a>${a}${a}</a></properties>",
                TOP + "<parent><artifactId>top</artifactId><relativePath>pom.xml</relativePath></parent>",
                CHILD
            })
    void whatCannotBeToldGivesNoAnswer(String content) {
        pom("pom.xml", content);
        assertThat(encodingIn("src/")).isEqualTo("none");
        assertThat(reads).noneMatch(path -> path.contains(".."));
    }

    @Test
    void entitiesAreNeverResolved(@TempDir Path folder) throws IOException {
        Path outside = Files.writeString(folder.resolve("encoding.txt"), "ISO-8859-1");
        files.put(
                "pom.xml",
                "<!DOCTYPE project [<!ENTITY e SYSTEM '" + outside.toUri() + "'>]><project>"
                        + LATIN.replace("ISO-8859-1", "&e;") + "</project>");
        assertThat(encodingIn("")).isEqualTo("none");
        pom("pom.xml", "<name>S&oslash;ren</name>" + LATIN);
        assertThat(encodingIn("")).isEqualTo("ISO-8859-1");
    }

    @Test
    void gradleSetsItOnTheCompilersOptions() {
        files.put("build.gradle", """
                // compileJava.options.encoding = 'UTF-16'
                subprojects {
                    tasks.withType(JavaCompile) { options.encoding = 'ISO-8859-1' }
                }
                [compileJava, javadoc]*.options*.encoding = 'US-ASCII'
                javadoc {
                    options.encoding = 'UTF-16'
                }""");
        files.put("plain/build.gradle", "");
        files.put("own/build.gradle.kts", "tasks.withType<JavaCompile> {\n  options.encoding = \"UTF-8\"\n}");
        assertThat(Stream.of("src/", "plain/src/", "own/src/").map(this::encodingIn))
                .containsExactly("US-ASCII", "ISO-8859-1", "UTF-8");
    }

    @Test
    void noFileIsAskedForTwice() {
        pom("pom.xml", LATIN);
        EncodingSupport.Encodings encodings = encodings();
        assertThat(Stream.of("a/b/A.java", "a/b/B.java", "a/c/C.java").map(encodings::declaredFor))
                .containsOnly(Optional.of(ISO_8859_1));
        assertThat(reads).doesNotHaveDuplicates();
    }

    private void pom(String path, String content) {
        files.put(
                path,
                "<?xml version='1.0'?><project xmlns='http://maven.apache.org/POM/4.0.0'>" + content + "</project>");
    }

    private String encodingIn(String folder) {
        return encodings().declaredFor(folder + "A.java").map(Charset::name).orElse("none");
    }

    private EncodingSupport.Encodings encodings() {
        return new JavaExpert()
                .encodings()
                .encodings(
                        path -> {
                            reads.add(path);
                            return Optional.ofNullable(files.get(path)).map(text -> text.getBytes(UTF_8));
                        },
                        site);
    }
}
