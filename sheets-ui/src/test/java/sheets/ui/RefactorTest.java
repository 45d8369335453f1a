package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class RefactorTest extends WindowTestBase {
    @Test
    void theNameAtTheCaretIsRenamedAfterTheDraftIsSaved() {
        user.openAt(WindowDriver.CART + ":27");
        user.type("int more = 1; ");
        user.press("END", "LEFT", "LEFT", "LEFT", "LEFT", "shift F6");
        user.awaitText("Rename lines to");
        user.type("rows\n");
        user.awaitText("+        rows.add(");
        String saved = cart.replace("for (Line", "int more = 1; for (Line");
        assertThat(user.file(WindowDriver.CART)).isEqualTo(saved);
        user.click("Apply");
        user.awaitFile(WindowDriver.CART, saved.replaceAll("\\blines\\b", "rows"));
        user.awaitText("done.");
        user.press("ctrl Z");
        user.awaitFile(WindowDriver.CART, saved);
    }

    @Test
    void aLocalIsRenamedInPlaceAndAConflictOrEscapeBringsItsNameBack() {
        user.openAt(WindowDriver.CART + ":26");
        user.press("ctrl RIGHT", "ctrl RIGHT", "shift F6");
        user.type("line");
        user.awaitText("return line;");
        user.press("ENTER");
        user.awaitText("return sum;");

        user.press("shift F6");
        user.type("other");
        user.press("ESCAPE", "shift F6");
        user.type("changes\n");
        user.settle();
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, cart.replaceAll("\\bsum\\b", "changes"));
    }

    @Test
    void enterGoesToAConflictAndOnlyItsButtonMakesTheChange() {
        user.openAt("Cart#changes");
        user.press("shift F6");
        user.type("lines\n");
        user.awaitText("lines is already defined");
        user.press("ENTER");
        user.awaitNoText("Refactor Anyway");
        user.awaitCaretIn("int changes");
        assertThat(user.file(WindowDriver.CART)).isEqualTo(cart);

        user.press("ctrl P");
        user.type("Cart.changes\n");
        user.press("shift F6");
        user.type("lines\n");
        user.click("Refactor Anyway");
        user.awaitFile(WindowDriver.CART, cart.replace("changes", "lines"));
    }

    @Test
    void aRenamedClassStaysOpenUnderItsNewName() {
        user.openAt("shop.Percent");
        user.press("shift F6");
        user.type("Share\n\n");

        user.awaitText("done.");
        user.awaitText("Share.java");
        user.awaitCaretIn("public class Share");
        assertThat(user.file(WindowDriver.SHOP + "Share.java")).isEqualTo(percent.replace("Percent", "Share"));
    }

    @Test
    void aDraftThatDoesNotParseStopsIt() {
        user.openAt("Percent#apply");
        user.type("?? ");
        user.press("shift F6");

        user.awaitText("All drafts must be saved first");
    }

    @Test
    void escapeDropsAReplacementAndEnterAppliesIt() {
        user.openAt("Cart#total");
        user.press("ctrl shift R");
        user.type("$a == 0\t$a < 1\n");
        user.awaitText("+        return changes < 1;");
        user.press("ESCAPE");
        user.awaitNoText("changes < 1");
        assertThat(user.file(WindowDriver.CART)).isEqualTo(cart);

        user.press("ctrl shift R", "ENTER", "ENTER");
        user.awaitFile(WindowDriver.CART, cart.replace("changes == 0", "changes < 1"));
    }

    @Test
    void aMemberIsMovedAndTheCaretFollows() {
        user.openAt("Cart#money");
        user.press("F6");
        user.type("Percent.apply\n\n");

        user.awaitText("done.");
        user.awaitText("public class Percent");
        user.awaitCaretIn("static String money");
        assertThat(user.file(WindowDriver.PERCENT)).contains("static String money");
    }

    @Test
    void gettersAreGeneratedForTheTickedFields() {
        user.openAt("Cart#total");
        user.press("alt INSERT");
        user.type("getters\n");
        user.press("SPACE", "ENTER", "ENTER");

        user.awaitCaretIn("public int getChanges()");
        assertThat(user.file(WindowDriver.CART)).doesNotContain("getLines");
    }

    @Test
    void theSelectionBecomesAMethodAndAVariableComesAndGoes() {
        user.openAt(WindowDriver.CART + ":26");
        user.press("END", "LEFT", "shift LEFT", "alt shift X", "V");
        user.type("none\n");
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, cart.replace("int sum = 0;", "int none = 0;\n        int sum = none;"));
        user.awaitText("int sum = none;");

        user.press("ctrl G");
        user.type("26\n");
        user.press("END", "LEFT", "LEFT", "LEFT", "LEFT", "LEFT", "LEFT", "alt shift X", "I", "ENTER");
        user.awaitFile(WindowDriver.CART, cart);
        user.awaitNoText("int none");

        user.press("ctrl G");
        user.type("26\n");
        user.press("END", "shift HOME", "alt shift X", "M");
        user.type("start\n\n");
        user.awaitInStore("the call", snapshot -> user.file(WindowDriver.CART).contains("int sum = start();"));
        user.awaitText("private int start()");
    }

    @Test
    void aParameterIsAddedToTheListThatIsThere() {
        user.openAt("Checkout#pay");
        user.click(user.placeOf("pply("));
        user.press("alt shift X");
        user.awaitText("P: Change Parameters");
        user.press("P");
        user.awaitText("Parameters of Discount");
        user.type(", boolean member\n");
        user.awaitText("nothing to pass as member");
        user.press("alt shift X", "P");
        user.type(" = false\n\n");

        user.awaitText("done.");
        assertThat(user.file(WindowDriver.PERCENT)).contains(", boolean member)");
        assertThat(user.file(WindowDriver.SHOP + "Checkout.java")).contains(", false)");
    }

    @Test
    void aPastedNameThatIsTakenIsPointedOut() throws IOException {
        user.write(WindowDriver.PERCENT, percent.replace("shop;\n", "shop;\n\nimport java.awt.List;\n"));
        user.openAt("Cart#lines");
        user.press("ctrl shift A", "ctrl C", "ctrl P");
        user.type("Percent.apply\n");
        user.awaitCaretIn("int apply");

        user.press("ctrl V");

        user.awaitText("mean something else in Percent.java");
    }

    @Test
    void aPastedMemberBringsItsImportsAndUndoTakesThemBack() {
        user.openAt("Cart#lines");
        user.press("ctrl shift A", "ctrl X");
        user.press("ctrl P");
        user.type("Percent.apply\n");
        user.awaitCaretIn("int apply");
        user.press("ctrl V");

        user.awaitText("done.");
        assertThat(user.file(WindowDriver.PERCENT)).contains("import java.util.ArrayList;", "import java.util.List;");
        assertThat(user.file(WindowDriver.CART)).doesNotContain("ArrayList");
        user.awaitCaretIn("new ArrayList");
        user.press("ctrl Z");
        user.awaitFile(WindowDriver.PERCENT, percent);
        user.awaitFile(WindowDriver.CART, cart);
    }

    @Test
    void aMemberPastedIntoAFileWithAConflictSaysThatItHasNoImports() throws IOException {
        user.write(WindowDriver.PERCENT, percent + "<<<<<<< ours\n// a\n=======\n// b\n>>>>>>> theirs\n");
        user.openAt("Cart#lines");
        user.press("ctrl shift A", "ctrl C", "ctrl P");
        user.type("Percent.apply\n");
        user.awaitCaretIn("int apply");
        user.press("ctrl V");

        user.awaitText("imports that this code needs could not be determined");
        assertThat(user.file(WindowDriver.PERCENT))
                .contains("new ArrayList", "// b")
                .doesNotContain("import");
    }

    @Test
    void importsAreOrganized() throws IOException {
        user.write(WindowDriver.CART, cart.replace("import java.util.ArrayList;", "import java.util.Set;"));
        user.openAt("Cart#total");
        user.press("ctrl shift O", "ENTER");
        user.awaitFile(WindowDriver.CART, cart);

        user.press("ctrl shift O");
        user.awaitText("No import needs to change.");
    }

    @Test
    void renamingInPlaceKeepsAChangeMadeElsewhereMeanwhile() {
        user.openAt(WindowDriver.CART + ":26");
        user.press("ctrl RIGHT", "ctrl RIGHT", "shift F6");
        user.type("other");
        user.awaitText("return other;");
        user.editElsewhere("Cart#changes", "private int", "int");
        user.awaitNoText("private int changes");
        user.press("ESCAPE", "ctrl S");
        user.awaitText("return sum;");
        user.settle();
        assertThat(user.file(WindowDriver.CART)).isEqualTo(cart.replace("private int changes", "int changes"));
    }

    @Test
    void aSaveWhileRenamingInPlaceDoesNotStopTheCheck() {
        user.openAt(WindowDriver.CART + ":26");
        user.press("ctrl RIGHT", "ctrl RIGHT", "shift F6");
        user.type("li");
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, cart.replaceAll("\\bsum\\b", "li"));
        user.type("ne\n");
        user.awaitText("return sum;");
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, cart);
    }
}
