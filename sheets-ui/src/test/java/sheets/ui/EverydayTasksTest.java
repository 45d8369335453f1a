package sheets.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static sheets.ui.WindowDriver.CART;
import static sheets.ui.WindowDriver.CHECKOUT;
import static sheets.ui.WindowDriver.PERCENT;

import java.awt.Toolkit;
import java.awt.datatransfer.StringSelection;
import java.util.List;
import java.util.regex.Matcher;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import sheets.core.document.DocumentCheckReport;
import sheets.core.document.diagram.DiagramPoint;

/** A working week in the window, one task to a test. Those that need other processes are in the command line's {@code ConcurrentProcessesTest}. */
class EverydayTasksTest extends WindowTestBase {
    private static final String WISHLIST = WindowDriver.SHOP + "Wishlist.java";
    private static final String[] EIGHT = {
        "Cart#total",
        "Cart#money",
        "Cart#isUntouched",
        "Percent#apply",
        "Checkout#pay",
        "Checkout#label",
        "Checkout#fill",
        "Wishlist#size"
    };

    @BeforeEach
    void commitTheShop() throws Exception {
        user.git("init", "-q", "-b", "main");
        commit("Open the shop");
    }

    @Test
    void browsingQuittingAndReopeningLeaveGitClean() throws Exception {
        user.open(new NavigationTarget(null, null));
        user.press("ctrl P");
        user.type("Cart.money\n");
        user.awaitCaretIn("String fraction");
        user.restart();
        user.open(new NavigationTarget(null, null));
        user.awaitCaretIn("String fraction");
        assertThat(user.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void aTraceGrowsIntoASheetOfEightMethodsWithANote() {
        user.openAt(PERCENT + ":1");
        Toolkit.getDefaultToolkit()
                .getSystemClipboard()
                .setContents(new StringSelection("java.lang.Error\n\tat shop.Checkout.pay(Checkout.java:21)\n"), null);
        user.press("alt shift V");
        user.awaitCaretIn("int pay");
        user.click(user.placeOf("otal())"));
        user.press("F12");
        user.awaitCaretIn("int sum");
        user.press("ctrl K");
        user.awaitSheet("Trace in pay", "pay", "total");
        user.press("ctrl P");
        user.type("Checkout.fill\n");
        user.click(user.placeOf("dd);"));
        user.press("F12");
        user.awaitCaretIn("add(item, 1)");
        user.press("shift F12");
        user.awaitText("1 result");
        user.click(user.placeOf("items.forEach"));
        user.press("ctrl K");
        for (String name : List.of("money", "isUntouched", "label", "later", "remember")) {
            user.press("ctrl P");
            user.type(name + "\n");
            user.awaitCaretIn(name + "(");
            user.press("ctrl K");
        }
        user.click(user.tab("Trace in pay"));
        user.press("ctrl HOME", "ctrl shift N");
        user.type("it starts here");
        user.press("ctrl S");
        user.awaitSheet(
                "Trace in pay",
                "it starts here",
                "pay",
                "total",
                "fill",
                "money",
                "isUntouched",
                "label",
                "later",
                "remember");
    }

    @Test
    void aFixWithAnImportAHelperAndATestChangesNothingElseAndTheTestIsRun() throws Exception {
        String test = WindowDriver.SHOP + "CartTest.java";
        user.git("rm", "-q", "pom.xml");
        user.write(test, "package shop;\n\nclass CartTest {\n    static int expected;\n}\n");
        commit("Do without a build");
        user.makeSheet("Work", "Cart#total", "CartTest#expected");
        user.openSheet("Work");
        user.click(user.placeOf("return sum"));
        user.type("sum += fee(new TreeM");
        user.press("ctrl SPACE");
        user.awaitText(" java.util");
        user.press("ENTER");
        user.type("));\n");
        user.press("ctrl S", "ctrl shift ENTER");
        user.type("int fee(Object rates) { return 7; }");
        user.awaitCaretIn("return 7; }");
        user.click(user.placeOf("expected;"));
        user.press("ctrl shift ENTER");
        user.type("public static void main(String[] a) { System.out.println(\"cents \" + new Cart().totl()); }");
        user.press("ctrl S");
        user.awaitFile(
                CART,
                cart.replace("util.List;\n", "util.List;\nimport java.util.TreeMap;\n")
                        .replace(
                                "return sum;\n    }\n",
                                "sum += fee(new TreeMap<>());\n"
                                        + "        return sum;\n"
                                        + "    }\n\n"
                                        + "    int fee(Object rates) { return 7; }\n"));
        user.awaitSheet("Work", "total", "fee", "expected", "main");
        assertThat(user.git("diff", "--numstat")).isEqualTo("4\t0\t" + CART + "\n1\t0\t" + test + "\n");

        user.choose("Build", "Trust This Project…");
        user.click("Trust");
        user.awaitText("The project is trusted.");
        user.press("ctrl R");
        user.awaitText("The code does not compile, so nothing was run.");
        user.press("END", "LEFT", "LEFT", "LEFT", "LEFT", "LEFT", "LEFT", "LEFT");
        user.type("a");
        user.press("shift F9");
        user.awaitText("cents 7");
    }

    @Test
    void aDraftOutlivesAnotherEditorAndAFormatter() throws Exception {
        user.makeSheet("Work", EIGHT);
        user.openSheet("Work");
        user.click(user.placeOf("int sum"));
        user.type("final ");
        user.write(CART, cart.replace("changes == 0", "changes < 1"));
        user.awaitText("changes < 1");
        for (String file : List.of(CART, PERCENT, CHECKOUT, WISHLIST)) {
            user.write(file, user.file(file).replace("    ", "  "));
        }
        user.awaitText("{\n  return changes < 1");
        user.press("ctrl S");
        user.awaitFile(
                CART,
                cart.replace("changes == 0", "changes < 1")
                        .replace("    ", "  ")
                        .replace("int sum", "final int sum"));
        user.awaitSheet("Work", "total", "money", "isUntouched", "apply", "pay", "label", "fill", "size");
    }

    @Test
    void aSheetFollowsARebaseThatRenamesMovesDeletesAndConflicts() throws Exception {
        user.makeSheet("Work", EIGHT);
        String money = user.read(snapshot -> snapshot.resolve("Cart#money").text());
        String label = user.read(snapshot -> snapshot.resolve("Checkout#label").text());
        user.git("switch", "-qc", "theirs");
        user.write(CART, cart.replace(money, "").replace("sum = 0", "sum = 1"));
        user.write(
                WISHLIST, user.file(WISHLIST).replaceFirst("}\n$", Matcher.quoteReplacement("\n" + money + "\n}\n")));
        user.write(CHECKOUT, user.file(CHECKOUT).replace(label, "").replace("fill", "stock"));
        commit("Theirs");
        user.git("switch", "-q", "main");
        user.write(CART, cart.replace("sum = 0", "sum = 2"));
        commit("Mine");
        user.openSheet("Work");

        assertThatThrownBy(() -> user.git("rebase", "theirs")).hasMessageContaining("CONFLICT");
        user.awaitText("rebasing main");
        user.awaitText("<<<<<<<");
        user.click(user.placeOf("<<<<<<<"));
        user.press("alt ENTER");
        user.awaitText("Keep both sides");
        user.press("DOWN", "ENTER", "ctrl S");
        user.awaitFile(CART, cart.replace(money, "").replace("sum = 0", "sum = 2"));
        user.git("add", "-A");
        user.git("-c", "core.editor=true", "rebase", "--continue");
        user.awaitNoText("rebasing");
        user.awaitSheet("Work", "total", "money", "isUntouched", "apply", "pay", "label", "stock", "size");
        assertThat(user.<List<String>>read(snapshot -> snapshot.sheet("Work").contents().all().stream()
                        .map(snapshot::get)
                        .map(it -> it.plane() + " " + it.address())
                        .toList()))
                .contains("in-the-program shop.Wishlist#money(int)", "hanging-out shop.Checkout#label()");
    }

    @Test
    void aDraftWaitsThroughAStashAndAFixOnAnotherBranch() throws Exception {
        String unsaved = cart.replace("changes == 0", "changes < 1");
        user.write(CART, unsaved);
        user.openAt(CART + ":26");
        user.type("final ");
        user.awaitText("1 draft");
        user.git("stash", "-q");
        user.git("switch", "-qc", "fix");
        user.awaitText("1 parked");
        user.press("ctrl P");
        user.type("Percent.apply\n");
        user.click(user.placeOf("100; //"));
        user.type("1");
        user.press("ctrl S");
        user.awaitFile(PERCENT, percent.replace("100; //", "1100; //"));
        commit("Fix");
        user.git("switch", "-q", "main");
        user.git("stash", "pop", "-q");
        user.awaitNoText("parked");
        user.press("ctrl S");
        user.awaitFile(CART, unsaved.replace("int sum", "final int sum"));
    }

    @Test
    void aChangedSignatureIsWorkedThroughOnALiveSheetAndUndone() throws Exception {
        user.openAt("Discount#apply");
        user.press("END", "LEFT", "LEFT");
        user.type(", int day");
        // Without waiting for the offer, which may not have been worked out yet.
        user.press("ctrl S", "F8");
        user.click(user.placeOf(");\n}"));
        user.type(", 1");
        user.press("ctrl S");
        user.awaitFile(CHECKOUT, user.git("show", "HEAD:" + CHECKOUT).replace("total());", "total(), 1);"));
        user.click(user.placeOf(") {\n    return cents"));
        user.type(", int day");
        user.press("ctrl S");
        user.awaitSheet("Affected by Discount.apply(int, int)");
        user.press("alt shift Z", "alt shift Z", "alt shift Z", "alt shift Z");
        user.awaitFile(
                WindowDriver.SHOP + "Discount.java", user.git("show", "HEAD:" + WindowDriver.SHOP + "Discount.java"));
        assertThat(user.git("status", "--porcelain")).isEmpty();
    }

    @Test
    void aReviewOfThirtyFilesKeepsItsMarksThroughAForcePush() throws Exception {
        for (int file = 10; file < 40; file++) {
            user.write("Part" + file + ".java", "class Part" + file + " {\n    int size = 0;\n}\n");
        }
        commit("Parts");
        user.git("switch", "-qc", "topic");
        for (int file = 10; file < 40; file++) {
            user.write("Part" + file + ".java", "class Part" + file + " {\n    int size = " + file + ";\n}\n");
        }
        commit("Size them");
        user.open(new NavigationTarget(null, null));
        user.press("ctrl shift G");
        for (int file = 10; file < 40; file++) {
            user.awaitCaretIn("size = " + file);
            user.press("ctrl ENTER");
        }
        user.awaitText("all reviewed");
        user.write("Part25.java", "class Part25 {\n    int size = 99;\n}\n");
        user.git("commit", "-qa", "--amend", "-m", "Size them again");
        user.awaitText("30 changes since main");
        user.awaitText("1 to review");
    }

    @Test
    void aWalkthroughWithADiagramIsSharedChangedOnTwoBranchesAndMerged() throws Exception {
        var pen = new CanvasDriver(user);
        user.makeSheet("Tour", "Cart#total", "Percent#apply");
        user.openSheet("Tour");
        user.run("add-diagram");
        user.type("Flow\n");
        pen.use("Rectangle");
        pen.drag(new DiagramPoint(20, 20), new DiagramPoint(120, 80));
        user.click(user.tab("Tour"));
        user.run("share as a document");
        user.awaitText("docs/tour.md");
        user.press("ENTER");
        user.tab("tour.md");
        commit("Share the tour");

        user.git("switch", "-qc", "words");
        user.write("docs/tour.md", user.file("docs/tour.md") + "\nThat is all.\n");
        user.workbench().goTo(new NavigationTarget("docs/tour-flow.svg", null));
        pen.use("Diamond");
        pen.drag(new DiagramPoint(20, 120), new DiagramPoint(120, 180));
        user.awaitInStore(
                "the diamond", snapshot -> user.file("docs/tour-flow.svg").contains("diamond key="));
        commit("Say more");
        user.git("switch", "-q", "main");
        pen.await("this branch's diagram", diagram -> diagram.all().count() == 1);
        pen.use("Ellipse");
        pen.drag(new DiagramPoint(200, 20), new DiagramPoint(300, 80));
        user.awaitInStore(
                "the ellipse", snapshot -> user.file("docs/tour-flow.svg").contains("ellipse key="));
        commit("Draw more");
        assertThatThrownBy(() -> user.git("merge", "--no-edit", "words")).hasMessageContaining("CONFLICT");
        pen.await("both sides", diagram -> diagram.all().count() == 3);
        pen.use("Triangle");
        pen.drag(new DiagramPoint(200, 120), new DiagramPoint(300, 180));
        user.awaitInStore(
                "the triangle", snapshot -> user.file("docs/tour-flow.svg").contains("triangle key="));
        assertThat(user.file("docs/tour-flow.svg"))
                .contains("rectangle key=", "diamond key=", "ellipse key=")
                .doesNotContain("<<<<<<<");
        commit("Merge");
        user.click(user.tab("tour.md"));
        user.awaitText("That is all.");
        user.awaitText("int sum = 0;");
        assertThat(user.read(DocumentCheckReport::of).faults()).isEmpty();
    }

    private void commit(String message) throws Exception {
        user.git("add", "-A");
        user.git("commit", "-qm", message);
    }
}
