package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.SHOP;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.project.profile.TrustedProjects;
import sheets.ui.editor.row.SheetRowComponent;

/** Tests, recordings and programs in the window, in a project that has no build tool. */
class RunPanelsTest extends WindowTestBase {
    @BeforeEach
    void prepareTheProject() throws Exception {
        useJunitWithoutABuild(user);
    }

    static void useJunitWithoutABuild(WindowDriver user) throws Exception {
        for (String name : Stream.of(
                        "org.junit.jupiter.api.Test",
                        "org.junit.jupiter.engine.JupiterTestEngine",
                        "org.junit.jupiter.params.ParameterizedTest",
                        "org.junit.platform.commons.JUnitException",
                        "org.junit.platform.engine.TestEngine",
                        "org.junit.platform.launcher.Launcher",
                        "org.opentest4j.AssertionFailedError")
                .toList()) {
            Path jar = Path.of(Class.forName(name)
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            Files.copy(
                    jar,
                    Files.createDirectories(user.project().root().resolve("lib"))
                            .resolve(jar.getFileName()));
        }
        Files.delete(user.project().root().resolve("pom.xml"));
        TrustedProjects.set(user.project().root(), user.environment(), true);
    }

    @Test
    void aSaveRunsTheAffectedTestsAndAFailureLeadsToItsCause() throws Exception {
        user.write(".sheetsrc", "set test-on-save on\n");
        user.write("src/test/java/shop/CartTest.java", """
            package shop;

            class CartTest {
                @org.junit.jupiter.api.Test
                void empty() {
                    org.junit.jupiter.api.Assertions.assertEquals(0, new Cart().total());
                }
            }
            """);
        user.openAt("CartTest#empty");
        user.press("ctrl R");
        user.awaitText("1 passed, in");

        user.workbench().goTo(new NavigationTarget(CART + ":26", null));
        user.awaitCaretIn("int sum = 0;");
        user.press("END", "LEFT");
        user.type("1");
        user.press("ctrl S");
        user.awaitText("1 failed, in");
        user.awaitText("- 0\n+ 1\n");
        user.click("Changes");
        user.awaitText("Changed Since It Passed");
        user.awaitCaretIn("int sum = 01;");

        user.workbench().goTo(new NavigationTarget("CartTest#empty", null));
        user.awaitCaretIn("void empty");
        user.press("alt F10");
        user.await(
                "the call's result",
                () -> user.all(SheetRowComponent.class).stream()
                        .anyMatch(row -> row.placed().heading().equals("One call  ·  returned 1")));
    }

    @Test
    void twoProgramsRunAtOnceWithTheirOwnInputAndConfiguration() throws IOException {
        user.write(SHOP + "Echo.java", """
            package shop;

            class Echo {
                public static void main(String[] words) {
                    System.out.println("\\033[31mready\\033[0m " + java.util.List.of(words) + System.getenv("MODE") + System.getProperty("p"));
                    System.out.println("got " + new java.util.Scanner(System.in).nextLine());
                }
            }
            """);
        user.openAt("Echo#main");
        user.press("ctrl R");
        user.awaitText("ready []nullnull");

        user.run("edit-program");
        user.awaitText("Main class");
        user.type("second\t\t\"a b\" c\t-Dp=1\tMODE=x");
        user.press("alt S", "ENTER");
        user.awaitText("ready [a b, c]x1");
        assertThat(user.file(".sheetsrc")).endsWith("program second MODE=x -Dp=1 shop.Echo \"a b\" c\n");

        user.run("focus-run");
        user.type("tea\n");
        user.awaitText("got tea");
        user.awaitText("It ended with status 0.");
        assertThat(ProcessHandle.current().descendants())
                .as("the first still runs")
                .anyMatch(it -> it.info().commandLine().orElse("").endsWith("shop.Echo"));
    }
}
