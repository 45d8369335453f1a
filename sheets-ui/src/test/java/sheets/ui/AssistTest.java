package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CHECKOUT;
import static sheets.ui.WindowDriver.onSwing;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import sheets.core.change.Change;
import sheets.core.change.Commit;
import sheets.core.change.Transaction;
import sheets.core.model.Fragment;
import sheets.core.model.FragmentId;

class AssistTest extends WindowTestBase {

    @Test
    void anErrorIsMarkedWhileItIsTypedAndGoesWhenMended() {
        user.openAt(WindowDriver.CART + ":30");
        user.type("sun++; ");
        user.await("the error", () -> faults().contains("cannot find variable sun"));
        user.press("HOME", "RIGHT", "RIGHT", "DELETE");
        user.type("m");
        user.await("no error", () -> user.caretRow().contains("sum++") && faults().isEmpty());
    }

    @Test
    void aKeyGoesFromErrorToErrorRoundTheSheetAndSaysEachInFull() throws IOException {
        user.write(WindowDriver.CART, cart.replace("return sum", "return sun"));
        user.makeSheet("Work", "Cart#total", "Cart#money");
        user.openSheet("Work");
        user.press("shift F8");
        user.awaitText("cannot find variable sun");
        user.type("s");
        user.await("the caret at the error", () -> user.caretRow().contains("return ssun"));
        user.press("BACK_SPACE", "ctrl END", "UP", "UP", "END");
        user.type(" gone();");
        user.press("ctrl shift F8");
        user.await("the draft's error", () -> afterTheCaret().startsWith("gone();"));
        user.press("shift F8");
        user.await("the first error again", () -> afterTheCaret().startsWith("sun;"));
    }

    @Test
    void theNextErrorMayBeInAMemberThatIsBeingAdded() {
        user.openAt("Cart#total");
        user.press("ctrl shift ENTER");
        user.type("int fee() {\nreturn gone;");
        user.press("shift F8");
        user.await("the caret at the error", () -> afterTheCaret().startsWith("gone;"));
    }

    @Test
    void stepsGoOnThroughAFoldedClass() throws IOException {
        user.write(WindowDriver.CART, cart.replace("return sum", "return sun").replace("changes == 0", "charges == 0"));
        user.write(WindowDriver.PERCENT, percent.replaceFirst("return ", "return gone + "));
        user.makeSheet("Work", "shop.Cart", "Percent#apply");
        user.openSheet("Work");
        user.press("ctrl 3");
        user.awaitNoText("return sun");
        for (String missing : List.of("sun", "charges", "gone")) {
            user.press("shift F8");
            user.awaitText("cannot find variable " + missing);
            user.settle();
        }
        user.await("the caret at the last", () -> afterTheCaret().startsWith("gone"));
    }

    @Test
    void undoTakesBackTheSettlingOfAConflict() throws IOException {
        user.write(
                WindowDriver.CART,
                cart.replace(
                        "        int sum = 0;\n",
                        "<<<<<<< a\n        int sum = 1;\n=======\n        int sum = 2;\n>>>>>>> b\n"));
        user.openAt(WindowDriver.CART + ":26");
        user.press("alt ENTER");
        user.awaitText("Keep both sides");
        user.press("ENTER");
        user.awaitNoText("<<<<<<<");
        user.press("ctrl Z");
        user.awaitText("<<<<<<<");
        user.awaitText("All changes are saved");
    }

    @Test
    void aSheetWithNoErrorSaysSo() {
        user.openAt(WindowDriver.CART + ":30");
        user.press("shift F8");
        user.awaitText("This sheet has no errors or warnings.");
    }

    private String afterTheCaret() {
        return user.afterTheCaret();
    }

    @Test
    void aDotOffersMembersAndACallItsParameters() {
        String checkout = user.file(CHECKOUT);
        user.openAt(CHECKOUT + ":9");
        user.type("cart.");
        user.awaitText("isUntouched() boolean");
        user.type("ad");
        user.awaitNoText("isUntouched() boolean");
        user.press("DOWN", "ENTER");
        user.awaitText(", int count)");
        user.type("null, 2");
        user.press("RIGHT");
        user.type("; ");
        user.press("ctrl S");
        user.awaitFile(CHECKOUT, checkout.replace("return cart;", "cart.add(null, 2); return cart;"));
    }

    @Test
    void completingWithinAWordLeavesItWhole() {
        user.openAt(WindowDriver.CART + ":18");
        user.press("ctrl RIGHT", "ctrl RIGHT", "RIGHT", "ctrl SPACE");
        user.awaitText("add(Line");
        user.press("ENTER");
        user.type(" ");
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, cart.replace("lines.add(", "lines.add ("));
    }

    @Test
    void aCompletedTypeBringsItsImportAndUndoTakesBothBack() {
        user.openAt(WindowDriver.CART + ":30");
        user.type("TreeM");
        user.press("ctrl SPACE");
        user.awaitText("TreeMap java.util");
        user.press("ENTER");
        user.awaitText("2 drafts");
        user.press("ctrl Z");
        user.awaitText("1 draft");
        user.press("ctrl shift Z");
        user.type(" map; ");
        user.press("ctrl S");
        user.awaitFile(
                WindowDriver.CART,
                cart.replace("return sum", "TreeMap map; return sum")
                        .replace("util.List;\n", "util.List;\nimport java.util.TreeMap;\n"));
    }

    @Test
    void aNameLeadsToItsHelpItsDefinitionAndItsReferences() {
        user.openAt(CHECKOUT + ":21");
        user.press("END", "LEFT", "LEFT", "LEFT", "LEFT", "LEFT", "F1");
        user.awaitText("The price of everything, in cents.");
        user.press("ESCAPE", "F12");
        user.awaitCaretIn("int sum = 0;");
        assertThat(onSwing(this::afterTheCaret)).startsWith("total()");
        user.press("shift F12");
        user.awaitText("1 result");
        user.awaitText("discount.apply(cart.total())");
    }

    @Test
    void aLibrarysDefinitionIsReadOnly() {
        user.openAt(WindowDriver.CART + ":18");
        user.press("ctrl RIGHT", "ctrl RIGHT", "RIGHT", "F12");
        user.awaitCaretIn("boolean add(E ");
        assertThat(onSwing(() -> user.editor().isEditable())).isFalse();
        assertThat(onSwing(this::afterTheCaret)).startsWith("add(E ");
        user.type("x");
        user.awaitText("This is library code, which is read-only.");
        user.press("shift F12");
        user.awaitText("java.util.List#add(E)");
    }

    @Test
    void goingToAMethodLeavesTheCaretOnItsNameForReferences() {
        user.openAt(CHECKOUT + ":1");
        user.press("ctrl P");
        user.type("Cart.total\n");
        user.awaitCaretIn("int sum = 0;");
        user.press("shift F12");
        user.awaitText("Fragments that use shop.Cart#total()");
    }

    @Test
    void theNameIsNotOneInAnAnnotation() throws IOException {
        String text =
                "class Row {\n    @Deprecated\n    @Column(id = \"id (main)\")\n    @A\n    @B\n    long id;\n}\n";
        user.write("Row.java", text);
        user.openAt("Row#id");
        user.type("row_");
        user.press("ctrl S");
        user.awaitFile("Row.java", text.replace("long id", "long row_id"));
    }

    @Test
    void goToLineReachesTheLinesThatADraftAdds() {
        user.makeSheet("Work", "Cart#total");
        user.openSheet("Work");
        user.press("DOWN", "DOWN", "END");
        user.type("\nsum++;\nsum--;");
        user.press("ctrl G");
        user.type("32\nsum *= 2; ");
        user.press("ctrl S");
        user.awaitFile(
                WindowDriver.CART,
                cart.replace("int sum = 0;", "int sum = 0;\n        sum++;\n        sum--;")
                        .replace("return sum;", "sum *= 2; return sum;"));
    }

    @Test
    void aFixWritesTheMissingMethod() {
        user.openAt(WindowDriver.CART + ":30");
        user.type("sum += fee(lines); ");
        user.press("alt ENTER");
        user.awaitText("Create fee(List<Line> lines) in Cart");
        user.press("ENTER");
        user.await("the caret in the new body", () -> afterTheCaret().startsWith("throw new"));
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, cart.replace("return sum;\n    }\n", """
                sum += fee(lines); return sum;
                    }

                    private int fee(List<Line> lines) {
                        throw new UnsupportedOperationException("Not written yet");
                    }
                """));
    }

    @Test
    void callersOpenBelowAMethodAndAreEditedThere() {
        String checkout = user.file(CHECKOUT);
        user.openAt(WindowDriver.CART + ":30");
        user.press("ctrl I", "ENTER");
        user.awaitText("int pay(");
        user.press("DOWN", "DOWN", "HOME");
        user.awaitCaretIn("int pay(");
        user.type("final ");
        user.press("ctrl S");
        user.awaitFile(CHECKOUT, checkout.replace("int pay", "final int pay"));
        user.press("ctrl I", "ENTER");
        user.awaitNoText("int pay(");
        user.awaitCaretIn("int sum = 0;");
    }

    @Test
    void aChangeOfInterfaceOffersASheetThatEmpties() {
        user.openAt(WindowDriver.CART + ":25");
        user.press("END", "LEFT", "LEFT", "LEFT");
        user.type("int tip");
        user.press("ctrl S");
        user.awaitText("caused errors in 1 fragment");
        user.press("F8");
        user.awaitSheet("Affected by Cart.total(int)", "pay");
        user.editElsewhere("Checkout#pay", "total()", "total(0)");
        user.awaitSheet("Affected by Cart.total(int)");
        user.awaitText("live · 0");
    }

    @Test
    void theOfferOutlastsAQuickSecondCommitAndGoesWhenTheChangeDoes() throws IOException {
        user.openAt(WindowDriver.CART + ":25");
        user.press("END", "LEFT", "LEFT", "LEFT");
        user.type("int tip");
        user.press("ctrl S", "END");
        user.type(" // tipped");
        user.press("ctrl S");
        user.awaitFile(WindowDriver.CART, cart.replace("int total() {", "int total(int tip) { // tipped"));
        user.awaitText("caused errors in 1 fragment");
        user.write(WindowDriver.CART, cart);
        user.awaitNoText("caused errors in");
    }

    @Test
    void theOfferCoversAnotherOnlyWhileItStands() {
        user.openAt(WindowDriver.CART + ":25");
        FragmentId money = user.idOf("Cart#money");
        String before = user.read(snapshot -> snapshot.get(money).text());
        Commit step = user.project()
                .apply(Transaction.of(
                        "Apply 1 edit", new Change.Replace(money, before.replace("€", "EUR"), null, false)));
        user.workbench().offerReview(step, Map.of(money, before), false);
        user.awaitText("From the command line");
        user.press("END", "LEFT", "LEFT", "LEFT");
        user.type("int tip");
        user.press("ctrl S");
        user.awaitText("caused errors in 1 fragment");
        user.awaitNoText("From the command line");
        user.editElsewhere("Checkout#pay", "total()", "total(0)");
        user.awaitText("From the command line");
    }

    @Test
    void mendingAnImplementerIsPartOfTheSameWork() {
        user.openAt("Discount#apply");
        user.press("END", "LEFT", "LEFT");
        user.type(", int day");
        user.press("ctrl S", "F8");
        user.click(user.placeOf(") {\n    return cents"));
        user.type(", int day");
        user.press("ctrl S");
        user.awaitSheet("Affected by Discount.apply(int, int)", "pay");
        user.press("ctrl W", "F8");
        user.awaitCaretIn("int pay(");
        assertThat(user.<List<String>>read(snapshot ->
                        snapshot.sheets().stream().map(Fragment::name).toList()))
                .containsExactly("Affected by Discount.apply(int, int)");
    }

    @Test
    void soDoesANewMethodOfAnInterface() {
        user.openAt("Discount#apply");
        user.press("END");
        user.type("\nint rank();");
        user.press("ctrl S");
        user.awaitText("caused errors in 1 fragment");
        user.press("F8");
        user.awaitSheet("Affected by Discount.rank()", "Percent");
    }

    private String faults() {
        return Objects.toString(user.editor().getAccessibleContext().getAccessibleDescription(), "");
    }
}
