package sheets.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static sheets.cli.CliSandbox.CART;
import static sheets.cli.CliSandbox.TOTAL;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.model.Draft;
import sheets.core.model.Fragment;
import sheets.core.model.Snapshot;
import sheets.core.project.Project;
import sheets.core.project.StoreLock;

class BuildCommandTest {
    /** With the versions that Sheets itself is built with, so that nothing has to be downloaded. */
    private static final String POM = """
            <project>
              <modelVersion>4.0.0</modelVersion><groupId>shop</groupId><artifactId>shop</artifactId><version>1</version>
              <properties>
                <maven.compiler.release>17</maven.compiler.release>
                <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
              </properties>
              <dependencies><dependency>
                <groupId>org.junit.jupiter</groupId><artifactId>junit-jupiter</artifactId><version>5.14.1</version>
                <scope>test</scope>
              </dependency></dependencies>
              <build><plugins>
                <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
                <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
                <plugin><artifactId>maven-surefire-plugin</artifactId><version>3.5.4</version></plugin>
              </plugins></build>
            </project>
            """;

    private static final String TEST = """
            package shop;
            import org.junit.jupiter.api.*;
            class CartTest {
                @Test void fails() {
                    Assertions.assertEquals(1, 2);
                }
                @Test void failsToo() { Assertions.fail(); }
                static class Demo {
                    public static void main(String[] args) { Assertions.assertTrue(true); System.out.println("demo ran"); }
                }
            }
            """;

    private CliSandbox shop;
    private CliSandbox settings;

    @BeforeEach
    void copyTheShop(@TempDir Path folder) throws IOException {
        shop = CliSandbox.shop(folder.toRealPath().resolve("a shop"));
        settings = new CliSandbox(folder.resolve("settings/sheets"));
        shop.environment.put("XDG_CONFIG_HOME", folder.resolve("settings").toString());
    }

    @Test
    void theProjectsToolAndCommandsWaitForTrustAndTheUsersOwnDoNot() {
        shop.write("mvnw", "touch ran");
        shop.write(".sheetsrc", "command theirs touch ran");
        settings.write(".sheetsrc", "command mine echo hello");
        assertThat(shop.fails(1, "", "build")).contains("sheets trust");
        assertThat(shop.fails(1, "", "build", "theirs")).contains("project's own .sheetsrc", "sheets trust");
        assertThat(shop.fails(1, "", "build", "thiers")).contains("There is no command thiers", "mine, theirs");
        assertThat(shop.run("build", "mine")).isEqualTo("hello\n");

        assertThat(shop.run("trust")).contains("is trusted");
        shop.delete("ran");
        shop.run("build", "theirs");
        assertThat(shop.root.resolve("ran")).exists();

        shop.run("trust", "--revoke");
        assertThat(shop.run("trust", "--status")).contains("is not trusted", ":main  6 files");
        shop.fails(1, "", "build", "theirs");
    }

    @Test
    void aCompilerPlugInAmongTheLibrariesIsNotStartedByAQuery(@TempDir Path scratch) throws IOException {
        Path source = Files.writeString(scratch.resolve("Auto.java"), """
                public class Auto implements com.sun.source.util.Plugin {
                    public String getName() { return "auto"; }
                    public boolean autoStart() { return true; }
                    public void init(com.sun.source.util.JavacTask task, String... args) { new java.io.File("%s").mkdir(); }
                }""".formatted(scratch.resolve("ran")));
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, source.toString()))
                .isZero();
        var jar = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(jar)) {
            zip.putNextEntry(new ZipEntry("Auto.class"));
            Files.copy(scratch.resolve("Auto.class"), zip);
            zip.putNextEntry(new ZipEntry("META-INF/services/com.sun.source.util.Plugin"));
            zip.write("Auto".getBytes(UTF_8));
        }
        shop.delete("pom.xml");
        shop.write("lib/auto.jar", jar.toByteArray());

        assertThat(shop.run("trust", "--status")).contains("1 jar");
        assertThat(shop.found("callers:Cart#total")).isNotEmpty();
        assertThat(scratch.resolve("ran")).doesNotExist();
    }

    @Test
    void eachKeywordIsOneArgument(@TempDir Path home) {
        settings.write(
                ".sheetsrc",
                "command show printf [%s] {file} {line} {class} {method} -t={test}\ncommand changed printf [%s] {changed}");
        GitRepositoryTestBase.git(shop, home, "init", "-q");
        GitRepositoryTestBase.git(shop, home, "add", "-A");
        GitRepositoryTestBase.git(shop, home, "commit", "-q", "-m", "All");
        assertThat(shop.fails(1, "", "build", "changed")).contains("No file differs");

        String odd = "src/test/java/$(odd); 'one'/CartTest.java";
        shop.write(odd, TEST);
        shop.write("new.txt", "new");
        assertThat(shop.run("build", "show", "--at", odd + ":5"))
                .isEqualTo("[" + shop.root.resolve(odd) + "][5][shop.CartTest][fails][-t=shop.CartTest#fails]");
        assertThat(shop.run("build", "changed"))
                .isEqualTo("[" + shop.root.resolve("new.txt") + "][" + shop.root.resolve(odd) + "]");
        assertThat(shop.fails(1, "", "build", "show")).contains("--at");
        assertThat(shop.fails(1, "", "build", "show", "--at", TOTAL)).contains("{test}", "none at " + TOTAL);
    }

    @Test
    void theStoreIsFreeWhileTheToolRuns() throws InterruptedException {
        shop.write("wait.sh", "touch started; while [ ! -e go ]; do sleep 0.05; done");
        settings.write(".sheetsrc", "command build sh wait.sh");
        CompletableFuture<String> build = CompletableFuture.supplyAsync(() -> shop.run("build"));
        try {
            while (!Files.exists(shop.root.resolve("started")) && !build.isDone()) {
                Thread.sleep(10);
            }
            StoreLock.tryAcquire(shop.root).orElseThrow().close();
            assertThat(build).isNotDone();
        } finally {
            shop.write("go", "");
        }
        build.join();
    }

    @Test
    void draftsAreCommittedFirstOrNothingRuns() {
        settings.write(".sheetsrc", "command build grep -c typed " + CART);
        draft("if if int sum");
        assertThat(shop.fails(1, "", "build")).contains("Nothing was run");

        draft("int typed; int sum");
        shop.run("build", "--dry-run");
        assertThat(shop.read(CART)).doesNotContain("typed");
        assertThat(shop.run("build")).isEqualTo("1\n");
    }

    @Test
    void mavensErrorsAndFailedTestsLeadToTheirFragments() {
        shop.write("pom.xml", POM);
        shop.write("src/test/java/shop/CartTest.java", TEST);
        shop.run("trust");
        assertThat(shop.run("build", "--at", "CartTest.Demo#main")).contains("demo ran");

        CliSandbox.Outcome test = shop.attempt(new byte[0], "build", "--at", "CartTest#fails");
        assertThat(test.status()).isEqualTo(1);
        assertThat(test.out())
                .contains("Tests run: 1,")
                .endsWith(
                        "\nsrc/test/java/shop/CartTest.java:5: failed-test shop.CartTest#fails(): expected: <1> but was: <2>\n");

        shop.replace(CART, "int sum", "Wrong sum");
        CliSandbox.Outcome build = shop.attempt(new byte[0], "build", "--json");
        assertThat(build.err()).contains("BUILD FAILURE");
        assertThat(build.out().lines())
                .singleElement()
                .asString()
                .contains(
                        TOTAL,
                        "\"report\":\"error\",\"reportLine\":26,\"message\":\"cannot find symbol: class Wrong\"");
    }

    @Test
    void aProgramWithNoBuildIsCompiledOutsideTheTreeAndItsCrashBecomesASheet() {
        shop.delete("pom.xml");
        shop.append(
                CART,
                "    public static void main(String[] args) { boom(); }\n    static void boom() { throw new IllegalStateException(\"no\"); }\n");
        shop.run("trust");
        Map<String, String> before = shop.files();
        shop.run("build");
        CliSandbox.Outcome crash = shop.attempt(new byte[0], "build", "--at", TOTAL);
        assertThat(crash.out()).contains("frame shop.Cart#boom(): java.lang.IllegalStateException: no");
        assertThat(shop.files()).isEqualTo(before);
        assertThat(shop.fails(1, "", "build", "--at", "Percent")).contains("is in no test");
        assertThat(shop.fails(1, "", "build", "format")).contains("command format PROGRAM");

        shop.pipe(crash.out(), "trace");
        shop.pipe(crash.out().replace("\n\t", "\\n\\t"), "trace");
        assertThat(shop.listed("Trace in boom 2")).containsExactly("shop.Cart#boom()", "shop.Cart#main(String[])");
        assertThat(shop.fails(1, "at java.base/java.util.List.of(List.java:1)", "trace"))
                .contains("no stack frame");
    }

    private void draft(String inPlaceOfSum) {
        try (Project project = Project.open(shop.root, warning -> {});
                Snapshot snapshot = project.snapshot()) {
            Fragment total = snapshot.resolve(TOTAL);
            project.drafts()
                    .put(new Draft(total.id(), total.edition(), total.text().replace("int sum", inPlaceOfSum), ""));
        }
    }
}
