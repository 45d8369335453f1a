package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.PERCENT;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sheets.core.change.Change;
import sheets.core.change.Transaction;
import sheets.core.model.FragmentId;
import sheets.core.model.View;

/** Makes the pictures of the docs, from the real window. Its name keeps it out of the tests, and {@code bin/screenshots} runs it. */
class Screenshots {
    private static final Path IMAGES = Path.of(System.getProperty("sheets.checkout"), "docs/images");

    private WindowDriver user;

    @BeforeEach
    void makeTheShop(@TempDir Path folder) throws Exception {
        user = new WindowDriver(folder.resolve("shop"));
        user.write(".gitignore", ".settings\n.sheetsrc\n");
        user.git("init", "-q", "-b", "main");
        user.git("add", "-A");
        user.git("commit", "-qm", "Sell things");
        user.makeLiveSheet("TODOs", "text:TODO");
        user.makeLiveSheet("Who applies a discount", "callers:Discount#apply");
        user.project().updateSlowSheets(() -> false);
        user.makeSheet("Rounding bug", "Cart#total", "Percent#apply", "Percent#off", "Cart#money");
        FragmentId sheet = sheet("Rounding bug");
        FragmentId callers = sheet("Who applies a discount");
        user.project()
                .apply(Transaction.of(
                        "Add Note: Rounding bug",
                        new Change.AddNote(
                                sheet,
                                0,
                                "An order of three items at 10% off comes out one cent short. The sum is right, so the"
                                        + " loss is in the discount."),
                        new Change.SetView(sheet, List.of(user.idOf("Cart#money")), View.HEADER),
                        new Change.AddSeparator(sheet, Change.END),
                        new Change.AddEntries(sheet, Change.END, List.of(callers)),
                        new Change.SetView(sheet, List.of(callers), View.FULL)));
    }

    @AfterEach
    void closeTheWindow() {
        user.close();
    }

    @Test
    void sheetInBothThemes() throws IOException {
        user.openAt(CART + ":26");
        user.workbench().goTo(new NavigationTarget(PERCENT + ":12", "Rounding bug"));
        user.awaitCaretIn("TODO round");
        user.press("shift END");
        user.type("return Math.floorDiv(cents * (100 - off) + 50, 100);");
        user.press("ESCAPE", "HOME", "ctrl RIGHT", "ctrl RIGHT", "ctrl RIGHT", "ctrl RIGHT");
        user.awaitText("int floorDiv(int");
        save("window-light");

        user.press("ctrl S");
        user.awaitText("Saved");
        user.run("dark-theme");
        user.press("alt shift P");
        user.type("Checkout.pay\n");
        user.awaitCaretIn("int pay");
        user.run("toggle-left-panels");
        user.press("alt 4");
        user.awaitText("Latest steps");
        save("window-dark");
        user.run("toggle-left-panels");
        user.press("alt shift H");
        user.awaitText("+        return Math.floorDiv");
        save("window-history");
    }

    @Test
    void usages() throws IOException {
        user.openAt("Item");
        user.press("shift F12");
        user.awaitText("results");
        user.press("F3", "F3");
        save("window-usages");
    }

    @Test
    void tests() throws Exception {
        RunPanelsTest.useJunitWithoutABuild(user);
        user.write("src/test/java/shop/CartTest.java", """
            package shop;

            import static org.junit.jupiter.api.Assertions.assertEquals;

            import org.junit.jupiter.api.Test;

            class CartTest {
                @Test
                void startsEmpty() {
                    assertEquals(0, new Cart().total());
                }

                @Test
                void roundsTheDiscount() {
                    var cart = new Cart();
                    cart.add(new Item("tea", 255), 3);
                    assertEquals(689, new Checkout().pay(cart, new Percent(10)));
                }
            }
            """);
        user.openAt("CartTest");
        user.press("ctrl R");
        user.awaitText("1 failed, 1 passed, in");
        save("window-tests");
    }

    @Test
    void dialogs() throws IOException {
        user.openSheet("Rounding bug");
        user.press("alt shift Q");
        user.type("kind:method not text:TODO callers:Cart#total ");
        user.awaitText("result");
        user.type("\tt");
        save("window-query");
        user.press("ESCAPE", "alt shift S");
        user.awaitText("font-size");
        save("window-settings");
    }

    @Test
    void document() throws IOException {
        user.write("docs/pricing.md", """
            # How an order is priced

            The cart **adds up** its lines in cents, and only then takes the discount off.

            [Cart.total()](../src/main/java/shop/Cart.java "shop.Cart#total()")

            ## Still to do

            Rounding is *not* settled. Each method below has a `TODO`:

            ```sheets
            text:TODO kind:method
            ```
            """);
        user.openSheet("docs/pricing.md");
        user.run("dark-theme");
        user.awaitText("TODO round");
        save("document");
    }

    @Test
    void diagram() throws IOException {
        user.project().apply(Transaction.of("Draw", new Change.AddNote(sheet("Rounding bug"), 1, """
            sheets-diagram 1 title="Where a cent is lost" grid=10
            ellipse key=a box="20,100 100,60" label="An order"
            code key=b box="170,110 130,40" code=shop.Checkout#pay(Cart,Discount) fill=blue stroke=blue
            code key=c box="380,30 120,40" code=shop.Cart#total() fill=blue stroke=blue
            code key=d box="380,190 150,40" code=shop.Percent#apply(int) fill=red stroke=red
            diamond key=e box="170,260 140,90" label="Rounded down?" fill=yellow stroke=yellow
            connector key=f from=a to=b
            connector key=g from=b to=c from-port=0.5,0 route=elbow label="adds up"
            connector key=h from=b to=d from-port=0.5,1 route=elbow label="takes off"
            connector key=i from=d to=e from-port=0.5,1 route=curved dashes=dashed
            """.replaceAll(
                        "code=(\\S+)", "code=\"$1\""))));
        user.openSheet("Rounding bug");
        user.awaitText("Where a cent is lost");

        user.run("perspective-diagram");
        user.click(user.placeOf("Where a cent"));
        user.press("ENTER");
        user.awaitText("Drag a dot");
        user.press("ctrl RIGHT", "ctrl RIGHT");
        save("diagram");
    }

    @Test
    void editing() throws IOException {
        user.openSheet("Rounding bug");
        user.press("alt PAGE_DOWN", "ctrl 2", "alt PAGE_DOWN", "alt PAGE_DOWN", "ctrl 1");
        save("window-views");
        user.workbench().goTo(new NavigationTarget(CART + ":33", null));
        user.awaitCaretIn("isUntouched");
        user.press("ctrl F");
        user.type("cents");
        user.awaitText("matches");
        user.drag(user.placeOf("public void add(Item item) {"), user.placeOf("changes++"));
        save("window-search");
        user.press("ESCAPE", "ctrl G");
        user.type("25\n");
        user.press("ctrl RIGHT", "ctrl RIGHT", "ctrl RIGHT", "shift F6");
        user.type("sumOfLines\n");
        user.awaitText("+    public int sumOfLines");
        save("window-rename");
        user.press("ESCAPE", "DOWN", "END");
        user.type("\nlines.");
        user.awaitText("isEmpty");
        save("window-assist");
    }

    @Test
    void draftsAndReview() throws Exception {
        user.git("checkout", "-qb", "rounding");
        user.editElsewhere("Percent#apply", "(100 - off) / 100; // TODO round", "(100 - off) / 100 + 1;");
        user.editElsewhere("Cart#isUntouched", "changes == 0", "lines.isEmpty() && changes == 0");
        user.editElsewhere("Cart#money", "100 + cents", "100 + Math.abs(cents)");
        user.openSheet("Rounding bug");
        user.run("perspective-review");
        user.press("ctrl shift G");
        user.awaitText("lines.isEmpty()");
        user.press("ctrl ENTER");
        save("window-review");

        user.run("perspective-browse");
        user.awaitStacks("Projects");
        user.screenshot();
        for (String place : List.of(CART + ":26", PERCENT + ":12", PERCENT + ":4")) {
            user.workbench().goTo(new NavigationTarget(place, "Rounding bug"));
            user.await(
                    "the place",
                    () -> user.texts().stream().anyMatch(text -> text.startsWith(place.replaceFirst(".*:", "") + ":")));
            user.press("END");
            user.type(" // in cents");
            user.await("the typing", () -> user.caretRow().contains("// in cents"));
        }
        user.editElsewhere("Cart#total", "return sum", "return Math.max(0, sum)");
        user.editElsewhere("Percent#apply", "100 + 1", "100");
        user.awaitText("conflicts");
        save("window-drafts");
    }

    private FragmentId sheet(String name) {
        return user.read(snapshot -> snapshot.sheet(name).id());
    }

    /** Once it has stopped changing, but for the blink of the caret. */
    private void save(String name) throws IOException {
        BufferedImage shot = user.screenshot();
        for (int still = 0; still < 4; ) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(400));
            BufferedImage earlier = shot;
            BufferedImage later = user.screenshot();
            int width = later.getWidth();
            long changed = IntStream.range(0, width * later.getHeight())
                    .filter(at -> earlier.getRGB(at % width, at / width) != later.getRGB(at % width, at / width))
                    .count();
            still = changed < 80 ? still + 1 : 0;
            shot = later;
        }
        assertThat(ImageIO.write(
                        shot, "png", IMAGES.resolve("%s.png".formatted(name)).toFile()))
                .isTrue();
    }
}
