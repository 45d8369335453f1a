package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;
import static sheets.ui.WindowDriver.SHOP;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.model.FragmentId;

class MakingCodeTest extends WindowTestBase {

    @BeforeEach
    void useTheDefaults() throws IOException {
        user.write(".sheetsrc", "");
    }

    @Test
    void aNewFragmentJoinsTheClassAndTheSheetWhenItIsLeftAndAnEmptyOneGoes() {
        user.makeSheet("Work", "Percent#apply", "Cart#changes");
        user.openSheet("Work");
        user.press("ctrl shift ENTER");
        user.await("an empty line", () -> user.caretRow().endsWith("}\n\n"));
        user.press("UP");
        user.await("no draft", () -> user.project().drafts().all().isEmpty());
        user.press("ctrl shift ENTER");
        user.type("int half() {\nreturn off / 2;\n}");
        user.press("ctrl shift ENTER");
        user.type("int all() { return off; }");
        user.press("DOWN");
        user.awaitFile(
                PERCENT,
                percent.replace(
                        "round\n    }\n",
                        "round\n    }\n\n    int half() {\n        return off / 2;\n    }\n\n    int all() { return off; }\n"));
        user.awaitSheet("Work", "apply", "half", "all", "changes");
        user.awaitCaretIn("int changes");
    }

    @Test
    void whatIsTypedInANewFragmentSurvivesARestart() {
        user.openAt(PERCENT + ":3");
        user.press("ctrl shift ENTER");
        user.type("static int made");
        user.awaitText("1 draft");
        user.restart();
        user.openAt(PERCENT + ":3");
        user.awaitText("Discount {\n    static int made");
    }

    @Test
    void brokenTextStaysADraftWithItsReasonAndCanBeCommittedAnyway() {
        user.openAt(PERCENT + ":4");
        user.type("int ");
        user.press("DOWN", "DOWN");
        user.awaitText("does not parse");
        user.awaitCaretIn("this.off");
        assertThat(user.file(PERCENT)).isEqualTo(percent);
        user.click("Save Anyway");
        user.awaitFile(PERCENT, percent.replace("private final", "int private final"));
    }

    @Test
    void aFragmentThatIsCommentedOutBecomesACommentAndUndoLeadsBackToIt() {
        user.openAt(CART + ":34");
        FragmentId id = user.idOf("Cart#isUntouched");
        user.press("ctrl shift A", "ctrl SLASH");
        user.awaitText("// public boolean");
        user.press("alt PAGE_DOWN");
        user.awaitText("Saved 1 draft");
        assertThat(user.<String>read(snapshot -> snapshot.get(id).kind().name()))
                .isEqualTo("comment");
        user.awaitCaretIn("String money");

        user.type("final ");
        user.press("ctrl Z");
        user.awaitNoText("final static");
        user.press("ctrl Z", "ctrl S");
        user.awaitFile(CART, cart);
        user.awaitCaretIn("isUntouched");
    }

    @Test
    void theCaretStaysInAMemberThatWasTypedIntoItsClass() throws IOException {
        user.write("src/shop/Bag.java", "package shop;\n\nclass Bag {\n}\n");
        user.openAt("src/shop/Bag.java:3");
        user.press("END");
        user.type("\nint size() {\nreturn 0;");
        user.press("ctrl S");
        user.awaitText("size()");
        user.await(
                "the member",
                () -> user.editor() != null && user.caretRow().strip().startsWith("int size()"));
        user.type(" // empty");
        user.awaitCaretIn("return 0; // empty");
    }

    @Test
    void newClassesAndFilesGoBesideTheCodeAtTheCaret() throws IOException {
        user.write(".gitignore", "*.log\n");
        user.openAt(CART + ":26");
        user.press("alt shift N");
        user.type("interface Taxed\n");
        user.awaitCaretIn("interface Taxed");
        user.press("END");
        user.type("\nint tax();");
        user.press("ctrl S");
        user.awaitFile(SHOP + "Taxed.java", "package shop;\n\npublic interface Taxed {\n    int tax();\n}\n");

        user.choose("File", "New File…");
        user.type("/out.log\n");
        user.awaitText("git ignores it");
        user.choose("File", "New File…");
        user.type("/docs/plan.md\n");
        user.awaitText("plan.md");
        user.type("# Plan");
        user.press("ctrl S");
        user.awaitFile("docs/plan.md", "# Plan");
    }

    @Test
    void aLineAddedFromThePaletteIsIndentedLikeItsNeighbour() {
        user.openAt("Percent#off");
        user.run("add-after");
        user.awaitText("The code to add after");
        user.type("int on;");
        user.press("ENTER");
        user.await("the new field", () -> user.texts().stream().anyMatch(text -> text.startsWith("Add After")));
        assertThat(user.file(WindowDriver.PERCENT)).contains("\n    int on;\n");
    }
}
