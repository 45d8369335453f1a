package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class DocumentTest extends WindowTestBase {
    private static final String DOC = "docs/pricing.md";
    private static final String LINK = "[Cart.total()](../src/main/java/shop/Cart.java \"shop.Cart#total()\")";

    @Test
    void aDocumentShowsLiveCodeBetweenProseAndBothAreEditedInPlace() throws IOException {
        String text = "# Pricing\n\nIt **adds** up.\n\n" + LINK + "\n\n```sheets\ntext:TODO kind:method\n```\n";
        user.write(DOC, text);
        user.openSheet(DOC);
        user.click(user.placeOf("int sum"));
        user.type("final ");
        user.click(user.placeOf("up."));
        user.type("all ");
        user.press("END");
        user.type("\n\nThen it rounds.");
        user.press("ctrl S");
        user.awaitFile(CART, cart.replace("int sum", "final int sum"));
        user.awaitFile(DOC, text.replace("up.", "all up.\n\nThen it rounds."));
        user.awaitInStore(
                "two paragraphs",
                snapshot -> snapshot.resolve(DOC + ":5").text().equals("Then it rounds."));
        user.editElsewhere("Percent#apply", "return", "/* TODO now */ return");
        user.awaitText("TODO now");
    }

    @Test
    void aNoteIsAParagraphAboveTheCodeAtTheCaret() throws IOException {
        user.write(DOC, "# Pricing\n\n" + LINK + "\n");
        user.openSheet(DOC);
        user.click(user.placeOf("int sum"));
        user.press("ctrl shift N");
        user.type("It adds up.");
        user.press("ctrl S");
        user.awaitFile(DOC, "# Pricing\n\nIt adds up.\n\n" + LINK + "\n");
        assertThat(user.file(CART)).isEqualTo(cart);
    }

    @Test
    void frontMatterStaysAboveANewParagraph() throws IOException {
        user.write(DOC, "---\ntitle: Pricing\n---\n\nThe end.\n");
        user.openSheet(DOC);
        user.press("ctrl shift N");
        user.awaitFile(DOC, "---\ntitle: Pricing\n---\n\nNote\n\nThe end.\n");
    }

    @Test
    void findReachesTheLinkedCodeAndSaysWhatItCounts() throws IOException {
        user.write(DOC, "# Pricing\n\n" + LINK + "\n\nThe end.\n");
        user.openSheet(DOC);
        user.awaitText("int sum");
        user.press("ctrl END", "ctrl F");
        user.type("return sum");
        user.awaitText("1 match");
        user.press("ESCAPE");
        user.awaitSelection("return sum");
        user.press("ctrl shift H");
        user.awaitText("1 on this sheet");
    }

    @Test
    void aCrossReferenceLeadsToItsCode() throws IOException {
        user.write(DOC, "See " + LINK + " for the sum.\n");
        user.openSheet(DOC);
        user.press("ctrl RIGHT", "RIGHT", "RIGHT", "RIGHT");
        user.run("go to definition");
        user.awaitCaretIn("int sum");
    }

    @Test
    void aSheetIsSharedFromTheWindowAndCodeIsPastedAsALink() {
        user.makeSheet("Pricing", "Cart#total");
        user.openSheet("Pricing");
        user.run("share as a document");
        user.awaitText(DOC);
        user.press("ENTER");
        user.tab("pricing.md");
        user.awaitFile(DOC, "# Pricing\n\n" + LINK + "\n");
        user.workbench().goTo(new NavigationTarget("Percent#apply", null));
        user.awaitCaretIn("apply");
        user.run("select fragment");
        user.press("ctrl C");
        user.awaitText("Copied");
        user.workbench().goTo(new NavigationTarget(DOC + ":3", null));
        user.awaitCaretIn(LINK);
        user.press("END", "ctrl V");
        user.awaitFile(
                DOC,
                "# Pricing\n\n" + LINK
                        + "\n\n[Percent.apply(int)](../src/main/java/shop/Percent.java \"shop.Percent#apply(int)\")\n");
    }
}
