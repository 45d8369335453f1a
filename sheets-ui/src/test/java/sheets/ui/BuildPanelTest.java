package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;

import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import sheets.service.build.BuildService;

class BuildPanelTest extends WindowTestBase {
    private static final String PROFILE = WindowDriver.SETTINGS + "/sheets/.sheetsrc";

    @Test
    void aBuildCommitsTheDraftsAndItsErrorLeadsToTheLine() throws IOException {
        user.write(
                "check.sh",
                "grep -n typed " + CART + " | sed 's|:.*|: error: <html>no good|; s|^|" + CART + ":|'; exit 3");
        user.write(PROFILE, "command build sh check.sh");
        user.openAt(CART + ":26");
        user.type("typed(); ");
        user.press("F9");
        user.awaitText("build failed: 1 error.");
        user.awaitText("error Cart.total:26 <html>no good");

        user.workbench().goTo(new NavigationTarget(WindowDriver.PERCENT + ":1", null));
        user.awaitCaretIn("package shop");
        user.press("alt 7", "ENTER");
        user.awaitCaretIn("typed(); ");
    }

    @Test
    void aFailureThatIsNotTheCodesGivesTheToolsReason() throws IOException {
        user.write(
                "check.sh",
                "echo '[WARNING] " + CART
                        + ":[26,1] old'; echo '[ERROR] Failed to execute goal on project shop: no jar -> [Help 1]'; exit 1");
        user.write(PROFILE, "command build sh check.sh");
        user.openAt(CART + ":26");

        user.press("F9");

        user.awaitText("build failed with status 1.");
        user.await(
                "the reason", () -> user.texts().stream().anyMatch(text -> text.endsWith("on project shop: no jar")));
    }

    @Test
    void aProgramThatLoggedAFailedStartHasFailedWhateverItsStatus() throws IOException {
        user.write(PROFILE, "command serve echo APPLICATION FAILED TO START");
        user.openAt(CART + ":26");
        user.press("ctrl shift X");
        user.type("serve\n");
        user.awaitText("serve failed. The program logged a failure");
    }

    @Test
    void nothingRunsWhileADraftIsRefused() throws IOException {
        user.write(PROFILE, "command build touch ran");
        user.openAt(CART + ":26");
        user.type("if if ");
        user.press("F9");
        user.awaitText("Nothing was run, since a draft");
        assertThat(user.project().root().resolve("ran")).doesNotExist();
    }

    @Test
    void outputStreamsAndStoppingOrClosingEndsTheProgram() throws IOException {
        user.write("wait.sh", "echo $$ > pid; echo now-$((6 * 7)); exec sleep 600");
        user.write(PROFILE, "command wait sh wait.sh");
        user.openAt(CART + ":26");
        user.press("ctrl shift X");
        user.type("wait\n");
        user.awaitText("now-42");
        user.press("shift F2");
        user.awaitText("wait was stopped.");
        assertThat(isRunning()).isFalse();

        user.press("shift F9");
        user.awaitText("Running wait…");
        user.awaitText("now-42");
        assertThat(isRunning()).isTrue();
        user.restart();
        assertThat(isRunning()).isFalse();
    }

    @Test
    void theMainAtTheCaretRunsOnceTheProjectIsTrusted() throws IOException {
        Files.delete(user.project().root().resolve("pom.xml"));
        user.write(
                "Hello.java",
                "class Hello {\n  public static void main(String[] a) {\n    System.out.println(\"sum \" + (6 * 7));\n  }\n}\n");
        user.openAt("Hello.java:3");
        user.press("ctrl R");
        user.awaitText("is not trusted");

        user.click("Trust…");
        user.click("Trust");
        user.awaitText("The project is trusted.");
        user.awaitNoText("Trust…");
        user.press("ctrl R");
        user.awaitText("sum 42");
        user.awaitText("It ended with status 0.");

        user.choose("Build", "Stop Trusting This Project");
        user.awaitText("The project is not trusted.");
        assertThat(new BuildService(user.project()).isTrusted()).isFalse();
    }

    @Test
    void aRefusalGoesWithEscapeOrTheNextChange() {
        user.openAt(WindowDriver.CART + ":26");
        user.press("F9");
        user.awaitText("is not trusted");
        user.press("ESCAPE");
        user.awaitNoText("is not trusted");

        user.press("F9");
        user.awaitText("is not trusted");
        user.press("END");
        user.type(" // so far");
        user.press("ctrl S");
        user.awaitNoText("is not trusted");
    }

    @Test
    void aPastedTraceBecomesASheetThatUndoTakesBack() {
        user.openAt(WindowDriver.PERCENT + ":1");
        var trace = new StringSelection("java.lang.IllegalStateException: boom\n\tat shop.Cart.total(Cart.java:26)\n"
                + "Caused by: java.io.IOException: why\n\tat shop.Cart.total(Cart.java:27)\n");
        Toolkit.getDefaultToolkit().getSystemClipboard().setContents(trace, null);
        user.press("alt shift V");
        user.awaitSheet("Trace in total", "total");
        user.awaitText("java.lang.IllegalStateException: boom\nCaused by: java.io.IOException: why");
        user.awaitCaretIn("int sum");

        user.press("ctrl Z");
        user.awaitInStore("no sheet", snapshot -> snapshot.sheets().isEmpty());
    }

    @Test
    void aTraceOfAnOlderVersionOpensWithItsCaretInView() throws IOException {
        user.write(
                "Deep.java",
                "class Deep {\n    void dig() {\n" + "        hashCode();\n".repeat(120)
                        + "    }\n\n    Deep() {}\n}\n");
        user.openAt(WindowDriver.PERCENT + ":1");
        var trace = new StringSelection("java.lang.IllegalStateException: " + "a long message ".repeat(10)
                + "\n\tat Deep.dig(Deep.java:900)\n\tat Deep.<init>(Deep.java:30)\n");
        Toolkit.getDefaultToolkit().getSystemClipboard().setContents(trace, null);
        user.press("alt shift V");
        user.awaitSheet("Trace in dig", "dig", "Deep");
        user.awaitCaretIn("void dig()");
        int heading = user.placeOf("java.lang.IllegalStateException").y;
        assertThat(user.placeOf("void dig()").y).isGreaterThan(heading);
    }

    private boolean isRunning() {
        return ProcessHandle.of(Long.parseLong(user.file("pid").strip()))
                .filter(ProcessHandle::isAlive)
                .isPresent();
    }
}
